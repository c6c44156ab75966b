// The queue's shortcuts, each against the plain way.

#include "client.h"

#include <stddef.h>

enum { ROOM = 1 << 18 };

static GLfloat fed_back[2][ROOM];
static int lengths[2];

static void start_feedback(int which) {
	GL(glFeedbackBuffer)(ROOM, GL_4D_COLOR_TEXTURE, fed_back[which]);
	GL(glRenderMode)(GL_FEEDBACK);
}

static void end_feedback(int which) { lengths[which] = GL(glRenderMode)(GL_RENDER); }

static void expect_same_feedback(void) {
	assert(lengths[0] > 0 && lengths[0] == lengths[1] && memcmp(fed_back[0], fed_back[1], lengths[0] * sizeof(GLfloat)) == 0);
	assert(GL(glGetError)() == GL_NO_ERROR);
}

static float fraction(void) { return rand() % 1000 / 1000.0f; }

// Neighbours often have one mode, and some have vertices left over. A query after each End keeps them apart.
static void draw_pairs(int seed, int apart) {
	GLenum mode = GL_QUADS;
	srand(seed);
	GL(glColor3f)(1, 1, 1), GL(glNormal3f)(0, 0, 1), GL(glTexCoord2f)(0, 0);
	GL(glMaterialfv)(GL_FRONT, GL_EMISSION, (GLfloat[]){0, 0, 0, 1});
	for (int pair = 0; pair < 300; pair++) {
		mode = rand() % 4 ? mode : (GLenum)rand() % (GL_POLYGON + 1);
		GL(glBegin)(mode);
		for (int left = rand() % 2 ? 12 : rand() % 7; left > 0; left--) {
			if (rand() % 9 == 0) {
				GL(glColor3f)(fraction(), 0, 1);
			}
			GL(glVertex2f)(2 * fraction() - 1, 2 * fraction() - 1);
		}
		GL(glEnd)();
		assert(!apart || GL(glGetError)() == GL_NO_ERROR);
		switch (rand() % 8) {
		case 0: GL(glColor4f)(0, fraction(), 0, 0.5); break;
		case 1: GL(glNormal3f)(0, fraction(), 1); break;
		case 2: GL(glTexCoord4f)(fraction(), 0, 0, 2); break;
		case 3: GL(glMaterialfv)(GL_FRONT, GL_EMISSION, (GLfloat[]){fraction(), 0, 0, 1}); break;
		}
	}
}

static void joined_pairs(void) {
	open_pbuffer();
	GL(glEnable)(GL_LIGHT0), GL(glEnable)(GL_COLOR_MATERIAL), GL(glEnable)(GL_BLEND);
	GL(glBlendFunc)(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA), GL(glBlendColor)(0, 0, 0, 0.05);
	for (int seed = 0; seed < 8; seed++) {
		GLubyte pictures[2][8 * 8 * 4];
		(seed & 1 ? GL(glEnable) : GL(glDisable))(GL_LIGHTING);
		GL(glShadeModel)(seed & 2 ? GL_FLAT : GL_SMOOTH);
		GL(glPolygonMode)(GL_FRONT, seed & 4 ? GL_LINE : GL_FILL);
		for (int apart = 0; apart < 2; apart++) {
			start_feedback(apart), draw_pairs(seed, apart), end_feedback(apart);
			GL(glClear)(GL_COLOR_BUFFER_BIT);
			draw_pairs(seed, apart);
			GL(glReadPixels)(0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, pictures[apart]);
		}
		expect_same_feedback();
		assert(memcmp(pictures[0], pictures[1], sizeof pictures[0]) == 0);
	}
}

static void draw_column(float x) {
	GL(glBegin)(GL_QUADS);
	GL(glVertex2f)(x, -1), GL(glVertex2f)(x + 1, -1), GL(glVertex2f)(x + 1, 1), GL(glVertex2f)(x, 1);
	GL(glEnd)();
}

static void pairs_keep_their_materials(void) {
	const char text[] = "!!ARBfp1.0 MOV result.color, state.material.diffuse; END";
	open_pbuffer();
	GL(glProgramStringARB)(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, strlen(text), text);
	GL(glEnable)(GL_FRAGMENT_PROGRAM_ARB), GL(glEnable)(GL_COLOR_MATERIAL);
	GL(glColor3f)(1, 0, 0), draw_column(-1);
	GL(glColor3f)(0.2, 0, 0), draw_column(0);
	assert(red_at(1, 1) == 255 && red_at(6, 1) == 51);
}

static void pairs_keep_their_errors(void) {
	open_pbuffer();
	GL(glEnd)(), GL(glBegin)(GL_POINTS), GL(glEnd)();
	assert(GL(glGetError)() == GL_INVALID_OPERATION);
	GL(glBegin)(GL_POINTS), GL(glEnd)(), GL(glBegin)(GL_POINTS + 0x100);
	assert(GL(glGetError)() == GL_INVALID_ENUM);

	// The list closes one primitive and opens another, whatever was open while it was compiled.
	GL(glNewList)(1, GL_COMPILE), GL(glEnd)(), GL(glBegin)(GL_POINTS), GL(glEndList)();
	start_feedback(0);
	GL(glBegin)(GL_LINES), GL(glCallList)(1), GL(glVertex2f)(0, 0), GL(glEnd)();
	end_feedback(0);
	assert(lengths[0] == 13 && fed_back[0][0] == GL_POINT_TOKEN && GL(glGetError)() == GL_NO_ERROR);
}

