// Patterns of selection, outlines, lines and points.

#include "patterns.h"

static void select_faces(void) {
	static GLuint hits[1 << 16];
	glSelectBuffer(COUNT(hits), hits);
	glRenderMode(GL_SELECT);
	glInitNames();
	glPushName(0);
	glPushMatrix();
	glScalef(100, 100, 1); // Only a few pixels stay in view, as under gluPickMatrix.
	for (int i = 0; i < terrain.index_count; i += 3) {
		glLoadName(i);
		glBegin(GL_TRIANGLES);
		terrain_face(i);
		glEnd();
	}
	glPopMatrix();
	if (glRenderMode(GL_RENDER) <= 0) {
		fail("nothing was selected");
	}
}

static void select_mesh(void) {
	GLuint hits[4];
	glSelectBuffer(COUNT(hits), hits);
	glRenderMode(GL_SELECT);
	glInitNames();
	glPushName(1);
	glPushMatrix();
	glScalef(100, 100, 1);
	draw_terrain();
	glPopMatrix();
	if (glRenderMode(GL_RENDER) != 1) {
		fail("the mesh was not selected");
	}
}

static void setup_wire_mesh(void) {
	buffer_terrain();
	glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

static void setup_wire_list(void) {
	build_terrain();
	compile_terrain();
	glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

static int cloud_count;

// The cloud is a random walk with short steps.
static void buffer_cloud(int count) {
	float(*points)[2] = malloc((cloud_count = count) * sizeof *points), x = SIDE / 2, y = SIDE / 2;
	for (int i = 0; i < count; i++) {
		points[i][0] = x = fminf(fmaxf(x + rand() % 161 / 10.0f - 8, 0), SIDE);
		points[i][1] = y = fminf(fmaxf(y + rand() % 161 / 10.0f - 8, 0), SIDE);
	}
	new_buffer(GL_ARRAY_BUFFER, count * sizeof *points, points, GL_STATIC_DRAW);
	glInterleavedArrays(GL_V2F, 0, NULL);
	free(points);
}

static void setup_lines(void) { buffer_cloud(scaled(30000)); }

static void setup_smooth_lines(void) {
	setup_lines();
	blend();
	glEnable(GL_LINE_SMOOTH);
}

static void setup_wide_lines(void) {
	setup_lines();
	glLineWidth(3);
}

static void setup_stippled_lines(void) {
	setup_lines();
	glEnable(GL_LINE_STIPPLE);
	glLineStipple(1, 0x3333);
}

static void draw_lines(void) { glDrawArrays(GL_LINE_STRIP, 0, cloud_count); }

static void setup_points(void) { buffer_cloud(scaled(1000000)); }
static void setup_fewer_points(void) { buffer_cloud(scaled(50000)); }

static void setup_smooth_points(void) {
	setup_fewer_points();
	blend();
	glEnable(GL_POINT_SMOOTH);
	glPointSize(3);
}

static void draw_points(void) { glDrawArrays(GL_POINTS, 0, cloud_count); }

const Pattern primitive_patterns[] = {
	{"select-faces", build_terrain, select_faces},
	{"select-mesh", buffer_terrain, select_mesh},
	{"wire-mesh", setup_wire_mesh, draw_terrain},
	{"wire-list", setup_wire_list, call_terrain},
	{"lines", setup_lines, draw_lines},
	{"lines-msaa", setup_lines, draw_lines, MULTISAMPLED},
	{"lines-smooth", setup_smooth_lines, draw_lines},
	{"lines-wide", setup_wide_lines, draw_lines},
	{"lines-stippled", setup_stippled_lines, draw_lines},
	{"points", setup_points, draw_points},
	{"points-msaa", setup_fewer_points, draw_points, MULTISAMPLED},
	{"points-smooth", setup_smooth_points, draw_points},
	{NULL},
};
