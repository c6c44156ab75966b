// The process stays as the program set it: its signals, its limits and its exit.

#include <glob.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <time.h>

#include "client.h"

static int is_catchable(int number) { return number != SIGKILL && number != SIGSTOP && (number <= SIGSYS || number >= SIGRTMIN); }

// Lists make garbage, so the collector runs and the runtime starts more threads.
static void draw_through_list(int red) {
	GL(glNewList)(1, GL_COMPILE_AND_EXECUTE);
	for (int i = 0; i < 2000; i++) {
		GL(glColor3ub)(red, 0, 0);
		GL(glRectf)(-0.5f, -0.5f, 0, 0);
	}
	GL(glEndList)();
	assert(red_at(3, 3) == red);
}

static void work(void) {
	open_pbuffer();
	for (int frame = 0; frame < 60; frame++) {
		draw_through_list(frame);
	}
}

typedef struct {
	struct { void *handler; long flags; } actions[NSIG];
	long blocked[NSIG], timer_slack, signal_stack_flags;
	struct rlimit open_files;
} settings;

static settings read_settings(void) {
	settings s = {.timer_slack = prctl(PR_GET_TIMERSLACK)};
	sigset_t mask;
	stack_t signal_stack;
	pthread_sigmask(SIG_BLOCK, NULL, &mask);
	for (int number = 1; number < NSIG; number++) {
		struct sigaction action = {0};
		sigaction(number, NULL, &action);
		s.actions[number].handler = action.sa_handler;
		s.actions[number].flags = action.sa_flags;
		s.blocked[number] = sigismember(&mask, number);
	}
	sigaltstack(NULL, &signal_stack);
	s.signal_stack_flags = signal_stack.ss_flags;
	getrlimit(RLIMIT_NOFILE, &s.open_files);
	return s;
}

static volatile sig_atomic_t caught[NSIG];

static void count_deeply(int number) {
	volatile char deep[1 << 20];
	for (size_t at = 0; at < sizeof deep; at += 512) {
		deep[at] = 1;
	}
	caught[number]++;
}

static void settings_stay(void) {
	struct rlimit open_files;
	getrlimit(RLIMIT_NOFILE, &open_files);
	open_files.rlim_cur = 300;
	setrlimit(RLIMIT_NOFILE, &open_files);
	sigset_t some;
	sigemptyset(&some);
	for (int number = 1; number < NSIG; number++) {
		if (number % 2 == 0) {
			signal(number, count_deeply);
		}
		if (number % 3 != 0) {
			sigaddset(&some, number);
		}
	}
	sigprocmask(SIG_BLOCK, &some, NULL);
	settings before = read_settings();
	load();
	settings loaded = read_settings();
	work();
	sleep(1); // The runtime's newest thread has started by now.
	settings after = read_settings();
	assert(memcmp(&before, &loaded, sizeof before) == 0 && memcmp(&before, &after, sizeof before) == 0);
	sigprocmask(SIG_UNBLOCK, &some, NULL);
	for (int number = 1; number < NSIG; number++) {
		assert(caught[number] == 0);
	}
}

static void check_other_threads_block(int number) {
	glob_t threads;
	assert(glob("/proc/self/task/*/status", 0, NULL, &threads) == 0 && threads.gl_pathc > 1);
	for (size_t i = 0; i < threads.gl_pathc; i++) {
		FILE *status = fopen(threads.gl_pathv[i], "r");
		int id = 0;
		unsigned long long blocked;
		for (char line[256]; status && fgets(line, sizeof line, status);) {
			sscanf(line, "Pid: %d", &id);
			if (sscanf(line, "SigBlk: %llx", &blocked) == 1) {
				assert((blocked >> (number - 1) & 1) == (id != getpid()));
			}
		}
	}
}

static void threads_take_no_signals(void) {
	load();
	work();
	const int numbers[] = {SIGTERM, SIGCHLD, SIGPROF, SIGURG, SIGPIPE, SIGRTMIN, SIGRTMAX};
	for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
		check_other_threads_block(numbers[i]);
	}
	assert(setgid(getgid()) == 0); // The C library signals every thread for this.
}

static void *work_on_thread(void *unused) {
	work();
	return NULL;
}

static void pending_signals_stay(void) {
	const int numbers[] = {SIGCHLD, SIGPROF, SIGSTKFLT, SIGRTMIN};
	sigset_t all, pending;
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
		kill(getpid(), numbers[i]);
	}
	load();
	pthread_t thread;
	pthread_create(&thread, NULL, work_on_thread, NULL);
	pthread_join(thread, NULL);
	sigpending(&pending);
	for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
		assert(sigismember(&pending, numbers[i]));
	}
}

