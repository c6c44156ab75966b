// The calls on our own connection.

#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <time.h>

#include "functions.h"

// We act for the program, so its grab of the server must not shut us out. XTEST's GrabControl says so.
static void ignore_grabs(xcb_connection_t *connection) {
	enum { GRAB_CONTROL = 3, XCBS_OWN_PARTS = 2 };
	static xcb_extension_t xtest = {"XTEST"};
	const xcb_query_extension_reply_t *extension = x.xcb_get_extension_data(connection, &xtest);
	if (!extension || !extension->present) {
		return;
	}
	struct { uint8_t header[4], impervious, padding[3]; } request = {.impervious = 1};
	struct iovec parts[] = {[XCBS_OWN_PARTS] = {&request, sizeof request}};
	x.xcb_send_request(connection, 0, parts + XCBS_OWN_PARTS, &(xcb_protocol_request_t){1, &xtest, GRAB_CONTROL, .isvoid = 1});
}

xcb_connection_t *connect_own(const char *name) {
	xcb_connection_t *connection = x.xcb_connect(name, NULL);
	if (x.xcb_connection_has_error(connection)) {
		x.xcb_disconnect(connection);
		return NULL;
	}
	ignore_grabs(connection);
	return connection;
}

void disconnect_own(xcb_connection_t *connection) { x.xcb_disconnect(connection); }

// XCB then reads the end of the stream, even while it waits to write. To shut writing down would raise SIGPIPE.
void cut_own(xcb_connection_t *connection) { shutdown(x.xcb_get_file_descriptor(connection), SHUT_RD); }

// Reports whether the connection works. An error is as good as a reply.
int round_trip(xcb_connection_t *connection) {
	xcb_generic_error_t *error = NULL;
	free(x.xcb_get_geometry_reply(connection, x.xcb_get_geometry(connection, None), &error));
	free(error);
	return !x.xcb_connection_has_error(connection);
}

unsigned ask_geometry(xcb_connection_t *connection, XID drawable) {
	unsigned request = x.xcb_get_geometry(connection, drawable).sequence;
	x.xcb_flush(connection);
	return request;
}

geometry geometry_in(xcb_get_geometry_reply_t *reply, xcb_generic_error_t *error) {
	geometry size = reply ? (geometry){reply->width, reply->height, reply->depth} : (geometry){0};
	free(reply);
	free(error);
	return size;
}

static int64_t now_ms(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

enum answer await_geometry(xcb_connection_t *connection, unsigned request, int milliseconds, geometry *size) {
	void *reply = NULL;
	xcb_generic_error_t *error = NULL;
	int64_t deadline = now_ms() + milliseconds;
	while (!x.xcb_poll_for_reply(connection, request, &reply, &error) && !x.xcb_connection_has_error(connection)) {
		if (now_ms() >= deadline) {
			return UNANSWERED;
		}
		// The wait is short, because a driver's thread may take the answer off the socket.
		poll(&(struct pollfd){x.xcb_get_file_descriptor(connection), POLLIN}, 1, 1);
	}
	*size = geometry_in(reply, error);
	return x.xcb_connection_has_error(connection) ? BROKEN : ANSWERED;
}

void discard_answer(xcb_connection_t *connection, unsigned request) { x.xcb_discard_reply(connection, request); }

// Each client has its own mask of events, so the program's is not touched.
void watch_window(xcb_connection_t *connection, XID window) {
	x.xcb_change_window_attributes(connection, window, XCB_CW_EVENT_MASK, &(uint32_t){XCB_EVENT_MASK_STRUCTURE_NOTIFY});
}

// Returns a window that has a new size, or no size if it is gone, or else None. It never waits.
XID next_change(xcb_connection_t *connection, geometry *size) {
	XID window = None;
	for (xcb_generic_event_t *event; !window && (event = x.xcb_poll_for_event(connection)); free(event)) {
		if (event->response_type == XCB_CONFIGURE_NOTIFY) {
			xcb_configure_notify_event_t *configured = (void *)event;
			window = configured->window;
			*size = (geometry){configured->width, configured->height};
		} else if (event->response_type == XCB_DESTROY_NOTIFY) {
			window = ((xcb_destroy_notify_event_t *)event)->window;
			*size = (geometry){0};
		}
	}
	return window;
}

// The rows are top first.
void put_pixels(xcb_connection_t *connection, XID drawable, geometry size, const uint32_t *rows) {
	enum { REQUEST_HEADER_WORDS = 8 };
	xcb_gcontext_t gc = x.xcb_generate_id(connection);
	discard_answer(connection, x.xcb_create_gc_checked(connection, gc, drawable, 0, NULL).sequence);
	int step = ((int)x.xcb_get_maximum_request_length(connection) - REQUEST_HEADER_WORDS) / size.width;
	for (int y = 0; y < size.height && step > 0; y += step) {
		int count = size.height - y < step ? size.height - y : step;
		const uint8_t *part = (const uint8_t *)(rows + (size_t)size.width * y);
		discard_answer(connection, x.xcb_put_image_checked(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, drawable, gc, size.width, count,
		                                                   0, y, 0, size.depth, 4 * size.width * count, part).sequence);
	}
	discard_answer(connection, x.xcb_free_gc_checked(connection, gc).sequence);
}
