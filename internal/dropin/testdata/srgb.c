// Surfaces whose colours are encoded as sRGB.

#include "client.h"

enum { HALF = 128, ENCODED_HALF = 188 };

static int clear_to_half(void) {
	GL(glClearColor)(HALF / 255.0f, 0, 0, 1);
	GL(glClear)(GL_COLOR_BUFFER_BIT);
	return red_at(1, 1);
}

static void check_encoding(int capable) {
	GLint reported = -1;
	GL(glGetIntegerv)(GL_FRAMEBUFFER_SRGB_CAPABLE_EXT, &reported);
	assert(reported == capable && clear_to_half() == HALF);
	GL(glEnable)(GL_FRAMEBUFFER_SRGB);
	assert(clear_to_half() == (capable ? ENCODED_HALF : HALF));
}

static Window create_window(XVisualInfo *visual) {
	Window root = DefaultRootWindow(display);
	XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
	Window window = XCreateWindow(display, root, 0, 0, 40, 40, 0, visual->depth, InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
	XMapWindow(display, window);
	return window;
}

static void ordinary_window(void) {
	open_window();
	check_encoding(0);
}

static void glx_config(void) {
	assert((display = XOpenDisplay(NULL)));
	assert(strstr(GL(glXQueryExtensionsString)(display, 0), "GLX_ARB_framebuffer_sRGB "));
	int count, wishes[] = {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, True, GLX_DOUBLEBUFFER, True, None};
	GLXFBConfig config = *GL(glXChooseFBConfig)(display, 0, wishes, &count);
	Window window = create_window(GL(glXGetVisualFromFBConfig)(display, config));
	assert(GL(glXMakeCurrent)(display, window, GL(glXCreateNewContext)(display, config, GLX_RGBA_TYPE, NULL, True)));
	check_encoding(1);
	GL(glXSwapBuffers)(display, window);
	assert(shown_red(window, 1, 1) == ENCODED_HALF);
}

static void glx_visual(void) {
	assert((display = XOpenDisplay(NULL)));
	XVisualInfo *visual = GL(glXChooseVisual)(display, 0, (int[]){GLX_RGBA, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, True, GLX_DOUBLEBUFFER, None});
	assert(GL(glXMakeCurrent)(display, create_window(visual), GL(glXCreateContext)(display, visual, NULL, True)));
	check_encoding(1);
}

static void egl_color_space(void) {
	assert((display = XOpenDisplay(NULL)));
	EGLDisplay connection = EGL(eglGetDisplay)(display);
	assert(EGL(eglInitialize)(connection, NULL, NULL) && EGL(eglBindAPI)(EGL_OPENGL_API));
	assert(strstr(EGL(eglQueryString)(connection, EGL_EXTENSIONS), "EGL_KHR_gl_colorspace "));
	EGLConfig config;
	EGLint count, space;
	assert(EGL(eglChooseConfig)(connection, (EGLint[]){EGL_NONE}, &config, 1, &count) && count == 1);
	assert(!EGL(eglCreatePbufferSurface)(connection, config, (EGLint[]){EGL_GL_COLORSPACE, EGL_WIDTH, EGL_NONE}));
	assert(EGL(eglGetError)() == EGL_BAD_ATTRIBUTE);

	Window windows[3];
	for (int i = 0; i < 3; i++) {
		windows[i] = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 8, 8, 0, 0, 0);
	}
	EGLint narrow[] = {EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB, EGL_NONE};
	EGLAttrib wide[] = {EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB, EGL_NONE};
	PFNEGLCREATEPLATFORMWINDOWSURFACEEXTPROC create_by_extension = (void *)EGL(eglGetProcAddress)("eglCreatePlatformWindowSurfaceEXT");
	EGLSurface surfaces[] = {
		EGL(eglCreateWindowSurface)(connection, config, windows[0], narrow),
		EGL(eglCreatePlatformWindowSurface)(connection, config, &windows[1], wide),
		create_by_extension(connection, config, &windows[2], narrow),
	};
	for (int i = 0; i < 3; i++) {
		assert(EGL(eglQuerySurface)(connection, surfaces[i], EGL_GL_COLORSPACE, &space) && space == EGL_GL_COLORSPACE_SRGB);
		assert(EGL(eglMakeCurrent)(connection, surfaces[i], surfaces[i], EGL(eglCreateContext)(connection, config, NULL, NULL)));
		check_encoding(1);
	}
}

int main(int count, char **arguments) {
	load();
	SCENARIO(ordinary_window) SCENARIO(glx_config) SCENARIO(glx_visual) SCENARIO(egl_color_space)
	return 2;
}
