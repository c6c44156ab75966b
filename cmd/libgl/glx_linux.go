package main

// #include "x11.h"
import "C"

import "maps"

import "github.com/fixedfunc/glvk/internal/current"

// xError is an error of the core protocol or of GLX.
type xError struct {
	code  int
	isGLX bool
}

var (
	errBadValue, errBadAlloc  = xError{C.BadValue, false}, xError{C.BadAlloc, false}
	errBadMatch, errBadAccess = xError{C.BadMatch, false}, xError{C.BadAccess, false}

	errBadContext, errBadDrawable, errBadFBConfig = xError{0, true}, xError{2, true}, xError{9, true}
)

// The minor codes of the requests that errors are reported for.
const (
	requestCreateContext, requestDestroyContext, requestMakeCurrent = 3, 4, 5
	requestCopyContext, requestSwapBuffers, requestUseXFont         = 10, 11, 12
	requestCreatePixmap, requestDestroyPixmap                       = 22, 23
	requestCreatePbuffer, requestDestroyPbuffer                     = 27, 28
	requestQueryDrawable, requestChangeDrawable                     = 29, 30
	requestCreateWindow, requestDestroyWindow                       = 31, 32
	requestCreateContextAttribs                                     = 34
)

// raise has the program's error handler called when the present call returns.
func (e xError) raise(display xDisplay, request int, resource xID) {
	C.raise_error(display, C.int(e.code), C.int(fromBool(e.isGLX)), C.int(request), resource)
}

const glxExtensions = "GLX_ARB_create_context GLX_ARB_get_proc_address GLX_ARB_multisample GLX_EXT_swap_control " +
	"GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_swap_control GLX_SGI_make_current_read GLX_SGI_swap_control "

//export go_glXQueryExtension
func go_glXQueryExtension(display xDisplay, errorBase, eventBase *C.int) C.Bool {
	var major, firstError, firstEvent C.int
	if display == nil {
		return C.False
	}
	C.glx_bases(display, &major, &firstError, &firstEvent)
	store(errorBase, int(firstError))
	store(eventBase, int(firstEvent))
	return C.True
}

//export go_glXQueryVersion
func go_glXQueryVersion(_ xDisplay, major, minor *C.int) C.Bool {
	store(major, 1)
	store(minor, 4)
	return C.True
}

//export go_glXGetClientString
func go_glXGetClientString(_ xDisplay, name C.int) *C.char {
	defer locked()()
	if strings := [...]string{1: "legacygl", 2: "1.4", 3: glxExtensions}; name >= 1 && int(name) < len(strings) {
		return cString(strings[name])
	}
	return nil
}

//export go_glXQueryServerString
func go_glXQueryServerString(display xDisplay, _, name C.int) *C.char {
	return go_glXGetClientString(display, name)
}

//export go_glXQueryExtensionsString
func go_glXQueryExtensionsString(xDisplay, C.int) *C.char {
	defer locked()()
	return cString(glxExtensions)
}

func createGLXContext(display xDisplay, config *config, screen int, share handle, request int) handle {
	shared := findContext(share, false)
	if share != 0 && shared == nil {
		errBadContext.raise(display, request, 0)
		return 0
	}
	c, err := newContext(config, shared)
	if err != nil {
		return 0
	}
	c.display, c.screen = display, screen
	watch(display)
	return c.handle
}

//export go_glXCreateContext
func go_glXCreateContext(display xDisplay, visual *C.XVisualInfo, share handle, _ C.Bool) handle {
	defer locked()()
	config := configOfVisual(display, visual)
	if config == nil {
		errBadValue.raise(display, requestCreateContext, 0)
		return 0
	}
	return createGLXContext(display, config, int(visual.screen), share, requestCreateContext)
}

//export go_glXCreateNewContext
func go_glXCreateNewContext(display xDisplay, h handle, renderType C.int, share handle, _ C.Bool) handle {
	defer locked()()
	switch config, screen := findConfig(h); {
	case config == nil:
		errBadFBConfig.raise(display, requestCreateContext, 0)
	case renderType != glxRGBAType:
		errBadValue.raise(display, requestCreateContext, 0)
	default:
		return createGLXContext(display, config, screen, share, requestCreateContext)
	}
	return 0
}

// offersVersion reports whether a request for a version gets a context.
func offersVersion(major, minor int) bool { return major <= 1 || major == 2 && minor <= 1 }

// isVersion reports whether OpenGL ever had a version.
func isVersion(major, minor int) bool {
	lastMinor := [...]int{1: 5, 2: 1, 3: 3, 4: 6}
	return major >= 1 && major < len(lastMinor) && minor >= 0 && minor <= lastMinor[major]
}

