// Living in a process that is not Go's: its signals, its threads and its exit.

#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "_cgo_export.h"
#include "queue.h"

// The runtime starts its threads between these two constructors. They inherit a full signal
// mask, so the program's signals keep going to the program's threads. They also inherit slack
// timers: the runtime's monitor would else wake every 20 µs while calls keep coming in. A goroutine
// may then start a millisecond late, which none of ours minds.
enum { TIMER_SLACK_NS = 1000000 };

static sigset_t programs_mask;
static int programs_slack;

__attribute__((constructor(101))) static void before_runtime(void) {
	sigset_t all;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &programs_mask);
	programs_slack = prctl(PR_GET_TIMERSLACK);
	if (programs_slack > 0) {
		prctl(PR_SET_TIMERSLACK, (unsigned long)TIMER_SLACK_NS);
	}
}

__attribute__((constructor)) static void after_runtime(void) {
	pthread_sigmask(SIG_SETMASK, &programs_mask, NULL);
	if (programs_slack > 0) {
		prctl(PR_SET_TIMERSLACK, (unsigned long)programs_slack);
	}
}

// A handler must not run on a goroutine's small stack, so each is moved to the thread's signal stack.
void protect_signal_handlers(void) {
	for (int number = 1; number < 32; number++) {
		struct sigaction action;
		if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN &&
		    !(action.sa_flags & SA_ONSTACK)) {
			action.sa_flags |= SA_ONSTACK;
			sigaction(number, &action, NULL);
		}
	}
}

// Some games shut down whole from a signal handler, for which the runtime's own signal stack is too small.
enum { SIGNAL_STACK_BYTES = 4 << 20 };

static pthread_key_t thread_key;

static void end_thread(void *signal_stack) {
	if (enter_go()) {
		goEndThread();
		leave_go();
	}
	stack_t current;
	if (sigaltstack(NULL, &current) == 0 && current.ss_sp == signal_stack) {
		sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, NULL);
	}
	munmap(signal_stack, SIGNAL_STACK_BYTES);
}

// The key is older than the runtime's, so a thread that ends is still known to Go when end_thread runs.
__attribute__((constructor(102))) static void create_thread_key(void) { pthread_key_create(&thread_key, end_thread); }

void prepare_thread(void) {
	if (this_thread.prepared) {
		return;
	}
	this_thread.prepared = 1;
	void *memory = mmap(NULL, SIGNAL_STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
	if (memory == MAP_FAILED) {
		return;
	}
	stack_t current;
	if (sigaltstack(NULL, &current) == 0 && (current.ss_flags & SS_DISABLE)) {
		sigaltstack(&(stack_t){.ss_sp = memory, .ss_size = SIGNAL_STACK_BYTES}, NULL);
	}
	pthread_setspecific(thread_key, memory);
}

static pid_t first_process;

// The driver's threads must be idle before its libraries are torn down. A forked child has no runtime.
static void settle(void *unused) {
	(void)unused;
	if (getpid() == first_process && enter_go()) {
		goSettle();
		leave_go();
	}
}

static void settle_process(void) { settle(NULL); }

extern int __cxa_thread_atexit_impl(void (*)(void *), void *, void *) __attribute__((weak));
extern void *__dso_handle;

// A driver may register destructors at any time, and those run before ours. What runs before
// them all is the destructors of the thread that calls exit.
void settle_at_exit(void) {
	static __thread int registered;
	if (!first_process) {
		first_process = getpid();
		atexit(settle_process);
	}
	if (!registered && __cxa_thread_atexit_impl) {
		registered = 1;
		__cxa_thread_atexit_impl(settle, NULL, &__dso_handle);
	}
}
