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
