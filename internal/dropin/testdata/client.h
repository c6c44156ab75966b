// What the test programs share. They link no GL, and find everything through dlopen.
// A program's first argument picks a scenario, and a failed check aborts.

#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glx.h>
#include <assert.h>
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void *gl, *egl;
#define GL(name) ((__typeof__(&name))dlsym(gl, #name))
#define EGL(name) ((__typeof__(&name))dlsym(egl, #name))

static inline void load(void) {
	gl = dlopen("libGL.so.1", RTLD_NOW), egl = dlopen("libEGL.so.1", RTLD_NOW);
	assert(gl && egl);
}

static inline int red_at(int x, int y) {
	GLubyte pixel[4];
	GL(glReadPixels)(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
	return pixel[0];
}

// The arrays and the colour are overwritten as soon as the calls return.
static inline void draw(int red) {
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

static inline void open_pbuffer(void) {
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

static inline Window add_window(int double_buffer) {
	XVisualInfo *visual = GL(glXChooseVisual)(display, 0, (int[]){GLX_RGBA, GLX_DEPTH_SIZE, 1, double_buffer ? GLX_DOUBLEBUFFER : None, None});
	Window root = DefaultRootWindow(display);
	XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
	Window window = XCreateWindow(display, root, 0, 0, 40, 40, 0, visual->depth, InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
	XMapWindow(display, window);
	assert(GL(glXMakeCurrent)(display, window, GL(glXCreateContext)(display, visual, NULL, True)));
	return window;
}

static inline Window open_window(void) {
	assert((display = XOpenDisplay(NULL)));
	return add_window(1);
}

// A swap or a flush has reached the server by the time that the program's next request does.
static inline int shown_red(Drawable drawable, int x, int y) {
	return XGetPixel(XGetImage(display, drawable, x, y, 1, 1, AllPlanes, ZPixmap), 0, 0) >> 16 & 255;
}

#define SCENARIO(name) if (strcmp(arguments[1], #name) == 0) return name(), 0;
