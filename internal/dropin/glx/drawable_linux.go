package glx

import "C"

import (
	"github.com/fixedfunc/glvk/internal/dropin/display"
	"github.com/fixedfunc/glvk/internal/dropin/x11"
)

func (c *connection) nameDrawable(id xID, d *display.Drawable) {
	d.Name, c.drawables[id] = id, d
}

func (c *connection) forgetDrawable(id xID) {
	c.drawables[id].Release()
	delete(c.drawables, id)
}

// windowOf returns a drawable's X window, or none.
func windowOf(d *display.Drawable) xID {
	if d.Kind != display.Window {
		return none
	}
	return d.Native.(*x11.Drawable).ID
}

func isPlainWindow(d *display.Drawable) bool { return windowOf(d) == d.Name }

// sweepWindows frees the surfaces of plain windows that are known to be gone.
func (c *connection) sweepWindows() {
	for id, d := range c.drawables {
		if !isPlainWindow(d) {
			continue
		}
		if _, _, exists := d.Native.Size(); !exists {
			d.Detach()
			c.forgetDrawable(id)
		}
	}
}

// findDrawable also knows a GLX window by its X window.
func (c *connection) findDrawable(id xID) *display.Drawable {
	if d := c.drawables[id]; d != nil || id == none {
		return d
	}
	for _, d := range c.drawables {
		if windowOf(d) == id {
			return d
		}
	}
	return nil
}

// useDrawable returns a drawable at its present size, which the caller releases, or nil. A plain X
// window gets the buffers of the first config that it is used with. It gives up the lock.
func (c *connection) useDrawable(id xID, config *display.Config) *display.Drawable {
	c.sweepWindows()
	if d := c.findDrawable(id); d != nil {
		d.Retain()
		d.CatchUp()
		return d
	}
	var native *x11.Drawable
	display.Unlocked(func() { native = c.server.Drawable(id, display.Window) })
	if native == nil {
		return nil
	}
	if c.findDrawable(id) != nil { // Another thread was quicker.
		native.Close()
		return c.useDrawable(id, config)
	}
	d, err := display.NewDrawable(display.Window, config, native)
	if err != nil {
		return nil
	}
	c.nameDrawable(id, d)
	d.Retain()
	return d
}

func (c *connection) createDrawable(kind display.Kind, config *display.Config, nativeID xID, created *xID) *xError {
	if config == nil {
		return glxBadFBConfig.of(nativeID)
	}
	var native *x11.Drawable
	var id xID
	display.Unlocked(func() { native, id = c.server.Drawable(nativeID, kind), c.server.NewID() })
	switch {
	case native == nil && kind == display.Pixmap:
		return badPixmap.of(nativeID)
	case native == nil:
		return badWindow.of(nativeID)
	}
	if old := c.findDrawable(nativeID); old != nil && kind == display.Window {
		if !isPlainWindow(old) {
			native.Close()
			return badAlloc.of(nativeID)
		}
		old.Detach() // A window takes one swapchain.
		c.forgetDrawable(nativeID)
	}
	d, err := display.NewDrawable(kind, config, native)
	if err != nil {
		return badAlloc.of(nativeID)
	}
	c.nameDrawable(id, d)
	*created = id
	return nil
}

//export go_glXCreateWindow
func go_glXCreateWindow(dpy xDisplay, h handle, native xID, _ *int32) (created xID) {
	config, _ := display.FindConfig(h)
	with(dpy, requestCreateWindow, func(c *connection) *xError { return c.createDrawable(display.Window, config, native, &created) })
	return created
}

//export go_glXCreatePixmap
func go_glXCreatePixmap(dpy xDisplay, h handle, native xID, _ *int32) (created xID) {
	config, _ := display.FindConfig(h)
	with(dpy, requestCreatePixmap, func(c *connection) *xError { return c.createDrawable(display.Pixmap, config, native, &created) })
	return created
}

//export go_glXCreateGLXPixmap
func go_glXCreateGLXPixmap(dpy xDisplay, visual xVisual, native xID) (created xID) {
	with(dpy, requestCreatePixmap, func(c *connection) *xError {
		config, _ := c.configOfVisual(visual)
		return c.createDrawable(display.Pixmap, config, native, &created)
	})
	return created
}

// The attributes of drawables.
const (
	glxPreservedContents, glxLargestPbuffer, glxWidth, glxHeight, glxEventMask = 0x801B, 0x801C, 0x801D, 0x801E, 0x801F
	glxPbufferHeight, glxPbufferWidth                                          = 0x8040, 0x8041
	glxSwapInterval, glxMaxSwapInterval                                        = 0x20F1, 0x20F2
)

