package main

// #include "x11.h"
import "C"

import "cmp"

type drawableKey struct {
	display xDisplay
	id      xID
}

// glxDrawables holds those that GLX made, and the plain X windows that have been made current.
var glxDrawables = map[drawableKey]*drawable{}

func nameDrawable(display xDisplay, id xID, d *drawable) xID {
	d.id, glxDrawables[drawableKey{display, id}] = uintptr(id), d
	return id
}

func forgetDrawable(key drawableKey) {
	glxDrawables[key].release()
	delete(glxDrawables, key)
}

func (d *drawable) isPlainWindow() bool { return d.kind == window && d.id == uintptr(d.native) }

// sweepWindows frees the surfaces of plain windows that are gone, of which nobody tells us.
func sweepWindows(display xDisplay) {
	for key, d := range glxDrawables {
		if key.display == display && d.isPlainWindow() && !d.followSize() {
			forgetDrawable(key)
		}
	}
}

// findDrawable also knows a GLX window by its X window.
func findDrawable(display xDisplay, id xID) *drawable {
	if d := glxDrawables[drawableKey{display, id}]; d != nil {
		return d
	}
	for key, d := range glxDrawables {
		if key.display == display && d.kind == window && d.native == id {
			return d
		}
	}
	return nil
}

// findOrAdoptWindow gives a plain X window the buffers of the first context that it is used with.
func findOrAdoptWindow(display xDisplay, id xID, config *config) *drawable {
	if d := findDrawable(display, id); d != nil {
		return d
	}
	sweepWindows(display)
	d, err := newXDrawable(window, config, display, id)
	if err != nil {
		return nil
	}
	nameDrawable(display, id, d)
	return d
}

func createXDrawable(kind drawableKind, config *config, display xDisplay, native xID) xID {
	request, missing := requestCreateWindow, xError{code: C.BadWindow}
	if kind == pixmap {
		request, missing = requestCreatePixmap, xError{code: C.BadPixmap}
	}
	if config == nil {
		errBadFBConfig.raise(display, request, native)
		return C.None
	}
	if old := findDrawable(display, native); old != nil && kind == window {
		if !old.isPlainWindow() {
			errBadAlloc.raise(display, request, native)
			return C.None
		}
		old.surface.Detach() // A window takes one swapchain.
		forgetDrawable(drawableKey{display, native})
	}
	d, err := newXDrawable(kind, config, display, native)
	if err != nil {
		missing.raise(display, request, native)
		return C.None
	}
	return nameDrawable(display, C.new_id(display), d)
}

//export go_glXCreateWindow
func go_glXCreateWindow(display xDisplay, h handle, native xID, _ *C.int) xID {
	defer locked()()
	config, _ := findConfig(h)
	return createXDrawable(window, config, display, native)
}

//export go_glXCreatePixmap
func go_glXCreatePixmap(display xDisplay, h handle, native xID, _ *C.int) xID {
	defer locked()()
	config, _ := findConfig(h)
	return createXDrawable(pixmap, config, display, native)
}

//export go_glXCreateGLXPixmap
func go_glXCreateGLXPixmap(display xDisplay, visual *C.XVisualInfo, native xID) xID {
	defer locked()()
	return createXDrawable(pixmap, configOfVisual(display, visual), display, native)
}

// The attributes of drawables.
const (
	glxPreservedContents, glxLargestPbuffer, glxWidth, glxHeight, glxEventMask = 0x801B, 0x801C, 0x801D, 0x801E, 0x801F
	glxPbufferHeight, glxPbufferWidth                                          = 0x8040, 0x8041
	glxSwapInterval, glxMaxSwapInterval                                        = 0x20F1, 0x20F2
)

//export go_glXCreatePbuffer
func go_glXCreatePbuffer(display xDisplay, h handle, list *C.int) xID {
	defer locked()()
	config, _ := findConfig(h)
	if config == nil {
		errBadFBConfig.raise(display, requestCreatePbuffer, 0)
		return C.None
	}
	request := pairs(list, 0)
	d, err := newPbuffer(config, request[glxPbufferWidth], request[glxPbufferHeight], request[glxLargestPbuffer] != 0)
	if err != nil {
		errBadAlloc.raise(display, requestCreatePbuffer, 0)
		return C.None
	}
	watch(display)
	return nameDrawable(display, C.new_id(display), d)
}

