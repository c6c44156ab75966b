// Patterns of textures and pixels.

#include "patterns.h"

static void setup_video(void) { new_texture(VIDEO_WIDTH, VIDEO_HEIGHT, GL_RGBA); }

static void show_video(GLenum format) {
	for (int i = 0; i < scaled(1); i++) {
		glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, VIDEO_WIDTH, VIDEO_HEIGHT, format, GL_UNSIGNED_BYTE, noise);
		quad(0, 0, SIDE);
	}
}

static void video_bgra(void) { show_video(GL_BGRA); }
static void video_rgb(void) { show_video(GL_RGB); }

static void setup_mipmapped_video(void) {
	setup_video();
	glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
}

static void setup_atlas(void) {
	new_texture(512, 512, GL_ALPHA);
	blend();
}

static void glyph_updates(void) {
	for (int i = 0; i < scaled(1000); i++) {
		glTexSubImage2D(GL_TEXTURE_2D, 0, i % 32 * 16, i / 32 % 32 * 16, 16, 16, GL_ALPHA, GL_UNSIGNED_BYTE, noise + i);
		sprite(i);
	}
}

// Each label gets a texture, is drawn and is deleted, as in programs that use SDL_ttf.
static void labels(void) {
	for (int i = 0; i < scaled(500); i++) {
		GLuint texture = new_texture(64 + i % 64, 16, GL_RGBA);
		sprite(i);
		glDeleteTextures(1, &texture);
	}
}

static void setup_used_framebuffer(void) {
	new_framebuffer(new_texture(64, 64, GL_RGBA));
	glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void bitmap_text(void) {
	static const GLubyte glyph[13] = {0, 0, 0xc3, 0xc3, 0xc3, 0xc3, 0xff, 0xc3, 0xc3, 0xc3, 0x66, 0x3c, 0x18};
	for (int line = 0; line < scaled(80); line++) {
		glRasterPos2i(2, 2 + line * 13 % (SIDE - 16));
		for (int i = 0; i < 56; i++) {
			glBitmap(8, 13, 0, 0, 9, 0, glyph);
		}
	}
}

static void draw_pixels(void) {
	glRasterPos2i(0, 0);
	for (int i = 0; i < scaled(1); i++) {
		glDrawPixels(SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, noise);
	}
}

static void draw_icons(void) {
	for (int i = 0; i < scaled(500); i++) {
		glRasterPos2f(place_x(i), place_y(i));
		glDrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, noise + 4 * i);
	}
}

static void read_picture(GLenum format, GLenum type) {
	for (int i = 0; i < scaled(1); i++) {
		sprite(i);
		glReadPixels(0, 0, SIDE, SIDE, format, type, scratch);
	}
}

static void read_rgb(void) { read_picture(GL_RGB, GL_UNSIGNED_BYTE); }
static void read_bgra(void) { read_picture(GL_BGRA, GL_UNSIGNED_BYTE); }
static void read_depth(void) { read_picture(GL_DEPTH_COMPONENT, GL_FLOAT); }

static void pick_after_each_draw(void) {
	for (int i = 0; i < scaled(200); i++) {
		sprite(i);
		glReadPixels(place_x(i), place_y(i), 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, scratch);
	}
}

static void probe(int count) {
	quad(0, 0, SIDE);
	for (int i = 0; i < count; i++) {
		glReadPixels(place_x(i), place_y(i), 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, scratch);
	}
}

static void probe_depths(void) { probe(scaled(1000)); }
static void probe_few_depths(void) { probe(scaled(100)); }

// Adding keeps the copies from fading to black.
static void setup_copy(void) {
	new_texture(SIDE, SIDE, GL_RGB);
	glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
	glColor3f(0.2f, 0.1f, 0);
}

static void copy_to_texture(void) {
	for (int i = 0; i < scaled(4); i++) {
		quad(i, i, SIDE / 2);
		glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, SIDE, SIDE);
	}
}

static void accumulate(void) {
	int passes = scaled(8);
	glClear(GL_ACCUM_BUFFER_BIT);
	for (int i = 0; i < passes; i++) {
		quad(i, i, SIDE / 2);
		glAccum(GL_ACCUM, 1.0f / passes);
	}
	glAccum(GL_RETURN, 1);
}

static GLuint ping_textures[2], ping_framebuffers[2];

static void setup_ping_pong(void) {
	for (int i = 0; i < 2; i++) {
		ping_framebuffers[i] = new_framebuffer(ping_textures[i] = new_texture(128, 128, GL_RGBA));
	}
	glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void ping_pong(void) {
	for (int i = 0; i < scaled(100); i++) {
		glBindFramebuffer(GL_FRAMEBUFFER, ping_framebuffers[i % 2]);
		glBindTexture(GL_TEXTURE_2D, ping_textures[1 - i % 2]);
		quad(0, 0, 128);
	}
	glBindFramebuffer(GL_FRAMEBUFFER, 0);
	quad(0, 0, 128);
}

const Pattern pixel_patterns[] = {
	{"video-bgra", setup_video, video_bgra},
	{"video-rgb", setup_video, video_rgb},
	{"video-mipmaps", setup_mipmapped_video, video_bgra},
	{"glyph-updates", setup_atlas, glyph_updates},
	{"labels", NULL, labels},
	{"labels-after-fbo", setup_used_framebuffer, labels},
	{"bitmap-text", NULL, bitmap_text},
	{"draw-pixels", NULL, draw_pixels},
	{"draw-icons", NULL, draw_icons},
	{"read-rgb", NULL, read_rgb},
	{"read-bgra", NULL, read_bgra},
	{"read-depth", NULL, read_depth},
	{"pick", NULL, pick_after_each_draw},
	{"pick-msaa", NULL, pick_after_each_draw, MULTISAMPLED},
	{"probe-depths", NULL, probe_depths},
	{"probe-depths-msaa", NULL, probe_few_depths, MULTISAMPLED},
	{"copy-tex", setup_copy, copy_to_texture},
	{"accum", NULL, accumulate, ACCUMULATING},
	{"ping-pong", setup_ping_pong, ping_pong},
	{NULL},
};
