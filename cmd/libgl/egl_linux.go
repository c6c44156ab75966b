package main

// #include "queue.h"
// #include "x11.h"
import "C"

import (
	"slices"

	"github.com/fixedfunc/glvk/vkbackend"
)

// eglStatus is what eglGetError returns.
type eglStatus C.int32_t

const (
	eglSuccess eglStatus = 0x3000 + iota
	eglNotInitialized
	eglBadAccess
	eglBadAlloc
	eglBadAttribute
	eglBadConfig
	eglBadContext
	eglBadCurrentSurface
	eglBadDisplay
	eglBadMatch
	eglBadNativePixmap
	eglBadNativeWindow
	eglBadParameter
	eglBadSurface
)

const (
	eglNone                                = 0x3038
	eglOpenGLAPI                           = 0x30A2
	eglPlatformX11, eglPlatformSurfaceless = 0x31D5, 0x31DD
	eglPlatformX11Screen                   = 0x31D6
)

// report sets the thread's error, and returns the EGLBoolean that goes with it.
func (s eglStatus) report() C.uint {
	C.get_this_thread().egl_error = C.int32_t(s)
	return C.uint(fromBool(s == eglSuccess))
}

// give reports a status, and returns a handle that is zero unless that is success.
func (s eglStatus) give(h handle) handle { return h * handle(s.report()) }

//export go_eglGetError
func go_eglGetError() C.int {
	defer eglSuccess.report()
	return C.int(max(eglStatus(C.get_this_thread().egl_error), eglSuccess))
}

// eglDisplay is never freed: its handle stays valid for the life of the process.
type eglDisplay struct {
	eglDisplayKey
	handle      handle
	x11         xDisplay // nil for a display with no windows
	initialized bool
	surfaces    map[handle]*drawable
	syncs       map[handle]bool
}

type eglDisplayKey struct {
	platform C.uint // zero lets the default be X11 if there is a server
	native   xDisplay
	screen   int
}

var eglDisplays []*eglDisplay

func getEGLDisplay(key eglDisplayKey) handle {
	defer locked()()
	if key.platform != 0 && key.platform != eglPlatformX11 && key.platform != eglPlatformSurfaceless {
		return eglBadParameter.give(0)
	}
	if key.native != nil {
		key.platform = eglPlatformX11
	}
	at := slices.IndexFunc(eglDisplays, func(d *eglDisplay) bool { return d.eglDisplayKey == key })
	if at < 0 {
		at, eglDisplays = len(eglDisplays), append(eglDisplays, &eglDisplay{
			eglDisplayKey: key, handle: newHandle(), x11: key.native, surfaces: map[handle]*drawable{}, syncs: map[handle]bool{},
		})
	}
	return eglSuccess.give(eglDisplays[at].handle)
}

//export go_eglGetDisplay
func go_eglGetDisplay(native xDisplay) handle { return getEGLDisplay(eglDisplayKey{native: native}) }

//export go_eglGetPlatformDisplay
func go_eglGetPlatformDisplay(platform C.uint, native xDisplay, list *C.intptr_t) handle {
	if platform == 0 {
		return eglBadParameter.give(0)
	}
	return getEGLDisplay(eglDisplayKey{platform, native, pairs(list, eglNone)[eglPlatformX11Screen]})
}

//export go_eglGetPlatformDisplayEXT
func go_eglGetPlatformDisplayEXT(platform C.uint, native xDisplay, list *C.int) handle {
	wide := []C.intptr_t{eglPlatformX11Screen, C.intptr_t(pairs(list, eglNone)[eglPlatformX11Screen]), eglNone}
	return go_eglGetPlatformDisplay(platform, native, &wide[0])
}

func findEGLDisplay(h handle) *eglDisplay {
	if at := slices.IndexFunc(eglDisplays, func(d *eglDisplay) bool { return d.handle == h }); at >= 0 {
		return eglDisplays[at]
	}
	return nil
}

// withDisplay runs a call on an initialized display, with the lock, and reports its status.
func withDisplay(h handle, call func(*eglDisplay) eglStatus) C.uint {
	defer locked()()
	switch d := findEGLDisplay(h); {
	case d == nil:
		return eglBadDisplay.report()
	case !d.initialized:
		return eglNotInitialized.report()
	default:
		return call(d).report()
	}
}

//export go_eglInitialize
func go_eglInitialize(h handle, major, minor *C.int) C.uint {
	defer locked()()
	d := findEGLDisplay(h)
	if d == nil {
		return eglBadDisplay.report()
	}
	if d.x11 == nil && d.platform != eglPlatformSurfaceless {
		if d.x11 = C.XOpenDisplay(nil); d.x11 == nil && d.platform == eglPlatformX11 {
			return eglNotInitialized.report()
		}
	}
	if _, err := vkbackend.DeviceNames(); err != nil {
		complain(err)
		return eglNotInitialized.report()
	}
	d.initialized = true
	store(major, 1)
	store(minor, 5)
	return eglSuccess.report()
}

//export go_eglTerminate
func go_eglTerminate(h handle) C.uint {
	defer locked()()
	d := findEGLDisplay(h)
	if d == nil {
		return eglBadDisplay.report()
	}
	for _, c := range library.contexts {
		if c.eglDisplay == d {
			c.destroy()
		}
	}
	for surface := range d.surfaces {
		d.destroySurface(surface)
	}
	clear(d.syncs)
	d.initialized = false
	return eglSuccess.report()
}

const (
	eglVendor, eglVersion, eglExtensions, eglClientAPIs = 0x3053, 0x3054, 0x3055, 0x308D

	eglClientExtensions = "EGL_EXT_client_extensions EGL_EXT_platform_base EGL_EXT_platform_x11 " +
		"EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless"
	eglDisplayExtensions = "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_no_config_context EGL_KHR_surfaceless_context"
)

//export go_eglQueryString
func go_eglQueryString(h handle, name C.int) (text *C.char) {
	strings := map[C.int]string{eglVendor: "legacygl", eglVersion: "1.5 legacygl", eglClientAPIs: "OpenGL", eglExtensions: eglDisplayExtensions}
	if h == 0 && (name == eglExtensions || name == eglVersion) {
		defer locked()()
		strings[eglExtensions] = eglClientExtensions
		eglSuccess.report()
		return cString(strings[name])
	}
	withDisplay(h, func(*eglDisplay) eglStatus {
		if strings[name] == "" {
			return eglBadParameter
		}
		text = cString(strings[name])
		return eglSuccess
	})
	return text
}

//export go_eglBindAPI
func go_eglBindAPI(api C.uint) C.uint {
	if api != eglOpenGLAPI {
		return eglBadParameter.report()
	}
	C.get_this_thread().egl_api = eglOpenGLAPI
	return eglSuccess.report()
}

//export go_eglQueryAPI
func go_eglQueryAPI() C.uint {
	eglSuccess.report()
	return C.uint(max(C.get_this_thread().egl_api, eglNone))
}

//export go_eglReleaseThread
func go_eglReleaseThread() C.uint {
	defer locked()()
	if currentOf(true).isEGL {
		releaseCurrent()
	}
	C.get_this_thread().egl_api = 0
	return eglSuccess.report()
}

//export go_eglWaitClient
func go_eglWaitClient() C.uint {
	finish()
	return eglSuccess.report()
}

//export go_eglWaitNative
func go_eglWaitNative(C.int) C.uint {
	go_glXWaitX()
	return eglSuccess.report()
}
