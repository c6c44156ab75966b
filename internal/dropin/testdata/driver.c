// A stand-in for a Vulkan driver that needs the system's EGL to start. It is lavapipe otherwise.

#include <EGL/egl.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

// Only the system's library has devices.
static void *has_devices(void *unused) {
	void *egl = dlopen("libEGL.so.1", RTLD_NOW);
	__typeof__(&eglQueryString) query = dlsym(egl, "eglQueryString");
	__typeof__(&eglGetProcAddress) look_up = dlsym(egl, "eglGetProcAddress");
	const char *extensions = query(EGL_NO_DISPLAY, EGL_EXTENSIONS);
	return extensions && strstr(extensions, "EGL_EXT_device_base") && look_up("eglQueryDevicesEXT") ? egl : NULL;
}

static void *lavapipe(const char *name) { return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name); }

int vk_icdNegotiateLoaderICDInterfaceVersion(unsigned *version) {
	enum { INCOMPATIBLE_DRIVER = -9 };
	if (!has_devices(NULL)) {
		return INCOMPATIBLE_DRIVER;
	}
	pthread_t thread;
	void *on_own_thread;
	pthread_create(&thread, NULL, has_devices, NULL);
	pthread_join(thread, &on_own_thread);
	if (!on_own_thread) {
		return INCOMPATIBLE_DRIVER;
	}
	puts("the stand-in started");
	return ((int (*)(unsigned *))lavapipe("vk_icdNegotiateLoaderICDInterfaceVersion"))(version);
}

void *vk_icdGetInstanceProcAddr(void *instance, const char *name) {
	return ((void *(*)(void *, const char *))lavapipe("vk_icdGetInstanceProcAddr"))(instance, name);
}
