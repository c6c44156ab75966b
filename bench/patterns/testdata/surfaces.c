// Patterns whose cost is that of the surface.

#include "patterns.h"

static void setup_large_picture(void) { new_texture(VIDEO_WIDTH, VIDEO_HEIGHT, GL_RGBA); }

static void large_picture(void) {
	for (int i = 0; i < scaled(1); i++) {
		quad(0, 0, SIDE);
	}
}

static void one_sprite(void) { sprite(0); }

const Pattern surface_patterns[] = {
	{"large-target", setup_large_picture, large_picture, LARGE},
	{"large-target-idle", NULL, one_sprite, LARGE},
	{"start-up", NULL, one_sprite},
	{NULL},
};
