#include <dlfcn.h>

#include "functions.h"

struct x_functions x;

// Returns what is missing, or NULL.
const char *load_x11(void) {
	void *libraries[] = {dlopen("libX11.so.6", RTLD_LAZY), dlopen("libxcb.so.1", RTLD_LAZY), dlopen("libX11-xcb.so.1", RTLD_LAZY)};
	if (!libraries[0] || !libraries[1] || !libraries[2]) {
		return "libX11.so.6, libxcb.so.1 or libX11-xcb.so.1";
	}
#define X(name) \
	for (int i = 0; i < 3 && !x.name; i++) { \
		x.name = dlsym(libraries[i], #name); \
	} \
	if (!x.name) { \
		return #name; \
	}
	X_FUNCTIONS(X)
#undef X
	dlerror(); // The failures on the way are not the program's.
	return NULL;
}
