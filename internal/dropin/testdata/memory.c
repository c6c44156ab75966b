// Running out of the host's memory, and giving it back.

#include <sys/resource.h>

#include "client.h"

enum { MIB = 1 << 20, LARGE = 64 * MIB, SMALL = 64 << 10 };

static char *bytes; // LARGE of them

static long status_mib(int resident) {
	long pages[2];
	FILE *file = fopen("/proc/self/statm", "r");
	assert(fscanf(file, "%ld %ld", &pages[0], &pages[1]) == 2);
	fclose(file);
	return pages[resident] * getpagesize() / MIB;
}

static void limit_to(long more_mib) {
	rlim_t limit = (status_mib(0) + more_mib) * MIB;
	assert(setrlimit(RLIMIT_AS, &(struct rlimit){limit, RLIM_INFINITY}) == 0);
}

static void add_buffer(GLuint name, int size) {
	GL(glBindBuffer)(GL_ARRAY_BUFFER, name);
	GL(glBufferData)(GL_ARRAY_BUFFER, size, bytes, GL_STATIC_DRAW);
	GL(glBindBuffer)(GL_ARRAY_BUFFER, 0);
}

static void add_texture(GLuint name, int size) {
	GL(glBindTexture)(GL_TEXTURE_2D, name);
	GL(glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
	int side = size == LARGE ? 4096 : 128;
	GL(glTexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
}

static void add_pixel_list(GLuint name, int size) {
	GL(glNewList)(name, GL_COMPILE);
	GL(glDrawPixels)(4096, size / 4096 / 4, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
	GL(glEndList)();
}

static void add_vertex_list(GLuint name, int size) {
	__typeof__(&glVertex2i) vertex = GL(glVertex2i);
	GL(glNewList)(name, GL_COMPILE);
	GL(glBegin)(GL_POINTS);
	for (int i = 0; i < size / 24; i++) {
		vertex(i, 0);
	}
	GL(glEnd)();
	GL(glEndList)();
}

static void delete_buffer(GLuint name) { GL(glDeleteBuffers)(1, &name); }
static void delete_texture(GLuint name) { GL(glDeleteTextures)(1, &name); }
static void delete_list(GLuint name) { GL(glDeleteLists)(name, 1); }

typedef struct { void (*add)(GLuint, int); void (*delete)(GLuint); } kind;

// Returns how many objects fitted.
static int fill_and_delete(kind k, int size) {
	GLuint count = 0;
	GLenum error = GL_NO_ERROR;
	while (error == GL_NO_ERROR) {
		k.add(++count, size);
		error = GL(glGetError)();
	}
	assert(error == GL_OUT_OF_MEMORY);
	draw(count % 256);
	for (GLuint name = 1; name <= count; name++) {
		k.delete(name);
	}
	GL(glFinish)();
	return count - 1;
}

static void goes_back(kind k, int size) {
	long before = status_mib(1);
	int count = 4 * (LARGE / size);
	for (int name = 1; name <= count; name++) {
		k.add(name, size);
	}
	GL(glFinish)();
	assert(GL(glGetError)() == GL_NO_ERROR && status_mib(1) > before + 180);
	for (int name = 1; name <= count; name++) {
		k.delete(name);
	}
	for (int tries = 0; status_mib(1) > before + 70; tries++) {
		assert(tries < 300);
		draw(1);
		usleep(100000);
	}
}

static void exercise(kind k, int size) {
	load();
	bytes = memset(malloc(LARGE), 1, LARGE);
	open_pbuffer();
	draw(1);
	goes_back(k, size);
	limit_to(500);
	assert(fill_and_delete(k, size) > 0);
	k.add(1, size);
	assert(GL(glGetError)() == GL_NO_ERROR);
}

static void large_buffers(void) { exercise((kind){add_buffer, delete_buffer}, LARGE); }
static void small_buffers(void) { exercise((kind){add_buffer, delete_buffer}, SMALL); }
static void large_textures(void) { exercise((kind){add_texture, delete_texture}, LARGE); }
static void small_textures(void) { exercise((kind){add_texture, delete_texture}, SMALL); }
static void pixel_lists(void) { exercise((kind){add_pixel_list, delete_list}, LARGE); }
static void vertex_lists(void) { exercise((kind){add_vertex_list, delete_list}, SMALL); }

// The list that was there stays (GL 1.5 §5.4).
static void endless_list(void) {
	load();
	open_pbuffer();
	draw(1);
	GL(glNewList)(1, GL_COMPILE);
	GL(glColor3ub)(77, 0, 0);
	GL(glRectf)(-1, -1, 1, 1);
	GL(glEndList)();
	limit_to(400);
	add_vertex_list(1, 600 * MIB);
	assert(GL(glGetError)() == GL_OUT_OF_MEMORY);
	GL(glCallList)(1);
	assert(red_at(3, 3) == 77);
}

static void endless_names(void) {
	load();
	open_pbuffer();
	draw(1);
	limit_to(200);
	__typeof__(&glBindTexture) bind = GL(glBindTexture);
	GLenum error = GL_NO_ERROR;
	for (GLuint name = 1; error == GL_NO_ERROR; name++) {
		bind(GL_TEXTURE_2D, name);
		error = name % 1000 ? GL_NO_ERROR : GL(glGetError)();
	}
	assert(error == GL_OUT_OF_MEMORY);
	draw(2);
}

static void no_room_for_driver(void) {
	load();
	limit_to(20);
	assert(!EGL(eglInitialize)(EGL(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL), NULL, NULL));
}

int main(int count, char **arguments) {
	SCENARIO(large_buffers) SCENARIO(small_buffers) SCENARIO(large_textures) SCENARIO(small_textures)
	SCENARIO(pixel_lists) SCENARIO(vertex_lists) SCENARIO(endless_list) SCENARIO(endless_names) SCENARIO(no_room_for_driver)
	return 2;
}
