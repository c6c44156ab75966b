// The entry points of EGL. Each runs the queue, and calls the Go function of its name.

#include "driver.h"

#define ENTRY_AS(name, implementation) \
	extern word go_##implementation(SIX_WORDS); \
	word name(SIX_WORDS) { \
		if (is_vulkan_driver(__builtin_return_address(0))) { \
			return call_system_egl(#name, a, b, c, d, e, f); \
		} \
		return call_go(go_##implementation, a, b, c, d, e, f); \
	}
#define ENTRY(name) ENTRY_AS(name, name)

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
ENTRY(eglCreatePlatformPixmapSurfaceEXT) ENTRY(eglCreatePlatformWindowSurfaceEXT)
ENTRY_AS(eglWaitGL, eglWaitClient)
ENTRY_AS(eglBindTexImage, eglRefuse) ENTRY_AS(eglReleaseTexImage, eglRefuse) ENTRY_AS(eglCopyBuffers, eglRefuse)
ENTRY_AS(eglCreateImage, eglRefuse) ENTRY_AS(eglDestroyImage, eglRefuse) ENTRY_AS(eglCreatePbufferFromClientBuffer, eglRefuse)

void *eglGetProcAddress(const char *name) {
	if (is_vulkan_driver(__builtin_return_address(0))) {
		return (void *)call_system_egl("eglGetProcAddress", (word)name, 0, 0, 0, 0, 0);
	}
	return find_export(name);
}
