// The queue of GL commands. Each is a slot with its opcode and length, a slot for each
// argument, and then copies of its short vectors.

#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef union {
	int64_t integer;
	float as_float;
	double as_double;
	const void *pointer;
} slot;

typedef struct {
	// next and end are equal while the thread has no context.
	slot *next, *end, *start;
	// inside is set during a call into Go, which a signal handler must not enter again.
	int inside, prepared;
	int viewport_right, viewport_top;
	int32_t egl_error;
	uint32_t egl_api;
} thread_state;

#define HIDDEN __attribute__((visibility("hidden")))

extern __thread thread_state this_thread HIDDEN __attribute__((tls_model("initial-exec")));

HIDDEN thread_state *get_this_thread(void);
HIDDEN void set_has_context(int has);
HIDDEN slot *make_room(void);
HIDDEN uint64_t run_queue(void);
HIDDEN void notice_viewport(int right, int top);
HIDDEN uintptr_t unsupported(const char *name);

// enter_go runs the queue and reports whether Go may be called. If so, leave_go must follow.
HIDDEN int enter_go(void);
HIDDEN void leave_go(void);

HIDDEN void deliver_error(void);
HIDDEN void prepare_thread(void);
HIDDEN void protect_signal_handlers(void);
HIDDEN void settle_at_exit(void);

static inline slot *enqueue(uint32_t opcode, uint32_t slots) {
	slot *at = this_thread.next;
	if (__builtin_expect(this_thread.end - at <= (ptrdiff_t)slots, 0)) {
		at = make_room();
		if (at != this_thread.next) {
			return at;
		}
	}
	this_thread.next = at + 1 + slots;
	at->integer = opcode | (int64_t)(1 + slots) << 32;
	return at + 1;
}

static inline const void *copy(slot *to, const void *from, size_t size) { return from ? memcpy(to, from, size) : NULL; }

#define ALIAS(name, target) extern __typeof__(target) name __attribute__((alias(#target)));

// Later versions of GL have symbols so that programs link. GetProcAddress knows them by their section.
#define LINK_ONLY(name) \
	__attribute__((section("link_only"))) uintptr_t name(void) { return unsupported(#name); }
