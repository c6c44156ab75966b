// Package glx is GLX 1.4, on the contexts and drawables of package display. The X server needs no GLX extension.
package glx

import "C"

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/dropin/display"
	"github.com/fixedfunc/glvk/internal/dropin/x11"
)

const api = display.GLX

// The C types of the entry points.
type (
	xDisplay = unsafe.Pointer
	xVisual  = unsafe.Pointer // an XVisualInfo
	xID      = uintptr
	xBool    = int32
	handle   = uintptr
)

const (
	xFalse, xTrue = 0, 1
	none, success = 0, 0
)

// connection is what GLX keeps for one Display of the program's.
type connection struct {
	server  *x11.Server
	name    display.Handle
	screens []*screenVisuals
	// drawables holds those that GLX made, and the plain X windows that have been made current.
	drawables map[xID]*display.Drawable
}

var connections = map[display.Handle]*connection{}

// with runs a call with the lock, and then reports its error to the program. It does nothing for a nil Display.
func with(dpy xDisplay, request request, call func(*connection) *xError) {
	server := x11.ServerOf(dpy)
	if server == nil {
		return
	}
	unlock := display.Lock()
	failure := call(connectionOf(server, display.Handle(dpy)))
	unlock()
	if failure != nil {
		failure.report(server, request)
	}
}

// connectionOf gives up the lock.
func connectionOf(server *x11.Server, name display.Handle) *connection {
	if connections[name] != nil {
		return connections[name]
	}
	c := &connection{server: server, name: name, drawables: map[xID]*display.Drawable{}}
	display.Unlocked(func() {
		for screen := range server.Screens() {
			c.screens = append(c.screens, newScreenVisuals(server.UsableVisuals(screen)))
		}
	})
	if connections[name] == nil {
		connections[name] = c
		server.OnClose(c.forget)
	}
	return connections[name]
}

func (c *connection) forget() {
	for id := range c.drawables {
		c.forgetDrawable(id)
	}
	for _, context := range api.ContextsOf(c.name) {
		context.Display = 0
	}
	delete(connections, c.name)
}

const extensions = "GLX_ARB_create_context GLX_ARB_framebuffer_sRGB GLX_ARB_get_proc_address GLX_ARB_multisample " +
	"GLX_EXT_framebuffer_sRGB GLX_EXT_swap_control " +
	"GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_swap_control GLX_SGI_make_current_read GLX_SGI_swap_control "

//export go_glXQueryExtension
func go_glXQueryExtension(dpy xDisplay, errorBase, eventBase *int32) xBool {
	server := x11.ServerOf(dpy)
	if server == nil {
		return xFalse
	}
	_, firstError, firstEvent := server.GLXBases()
	display.Store(errorBase, firstError)
	display.Store(eventBase, firstEvent)
	return xTrue
}

//export go_glXQueryVersion
func go_glXQueryVersion(_ xDisplay, major, minor *int32) xBool {
	display.Store(major, 1)
	display.Store(minor, 4)
	return xTrue
}

const nameVendor, nameVersion, nameExtensions = 1, 2, 3

//export go_glXGetClientString
func go_glXGetClientString(_ xDisplay, name int32) uintptr {
	defer display.Lock()()
	text, known := map[int32]string{nameVendor: "legacygl", nameVersion: "1.4", nameExtensions: extensions}[name]
	if !known {
		return 0
	}
	return display.CString(text)
}

//export go_glXQueryServerString
func go_glXQueryServerString(dpy xDisplay, _, name int32) uintptr {
	return go_glXGetClientString(dpy, name)
}

//export go_glXQueryExtensionsString
func go_glXQueryExtensionsString(dpy xDisplay, _ int32) uintptr {
	return go_glXGetClientString(dpy, nameExtensions)
}

//export go_glXWaitGL
func go_glXWaitGL() { display.Finish() }

//export go_glXWaitX
func go_glXWaitX() {
	defer display.Lock()()
	display.AwaitWindowSystem()
}
