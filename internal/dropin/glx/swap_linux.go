package glx

import "C"

import (
	"cmp"

	"github.com/fixedfunc/glvk/internal/dropin/display"
)

//export go_glXSwapBuffers
func go_glXSwapBuffers(dpy xDisplay, id xID) {
	with(dpy, requestSwapBuffers, func(c *connection) *xError {
		switch d := c.findDrawable(id); {
		case d == nil:
			if _, _, exists := c.sizeOfPlain(id); !exists {
				return glxBadDrawable.of(id)
			}
		case d.Kind == display.Pixmap:
			display.Unlocked(display.Finish) // A pixmap has no swap, but this still flushes.
		default:
			d.Swap()
		}
		return nil
	})
}

//export go_glXSwapIntervalEXT
func go_glXSwapIntervalEXT(dpy xDisplay, id xID, interval int32) {
	with(dpy, requestChangeDrawable, func(c *connection) *xError {
		d := c.useDrawable(id, cmp.Or(api.Current().Config, display.Richest))
		defer d.Release()
		switch {
		case d == nil:
			return badWindow.of(id)
		case interval < 0:
			return badValue.of(id)
		}
		d.SetInterval(int(interval))
		return nil
	})
}

//export go_glXSwapIntervalMESA
func go_glXSwapIntervalMESA(interval int32) int32 {
	defer display.Lock()()
	d := api.Current().Draw
	switch {
	case interval < 0:
		return resultBadValue
	case d == nil:
		return resultBadContext
	}
	d.SetInterval(int(interval))
	return success
}

//export go_glXGetSwapIntervalMESA
func go_glXGetSwapIntervalMESA() int32 {
	defer display.Lock()()
	if d := api.Current().Draw; d != nil {
		return int32(d.Interval())
	}
	return 0
}