//export go_glXCreatePbuffer
func go_glXCreatePbuffer(dpy xDisplay, h handle, list *int32) (created xID) {
	with(dpy, requestCreatePbuffer, func(c *connection) *xError {
		config, _ := display.FindConfig(h)
		if config == nil {
			return glxBadFBConfig.of(none)
		}
		wanted := display.ReadRequest(list, none)
		d, err := display.NewPbuffer(config, wanted[glxPbufferWidth], wanted[glxPbufferHeight], wanted[glxLargestPbuffer] != 0)
		if err != nil {
			return badAlloc.of(none)
		}
		display.Unlocked(func() { created = c.server.NewID() })
		c.nameDrawable(created, d)
		return nil
	})
	return created
}

func destroyDrawable(dpy xDisplay, id xID, kind display.Kind, r request, unknown errorKind) {
	with(dpy, r, func(c *connection) *xError {
		d := c.drawables[id]
		if d == nil || d.Kind != kind {
			return unknown.of(id)
		}
		delete(c.drawables, id)
		defer d.Release()
		if kind != display.Window {
			return nil
		}
		exists := d.CatchUp()
		d.Detach()
		if !exists { // A GLX window goes with its X window.
			return unknown.of(id)
		}
		return nil
	})
}

//export go_glXDestroyWindow
func go_glXDestroyWindow(dpy xDisplay, id xID) {
	destroyDrawable(dpy, id, display.Window, requestDestroyWindow, glxBadWindow)
}

//export go_glXDestroyPixmap
func go_glXDestroyPixmap(dpy xDisplay, id xID) {
	destroyDrawable(dpy, id, display.Pixmap, requestDestroyPixmap, glxBadPixmap)
}

//export go_glXDestroyPbuffer
func go_glXDestroyPbuffer(dpy xDisplay, id xID) {
	destroyDrawable(dpy, id, display.Pbuffer, requestDestroyPbuffer, glxBadPbuffer)
}

// sizeOfPlain is for a window that need not have been made current. It gives up the lock.
func (c *connection) sizeOfPlain(id xID) (width, height int, exists bool) {
	display.Unlocked(func() { width, height, exists = c.server.Size(id) })
	return width, height, exists
}

// attributesOf returns nil for a drawable that does not exist. It gives up the lock.
func (c *connection) attributesOf(id xID) map[int32]int {
	values := map[int32]int{
		glxConfigID: display.Richest.ID, glxPreservedContents: 1, glxLargestPbuffer: 0, glxEventMask: 0,
		glxSwapInterval: 1, glxMaxSwapInterval: 1, glxDrawableType: glxWindowBit,
	}
	var exists bool
	if d := c.findDrawable(id); d == nil {
		values[glxWidth], values[glxHeight], exists = c.sizeOfPlain(id)
	} else {
		exists = d.Kind != display.Window || d.CatchUp()
		values[glxWidth], values[glxHeight] = d.Size()
		values[glxConfigID], values[glxEventMask] = d.Config.ID, int(d.EventMask)
		values[glxSwapInterval], values[glxDrawableType] = d.Interval(), glxWindowBit<<d.Kind
	}
	if !exists {
		return nil
	}
	return values
}

//export go_glXQueryDrawable
func go_glXQueryDrawable(dpy xDisplay, id xID, name int32, out *uint32) {
	with(dpy, requestQueryDrawable, func(c *connection) *xError {
		values := c.attributesOf(id)
		if values == nil {
			return glxBadDrawable.of(id)
		}
		if value, known := values[name]; known {
			display.Store(out, value)
		}
		return nil
	})
}

// No event is ever sent, since a pbuffer's contents are never lost.
//
//export go_glXSelectEvent
func go_glXSelectEvent(dpy xDisplay, id xID, mask uintptr) {
	with(dpy, requestChangeDrawable, func(c *connection) *xError {
		d := c.findDrawable(id)
		if d == nil {
			return glxBadDrawable.of(id)
		}
		d.EventMask = mask
		return nil
	})
}

//export go_glXGetSelectedEvent
func go_glXGetSelectedEvent(dpy xDisplay, id xID, mask *uintptr) {
	var value uint32
	go_glXQueryDrawable(dpy, id, glxEventMask, &value)
	display.Store(mask, int(value))
}
