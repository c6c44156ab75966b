// Contexts, threads and what the library lacks, with no display.

#include "client.h"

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

static void no_context(void) {
	for (int i = 0; i < 5000; i++) {
		GL(glVertex3f)(0, 0, 0);
		assert(GL(glGetString)(GL_VERSION) == NULL);
	}
	draw_frames(0);
}

#define FOUND(type, name) ((type)GL(glXGetProcAddressARB)((const GLubyte *)name))

// Returns whether the text compiles, after checking that a failure has a log.
static int attach(GLuint program, GLenum stage, const char *text) {
	GLuint shader = FOUND(PFNGLCREATESHADERPROC, "glCreateShader")(stage);
	GLint compiled = -1;
	char log[200] = "";
	GL(glShaderSource)(shader, 1, &text, NULL);
	GL(glCompileShader)(shader);
	GL(glGetShaderiv)(shader, GL_COMPILE_STATUS, &compiled);
	GL(glGetShaderInfoLog)(shader, sizeof log, NULL, log);
	assert(compiled == GL_TRUE || (compiled == GL_FALSE && strstr(log, "missing")));
	if (compiled) {
		GL(glAttachShader)(program, shader);
	}
	return compiled;
}

static void shaders(void) {
	open_pbuffer();
	GLuint program = GL(glCreateProgram)();
	assert(!attach(program, GL_VERTEX_SHADER, "void main() { gl_Position = missing; }"));
	assert(attach(program, GL_FRAGMENT_SHADER, "uniform float red; void main() { gl_FragColor = vec4(red); }"));
	GL(glLinkProgram)(program);
	GL(glUseProgram)(program);
	GL(glUniform1f)(GL(glGetUniformLocation)(program, "red"), 0.2f);
	GL(glRectf)(-1, -1, 1, 1);
	assert(red_at(3, 3) == 51);
	puts((const char *)GL(glGetString)(GL_VERSION));
	puts((const char *)GL(glGetString)(GL_SHADING_LANGUAGE_VERSION));
}

static void lacking(void) {
	open_pbuffer();
	GLuint texture = 0;
	GL(glGenTexturesEXT)(1, &texture);
	GL(glBindTextureEXT)(GL_TEXTURE_2D, texture);
	assert(GL(glIsTextureEXT)(texture) && GL(glGetError)() == GL_NO_ERROR);
	for (int i = 0; i < 2; i++) {
		GL(glHistogram)(GL_HISTOGRAM, 4, GL_RGBA, GL_FALSE);
		assert(GL(glGetError)() == GL_INVALID_OPERATION);
		((void (*)(void))dlsym(gl, "glXBindTexImageEXT"))();
	}
	assert(GL(glXGetProcAddress)((const GLubyte *)"glHistogram") == NULL);
}

int main(int count, char **arguments) {
	load();
	SCENARIO(threads) SCENARIO(reload) SCENARIO(no_context) SCENARIO(shaders) SCENARIO(lacking)
	return 2;
}
