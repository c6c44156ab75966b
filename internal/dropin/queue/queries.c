#include "queue.h"

// Two lets a question outlast one run that has no use for it, such as a lone glGetError.
enum { FULL_CREDIT = 2 };

// place_of returns where a question is on the sheet, adding it if there is room, or else -1.
static int place_of(answer_sheet *sheet, enum query_kind kind, uint32_t name) {
	int spent = -1;
	for (int at = 0; at < (int)sheet->count; at++) {
		question *q = &sheet->questions[at];
		if (q->name == name && q->kind == kind) {
			return at;
		}
		if (q->credit == 0) {
			spent = at;
		}
	}
	if (spent < 0 && sheet->count < MOST_QUESTIONS) {
		spent = sheet->count++;
	}
	if (spent >= 0) {
		sheet->questions[spent] = (question){.kind = kind, .name = name};
	}
	return spent;
}

int recall(enum query_kind kind, uint32_t name, const void *out) {
	thread_state *t = &this_thread;
	if (!t->answers_hold || t->in_primitive || t->inside || !out) {
		return 0;
	}
	int at = place_of(t->sheet, kind, name);
	if (at < 0) {
		return 0;
	}
	question *q = &t->sheet->questions[at];
	q->credit = FULL_CREDIT;
	t->sheet->has_new |= q->size == 0;
	memcpy((void *)out, t->sheet->values[at], q->size);
	return q->size > 0;
}

answer_sheet *sheet_to_answer(void) {
	thread_state *t = &this_thread;
	answer_sheet *sheet = t->sheet;
	if (!sheet || (t->answers_hold && !sheet->has_new)) {
		return NULL;
	}
	for (uint32_t at = 0; at < sheet->count && !t->answers_hold; at++) {
		sheet->questions[at].size = 0;
	}
	t->answers_hold = 1;
	sheet->has_new = 0;
	return sheet->count > 0 ? sheet : NULL;
}
