// The functions of the X libraries, behind pointers that load_x11 fills in.

#pragma once

#include <X11/Xlibint.h>
#include <xcb/xcbext.h>

#include "../queue/queue.h"
#include "x11.h"

xcb_connection_t *XGetXCBConnection(Display *);

#define X_FUNCTIONS(X) \
	X(XAddExtension) X(XCreateGC) X(XCreatePixmap) X(XDrawString16) X(XESetCloseDisplay) X(XFillRectangle) \
	X(XFree) X(XFreeFontInfo) X(XFreeGC) X(XFreePixmap) X(XGetImage) X(XGetVisualInfo) X(XGetXCBConnection) \
	X(XOpenDisplay) X(XQueryExtension) X(XQueryFont) X(XSetForeground) X(XSync) X(_XError) \
	X(xcb_change_window_attributes) X(xcb_connect) X(xcb_connection_has_error) X(xcb_create_gc_checked) \
	X(xcb_discard_reply) X(xcb_disconnect) X(xcb_flush) X(xcb_free_gc_checked) X(xcb_generate_id) \
	X(xcb_get_file_descriptor) X(xcb_get_geometry) X(xcb_get_geometry_reply) X(xcb_get_maximum_request_length) \
	X(xcb_get_extension_data) X(xcb_poll_for_event) X(xcb_poll_for_reply) X(xcb_put_image_checked) X(xcb_send_request) \
	X(xcb_request_check) X(xcb_send_request_with_fds)

extern struct x_functions {
#define X(name) __typeof__(&name) name;
	X_FUNCTIONS(X)
#undef X
} x HIDDEN;

HIDDEN geometry geometry_in(xcb_get_geometry_reply_t *reply, xcb_generic_error_t *error);
