#include <stdio.h>
#include <stdlib.h>

#include "_cgo_export.h"
#include "queue.h"

#ifdef _WIN32
enum { QUEUE_SLOTS = 32768 }; // Go's runtime attaches the thread anew for each call, which takes system calls.
#else
enum { QUEUE_SLOTS = 2048 }; // That fits the first-level cache.
#endif

// The longest command is a matrix of doubles.
enum { LONGEST_COMMAND = 32 };

__thread thread_state this_thread;

struct guest guest;

void set_has_context(int has, int synchronous) {
	thread_state *t = &this_thread;
	t->synchronous = synchronous;
	t->answers_hold = t->in_primitive = t->knows_arrays = 0;
	if (has && !t->start) {
		t->start = malloc(QUEUE_SLOTS * sizeof(slot));
		t->sheet = calloc(1, sizeof *t->sheet);
		t->arrays = calloc(1, sizeof *t->arrays);
	} else if (!has) {
		free(t->start);
		free(t->sheet);
		free(t->arrays);
		t->start = NULL;
		t->sheet = NULL;
		t->arrays = NULL;
	}
}

enum ending { ANY_COMMAND, QUERY };

static uint64_t hand_over(thread_state *t, enum ending ending) {
	size_t length = t->next - t->start;
	answer_sheet *to_answer = ending == QUERY ? sheet_to_answer() : NULL;
	t->inside = 1;
	t->next = t->end = NULL;
	guest.threads_inside++;
	if (guest.admit && (!t->admitted || guest.exiting)) {
		guest.admit();
	}
	return length ? goRunQueue(t->start, length, &t->synchronous, to_answer) : 0;
}

void leave_go(void) {
	thread_state *t = &this_thread;
	guest.threads_inside--;
	t->next = t->start;
	t->end = t->start ? t->start + QUEUE_SLOTS : NULL;
	t->inside = 0;
}

int enter_go(void) {
	if (this_thread.inside) {
		return 0;
	}
	this_thread.answers_hold = 0;
	hand_over(&this_thread, ANY_COMMAND);
	return 1;
}

static uint64_t run_commands(thread_state *t, enum ending ending) {
	if (!t->next || t->next == t->start) {
		return 0;
	}
	uint64_t result = hand_over(t, ending);
	leave_go();
	return result;
}

// run_all leaves the queue empty, also of what the debug callback puts in it.
static uint64_t run_all(enum ending ending) {
	thread_state *t = &this_thread;
	if (t->inside) {
		return 0;
	}
	uint64_t result = run_commands(t, ending);
	while (t->message_count > 0) {
		deliver_messages();
		run_commands(t, ANY_COMMAND);
	}
	return result;
}

uint64_t run_queue(void) { return run_all(ANY_COMMAND); }

uint64_t run_query(void) { return run_all(QUERY); }

// make_room returns the start of the emptied queue, or somewhere to drop a command.
slot *make_room(void) {
	static slot dropped[LONGEST_COMMAND];
	static int warned;
	run_queue();
	this_thread.answers_hold = 0; // The debug callback may have asked, and the command to come may change the answers.
	if (this_thread.next && !this_thread.inside) {
		return this_thread.next;
	}
	if (!this_thread.inside && !__atomic_exchange_n(&warned, 1, __ATOMIC_RELAXED)) {
		fputs("legacygl: ignoring OpenGL calls from a thread with no current context\n", stderr);
	}
	return dropped;
}

uintptr_t unsupported(const char *name) {
	if (enter_go()) {
		goUnsupported((char *)name);
		leave_go();
	}
	return 0;
}