//export go_glXCreateContextAttribsARB
func go_glXCreateContextAttribsARB(display xDisplay, h handle, share handle, _ C.Bool, list *C.int) handle {
	const major, minor, flags, profile, renderType, screenNumber = 0x2091, 0x2092, 0x2094, 0x9126, 0x8011, 0x800C
	const debug, forwardCompatible, esProfile, rgbaType, indexType = 1, 2, 4, 0x8014, 0x8015
	defer locked()()
	// Many programs name a profile without asking whether they may, so that is let through.
	request := map[int]int{major: 1, minor: 0, flags: 0, profile: 0, renderType: rgbaType, screenNumber: 0}
	known := len(request)
	maps.Copy(request, pairs(list, 0))
	switch config, screen := findConfig(h); {
	case len(request) > known || request[flags]&^(debug|forwardCompatible) != 0 || request[renderType] != rgbaType && request[renderType] != indexType:
		errBadValue.raise(display, requestCreateContextAttribs, 0)
	case !isVersion(request[major], request[minor]):
		errBadMatch.raise(display, requestCreateContextAttribs, 0)
	case config == nil || !offersVersion(request[major], request[minor]):
		errBadFBConfig.raise(display, requestCreateContextAttribs, 0)
	case request[flags]&forwardCompatible != 0 || request[profile]&esProfile != 0 || request[renderType] == indexType:
		errBadMatch.raise(display, requestCreateContextAttribs, 0)
	default:
		return createGLXContext(display, config, screen, share, requestCreateContextAttribs)
	}
	return 0
}

//export go_glXDestroyContext
func go_glXDestroyContext(display xDisplay, h handle) {
	defer locked()()
	if c := findContext(h, false); c != nil {
		c.destroy()
		sweepWindows(display)
	} else if h != 0 {
		errBadContext.raise(display, requestDestroyContext, 0)
	}
}

//export go_glXMakeContextCurrent
func go_glXMakeContextCurrent(display xDisplay, drawID, readID xID, h handle) C.Bool {
	defer locked()()
	failure := errBadMatch
	switch c := findContext(h, false); {
	case h == 0 && drawID == C.None && readID == C.None:
		if !currentOf(true).isEGL {
			releaseCurrent()
		}
		return C.True
	case h == 0 || drawID == C.None || readID == C.None:
	case c == nil:
		failure = errBadContext
	case c.busy():
		failure = errBadAccess
	default:
		draw := findOrAdoptWindow(display, drawID, c.config)
		draw.retain() // Finding the other one may sweep.
		defer draw.release()
		if read := findOrAdoptWindow(display, readID, c.config); draw == nil || read == nil {
			failure = errBadDrawable
		} else if failure = errBadAlloc; c.makeCurrent(draw, read) == nil {
			c.display = display
			return C.True
		}
	}
	failure.raise(display, requestMakeCurrent, drawID)
	return C.False
}

//export go_glXMakeCurrent
func go_glXMakeCurrent(display xDisplay, id xID, h handle) C.Bool {
	return go_glXMakeContextCurrent(display, id, id, h)
}

//export go_glXCopyContext
func go_glXCopyContext(display xDisplay, source, destination handle, mask C.ulong) {
	defer locked()()
	switch from, to := findContext(source, false), findContext(destination, false); {
	case from == nil || to == nil:
		errBadContext.raise(display, requestCopyContext, 0)
	case to.current || from.busy():
		errBadAccess.raise(display, requestCopyContext, 0)
	default:
		to.binding.CopyAttribs(from.binding, uint32(mask))
	}
}

//export go_glXIsDirect
func go_glXIsDirect(_ xDisplay, h handle) C.Bool {
	defer locked()()
	return C.Bool(fromBool(findContext(h, false) != nil))
}

//export go_glXQueryContext
func go_glXQueryContext(_ xDisplay, h handle, name C.int, out *C.int) C.int {
	defer locked()()
	switch c := findContext(h, false); {
	case c == nil:
		return glxBadContext
	case name == glxConfigID:
		store(out, c.config.id)
	case name == glxRenderType:
		store(out, glxRGBAType)
	case name == glxScreen:
		store(out, c.screen)
	default:
		return glxBadAttribute
	}
	return C.Success
}

//export go_glXGetCurrentContext
func go_glXGetCurrentContext() handle { return currentOf(false).handle }

//export go_glXGetCurrentDisplay
func go_glXGetCurrentDisplay() xDisplay { return currentOf(false).display }

func (d *drawable) name() uintptr {
	if d == nil {
		return 0
	}
	return d.id
}

//export go_glXGetCurrentDrawable
func go_glXGetCurrentDrawable() xID { return xID(currentOf(false).draw.name()) }

//export go_glXGetCurrentReadDrawable
func go_glXGetCurrentReadDrawable() xID { return xID(currentOf(false).read.name()) }

//export go_glXWaitGL
func go_glXWaitGL() { finish() }

//export go_glXWaitX
func go_glXWaitX() {
	defer locked()()
	if _, owner := current.Lookup(); owner != nil {
		if d := owner.(*context).draw; d != nil && d.display != nil {
			C.XSync(d.display, C.False)
			d.followSize()
		}
	}
}

func forgetGLXDisplay(display xDisplay) {
	for key := range screens {
		if key.display == display {
			delete(screens, key)
		}
	}
	for key := range glxDrawables {
		if key.display == display {
			forgetDrawable(key)
		}
	}
	for _, c := range library.contexts {
		if c.display == display {
			c.display = nil
		}
	}
}