func destroyDrawable(display xDisplay, id xID, kind drawableKind, request int, unknown xError) {
	defer locked()()
	key := drawableKey{display, id}
	if d := glxDrawables[key]; d == nil || d.kind != kind {
		unknown.raise(display, request, id)
		return
	} else if kind == window {
		if !d.followSize() { // A GLX window goes with its X window.
			unknown.raise(display, request, id)
		}
		d.surface.Detach()
	}
	forgetDrawable(key)
}

//export go_glXDestroyWindow
func go_glXDestroyWindow(display xDisplay, id xID) {
	destroyDrawable(display, id, window, requestDestroyWindow, xError{12, true})
}

//export go_glXDestroyPixmap
func go_glXDestroyPixmap(display xDisplay, id xID) {
	destroyDrawable(display, id, pixmap, requestDestroyPixmap, xError{3, true})
}

//export go_glXDestroyPbuffer
func go_glXDestroyPbuffer(display xDisplay, id xID) {
	destroyDrawable(display, id, pbuffer, requestDestroyPbuffer, xError{10, true})
}

//export go_glXQueryDrawable
func go_glXQueryDrawable(display xDisplay, id xID, name C.int, out *C.uint) {
	defer locked()()
	var width, height int
	d := findDrawable(display, id)
	exists := d != nil && d.followSize()
	if exists {
		width, height = d.surface.Size()
	} else if d == nil { // A plain window need not have been made current.
		var depth int
		width, height, depth = geometry(display, id)
		d, exists = &drawable{config: richest, interval: 1}, depth != 0
	}
	if !exists {
		errBadDrawable.raise(display, requestQueryDrawable, id)
		return
	}
	if value, known := map[C.int]int{
		glxWidth: width, glxHeight: height, glxConfigID: d.config.id, glxPreservedContents: 1, glxLargestPbuffer: 0,
		glxEventMask: int(d.eventMask), glxSwapInterval: d.interval, glxMaxSwapInterval: 1, glxDrawableType: 1 << d.kind,
	}[name]; known {
		store(out, value)
	}
}

// No event is ever sent, since a pbuffer's contents are never lost.
//
//export go_glXSelectEvent
func go_glXSelectEvent(display xDisplay, id xID, mask C.ulong) {
	defer locked()()
	if d := findDrawable(display, id); d != nil {
		d.eventMask = mask
	} else {
		errBadDrawable.raise(display, requestChangeDrawable, id)
	}
}

//export go_glXGetSelectedEvent
func go_glXGetSelectedEvent(display xDisplay, id xID, mask *C.ulong) {
	var value C.uint
	if go_glXQueryDrawable(display, id, glxEventMask, &value); mask != nil {
		*mask = C.ulong(value)
	}
}

//export go_glXSwapBuffers
func go_glXSwapBuffers(display xDisplay, id xID) {
	defer locked()()
	if d := findDrawable(display, id); d != nil && d.kind == pixmap {
		finish() // A pixmap has no swap, but this still flushes.
	} else if d != nil {
		d.swap()
	} else if _, _, depth := geometry(display, id); depth == 0 {
		errBadDrawable.raise(display, requestSwapBuffers, id)
	}
}

//export go_glXSwapIntervalEXT
func go_glXSwapIntervalEXT(display xDisplay, id xID, interval C.int) {
	defer locked()()
	if d := findOrAdoptWindow(display, id, cmp.Or(currentOf(false).config, richest)); d == nil {
		xError{code: C.BadWindow}.raise(display, requestChangeDrawable, id)
	} else if interval < 0 {
		errBadValue.raise(display, requestChangeDrawable, id)
	} else {
		d.setInterval(min(int(interval), 1))
	}
}

//export go_glXSwapIntervalMESA
func go_glXSwapIntervalMESA(interval C.int) C.int {
	const glxBadValue = 6
	defer locked()()
	d := currentOf(false).draw
	switch {
	case interval < 0:
		return glxBadValue
	case d == nil:
		return glxBadContext
	}
	d.setInterval(min(int(interval), 1))
	return C.Success
}

//export go_glXGetSwapIntervalMESA
func go_glXGetSwapIntervalMESA() C.int {
	defer locked()()
	if d := currentOf(false).draw; d != nil {
		return C.int(d.interval)
	}
	return 0
}
