// What the files of patterns share.

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { SIDE = 512, LARGE_SIDE = 4096, VIDEO_WIDTH = 1280, VIDEO_HEIGHT = 720 };

typedef enum { PLAIN, LARGE, MULTISAMPLED, ACCUMULATING } Surface;

typedef struct {
	const char *name; // NULL ends a list
	void (*setup)(void), (*frame)(void);
	Surface surface;
} Pattern;

extern const Pattern pixel_patterns[], primitive_patterns[], buffer_patterns[], state_patterns[], surface_patterns[];

extern double scale;     // multiplies the work in a frame
extern GLubyte *noise;   // VIDEO_WIDTH × VIDEO_HEIGHT × 4 random bytes
extern GLubyte *scratch; // as many, to read into

static inline int scaled(int count) { return (int)fmax(1, count * scale); }

void fail(const char *why);

// The projection maps one unit to one pixel.
static inline float place_x(int i) { return i * 37 % (SIDE - 16); }
static inline float place_y(int i) { return i * 101 % (SIDE - 19); }

void quad(float x, float y, float side);
void sprite(int i);
GLuint new_texture(int width, int height, GLenum format);
GLuint new_buffer(GLenum target, size_t size, const void *data, GLenum usage);
GLuint new_framebuffer(GLuint texture);
void light(void);
void blend(void);

typedef struct {
	float normal[3], position[3];
} Vertex;

// The terrain is a lit grid of about 100,000 triangles that fills the picture.
extern struct Terrain {
	int cells, index_count;
	Vertex *vertices;
	GLuint *indices, list;
} terrain;

void build_terrain(void);
void buffer_terrain(void);
void draw_terrain(void);
void terrain_face(int first);
void compile_terrain(void);
void call_terrain(void);