// Each handler is installed late, has no stack of its own, and interrupts whatever the library is doing.
static void late_handlers(void) {
	load();
	work();
	for (int number = 1; number < NSIG; number++) {
		if (!is_catchable(number) || number == SIGABRT) {
			continue;
		}
		signal(number, count_deeply);
		timer_t timer;
		timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = number, ._sigev_un._tid = getpid()}, &timer);
		timer_settime(timer, 0, &(struct itimerspec){{0, 1000000}, {0, 1000000}}, NULL);
		while (caught[number] < 20) {
			draw_through_list(number);
		}
		timer_delete(timer);
	}
}

static void *guarded;

static void unguard(int number) {
	count_deeply(number);
	mprotect(guarded, 4096, PROT_READ | PROT_WRITE);
}

// Garbage collectors and emulators guard pages, and carry on after the fault.
static void guarded_array(void) {
	load();
	work();
	guarded = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	memcpy(guarded, (GLfloat[]){-1, -1, 3, -1, -1, 3}, 6 * sizeof(GLfloat));
	mprotect(guarded, 4096, PROT_NONE);
	signal(SIGSEGV, unguard);
	GL(glColor3ub)(99, 0, 0);
	GL(glEnableClientState)(GL_VERTEX_ARRAY);
	GL(glVertexPointer)(2, GL_FLOAT, 0, guarded);
	GL(glDrawArrays)(GL_TRIANGLES, 0, 3);
	assert(red_at(3, 3) == 99 && caught[SIGSEGV] == 1);
}

static void leave(int number) { exit(0); }

// The fault comes while the call is copying its argument into the queue.
static void exit_within_a_call(void) {
	load();
	open_pbuffer();
	draw(1);
	GL(glFinish)();
	GL(glRasterPos4i)(1, 1, 1, 1); // This leaves numbers in the queue that are no addresses.
	GL(glFinish)();
	signal(SIGSEGV, leave);
	GL(glLoadMatrixf)(mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
	abort();
}

static void closed_error_pipe(void) {
	int ends[2];
	assert(pipe(ends) == 0 && dup2(ends[1], STDERR_FILENO) >= 0 && close(ends[0]) == 0);
	load();
	signal(SIGPIPE, SIG_IGN);
	open_pbuffer();
	GL(glHistogram)(GL_HISTOGRAM, 4, GL_RGBA, GL_FALSE);
	draw(1);
}

static _Atomic int frames, stop;
static pthread_t drawer;

// New mixes of state keep the driver's compiler at work.
static void *draw_until_stopped(void *unused) {
	open_pbuffer();
	for (; !stop; frames++) {
		(frames & 1 ? GL(glEnable) : GL(glDisable))(GL_FOG);
		(frames & 2 ? GL(glEnable) : GL(glDisable))(GL_LIGHTING);
		GL(glEnable)(GL_ALPHA_TEST);
		GL(glAlphaFunc)(GL_NEVER + frames / 4 % 8, 0.5f);
		GL(glRectf)(-1, -1, 1, 1);
		GL(glFinish)();
	}
	return NULL;
}

static void *exit_soon(void *unused) {
	while (frames < 6) {
		usleep(7000);
	}
	exit(0);
}

static void exit_on_other_thread(void) {
	load();
	pthread_create(&(pthread_t){0}, NULL, exit_soon, NULL);
	draw_until_stopped(NULL);
}

static void exit_while_thread_draws(void) {
	load();
	pthread_create(&drawer, NULL, draw_until_stopped, NULL);
	exit_soon(NULL);
}

static void join_drawer(void) {
	stop = 1;
	pthread_join(drawer, NULL);
}

static void exit_handler_joins(void) {
	load();
	pthread_create(&drawer, NULL, draw_until_stopped, NULL);
	while (frames < 40) {
		usleep(1000);
	}
	atexit(join_drawer);
}

int main(int count, char **arguments) {
	SCENARIO(settings_stay) SCENARIO(threads_take_no_signals) SCENARIO(pending_signals_stay) SCENARIO(late_handlers)
	SCENARIO(guarded_array) SCENARIO(closed_error_pipe) SCENARIO(exit_within_a_call)
	SCENARIO(exit_on_other_thread) SCENARIO(exit_while_thread_draws) SCENARIO(exit_handler_joins)
	return 2;
}
