#include "native.h"

// The drop-in library's EGL reads this, to tell a driver's calls from the program's.
__attribute__((visibility("hidden"))) __thread int driver_is_starting;

#ifdef _WIN32
void begin_driver_start(void) { driver_is_starting = 1; }

void end_driver_start(void) { driver_is_starting = 0; }
#else
#include <pthread.h>
#include <signal.h>

static __thread sigset_t previous_mask;

// A fault must still reach its handler.
void begin_driver_start(void) {
	static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
	sigset_t blocked;
	sigfillset(&blocked);
	for (unsigned i = 0; i < sizeof faults / sizeof *faults; i++) {
		sigdelset(&blocked, faults[i]);
	}
	pthread_sigmask(SIG_BLOCK, &blocked, &previous_mask);
	driver_is_starting = 1;
}

void end_driver_start(void) {
	driver_is_starting = 0;
	pthread_sigmask(SIG_SETMASK, &previous_mask, NULL);
}
#endif
