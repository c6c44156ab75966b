// Times everyday uses of OpenGL 1.5. The same binary runs on any implementation.
//
//	patterns                            lists them
//	patterns NAME [SCALE [MS [FILE]]]   prints the name, the milliseconds of a frame, a thumbnail and the renderer
//
// MS is how long to time it for. FILE gets the last frame's RGBA pixels, the bottom row first.
// Only "accum" needs an X server, because EGL has no such buffer. With HEADLESS defined it is left out.

#include "patterns.h"
#include "pbuffer.h"

#include <stdio.h>
#include <time.h>

enum { WARM_FRAMES = 3, LEAST_FRAMES = 3};

static double least_ms = 700;
static const char *picture_file;

double scale = 1;
GLubyte *noise, *scratch;

void fail(const char *why) {
	fprintf(stderr, "patterns: %s\n", why);
	exit(1);
}

#ifdef HEADLESS
enum { HAS_ACCUMULATION = 0 };

static void open_with_accumulation(int side) { fail("this needs a display"); }
#else
#include <GL/glx.h>

enum { HAS_ACCUMULATION = 1 };

static void open_with_accumulation(int side) {
	Display *display = XOpenDisplay(NULL);
	int found, wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, GLX_ACCUM_RED_SIZE, 16, None};
	GLXFBConfig *configs = display ? glXChooseFBConfig(display, DefaultScreen(display), wanted, &found) : NULL;
	if (!configs) {
		fail("GLX has no such surface");
	}
	GLXPbuffer surface = glXCreatePbuffer(display, *configs, (int[]){GLX_PBUFFER_WIDTH, side, GLX_PBUFFER_HEIGHT, side, None});
	if (!glXMakeContextCurrent(display, surface, surface, glXCreateNewContext(display, *configs, GLX_RGBA_TYPE, NULL, True))) {
		fail("GLX gave no context");
	}
}
#endif

static void prepare(const Pattern *p) {
	if (p->surface == ACCUMULATING) {
		open_with_accumulation(SIDE);
	} else if (!open_pbuffer(p->surface == LARGE ? LARGE_SIDE : SIDE, p->surface == MULTISAMPLED ? 4 : 0)) {
		fail("EGL gave no context");
	}
	glMatrixMode(GL_PROJECTION);
	glOrtho(0, SIDE, 0, SIDE, -1, 1);
	glMatrixMode(GL_MODELVIEW);
	glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
	if (p->setup) {
		p->setup();
	}
}

static void run_frame(const Pattern *p) {
	glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
	p->frame();
	glFinish();
}

static double milliseconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

// The mean colours of 16x16 tiles show whether two implementations drew the same.
static void print_thumbnail(void) {
	enum { TILES = 16, TILE = SIDE / TILES };
	static int sums[TILES][TILES][3];
	glReadPixels(0, 0, SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, scratch);
	for (int i = 0; i < 3 * SIDE * SIDE; i++) {
		sums[i / 3 / SIDE / TILE][i / 3 % SIDE / TILE][i % 3] += scratch[i];
	}
	for (int i = 0; i < 3 * TILES * TILES; i++) {
		printf("\t%d", sums[i / 3 / TILES][i / 3 % TILES][i % 3] / (TILE * TILE));
	}
}

static void save_picture(void) {
	if (!picture_file) {
		return;
	}
	glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, scratch);
	FILE *file = fopen(picture_file, "wb");
	if (!file || fwrite(scratch, 4 * SIDE * SIDE, 1, file) != 1 || fclose(file) != 0) {
		fail("the picture cannot be written");
	}
}

// time_first_frame includes the opening of the context.
static double time_first_frame(const Pattern *p) {
	double start = milliseconds();
	prepare(p);
	run_frame(p);
	return milliseconds() - start;
}

static double time_warm_frames(const Pattern *p) {
	prepare(p);
	for (int i = 0; i < WARM_FRAMES; i++) {
		run_frame(p);
	}
	int frames = 0;
	double start = milliseconds();
	for (; frames < LEAST_FRAMES || milliseconds() - start < least_ms; frames++) {
		run_frame(p);
	}
	return (milliseconds() - start) / frames;
}

static void make_noise(void) {
	const unsigned bytes = VIDEO_WIDTH * VIDEO_HEIGHT * 4;
	noise = malloc(bytes);
	scratch = malloc(bytes);
	for (unsigned i = 0, state = 1; i < bytes; i++) {
		state = state * 1664525 + 1013904223;
		noise[i] = state >> 24;
	}
}

static void measure(const Pattern *p) {
	make_noise();
	double frame = strcmp(p->name, "start-up") == 0 ? time_first_frame(p) : time_warm_frames(p);
	printf("%s\t%.3f", p->name, frame);
	print_thumbnail();
	save_picture();
	if (glGetError() != GL_NO_ERROR) {
		fail("a call set an error");
	}
	printf("\t%s\n", glGetString(GL_RENDERER));
}

int main(int count, char **arguments) {
	const Pattern *lists[] = {pixel_patterns, primitive_patterns, buffer_patterns, state_patterns, surface_patterns};
	if (count > 2) {
		scale = atof(arguments[2]);
	}
	if (count > 3) {
		least_ms = atof(arguments[3]);
		picture_file = arguments[4];
	}
	for (int i = 0; i < COUNT(lists); i++) {
		for (const Pattern *p = lists[i]; p->name; p++) {
			if (p->surface == ACCUMULATING && !HAS_ACCUMULATION) {
				continue;
			} else if (count < 2) {
				puts(p->name);
			} else if (strcmp(p->name, arguments[1]) == 0) {
				measure(p);
				return 0;
			}
		}
	}
	if (count > 1) {
		fail("there is no such pattern");
	}
}
