// Prints the cost of small GL calls from C. All the triangles are culled, so no time goes to pixels.
#include <GL/glx.h>
#include <stdio.h>
#include <time.h>

enum { VERTICES = 300000, DRAWS = 10000, ROUNDS = 7 };

static double now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1e9 + t.tv_nsec;
}

static void vertices(void) {
	glBegin(GL_TRIANGLES);
	for (int i = 0; i < VERTICES; i++)
		glVertex3f(i % 3 == 2 ? 0.01f : 0, i % 3 == 1 ? 0.01f : 0, (float)i / VERTICES);
	glEnd();
}

static void lit_vertices(void) {
	glEnable(GL_LIGHTING);
	glEnable(GL_LIGHT0);
	glBegin(GL_TRIANGLES);
	for (int i = 0; i < VERTICES; i++) {
		glNormal3f(0, (float)i / VERTICES, 1);
		glVertex3f(i % 3 == 2 ? 0.01f : 0, i % 3 == 1 ? 0.01f : 0, 0);
	}
	glEnd();
	glDisable(GL_LIGHTING);
}

static void draws(void) {
	static GLfloat quads[24][3];
	for (int i = 0; i < 24; i++)
		quads[i][0] = i % 4 >= 2, quads[i][1] = i % 4 == 1 || i % 4 == 2;
	glEnableClientState(GL_VERTEX_ARRAY);
	glVertexPointer(3, GL_FLOAT, 0, quads);
	for (int i = 0; i < DRAWS; i++) {
		glPushMatrix();
		glTranslatef(-(float)i / DRAWS, 0, 0);
		glColor3ub(i, 0, 0);
		glDrawArrays(GL_QUADS, 0, 24);
		glPopMatrix();
	}
}

static void measure(const char *name, void (*work)(void), int count) {
	double best = 1e30;
	for (int round = 0; round < ROUNDS; round++) {
		double start = now();
		work();
		glFinish();
		double time = now() - start;
		best = time < best ? time : best;
	}
	printf("%s\t%.2f\t%s\n", name, best / count, (const char *)glGetString(GL_RENDERER));
}

int main(void) {
	Display *display = XOpenDisplay(NULL);
	XVisualInfo *visual = display ? glXChooseVisual(display, DefaultScreen(display), (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None}) : NULL;
	if (!visual) {
		fputs("there is no display with an OpenGL visual\n", stderr);
		return 1;
	}
	Window root = DefaultRootWindow(display);
	XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
	Window window = XCreateWindow(display, root, 0, 0, 64, 64, 0, visual->depth, InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
	glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
	glEnable(GL_CULL_FACE);
	measure("glVertex3f, ns", vertices, VERTICES);
	measure("lit glNormal3f + glVertex3f, ns", lit_vertices, VERTICES);
	measure("24-vertex draw, ns", draws, DRAWS);
	return glGetError() != GL_NO_ERROR;
}
