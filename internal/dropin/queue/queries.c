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
	if (!t->after_query || t->next != t->start || !out) {
		return 0;
	}
	int at = place_of(t->sheet, kind, name);
	if (at < 0) {
		return 0;
	}
	question *q = &t->sheet->questions[at];
	q->credit = FULL_CREDIT;
	memcpy((void *)out, t->sheet->values[at], q->size);
	return q->size > 0;
}
