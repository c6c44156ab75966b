// The entry points of GLX and EGL. Each runs the queue, and calls the Go function of its name.
// All take at most six integers or pointers, which the C ABI passes alike, so one form serves.

#define _GNU_SOURCE
#include <ctype.h>
#include <dlfcn.h>

#include "queue.h"

typedef uintptr_t word;

#define ENTRY_AS(name, implementation) \
	extern word go_##implementation(word, word, word, word, word, word); \
	word name(word a, word b, word c, word d, word e, word f) { \
		if (!enter_go()) { \
			return 0; \
		} \
		word result = go_##implementation(a, b, c, d, e, f); \
		leave_go(); \
		deliver_error(); \
		return result; \
	}
#define ENTRY(name) ENTRY_AS(name, name)

ENTRY(glXChooseFBConfig) ENTRY(glXChooseVisual) ENTRY(glXCopyContext)
ENTRY(glXCreateContext) ENTRY(glXCreateContextAttribsARB) ENTRY(glXCreateGLXPixmap)
ENTRY(glXCreateNewContext) ENTRY(glXCreatePbuffer) ENTRY(glXCreatePixmap)
ENTRY(glXCreateWindow) ENTRY(glXDestroyContext) ENTRY(glXDestroyPbuffer)
ENTRY(glXDestroyPixmap) ENTRY(glXDestroyWindow) ENTRY(glXGetClientString)
ENTRY(glXGetConfig) ENTRY(glXGetCurrentContext) ENTRY(glXGetCurrentDisplay)
ENTRY(glXGetCurrentDrawable) ENTRY(glXGetCurrentReadDrawable) ENTRY(glXGetFBConfigAttrib)
ENTRY(glXGetFBConfigs) ENTRY(glXGetSelectedEvent) ENTRY(glXGetSwapIntervalMESA)
ENTRY(glXGetVisualFromFBConfig) ENTRY(glXIsDirect) ENTRY(glXMakeContextCurrent)
ENTRY(glXMakeCurrent) ENTRY(glXQueryContext) ENTRY(glXQueryDrawable)
ENTRY(glXQueryExtension) ENTRY(glXQueryExtensionsString) ENTRY(glXQueryServerString)
ENTRY(glXQueryVersion) ENTRY(glXSelectEvent) ENTRY(glXSwapBuffers)
ENTRY(glXSwapIntervalEXT) ENTRY(glXSwapIntervalMESA) ENTRY(glXUseXFont)
ENTRY(glXWaitGL) ENTRY(glXWaitX)
ENTRY_AS(glXDestroyGLXPixmap, glXDestroyPixmap)
ENTRY_AS(glXGetCurrentReadDrawableSGI, glXGetCurrentReadDrawable)
ENTRY_AS(glXMakeCurrentReadSGI, glXMakeContextCurrent)
ENTRY_AS(glXSwapIntervalSGI, glXSwapIntervalMESA)

ENTRY(eglBindAPI) ENTRY(eglChooseConfig) ENTRY(eglClientWaitSync)
ENTRY(eglCreateContext) ENTRY(eglCreatePbufferSurface) ENTRY(eglCreatePixmapSurface)
ENTRY(eglCreatePlatformPixmapSurface) ENTRY(eglCreatePlatformWindowSurface) ENTRY(eglCreateSync)
ENTRY(eglCreateWindowSurface) ENTRY(eglDestroyContext) ENTRY(eglDestroySurface)
ENTRY(eglDestroySync) ENTRY(eglGetConfigAttrib) ENTRY(eglGetConfigs)
ENTRY(eglGetCurrentContext) ENTRY(eglGetCurrentDisplay) ENTRY(eglGetCurrentSurface)
ENTRY(eglGetDisplay) ENTRY(eglGetError) ENTRY(eglGetPlatformDisplay)
ENTRY(eglGetPlatformDisplayEXT) ENTRY(eglGetSyncAttrib) ENTRY(eglInitialize)
ENTRY(eglMakeCurrent) ENTRY(eglQueryAPI) ENTRY(eglQueryContext)
ENTRY(eglQueryString) ENTRY(eglQuerySurface) ENTRY(eglReleaseThread)
ENTRY(eglSurfaceAttrib) ENTRY(eglSwapBuffers) ENTRY(eglSwapInterval)
ENTRY(eglTerminate) ENTRY(eglWaitClient) ENTRY(eglWaitNative)
ENTRY(eglWaitSync)
ENTRY_AS(eglCreatePlatformPixmapSurfaceEXT, eglCreatePlatformPixmapSurface)
ENTRY_AS(eglCreatePlatformWindowSurfaceEXT, eglCreatePlatformWindowSurface)
ENTRY_AS(eglWaitGL, eglWaitClient)
ENTRY_AS(eglBindTexImage, eglRefuse) ENTRY_AS(eglReleaseTexImage, eglRefuse) ENTRY_AS(eglCopyBuffers, eglRefuse)
ENTRY_AS(eglCreateImage, eglRefuse) ENTRY_AS(eglDestroyImage, eglRefuse) ENTRY_AS(eglCreatePbufferFromClientBuffer, eglRefuse)

extern const char __start_link_only[] HIDDEN, __stop_link_only[] HIDDEN;

// Looks a name up among the library's own exports.
void *glXGetProcAddress(const char *name) {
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

ALIAS(glXGetProcAddressARB, glXGetProcAddress)
ALIAS(eglGetProcAddress, glXGetProcAddress)
