// Go's runtime starts between these two constructors, and changes the process as if it owned it.
// The second waits until it has finished, and puts everything back.

#define _GNU_SOURCE
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "_cgo_export.h"
#include "signals.h"

// The runtime's threads inherit slack timers: its monitor would else wake every 20 µs while calls
// keep coming in. A goroutine may then start a millisecond late, which none of ours minds.
enum { TIMER_SLACK_NS = 1000000 };

enum { PAUSE_US = 100, MOST_PAUSES = 20000 };

static struct {
	sigset_t mask;
	kernel_action actions[_NSIG];
	struct rlimit open_files;
	int timer_slack;
} program;

static void admit(void) {
	if (!this_thread.admitted) {
		this_thread.admitted = 1;
		attach_thread();
		watch_thread();
	}
	wait_out_exit();
}

__attribute__((constructor(101))) static void before_runtime(void) {
	block_signals(&program.mask);
	for (int number = 1; number < _NSIG; number++) {
		read_action(number, &program.actions[number]);
	}
	getrlimit(RLIMIT_NOFILE, &program.open_files);
	program.timer_slack = prctl(PR_GET_TIMERSLACK);
	if (program.timer_slack > 0) {
		prctl(PR_SET_TIMERSLACK, (unsigned long)TIMER_SLACK_NS);
	}
}

// An action that is unchanged is not written: that would discard a pending signal which is ignored.
static void restore_action(int number) {
	kernel_action now = {0};
	read_action(number, &now);
	if (memcmp(&now, &program.actions[number], sizeof now) != 0) {
		write_action(number, &program.actions[number]);
	}
}

static void await_runtime(void) {
	guest.admit = admit;
	enter_go(); // The first call returns once every package is initialised.
	read_action(SIGPIPE, &program.actions[SIGPIPE]);
	goIgnoreBrokenPipes();
	restore_action(SIGPIPE);
	leave_go();
	for (int pauses = 0; threads_starting > 0 && pauses < MOST_PAUSES; pauses++) {
		usleep(PAUSE_US);
	}
}

__attribute__((constructor)) static void after_runtime(void) {
	for (int number = 1; number < _NSIG; number++) {
		int is_libcs = number > SIGSYS && number < SIGRTMIN;
		if (!is_libcs && number != CATCH) {
			restore_action(number);
		}
	}
	await_runtime();
	restore_action(CATCH);
	setrlimit(RLIMIT_NOFILE, &program.open_files);
	if (program.timer_slack > 0) {
		prctl(PR_SET_TIMERSLACK, (unsigned long)program.timer_slack);
	}
	pthread_sigmask(SIG_SETMASK, &program.mask, NULL);
}
