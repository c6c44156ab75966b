// Patterns of buffer objects.

#include "patterns.h"

enum { PATCH_VERTICES = 96 };

typedef float Patch[PATCH_VERTICES][3];

static void fill_patch(Patch patch, int i) {
	for (int v = 0; v < PATCH_VERTICES; v++) {
		patch[v][0] = place_x(i) + v / 3 % 8 * 2 + (v % 3 == 1) * 2;
		patch[v][1] = place_y(i) + v / 24 * 2 + (v % 3 == 2) * 2;
		patch[v][2] = 0;
	}
}

static void setup_stream(void) {
	new_buffer(GL_ARRAY_BUFFER, scaled(1000) * sizeof(Patch), NULL, GL_STREAM_DRAW);
	glInterleavedArrays(GL_V3F, 0, NULL);
}

static void sub_data_between_draws(void) {
	for (int i = 0; i < scaled(1000); i++) {
		Patch patch;
		fill_patch(patch, i);
		glBufferSubData(GL_ARRAY_BUFFER, i * sizeof patch, sizeof patch, patch);
		glDrawArrays(GL_TRIANGLES, i * PATCH_VERTICES, PATCH_VERTICES);
	}
}

static void map_between_draws(void) {
	for (int i = 0; i < scaled(1000); i++) {
		glBufferData(GL_ARRAY_BUFFER, sizeof(Patch), NULL, GL_STREAM_DRAW);
		fill_patch(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), i);
		glUnmapBuffer(GL_ARRAY_BUFFER);
		glDrawArrays(GL_TRIANGLES, 0, PATCH_VERTICES);
	}
}

// One static buffer holds many meshes, end to end, with four layouts of vertex between them.
// Each starts with a position, a normal, texture coordinates and a colour.
static size_t *arena_offsets;

static int arena_stride(int mesh) { return 36 + mesh % 4 * 8; }

static void setup_arena(void) {
	int meshes = scaled(1000);
	GLubyte *bytes = calloc(meshes, PATCH_VERTICES * 64 + 64);
	size_t end = 0;
	arena_offsets = malloc(meshes * sizeof *arena_offsets);
	for (int i = 0; i < meshes; i++) {
		Patch patch;
		fill_patch(patch, i);
		arena_offsets[i] = end;
		for (int v = 0; v < PATCH_VERTICES; v++, end += arena_stride(i)) {
			memcpy(bytes + end, patch[v], sizeof patch[v]);
			memcpy(bytes + end + 12, (float[]){0, 0, 1, v % 2, v % 3}, 20);
			memset(bytes + end + 32, 255, 4);
		}
	}
	new_buffer(GL_ARRAY_BUFFER, end, bytes, GL_STATIC_DRAW);
	free(bytes);
	new_texture(16, 16, GL_RGBA);
	light();
	glEnable(GL_COLOR_MATERIAL);
	glEnableClientState(GL_VERTEX_ARRAY);
	glEnableClientState(GL_NORMAL_ARRAY);
	glEnableClientState(GL_TEXTURE_COORD_ARRAY);
	glEnableClientState(GL_COLOR_ARRAY);
}

static void draw_arena(void) {
	for (int i = 0; i < scaled(1000); i++) {
		char *at = (char *)arena_offsets[i];
		glVertexPointer(3, GL_FLOAT, arena_stride(i), at);
		glNormalPointer(GL_FLOAT, arena_stride(i), at + 12);
		glTexCoordPointer(2, GL_FLOAT, arena_stride(i), at + 24);
		glColorPointer(4, GL_UNSIGNED_BYTE, arena_stride(i), at + 32);
		glDrawArrays(GL_TRIANGLES, 0, PATCH_VERTICES);
	}
}

const Pattern buffer_patterns[] = {
	{"sub-data", setup_stream, sub_data_between_draws},
	{"map-buffer", setup_stream, map_between_draws},
	{"arena", setup_arena, draw_arena},
	{NULL},
};
