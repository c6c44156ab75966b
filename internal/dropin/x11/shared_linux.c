// Pictures in memory that the server shares, by MIT-SHM 1.2, on our own connection.

#define _GNU_SOURCE
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

#include "functions.h"

enum { SHM_DETACH = 2, SHM_PUT_IMAGE = 3, SHM_ATTACH_FD = 6 };

static xcb_extension_t shm = {"MIT-SHM"}, dri3 = {"DRI3"};

static int has(xcb_connection_t *connection, xcb_extension_t *extension) {
	const xcb_query_extension_reply_t *reply = x.xcb_get_extension_data(connection, extension);
	return reply && reply->present;
}

int has_dri3(xcb_connection_t *connection) { return has(connection, &dri3); }

// Only a local socket can carry a file.
int may_share_memory(xcb_connection_t *connection) {
	struct sockaddr_storage address = {0};
	getsockname(x.xcb_get_file_descriptor(connection), (struct sockaddr *)&address, &(socklen_t){sizeof address});
	return address.ss_family == AF_UNIX && has(connection, &shm);
}

shared_memory new_shared_memory(size_t size) {
	struct rlimit file_size;
	if (getrlimit(RLIMIT_FSIZE, &file_size) || file_size.rlim_cur < size) { // To pass that limit would raise a signal.
		return (shared_memory){0};
	}
	int file = memfd_create("legacygl", MFD_CLOEXEC);
	if (file < 0) {
		return (shared_memory){0};
	}
	void *address = ftruncate(file, size) ? MAP_FAILED : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
	if (address == MAP_FAILED) {
		close(file);
		return (shared_memory){0};
	}
	return (shared_memory){address, size, file};
}

void free_shared_memory(shared_memory memory) {
	munmap(memory.address, memory.size);
	close(memory.file);
}

// Sends a request whose error, if it has one, must be awaited or discarded. XCB closes the file, if one is given.
static unsigned send_request(xcb_connection_t *connection, uint8_t opcode, void *request, size_t size, int *file) {
	enum { XCBS_OWN_PARTS = 2 };
	struct iovec parts[] = {[XCBS_OWN_PARTS] = {request, size}};
	xcb_protocol_request_t kind = {1, &shm, opcode, .isvoid = 1};
	return x.xcb_send_request_with_fds(connection, XCB_REQUEST_CHECKED, parts + XCBS_OWN_PARTS, &kind, file != NULL, file);
}

// Returns the segment, or None. It makes a round trip.
XID attach_memory(xcb_connection_t *connection, shared_memory memory) {
	int file = fcntl(memory.file, F_DUPFD_CLOEXEC, 0);
	if (file < 0) {
		return None;
	}
	struct { uint32_t header, segment; uint8_t read_only, padding[3]; } request = {.segment = x.xcb_generate_id(connection), .read_only = 1};
	xcb_void_cookie_t cookie = {send_request(connection, SHM_ATTACH_FD, &request, sizeof request, &file)};
	xcb_generic_error_t *error = x.xcb_request_check(connection, cookie);
	XID segment = error ? None : request.segment;
	free(error);
	return segment;
}

void detach_memory(xcb_connection_t *connection, XID segment) {
	struct { uint32_t header, segment; } request = {.segment = segment};
	discard_answer(connection, send_request(connection, SHM_DETACH, &request, sizeof request, NULL));
	x.xcb_flush(connection);
}

void put_shared_pixels(xcb_connection_t *connection, XID drawable, geometry size, XID segment) {
	xcb_gcontext_t gc = x.xcb_generate_id(connection);
	struct {
		uint32_t header, drawable, gc;
		uint16_t total_width, total_height, from_x, from_y, width, height, to_x, to_y;
		uint8_t depth, format, send_event, padding;
		uint32_t segment, offset;
	} request = {
		.drawable = drawable, .gc = gc, .segment = segment, .depth = size.depth, .format = XCB_IMAGE_FORMAT_Z_PIXMAP,
		.total_width = size.width, .total_height = size.height, .width = size.width, .height = size.height,
	};
	discard_answer(connection, x.xcb_create_gc_checked(connection, gc, drawable, 0, NULL).sequence);
	discard_answer(connection, send_request(connection, SHM_PUT_IMAGE, &request, sizeof request, NULL));
	discard_answer(connection, x.xcb_free_gc_checked(connection, gc).sequence);
}
