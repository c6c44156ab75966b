package native

/*
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>

// The libraries are those that a driver has loaded, so building needs no X headers.
static void greet_xfixes(void *display) {
	void *xlib = dlopen("libX11-xcb.so.1", RTLD_LAZY | RTLD_NOLOAD), *xfixes = dlopen("libxcb-xfixes.so.0", RTLD_LAZY | RTLD_NOLOAD);
	if (xlib && xfixes) {
		struct extension { uint32_t header[2]; uint8_t present; };
		struct cookie { unsigned sequence; };
		void *(*connection_of)(void *) = dlsym(xlib, "XGetXCBConnection");
		const struct extension *(*find)(void *, void *) = dlsym(xfixes, "xcb_get_extension_data");
		struct cookie (*ask)(void *, uint32_t, uint32_t) = dlsym(xfixes, "xcb_xfixes_query_version");
		void *(*answer)(void *, struct cookie, void *) = dlsym(xfixes, "xcb_xfixes_query_version_reply");
		void *connection = connection_of(display);
		const struct extension *extension = find(connection, dlsym(xfixes, "xcb_xfixes_id"));
		if (extension && extension->present) {
			free(answer(connection, ask(connection, 6, 0), NULL));
		}
	}
	if (xlib) dlclose(xlib);
	if (xfixes) dlclose(xfixes);
}
*/
import "C"

import "unsafe"

// GreetXFixes agrees on a version of XFIXES with the server of an Xlib display.
func GreetXFixes(display unsafe.Pointer) { C.greet_xfixes(display) }
