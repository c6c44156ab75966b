// The shapes and objects that several patterns use.

#include "patterns.h"

void quad(float x, float y, float side) {
	glBegin(GL_QUADS);
	glTexCoord2f(0, 0), glVertex2f(x, y);
	glTexCoord2f(1, 0), glVertex2f(x + side, y);
	glTexCoord2f(1, 1), glVertex2f(x + side, y + side);
	glTexCoord2f(0, 1), glVertex2f(x, y + side);
	glEnd();
}

void sprite(int i) { quad(place_x(i), place_y(i), 8); }

GLuint new_texture(int width, int height, GLenum format) {
	GLuint texture;
	glGenTextures(1, &texture);
	glBindTexture(GL_TEXTURE_2D, texture);
	glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
	glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, format, GL_UNSIGNED_BYTE, noise);
	glEnable(GL_TEXTURE_2D);
	return texture;
}

GLuint new_buffer(GLenum target, size_t size, const void *data, GLenum usage) {
	GLuint buffer;
	glGenBuffers(1, &buffer);
	glBindBuffer(target, buffer);
	glBufferData(target, size, data, usage);
	return buffer;
}

GLuint new_framebuffer(GLuint texture) {
	GLuint framebuffer;
	glGenFramebuffers(1, &framebuffer);
	glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
	glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
	return framebuffer;
}

void light(void) {
	glEnable(GL_LIGHTING);
	glEnable(GL_LIGHT0);
	glEnable(GL_DEPTH_TEST);
}

void blend(void) {
	glEnable(GL_BLEND);
	glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

struct Terrain terrain;

void build_terrain(void) {
	int cells = terrain.cells = sqrt(scaled(50000)), row = cells + 1;
	terrain.vertices = malloc(row * row * sizeof(Vertex));
	terrain.indices = malloc(6 * cells * cells * sizeof(GLuint));
	for (int i = 0; i < row * row; i++) {
		float x = i % row * (float)SIDE / cells, y = i / row * (float)SIDE / cells, slope = cosf(x / 20) / 2;
		terrain.vertices[i] = (Vertex){{slope, 0, sqrtf(1 - slope * slope)}, {x, y, sinf(x / 20) / 2}};
	}
	for (int i = 0; i < cells * cells; i++) {
		GLuint at = i / cells * row + i % cells, corners[] = {at, at + 1, at + row, at + 1, at + row + 1, at + row};
		memcpy(terrain.indices + terrain.index_count, corners, sizeof corners);
		terrain.index_count += COUNT(corners);
	}
	light();
}

void buffer_terrain(void) {
	build_terrain();
	new_buffer(GL_ARRAY_BUFFER, pow(terrain.cells + 1, 2) * sizeof(Vertex), terrain.vertices, GL_STATIC_DRAW);
	new_buffer(GL_ELEMENT_ARRAY_BUFFER, terrain.index_count * sizeof(GLuint), terrain.indices, GL_STATIC_DRAW);
	glInterleavedArrays(GL_N3F_V3F, 0, NULL);
}

void draw_terrain(void) { glDrawElements(GL_TRIANGLES, terrain.index_count, GL_UNSIGNED_INT, NULL); }

void terrain_face(int first) {
	for (int i = first; i < first + 3; i++) {
		glNormal3fv(terrain.vertices[terrain.indices[i]].normal);
		glVertex3fv(terrain.vertices[terrain.indices[i]].position);
	}
}

// This is how simple model loaders draw: a Begin and an End for each face.
void compile_terrain(void) {
	glNewList(terrain.list = 1, GL_COMPILE);
	for (int i = 0; i < terrain.index_count; i += 3) {
		glBegin(GL_POLYGON);
		terrain_face(i);
		glEnd();
	}
	glEndList();
}

void call_terrain(void) { glCallList(terrain.list); }
