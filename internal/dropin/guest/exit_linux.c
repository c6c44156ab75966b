// The ends of threads, and of the process. Exit handlers tear a driver down while other threads
// run on, so the driver must be idle before its handlers run, and stay so.

#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "_cgo_export.h"
#include "guest.h"

// Other threads are not held for good, because an exit handler of the program's may join them.
enum { LEAVE_WITHIN_MS = 3000, HOLD_MS = 1000, PAUSE_US = 1000 };

static pid_t first_process;
static pthread_key_t thread_key;
static __thread int is_exiting;
static _Atomic int64_t held_until_ms = INT64_MAX;

static int64_t now_ms(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

// A forked child has no runtime.
static int has_runtime(void) { return getpid() == first_process; }

static void settle(void) {
	if (enter_go()) {
		goSettle();
		leave_go();
	}
}

void wait_out_exit(void) {
	if (!guest.exiting || is_exiting) {
		return;
	}
	guest.threads_inside--;
	while (now_ms() < held_until_ms) {
		usleep(PAUSE_US);
	}
	guest.threads_inside++;
}

static void on_process_exit(void) {
	if (!has_runtime() || guest.exiting++) {
		return;
	}
	is_exiting = 1;
	int64_t deadline = now_ms() + LEAVE_WITHIN_MS;
	while (guest.threads_inside > this_thread.inside && now_ms() < deadline) {
		usleep(PAUSE_US);
	}
	settle();
	held_until_ms = now_ms() + HOLD_MS;
}

// Exit handlers run in reverse order, so ours is registered again after each that a driver may have added.
void renew_exit_handler(void) {
	enum { MOST = 4096 };
	static _Atomic int count;
	if (count < MOST) {
		count++;
		atexit(on_process_exit);
	}
}

// A thread's destructors run before all exit handlers. The first thread's run only at exit; for
// another there is no telling whether it or the process is ending.
static void on_thread_destructors(void *unused) {
	if (syscall(SYS_gettid) == first_process) {
		on_process_exit();
	} else if (has_runtime() && this_thread.start) {
		settle();
	}
}

static void on_thread_end(void *unused) {
	if (has_runtime() && enter_go()) {
		goEndThread();
		leave_go();
	}
	this_thread.admitted = 0; // The runtime forgets the thread next.
}

// The key is older than the runtime's, so a thread that ends is still known to Go when on_thread_end runs.
__attribute__((constructor(102))) static void create_thread_key(void) {
	first_process = getpid();
	pthread_key_create(&thread_key, on_thread_end);
}

extern int __cxa_thread_atexit_impl(void (*)(void *), void *, void *) __attribute__((weak));
extern void *__dso_handle;

void watch_thread(void) {
	pthread_setspecific(thread_key, &thread_key);
	if (__cxa_thread_atexit_impl) {
		__cxa_thread_atexit_impl(on_thread_destructors, NULL, &__dso_handle);
	}
}
