// What the library asks of the X server. It goes through xcb, whose errors come back as values,
// so that a window that is gone never reaches the program's error handler.

#pragma once

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdint.h>

int drawable_geometry(Display *display, XID drawable, int *width, int *height);
void put_pixels(Display *display, XID drawable, int depth, const uint8_t *rows, int width, int height);
int has_locks(Display *display);
void watch_closing(Display *display);
void raise_error(Display *display, int code, int is_glx, int request, XID resource);
void glx_bases(Display *display, int *major, int *error, int *event);
XID new_id(Display *display);
int glyph_pixel(XImage *image, int x, int y);
void free_image(XImage *image);
