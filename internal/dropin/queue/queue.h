// The queue of GL commands. Each is a slot with its opcode and length, a slot for each
// argument, and then copies of its short vectors.

#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifdef _WIN32
#define HIDDEN
#define EXPORTED __declspec(dllexport)
#define CONVENTION __stdcall
#else
#define HIDDEN __attribute__((visibility("hidden")))
#define EXPORTED
#define CONVENTION
#endif

#include "elements.h"
#include "queries.h"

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
	int inside;
	// admitted is set by guest.admit for a thread that need not be asked about again.
	int admitted;
	// synchronous is set while a debug callback must run before the command that causes it returns.
	int synchronous;
	// These wait for the debug callback.
	struct debug_message *first_message, *last_message;
	int message_count;
	// answers_hold is set by a query, and cleared by every call that may change what the sheet says.
	int answers_hold;
	// in_primitive is set between glBegin and glEnd, where a query fails.
	int in_primitive;
	answer_sheet *sheet;
	// knows_arrays is cleared by every call that may end a primitive.
	int knows_arrays;
	array_sheet *arrays;
} thread_state;

extern __thread thread_state this_thread HIDDEN __attribute__((tls_model("initial-exec")));

// guest is how the platform keeps Go's runtime out of the program's way.
extern struct guest {
	// admit is called before a thread first enters Go, and before every entry once exiting is set.
	void (*admit)(void);
	_Atomic int exiting, threads_inside;
} guest HIDDEN;

HIDDEN void set_has_context(int has, int synchronous);
HIDDEN slot *make_room(void);
HIDDEN uint64_t run_queue(void);
HIDDEN uintptr_t unsupported(const char *name);

// debug_header is a message of debug output but for its text, with the callback that is to get it.
typedef struct {
	uintptr_t function, user_param;
	uint32_t source, kind, id, severity;
	int32_t length;
} debug_header;

HIDDEN void post_message(debug_header header, const char *text);
HIDDEN void deliver_messages(void);

// find_export is GetProcAddress: it looks a name up among the exports that work.
HIDDEN void *find_export(const char *name);

// enter_go runs the queue and reports whether Go may be called. If so, leave_go must follow.
HIDDEN int enter_go(void);
HIDDEN void leave_go(void);

// OUTSIDE_GO is for C code that Go calls, around what may call the program, and through it this library.
#define OUTSIDE_GO(statements) do { leave_go(); statements; enter_go(); } while (0)

// A signal handler may run the queue at any moment, by calling exit for one. So a command does nothing
// until commit gives it its opcode.
enum { NOTHING };

// The other opcodes that are no command of GL's. See elements.h.
enum { DESCRIBE_ARRAYS = 1, ELEMENT };

static inline slot *enqueue(uint32_t slots) {
	slot *at = this_thread.next;
	if (__builtin_expect(this_thread.end - at <= (ptrdiff_t)slots, 0)) {
		at = make_room();
		if (at != this_thread.next) {
			return at + 1;
		}
	}
	at->integer = NOTHING | (int64_t)(1 + slots) << 32;
	__atomic_signal_fence(__ATOMIC_RELEASE);
	this_thread.next = at + 1 + slots;
	return at + 1;
}

static inline void commit(slot *arguments, uint32_t opcode, uint32_t slots) {
	__atomic_signal_fence(__ATOMIC_RELEASE);
	arguments[-1].integer = opcode | (int64_t)(1 + slots) << 32;
}

// run_if_synchronous ends each command that may wait in the queue.
static inline void run_if_synchronous(void) {
	if (__builtin_expect(this_thread.synchronous, 0)) {
		run_queue();
	}
}

static inline const void *copy(slot *to, const void *from, size_t size) { return from ? memcpy(to, from, size) : NULL; }

#ifdef _WIN32
// Programs link only to OpenGL 1.1, and ask for every other name.
extern const struct alias { const char *name; void *function; } aliases[];
#define ALIASES(list) const struct alias aliases[] = {list {0}};
#define ALIAS(name, target) {#name, target},
#define LINK_ONLY(name)
#else
#define ALIASES(list) list
#define ALIAS(name, target) extern __typeof__(target) name __attribute__((alias(#target)));
// What the library lacks has symbols, so that programs link. GetProcAddress knows them by their section.
#define LINK_ONLY(name) \
	__attribute__((section("link_only"))) uintptr_t name(void) { return unsupported(#name); }
#endif

// The calls of the window systems take at most six integers or pointers, which the C ABI passes alike.
typedef uintptr_t word;
#define SIX_WORDS word a, word b, word c, word d, word e, word f

static inline word call_go(word (*function)(SIX_WORDS), SIX_WORDS) {
	run_queue(); // The debug callback gets earlier commands' messages while their context is current.
	if (!enter_go()) {
		return 0;
	}
	word result = function(a, b, c, d, e, f);
	leave_go();
	run_queue();
	return result;
}

// FORWARD defines an entry point that calls a Go function. It is for conventions in which the caller pops the arguments.
#define FORWARD_AS(name, implementation) \
	extern word go_##implementation(SIX_WORDS); \
	word name(SIX_WORDS) { return call_go(go_##implementation, a, b, c, d, e, f); }
#define FORWARD(name) FORWARD_AS(name, name)
