// Uses the library as C programs do. The first argument picks a scenario; a failed check aborts.
// It links no GL, and finds everything through dlopen.

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glx.h>
#include <assert.h>
#include <dlfcn.h>
#include <glob.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static void *gl, *egl;
#define GL(name) ((__typeof__(&name))dlsym(gl, #name))
#define EGL(name) ((__typeof__(&name))dlsym(egl, #name))

static void load(void) {
	gl = dlopen("libGL.so.1", RTLD_NOW), egl = dlopen("libEGL.so.1", RTLD_NOW);
	assert(gl && egl);
}

static int red_at(int x, int y) {
	GLubyte pixel[4];
	GL(glReadPixels)(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
	return pixel[0];
}

// The arrays and the colour are overwritten as soon as the calls return.
static void draw(int red) {
	GLfloat corners[] = {-1, -1, 3, -1, -1, 3};
	GLubyte color[] = {red, 0, 0};
	GL(glColor3ubv)(color);
	memset(color, 0, sizeof color);
	GL(glEnableClientState)(GL_VERTEX_ARRAY);
	GL(glVertexPointer)(2, GL_FLOAT, 0, corners);
	GL(glDrawArrays)(GL_TRIANGLES, 0, 3);
	memset(corners, 0, sizeof corners);
	assert(red_at(3, 3) == red);
}

static void open_pbuffer(void) {
	EGLDisplay display = EGL(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
	EGLConfig config;
	EGLint count, wishes[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
	assert(EGL(eglInitialize)(display, NULL, NULL) && EGL(eglBindAPI)(EGL_OPENGL_API));
	assert(EGL(eglChooseConfig)(display, wishes, &config, 1, &count) && count == 1);
	EGLSurface surface = EGL(eglCreatePbufferSurface)(display, config, (EGLint[]){EGL_WIDTH, 8, EGL_HEIGHT, 8, EGL_NONE});
	assert(EGL(eglMakeCurrent)(display, surface, surface, EGL(eglCreateContext)(display, config, NULL, NULL)));
	assert(strncmp((const char *)GL(glGetString)(GL_RENDERER), "legacygl (", 10) == 0);
}

static Display *display;

static Window open_window(void) {
	assert((display = XOpenDisplay(NULL)));
	XVisualInfo *visual = GL(glXChooseVisual)(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None});
	Window root = DefaultRootWindow(display);
	XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
	Window window = XCreateWindow(display, root, 0, 0, 40, 40, 0, visual->depth, InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
	XMapWindow(display, window);
	assert(GL(glXMakeCurrent)(display, window, GL(glXCreateContext)(display, visual, NULL, True)));
	return window;
}

static void await_red(Window window, int x, int y, int red) {
	for (int tries = 0; (int)(XGetPixel(XGetImage(display, window, x, y, 1, 1, AllPlanes, ZPixmap), 0, 0) >> 16 & 255) != red; tries++) {
		assert(tries < 3000);
		usleep(10000);
	}
}

static void resize(void) {
	Window window = open_window();
	for (int size = 40; size < 200; size += 50) {
		XResizeWindow(display, window, size, size);
		XSync(display, False);
		GL(glViewport)(0, 0, size, size);
		draw(size);
		GL(glXSwapBuffers)(display, window);
		await_red(window, size - 1, size - 1, size);
	}
}

static int ignore_error(Display *from, XErrorEvent *error) { return 0; }

static void destroyed_window(void) {
	Window window = open_window();
	draw(9);
	GL(glXSwapBuffers)(display, window);
	XSetErrorHandler(ignore_error);
	XDestroyWindow(display, window);
	XSync(display, False);
	for (int frame = 0; frame < 5; frame++) {
		draw(frame);
		GL(glXSwapBuffers)(display, window);
	}
	XCloseDisplay(display);
	resize();
}

static void font(void) {
	open_window();
	GL(glXUseXFont)(XLoadQueryFont(display, "fixed")->fid, 0, 128, 1000);
	GL(glRasterPos2f)(-0.8f, -0.5f);
	GL(glListBase)(1000);
	GL(glCallLists)(2, GL_UNSIGNED_BYTE, " L");
	int left = 40, lit = 0, on_baseline = 0;
	for (int i = 0; i < 40 * 40; i++) {
		if (red_at(i % 40, i / 40)) {
			lit++, on_baseline += i / 40 == 10, left = i % 40 < left ? i % 40 : left;
		}
	}
	assert(left == 10 && on_baseline == 5 && lit == 13);
}

static void *draw_frames(void *red) {
	open_pbuffer();
	for (int frame = 0; frame < 30; frame++) {
		draw((intptr_t)red + frame);
	}
	return NULL;
}

static void threads(void) {
	pthread_t all[4];
	for (intptr_t i = 0; i < 4; i++) {
		pthread_create(&all[i], NULL, draw_frames, (void *)(50 * i));
	}
	for (int i = 0; i < 4; i++) {
		pthread_join(all[i], NULL);
	}
}

static void reload(void) {
	draw_frames(0);
	assert(dlclose(egl) == 0 && dlclose(gl) == 0);
	load();
	draw_frames(0);
}

enum Locking { UNLOCKED, EACH_FRAME, FOR_GOOD };

// Such frames are presented on a thread, which must be done before the connection or the process goes.
static Window draw_slow_frames(enum Locking locking) {
	Window window = open_window();
	GL(glEnable)(GL_BLEND);
	GL(glBlendFunc)(GL_ONE, GL_ONE);
	for (int frame = 0; frame < 14; frame++) {
		if (locking != UNLOCKED) {
			XLockDisplay(display);
		}
		GL(glClear)(GL_COLOR_BUFFER_BIT);
		for (int layer = 0; layer < 2000; layer++) {
			GL(glColor3ub)(layer < frame, 1, 1);
			GL(glRectf)(-1, -1, 1, 1);
		}
		GL(glXSwapBuffers)(display, window);
		XSync(display, False);
		if (locking == EACH_FRAME) {
			XUnlockDisplay(display);
		}
	}
	return window;
}

static void slow_frames(void) {
	XInitThreads();
	for (enum Locking locking = UNLOCKED; locking <= FOR_GOOD; locking++) {
		Window window = draw_slow_frames(locking);
		if (locking == FOR_GOOD) {
			usleep(300000); // The library's thread then waits for the lock.
			GL(glFinish)();
		}
		await_red(window, 5, 5, 13);
		XCloseDisplay(display);
	}
	Window window = draw_slow_frames(UNLOCKED);
	XDestroyWindow(display, window);
	XCloseDisplay(display);
	draw_slow_frames(UNLOCKED);
}

static void exit_while_drawing(void) {
	Window window = open_window();
	GL(glEnable)(GL_FOG);
	GL(glRectf)(-1, -1, 1, 1);
	GL(glXSwapBuffers)(display, window);
	GL(glEnable)(GL_LIGHTING);
	GL(glRectf)(-1, -1, 1, 1);
	GL(glFlush)();
	if (fork() == 0) {
		_exit(0);
	}
	wait(NULL);
	GL(glBegin)(GL_POINTS);
}

static volatile sig_atomic_t alarms;

static void count_alarm(int number) {
	volatile char deep[100000];
	deep[0] = deep[sizeof deep - 1] = 1;
	alarms++;
}

static void leave(int number) { _exit(0); }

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

static void signals(void) {
	signal(SIGALRM, count_alarm);
	signal(SIGSEGV, leave);
	open_pbuffer();
	setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
	while (alarms < 500) {
		draw(alarms % 256);
	}
	setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
	check_other_threads_block(SIGTERM);
	raise(SIGSEGV);
	abort();
}

static void no_context(void) {
	for (int i = 0; i < 5000; i++) {
		GL(glVertex3f)(0, 0, 0);
		assert(GL(glGetString)(GL_VERSION) == NULL);
	}
	draw_frames(0);
}

static void shaders(void) {
	open_pbuffer();
#define FOUND(type, name) ((type)GL(glXGetProcAddressARB)((const GLubyte *)name))
	for (int i = 0; i < 2; i++) {
		GLuint shader = FOUND(PFNGLCREATESHADERPROC, "glCreateShader")(GL_VERTEX_SHADER);
		GLint compiled = 1;
		char log[200] = "";
		FOUND(PFNGLCOMPILESHADERPROC, "glCompileShader")(shader);
		FOUND(PFNGLGETSHADERIVPROC, "glGetShaderiv")(shader, GL_COMPILE_STATUS, &compiled);
		FOUND(PFNGLGETSHADERINFOLOGPROC, "glGetShaderInfoLog")(shader, sizeof log, NULL, log);
		assert(!compiled && strstr(log, "legacygl"));
	}
	puts((const char *)GL(glGetString)(GL_VERSION));
}

int main(int count, char **arguments) {
	int slack = prctl(PR_GET_TIMERSLACK);
	load();
	assert(prctl(PR_GET_TIMERSLACK) == slack);
#define SCENARIO(name) if (strcmp(arguments[1], #name) == 0) return name(), 0;
	SCENARIO(resize) SCENARIO(destroyed_window) SCENARIO(font) SCENARIO(threads) SCENARIO(reload)
	SCENARIO(slow_frames) SCENARIO(exit_while_drawing) SCENARIO(signals) SCENARIO(no_context) SCENARIO(shaders)
	return 2;
}