typedef struct {
	GLubyte color[3];
	GLdouble position[2];
	GLshort coords[1];
} vertex;

static vertex vertex_number(int n) { return (vertex){{n, n / 3, 7}, {n % 64 / 64.0, n % 5 / 8.0}, {n}}; }

static void point_at(const vertex *first) {
	GL(glColorPointer)(3, GL_UNSIGNED_BYTE, sizeof *first, (const char *)first + offsetof(vertex, color));
	GL(glVertexPointer)(2, GL_DOUBLE, sizeof *first, (const char *)first + offsetof(vertex, position));
	GL(glTexCoordPointer)(1, GL_SHORT, sizeof *first, (const char *)first + offsetof(vertex, coords));
}

// Each element is overwritten as soon as its call returns.
static void add_elements(vertex *array, int first, int count) {
	for (int n = first; n < first + count; n++) {
		array[n % 3] = vertex_number(n);
		GL(glArrayElement)(n % 3);
		memset(&array[n % 3], 0, sizeof *array);
	}
}

static void copied_elements(void) {
	enum { MANY = 3000 }; // More than the queue holds.
	vertex arrays[3][3], in_buffer = vertex_number(MANY + 6);
	open_pbuffer();
	start_feedback(0);
	GL(glBegin)(GL_POINTS);
	for (int n = 0; n < MANY + 8; n++) {
		vertex v = vertex_number(n);
		GL(glColor3ubv)(v.color), GL(glTexCoord1sv)(v.coords), GL(glVertex2dv)(v.position);
	}
	GL(glEnd)();
	end_feedback(0);

	GL(glEnableClientState)(GL_COLOR_ARRAY), GL(glEnableClientState)(GL_VERTEX_ARRAY), GL(glEnableClientState)(GL_TEXTURE_COORD_ARRAY);
	GL(glNewList)(1, GL_COMPILE), GL(glEnd)(), GL(glEndList)();
	start_feedback(1);
	point_at(arrays[0]);
	GL(glBegin)(GL_POINTS), add_elements(arrays[0], 0, MANY), GL(glEnd)();
	point_at(arrays[1]);
	GL(glBegin)(GL_POINTS), add_elements(arrays[1], MANY, 2), GL(glCallList)(1);
	point_at(arrays[2]);
	GL(glBegin)(GL_POINTS), add_elements(arrays[2], MANY + 2, 2), GL(glCallLists)(1, GL_BYTE, "\1");
	point_at(arrays[0]);
	GL(glNewList)(2, GL_COMPILE);
	GL(glBegin)(GL_POINTS), add_elements(arrays[0], MANY + 4, 1);
	point_at(arrays[1]); // No primitive is open while a list is only compiled.
	add_elements(arrays[1], MANY + 5, 1), GL(glEnd)();
	GL(glEndList)(), GL(glCallList)(2);
	GL(glBindBuffer)(GL_ARRAY_BUFFER, 1), GL(glBufferData)(GL_ARRAY_BUFFER, sizeof in_buffer, &in_buffer, GL_STATIC_DRAW);
	point_at(NULL);
	GL(glBegin)(GL_POINTS), GL(glArrayElement)(0), GL(glEnd)();
	GL(glBindBuffer)(GL_ARRAY_BUFFER, 0);
	point_at(arrays[2]);
	GL(glBegin)(GL_POINTS), add_elements(arrays[2], MANY + 7, 1), GL(glEnd)();
	end_feedback(1);
	expect_same_feedback();

	GL(glBegin)(GL_POINTS), GL(glArrayElement)(0), GL(glArrayElement)(-1), GL(glEnd)();
	assert(GL(glGetError)() == GL_INVALID_VALUE);
}

static void answers_outlast_draws(void) {
	open_pbuffer();
	GL(glNewList)(1, GL_COMPILE), GL(glTranslatef)(1, 0, 0), GL(glEndList)();
	for (int i = 0, moves = 0; i < 40; i++) {
		GLfloat matrix[16], color[4], normal[3], coords[4];
		GLdouble precise[16];
		GL(glColor4f)(0, 0, 0, i), GL(glNormal3f)(i, 0, 0);
		GL(glBegin)(GL_POINTS);
		GL(glTexCoord1i)(i), GL(glVertex2f)(0, 0);
		matrix[12] = -1;
		if (i % 7 == 6) {
			GL(glGetFloatv)(GL_MODELVIEW_MATRIX, matrix);
		}
		GL(glEnd)();
		assert(matrix[12] == -1 && GL(glGetError)() == (i % 7 == 6 ? GL_INVALID_OPERATION : GL_NO_ERROR));
		if (i % 5 == 4) {
			i % 2 ? GL(glCallList)(1) : GL(glTranslatef)(1, 0, 0);
			moves++;
		}
		GL(glGetFloatv)(GL_MODELVIEW_MATRIX, matrix), GL(glGetDoublev)(GL_MODELVIEW_MATRIX, precise);
		GL(glGetFloatv)(GL_CURRENT_COLOR, color), GL(glGetFloatv)(GL_CURRENT_NORMAL, normal), GL(glGetFloatv)(GL_CURRENT_TEXTURE_COORDS, coords);
		assert(matrix[12] == moves && precise[12] == moves && precise[15] == 1 && color[3] == i && normal[0] == i && coords[0] == i);
	}
}

int main(int count, char **arguments) {
	load();
	SCENARIO(joined_pairs) SCENARIO(pairs_keep_their_errors) SCENARIO(pairs_keep_their_materials)
	SCENARIO(copied_elements) SCENARIO(answers_outlast_draws)
	return 2;
}
