// Go's runtime unblocks some signals, such as SIGCHLD, SIGPROF and SIGRTMIN, in each thread that
// it starts or first meets, and offers no way to block them again in its own threads.
//
// So such a thread arrives with every signal blocked, and with one pending that the runtime
// unblocks too. That signal's handler runs before any other can, and blocks them all again in the
// mask that it returns to. It is installed only for that moment, for a signal that Linux never sends.

#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

#include "_cgo_export.h"
#include "signals.h"

void read_action(int number, kernel_action *action) { syscall(SYS_rt_sigaction, number, NULL, action, _NSIG / 8); }

void write_action(int number, const kernel_action *action) { syscall(SYS_rt_sigaction, number, action, NULL, _NSIG / 8); }

// Whoever holds the lock has every signal blocked, so the handler may take it too.
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static kernel_action programs_action;
static int armed_threads, programs_signals;
static __thread int armed __attribute__((tls_model("initial-exec")));

_Atomic int threads_starting;

static void block_all_again(int number, siginfo_t *info, void *context);

static int is_catching(void) {
	struct sigaction action;
	sigaction(CATCH, NULL, &action);
	return action.sa_sigaction == block_all_again;
}

static void disarm(void) {
	armed = 0;
	threads_starting--;
	if (--armed_threads == 0 && is_catching()) {
		write_action(CATCH, &programs_action);
		for (; programs_signals > 0; programs_signals--) {
			kill(getpid(), CATCH);
		}
	}
}

static void block_all_again(int number, siginfo_t *info, void *context) {
	pthread_mutex_lock(&lock);
	if (armed) {
		// The kernel's set is shorter than sigfillset's. The C library keeps its own signals out.
		for (int other = 1; other < _NSIG; other++) {
			sigaddset(&((ucontext_t *)context)->uc_sigmask, other);
		}
		disarm();
	} else if (is_catching()) {
		programs_signals++;
	} else {
		kill(getpid(), CATCH);
	}
	pthread_mutex_unlock(&lock);
}

// arm is for a thread that has every signal blocked, and is counted in threads_starting.
static void arm(void) {
	pthread_mutex_lock(&lock);
	if (!is_catching()) {
		struct sigaction action = {.sa_sigaction = block_all_again, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
		sigfillset(&action.sa_mask);
		read_action(CATCH, &programs_action);
		sigaction(CATCH, &action, NULL);
		armed_threads = 0;
	}
	armed = 1;
	armed_threads++;
	pthread_kill(pthread_self(), CATCH);
	pthread_mutex_unlock(&lock);
}

void block_signals(sigset_t *previous) {
	sigset_t all;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, previous);
}

void attach_thread(void) {
	int programs_errno = errno;
	sigset_t mask, catch_only;
	stack_t signal_stack;
	block_signals(&mask);
	sigaltstack(NULL, &signal_stack);
	threads_starting++;
	arm();
	goAttachThread(0);
	if (armed) { // The runtime knew the thread already.
		sigemptyset(&catch_only);
		sigaddset(&catch_only, CATCH);
		pthread_sigmask(SIG_UNBLOCK, &catch_only, NULL);
	}
	if (signal_stack.ss_flags & SS_DISABLE) { // The runtime has given it one.
		sigaltstack(&signal_stack, NULL);
	}
	pthread_sigmask(SIG_SETMASK, &mask, NULL);
	errno = programs_errno;
}

typedef struct { void *(*function)(void *); void *argument; } thread_start;

static void *start_armed(void *allocated) {
	thread_start start = *(thread_start *)allocated;
	free(allocated);
	arm();
	return start.function(start.argument);
}

int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);

// The linker sends this library's calls of pthread_create here. Only the runtime makes any, and
// it does so with every signal blocked.
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*function)(void *), void *argument) {
	thread_start *start = malloc(sizeof *start);
	if (!start) {
		return EAGAIN;
	}
	*start = (thread_start){function, argument};
	threads_starting++;
	int error = __real_pthread_create(thread, attributes, start_armed, start);
	if (error) {
		threads_starting--;
		free(start);
	}
	return error;
}
