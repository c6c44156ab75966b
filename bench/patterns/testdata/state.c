// Patterns of lists, state and queries.

#include "patterns.h"

static GLuint root_list;

// The root calls groups, each of which places ten leaves of its own.
static void setup_nested_lists(void) {
	int groups = scaled(500);
	GLuint first_leaf = glGenLists(10 * groups), first_group = glGenLists(groups);
	for (int i = 0; i < 10 * groups; i++) {
		glNewList(first_leaf + i, GL_COMPILE);
		glColor3ubv(noise + i % 4096);
		quad(0, 0, 4);
		glEndList();
	}
	for (int group = 0; group < groups; group++) {
		glNewList(first_group + group, GL_COMPILE);
		for (int i = 10 * group; i < 10 * group + 10; i++) {
			glPushMatrix();
			glTranslatef(place_x(i), place_y(i), 0);
			glCallList(first_leaf + i);
			glPopMatrix();
		}
		glEndList();
	}
	glNewList(root_list = glGenLists(1), GL_COMPILE);
	for (int group = 0; group < groups; group++) {
		glCallList(first_group + group);
	}
	glEndList();
}

static void call_root(void) { glCallList(root_list); }

static void recompile_terrain(void) {
	compile_terrain();
	call_terrain();
}

static void material_per_face(void) {
	glBegin(GL_TRIANGLES);
	for (int i = 0; i < terrain.index_count; i += 3) {
		glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){i / 300 % 7 / 7.0f, 0.5f, 0.5f, 1});
		terrain_face(i);
	}
	glEnd();
}

static void get_per_object(void) {
	for (int i = 0; i < scaled(5000); i++) {
		GLdouble model_view[16], projection[16];
		GLint viewport[4];
		glGetDoublev(GL_MODELVIEW_MATRIX, model_view);
		glGetDoublev(GL_PROJECTION_MATRIX, projection);
		glGetIntegerv(GL_VIEWPORT, viewport);
		glIsEnabled(GL_BLEND);
		sprite(i);
		glGetError();
	}
}

static void push_attrib_per_object(void) {
	for (int i = 0; i < scaled(5000); i++) {
		glPushAttrib(GL_ALL_ATTRIB_BITS);
		glColor3ubv(noise + i % 4096);
		sprite(i);
		glPopAttrib();
	}
}

static void flush_per_object(void) {
	for (int i = 0; i < scaled(500); i++) {
		sprite(i);
		glFlush();
	}
}

static void finish_per_object(void) {
	for (int i = 0; i < scaled(500); i++) {
		sprite(i);
		glFinish();
	}
}

static void query_per_object(void) {
	for (int i = 1; i <= scaled(1000); i++) {
		glBeginQuery(GL_SAMPLES_PASSED, i);
		sprite(i);
		glEndQuery(GL_SAMPLES_PASSED);
	}
	for (int i = 1; i <= scaled(1000); i++) {
		glGetQueryObjectuiv(i, GL_QUERY_RESULT, (GLuint *)scratch);
	}
}

static void scissored_clears(void) {
	glEnable(GL_SCISSOR_TEST);
	for (int i = 0; i < scaled(500); i++) {
		glScissor(place_x(i), place_y(i), 16, 16);
		glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
		sprite(i);
	}
	glDisable(GL_SCISSOR_TEST);
}

static void set_enabled(GLenum capability, int on) { (on ? glEnable : glDisable)(capability); }

static void setup_mixes(void) {
	new_texture(16, 16, GL_RGBA);
	glEnable(GL_LIGHT0);
	glAlphaFunc(GL_GREATER, 0.1f);
}

// Up to 384 different mixes, each drawn once.
static void state_mixes(void) {
	static const GLenum environments[] = {GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD}, fogs[] = {GL_LINEAR, GL_EXP, GL_EXP2};
	for (int i = 0; i < scaled(100); i++) {
		glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, environments[i % 4]);
		set_enabled(GL_LIGHTING, i >> 2 & 1);
		set_enabled(GL_ALPHA_TEST, i >> 3 & 1);
		set_enabled(GL_TEXTURE_GEN_S, i >> 4 & 1);
		glShadeModel(i >> 5 & 1 ? GL_FLAT : GL_SMOOTH);
		set_enabled(GL_FOG, i >> 6 & 3);
		glFogi(GL_FOG_MODE, fogs[(i >> 6) % 3]);
		set_enabled(GL_TEXTURE_GEN_T, i >> 8 & 1);
		sprite(i);
	}
}

static void setup_many_mixes(void) {
	setup_mixes();
	scale *= 3;
}

const Pattern state_patterns[] = {
	{"nested-lists", setup_nested_lists, call_root},
	{"recompile-list", build_terrain, recompile_terrain},
	{"material-per-face", build_terrain, material_per_face},
	{"get", NULL, get_per_object},
	{"push-attrib", NULL, push_attrib_per_object},
	{"flush", NULL, flush_per_object},
	{"finish", NULL, finish_per_object},
	{"queries", NULL, query_per_object},
	{"scissored-clears", NULL, scissored_clears},
	{"state-mixes", setup_mixes, state_mixes},
	{"state-mixes-300", setup_many_mixes, state_mixes},
	{NULL},
};
