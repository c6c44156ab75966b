// The entry points of GLX. Each runs the queue, and calls the Go function of its name.

#include "../queue/queue.h"

#define ENTRY_AS(name, implementation) \
	extern word go_##implementation(SIX_WORDS); \
	word name(SIX_WORDS) { return call_go(go_##implementation, a, b, c, d, e, f); }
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

void *glXGetProcAddress(const char *name) { return find_export(name); }

ALIAS(glXGetProcAddressARB, glXGetProcAddress)
