// Queries come in runs, and a call into Go costs several times what an answer does. So the first of a run
// brings back the answers to those that lately followed another. They serve until a call that does more than draw.

#pragma once

enum query_kind { GET_BOOLEANS, GET_INTEGERS, GET_FLOATS, GET_DOUBLES, IS_ENABLED };

typedef struct {
	uint32_t kind, name;
	// credit is how many more times the query is answered ahead, unless it is asked again.
	uint32_t credit;
	// size is that of the answer in values, or zero if there is none.
	uint32_t size;
} question;

enum { MOST_QUESTIONS = 32 };

typedef struct {
	uint32_t count;
	// has_new is set when a question has been asked that has no answer.
	uint32_t has_new;
	question questions[MOST_QUESTIONS];
	double values[MOST_QUESTIONS][16];
} answer_sheet;

// recall comes before a query is queued. It reports whether it has copied the answer to out.
HIDDEN int recall(enum query_kind kind, uint32_t name, const void *out);

// sheet_to_answer comes before a query crosses. It returns the sheet, unless that lacks no answer.
HIDDEN answer_sheet *sheet_to_answer(void);

// run_query is run_queue after a command that changes no state.
HIDDEN uint64_t run_query(void);
