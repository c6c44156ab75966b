#include "native.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

static PFN_vkGetInstanceProcAddr get_instance_proc;

// The unversioned name of the library comes only with its headers.
PFN_vkGetInstanceProcAddr open_loader(void) {
#ifdef _WIN32
	HMODULE library = LoadLibraryA("vulkan-1.dll");
	get_instance_proc = library ? (void *)GetProcAddress(library, "vkGetInstanceProcAddr") : NULL;
#else
#ifdef __APPLE__
	const char *names[] = {"libvulkan.1.dylib", "/usr/local/lib/libvulkan.1.dylib",
	                       "/opt/homebrew/lib/libvulkan.1.dylib", "libMoltenVK.dylib", NULL};
#else
	const char *names[] = {"libvulkan.so.1", "libvulkan.so", NULL};
#endif
	for (const char **name = names; *name && !get_instance_proc; name++) {
		void *library = dlopen(*name, RTLD_NOW | RTLD_LOCAL);
		get_instance_proc = library ? dlsym(library, "vkGetInstanceProcAddr") : NULL;
	}
#endif
	return get_instance_proc;
}

PFN_vkGetDeviceProcAddr find_device_look_up(PFN_vkGetInstanceProcAddr look_up, VkInstance instance) {
	return (PFN_vkGetDeviceProcAddr)look_up(instance, "vkGetDeviceProcAddr");
}
