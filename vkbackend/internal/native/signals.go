package native

/*
#ifdef _WIN32
typedef int signal_mask;
static void block_signals(signal_mask *previous) {}
static void restore_signals(signal_mask *previous) {}
#else
#include <pthread.h>
#include <signal.h>
typedef sigset_t signal_mask;

// A fault must still reach its handler.
static void block_signals(signal_mask *previous) {
	static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
	sigset_t blocked;
	sigfillset(&blocked);
	for (unsigned i = 0; i < sizeof faults / sizeof *faults; i++) {
		sigdelset(&blocked, faults[i]);
	}
	pthread_sigmask(SIG_BLOCK, &blocked, previous);
}

static void restore_signals(signal_mask *previous) { pthread_sigmask(SIG_SETMASK, previous, NULL); }
#endif
*/
import "C"

import (
	"runtime"

	vk "github.com/vulkan-go/vulkan"
)

// WithoutSignals makes a call in which a driver may start threads, so that they take no signals.
// A handler that shuts a program down on such a thread would wait for that thread's own work.
func WithoutSignals(call func() vk.Result) vk.Result {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	previous := new(C.signal_mask)
	C.block_signals(previous)
	defer C.restore_signals(previous)
	return call()
}
