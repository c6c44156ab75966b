#define _GNU_SOURCE
#include <ctype.h>
#include <dlfcn.h>

#include "queue.h"

extern const char __start_link_only[] HIDDEN, __stop_link_only[] HIDDEN;

void *find_export(const char *name) {
	static void *self;
	Dl_info info;
	if (!self && dladdr(__start_link_only, &info)) {
		self = dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
	}
	const char *rest = name && name[0] == 'e' ? name + 1 : name;
	if (!self || !rest || strncmp(rest, "gl", 2) != 0 || !isupper((unsigned char)rest[2])) {
		return NULL;
	}
	const char *address = dlsym(self, name);
	if (!address) {
		dlerror(); // The failure is not the program's.
	}
	return address >= __start_link_only && address < __stop_link_only ? NULL : (void *)address;
}
