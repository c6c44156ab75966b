// What the library asks of X. The libraries are loaded when first needed.
//
// The "program's" functions use its connection, and may run its error handlers: the caller holds no
// lock. The rest use a connection of our own, whose errors come back as values.

#pragma once

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdint.h>
#include <xcb/xcb.h>

// geometry has a depth of zero for a drawable that does not exist.
typedef struct { int width, height, depth; } geometry;

const char *load_x11(void);

Display *open_display(void);
const char *display_name(Display *display);
void watch_closing(Display *display);
void sync_programs(Display *display);
geometry programs_geometry(Display *display, XID drawable);
void put_programs_pixels(Display *display, XID drawable, geometry size, const uint32_t *rows);
XID new_programs_id(Display *display);
XVisualInfo *find_visuals(Display *display, long mask, XVisualInfo *wanted, int *count);
VisualID default_visual(Display *display, int screen);
int screen_count(Display *display);
void x_free(void *memory);
void glx_bases(Display *display, int *major, int *error, int *event);
void report_error(Display *display, int code, int major, int minor, XID resource);
XFontStruct *query_font(Display *display, Font font);
void free_font_info(XFontStruct *info);
void draw_glyph(Display *display, Font font, int code, XCharStruct metrics, uint8_t *bits);

enum answer { UNANSWERED, ANSWERED, BROKEN };

xcb_connection_t *connect_own(const char *name);
void disconnect_own(xcb_connection_t *connection);
void cut_own(xcb_connection_t *connection);
int round_trip(xcb_connection_t *connection);
unsigned ask_geometry(xcb_connection_t *connection, XID drawable);
enum answer await_geometry(xcb_connection_t *connection, unsigned request, int milliseconds, geometry *size);
void discard_answer(xcb_connection_t *connection, unsigned request);
void watch_window(xcb_connection_t *connection, XID window);
XID next_change(xcb_connection_t *connection, geometry *size);
void put_pixels(xcb_connection_t *connection, XID drawable, geometry size, const uint32_t *rows);

// shared_memory has no address if it could not be made.
typedef struct { void *address; size_t size; int file; } shared_memory;

shared_memory new_shared_memory(size_t size);
void free_shared_memory(shared_memory memory);
int may_share_memory(xcb_connection_t *connection);
int has_dri3(xcb_connection_t *connection);
XID attach_memory(xcb_connection_t *connection, shared_memory memory);
void detach_memory(xcb_connection_t *connection, XID segment);
void put_shared_pixels(xcb_connection_t *connection, XID drawable, geometry size, XID segment);
