// Debug output, as a C program sees it through the queue of commands.

#include <setjmp.h>

#include "client.h"

static int calls, depth;
static char last_text[256];
static void (*also)(void);

// Programs pass small numbers for the parameter, on which Go's runtime would abort.
#define PARAMETER ((void *)8)

static void receive(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const char *text, const void *parameter) {
	assert(source == GL_DEBUG_SOURCE_API && type == GL_DEBUG_TYPE_ERROR && severity == GL_DEBUG_SEVERITY_HIGH);
	assert(length == strlen(text) && parameter == PARAMETER);
	snprintf(last_text, sizeof last_text, "%s", text);
	calls++;
	if (also) {
		also();
	}
}

static void listen_to_errors(void) {
	open_pbuffer();
	assert(!GL(glIsEnabled)(GL_DEBUG_OUTPUT));
	GL(glDebugMessageCallback)(receive, PARAMETER);
	GL(glEnable)(GL_DEBUG_OUTPUT);
}

static void synchronous(void) {
	listen_to_errors();
	void *function, *parameter;
	GL(glGetPointerv)(GL_DEBUG_CALLBACK_FUNCTION, &function);
	GL(glGetPointerv)(GL_DEBUG_CALLBACK_USER_PARAM, &parameter);
	assert(function == receive && parameter == PARAMETER);

	GL(glEnable)(GL_DEBUG_OUTPUT_SYNCHRONOUS);
	GL(glDepthFunc)(GL_FOG);
	assert(calls == 1 && strstr(last_text, "DepthFunc") && strstr(last_text, "GL_FOG"));
	GL(glUniform4fv)(0, 1, (GLfloat[4]){0});
	assert(calls == 2);

	// The setting goes with its context.
	EGLContext context = EGL(eglGetCurrentContext)();
	EGLSurface surface = EGL(eglGetCurrentSurface)(EGL_DRAW);
	open_pbuffer();
	GL(glDepthFunc)(GL_FOG);
	assert(EGL(eglMakeCurrent)(EGL(eglGetCurrentDisplay)(), surface, surface, context) && calls == 2);
	GL(glPopMatrix)();
	assert(calls == 3);

	GL(glDebugMessageCallback)(NULL, NULL);
	GL(glPopMatrix)();
	assert(GL(glGetDebugMessageLog)(9, sizeof last_text, NULL, NULL, NULL, NULL, NULL, last_text) == 1 && calls == 3);
	assert(strstr(last_text, "GL_STACK_UNDERFLOW"));
}

static void use_gl(void) {
	assert(++depth == 1);
	GLfloat color[4];
	GL(glClearColor)(calls % 2, 0, 0, 0);
	GL(glGetFloatv)(GL_COLOR_CLEAR_VALUE, color);
	assert(color[0] == calls % 2);
	GL(glColor3f)(0, 0, 0);
	depth--;
}

// The errors fill the queue several times over.
static void callback_calls_gl(void) {
	listen_to_errors();
	also = use_gl;
	for (int i = 0; i < 3000; i++) {
		GL(glDepthFunc)(GL_FOG);
	}
	assert(GL(glGetError)() == GL_INVALID_ENUM && calls == 3000);
	draw(9);
}

static jmp_buf escape;

static void jump(void) { longjmp(escape, 1); }

static void callback_jumps_out(void) {
	listen_to_errors();
	also = jump;
	GL(glEnable)(GL_DEBUG_OUTPUT_SYNCHRONOUS);
	setjmp(escape);
	while (calls < 3) {
		GL(glDepthFunc)(GL_FOG);
		abort();
	}
	draw(9);
}

static int egl_debugs(const EGLint *attributes) {
	EGLDisplay current = EGL(eglGetCurrentDisplay)();
	EGLContext context = EGL(eglCreateContext)(current, EGL_NO_CONFIG_KHR, NULL, attributes);
	assert(context && EGL(eglMakeCurrent)(current, NULL, NULL, context));
	return GL(glIsEnabled)(GL_DEBUG_OUTPUT);
}

static EGLint egl_refusal(EGLint attribute, EGLint value) {
	assert(!EGL(eglCreateContext)(EGL(eglGetCurrentDisplay)(), EGL_NO_CONFIG_KHR, NULL, (EGLint[]){attribute, value, EGL_NONE}));
	return EGL(eglGetError)();
}

static void egl_contexts(void) {
	open_pbuffer();
	assert(!egl_debugs((EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_CONTEXT_MINOR_VERSION, 1, EGL_NONE}));
	assert(egl_debugs((EGLint[]){EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE, EGL_NONE}));
	assert(egl_debugs((EGLint[]){EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, EGL_NONE}));
	assert(egl_refusal(EGL_CONTEXT_MAJOR_VERSION, 3) == EGL_BAD_MATCH);
	assert(egl_refusal(EGL_CONTEXT_MINOR_VERSION, 6) == EGL_BAD_MATCH);
	assert(egl_refusal(EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_TRUE) == EGL_BAD_MATCH);
	assert(egl_refusal(EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE) == EGL_BAD_MATCH);
	assert(egl_refusal(EGL_WIDTH, 1) == EGL_BAD_ATTRIBUTE);
}

static void glx_contexts(void) {
	Window window = open_window();
	int count;
	GLXFBConfig config = *GL(glXChooseFBConfig)(display, 0, (int[]){GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 1, None}, &count);
	PFNGLXCREATECONTEXTATTRIBSARBPROC create = dlsym(gl, "glXCreateContextAttribsARB");
	for (int flags = 0; flags <= GLX_CONTEXT_DEBUG_BIT_ARB; flags++) {
		int wishes[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 2, GLX_CONTEXT_MINOR_VERSION_ARB, 1, GLX_CONTEXT_FLAGS_ARB, flags, None};
		assert(GL(glXMakeCurrent)(display, window, create(display, config, NULL, True, wishes)));
		assert(GL(glIsEnabled)(GL_DEBUG_OUTPUT) == flags);
	}
}

int main(int count, char **arguments) {
	load();
	SCENARIO(synchronous) SCENARIO(callback_calls_gl) SCENARIO(callback_jumps_out) SCENARIO(egl_contexts) SCENARIO(glx_contexts)
	return 2;
}
