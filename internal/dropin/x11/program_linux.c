// The calls on the program's connection.

#include "functions.h"

extern void goDisplayClosing(Display *);

Display *open_display(void) { return x.XOpenDisplay(NULL); }

const char *display_name(Display *display) { return DisplayString(display); }

int screen_count(Display *display) { return ScreenCount(display); }

VisualID default_visual(Display *display, int screen) { return DefaultVisual(display, screen)->visualid; }

XVisualInfo *find_visuals(Display *display, long mask, XVisualInfo *wanted, int *count) {
	return x.XGetVisualInfo(display, mask, wanted, count);
}

void x_free(void *memory) { x.XFree(memory); }

static int on_close(Display *display, XExtCodes *codes) {
	if (enter_go()) {
		goDisplayClosing(display);
		leave_go();
	}
	return 0;
}

void watch_closing(Display *display) {
	XExtCodes *codes = x.XAddExtension(display);
	if (codes) {
		x.XESetCloseDisplay(display, codes->extension, on_close);
	}
}

// Xlib moves the events that it meets to the program's queue, and ends the program if the server is gone.
void sync_programs(Display *display) { OUTSIDE_GO(x.XSync(display, False)); }

// The request goes through XCB, so that a window that is gone never reaches the program's error handler.
geometry programs_geometry(Display *display, XID drawable) {
	xcb_connection_t *connection = x.XGetXCBConnection(display);
	xcb_generic_error_t *error = NULL;
	xcb_get_geometry_reply_t *reply = x.xcb_get_geometry_reply(connection, x.xcb_get_geometry(connection, drawable), &error);
	sync_programs(display);
	return geometry_in(reply, error);
}

void put_programs_pixels(Display *display, XID drawable, geometry size, const uint32_t *rows) {
	put_pixels(x.XGetXCBConnection(display), drawable, size, rows);
}

XID new_programs_id(Display *display) { return x.xcb_generate_id(x.XGetXCBConnection(display)); }

// The server need not have GLX; if it has none, its errors get the last codes.
void glx_bases(Display *display, int *major, int *error, int *event) {
	Bool present;
	OUTSIDE_GO(present = x.XQueryExtension(display, "GLX", major, event, error));
	if (!present) {
		*major = 255, *error = 240, *event = 0;
	}
}

// Reports an error as if the server had.
void report_error(Display *display, int code, int major, int minor, XID resource) {
	xError error = {
	    .type = X_Error, .errorCode = code, .sequenceNumber = display->request,
	    .resourceID = resource, .minorCode = minor, .majorCode = major,
	};
	OUTSIDE_GO({
		LockDisplay(display);
		x._XError(display, &error);
		UnlockDisplay(display);
	});
}

XFontStruct *query_font(Display *display, Font font) {
	XFontStruct *info;
	OUTSIDE_GO(info = x.XQueryFont(display, font));
	return info;
}

void free_font_info(XFontStruct *info) { x.XFreeFontInfo(NULL, info, 1); }

static XImage *glyph_image(Display *display, Font font, int code, XCharStruct metrics) {
	int width = metrics.rbearing - metrics.lbearing, height = metrics.ascent + metrics.descent;
	Pixmap canvas = x.XCreatePixmap(display, DefaultRootWindow(display), width, height, 1);
	GC gc = x.XCreateGC(display, canvas, GCForeground | GCFont, &(XGCValues){.font = font});
	x.XFillRectangle(display, canvas, gc, 0, 0, width, height);
	x.XSetForeground(display, gc, 1);
	x.XDrawString16(display, canvas, gc, -metrics.lbearing, metrics.ascent, &(XChar2b){code >> 8, code}, 1);
	XImage *image = x.XGetImage(display, canvas, 0, 0, width, height, 1, XYPixmap);
	x.XFreeGC(display, gc);
	x.XFreePixmap(display, canvas);
	return image;
}

// Has the server draw a character, and sets its bits in a GL bitmap with rows of whole bytes.
void draw_glyph(Display *display, Font font, int code, XCharStruct metrics, uint8_t *bits) {
	XImage *image;
	OUTSIDE_GO(image = glyph_image(display, font, code, metrics));
	if (!image) {
		return;
	}
	int row_bytes = (image->width + 7) / 8;
	for (int row = 0; row < image->height; row++) {
		for (int column = 0; column < image->width; column++) {
			int set = XGetPixel(image, column, image->height - 1 - row) != 0;
			bits[row * row_bytes + column / 8] |= set << (7 - column % 8);
		}
	}
	XDestroyImage(image);
}
