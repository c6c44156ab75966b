#include <stdio.h>
#include <stdlib.h>

#include "_cgo_export.h"
#include "queue.h"

// The queue fits the first-level cache. The longest command is a matrix of doubles.
enum { QUEUE_SLOTS = 2048, LONGEST_COMMAND = 32 };

__thread thread_state this_thread;

struct guest guest;

void set_has_context(int has, int synchronous) {
	thread_state *t = &this_thread;
	t->synchronous = synchronous;
	if (has && !t->start) {
		t->start = malloc(QUEUE_SLOTS * sizeof(slot));
	} else if (!has) {
		free(t->start);
		t->start = NULL;
	}
}

static uint64_t hand_over(thread_state *t) {
	size_t length = t->next - t->start;
	t->inside = 1;
	t->next = t->end = NULL;
	guest.threads_inside++;
	if (guest.admit && (!t->admitted || guest.exiting)) {
		guest.admit();
	}
	return length ? goRunQueue(t->start, length, &t->synchronous) : 0;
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
	hand_over(&this_thread);
	return 1;
}

static uint64_t run_commands(thread_state *t) {
	if (!t->next || t->next == t->start) {
		return 0;
	}
	uint64_t result = hand_over(t);
	leave_go();
	return result;
}

// run_queue leaves the queue empty, also of what the debug callback puts in it.
uint64_t run_queue(void) {
	thread_state *t = &this_thread;
	if (t->inside) {
		return 0;
	}
	uint64_t result = run_commands(t);
	while (t->message_count > 0) {
		deliver_messages();
		run_commands(t);
	}
	return result;
}

// make_room returns the start of the emptied queue, or somewhere to drop a command.
slot *make_room(void) {
	static slot dropped[LONGEST_COMMAND];
	static int warned;
	run_queue();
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
