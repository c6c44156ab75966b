#include "x11.h"

#include <X11/Xlibint.h>
#include <stdlib.h>
#include <xcb/xcb.h>

#include "queue.h"

extern xcb_connection_t *XGetXCBConnection(Display *);
extern void goDisplayClosing(Display *);

// Returns the drawable's depth, or zero if it does not exist.
int drawable_geometry(Display *display, XID drawable, int *width, int *height) {
	xcb_connection_t *connection = XGetXCBConnection(display);
	xcb_generic_error_t *error = NULL;
	xcb_get_geometry_reply_t *reply = xcb_get_geometry_reply(connection, xcb_get_geometry(connection, drawable), &error);
	int depth = reply ? reply->depth : 0;
	if (reply) {
		*width = reply->width, *height = reply->height;
	}
	free(reply);
	free(error);
	return depth;
}

// The rows are top first, with 32 bits a pixel.
void put_pixels(Display *display, XID drawable, int depth, const uint8_t *rows, int width, int height) {
	enum { REQUEST_HEADER_WORDS = 8 };
	xcb_connection_t *connection = XGetXCBConnection(display);
	xcb_gcontext_t gc = xcb_generate_id(connection);
	xcb_discard_reply(connection, xcb_create_gc_checked(connection, gc, drawable, 0, NULL).sequence);
	int step = ((int)xcb_get_maximum_request_length(connection) - REQUEST_HEADER_WORDS) / width;
	for (int y = 0; y < height && step > 0; y += step) {
		int count = height - y < step ? height - y : step;
		xcb_discard_reply(connection, xcb_put_image_checked(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, drawable, gc, width, count, 0, y,
		                                                    0, depth, 4 * width * count, rows + (size_t)4 * width * y).sequence);
	}
	xcb_discard_reply(connection, xcb_free_gc_checked(connection, gc).sequence);
	xcb_flush(connection);
}

// A display has locks if XInitThreads came before it was opened, as it does by itself since libX11 1.8.
int has_locks(Display *display) { return display->lock_fns != NULL; }

static int on_close(Display *display, XExtCodes *codes) {
	(void)codes;
	if (enter_go()) {
		goDisplayClosing(display);
		leave_go();
	}
	return 0;
}

void watch_closing(Display *display) {
	XExtCodes *codes = XAddExtension(display);
	if (codes) {
		XESetCloseDisplay(display, codes->extension, on_close);
	}
}

// The server need not have GLX; if it has none, its errors get the last codes.
void glx_bases(Display *display, int *major, int *error, int *event) {
	if (!XQueryExtension(display, "GLX", major, event, error)) {
		*major = 255, *error = 240, *event = 0;
	}
}

static __thread struct { Display *display; xError error; } pending;

// The error waits until Go has returned, because the program's handler may call the library.
void raise_error(Display *display, int code, int is_glx, int request, XID resource) {
	int major, first_error, first_event;
	if (display) {
		glx_bases(display, &major, &first_error, &first_event);
		pending.display = display;
		pending.error = (xError){
		    .type = X_Error, .errorCode = code + (is_glx ? first_error : 0), .sequenceNumber = display->request,
		    .resourceID = resource, .minorCode = request, .majorCode = major,
		};
	}
}

// Reports the pending error as if the server had.
void deliver_error(void) {
	Display *display = pending.display;
	if (display) {
		xError error = pending.error;
		pending.display = NULL;
		LockDisplay(display);
		_XError(display, &error);
		UnlockDisplay(display);
	}
}

XID new_id(Display *display) { return xcb_generate_id(XGetXCBConnection(display)); }

int glyph_pixel(XImage *image, int x, int y) { return XGetPixel(image, x, y) != 0; }

void free_image(XImage *image) { XDestroyImage(image); }
