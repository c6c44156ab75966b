package native

/*
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>

// The libraries are those that a driver has loaded, so building needs no X headers.
static void *connection_of(void *display) {
	void *xlib = dlopen("libX11-xcb.so.1", RTLD_LAZY | RTLD_NOLOAD), *connection = NULL;
	if (xlib) {
		void *(*get_connection)(void *) = dlsym(xlib, "XGetXCBConnection");
		connection = get_connection(display);
		dlclose(xlib);
	}
	return connection;
}

static void greet_xfixes(void *connection) {
	void *xfixes = dlopen("libxcb-xfixes.so.0", RTLD_LAZY | RTLD_NOLOAD);
	if (connection && xfixes) {
		struct extension { uint32_t header[2]; uint8_t present; };
		struct cookie { unsigned sequence; };
		const struct extension *(*find)(void *, void *) = dlsym(xfixes, "xcb_get_extension_data");
		struct cookie (*ask)(void *, uint32_t, uint32_t) = dlsym(xfixes, "xcb_xfixes_query_version");
		void *(*answer)(void *, struct cookie, void *) = dlsym(xfixes, "xcb_xfixes_query_version_reply");
		const struct extension *extension = find(connection, dlsym(xfixes, "xcb_xfixes_id"));
		if (extension && extension->present) {
			free(answer(connection, ask(connection, 6, 0), NULL));
		}
	}
	if (xfixes) dlclose(xfixes);
}
*/
import "C"

import "unsafe"

// ConnectionOf returns the XCB connection of an Xlib display, or nil if no driver could know it.
func ConnectionOf(display unsafe.Pointer) unsafe.Pointer { return C.connection_of(display) }

// GreetXFixes agrees on a version of XFIXES with the server of an XCB connection.
func GreetXFixes(connection unsafe.Pointer) { C.greet_xfixes(connection) }
