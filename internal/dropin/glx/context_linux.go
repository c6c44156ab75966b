package glx

import "C"

import (
	"errors"

	"github.com/fixedfunc/glvk/internal/dropin/display"
	"github.com/fixedfunc/glvk/internal/dropin/queue"
)

func (c *connection) createContext(config *display.Config, screen int, share handle, created *handle) *xError {
	// With other libraries this is a round trip. Programs rely on it to give the window manager a head start.
	display.Unlocked(c.server.Sync)
	shared := api.Context(share)
	if share != 0 && shared == nil {
		return glxBadContext.of(none)
	}
	if context, err := api.NewContext(c.name, config, shared); err == nil {
		context.Screen, *created = screen, context.Handle
	}
	return nil
}

//export go_glXCreateContext
func go_glXCreateContext(dpy xDisplay, visual xVisual, share handle, _ xBool) (created handle) {
	with(dpy, requestCreateContext, func(c *connection) *xError {
		config, screen := c.configOfVisual(visual)
		if config == nil {
			return badValue.of(none)
		}
		return c.createContext(config, screen, share, &created)
	})
	return created
}

//export go_glXCreateNewContext
func go_glXCreateNewContext(dpy xDisplay, h handle, renderType int32, share handle, _ xBool) (created handle) {
	with(dpy, requestCreateContext, func(c *connection) *xError {
		config, screen := display.FindConfig(h)
		switch {
		case config == nil:
			return glxBadFBConfig.of(none)
		case renderType != glxRGBAType:
			return badValue.of(none)
		}
		return c.createContext(config, screen, share, &created)
	})
	return created
}

//export go_glXCreateContextAttribsARB
func go_glXCreateContextAttribsARB(dpy xDisplay, h handle, share handle, _ xBool, list *int32) (created handle) {
	const major, minor, flags, profile = 0x2091, 0x2092, 0x2094, 0x9126
	const debug, forwardCompatible, esProfile, indexType = 1, 2, 4, 0x8015
	// Many programs name a profile without asking whether they may, so that is let through.
	wanted := display.Request{major: 1, minor: 0, flags: 0, profile: 0, glxRenderType: glxRGBAType, glxScreen: 0}
	known := wanted.Override(list, none)
	with(dpy, requestCreateContextAttribs, func(c *connection) *xError {
		config, screen := display.FindConfig(h)
		renderType := wanted[glxRenderType]
		switch {
		case !known || wanted[flags]&^(debug|forwardCompatible) != 0 || renderType != glxRGBAType && renderType != indexType:
			return badValue.of(none)
		case !display.IsVersion(wanted[major], wanted[minor]):
			return badMatch.of(none)
		case config == nil || !display.OffersVersion(wanted[major], wanted[minor]):
			return glxBadFBConfig.of(none)
		case wanted[flags]&forwardCompatible != 0 || wanted[profile]&esProfile != 0 || renderType == indexType:
			return badMatch.of(none)
		}
		failure := c.createContext(config, screen, share, &created)
		if created != 0 && wanted[flags]&debug != 0 {
			api.Context(created).Debug()
		}
		return failure
	})
	return created
}

//export go_glXDestroyContext
func go_glXDestroyContext(dpy xDisplay, h handle) {
	with(dpy, requestDestroyContext, func(c *connection) *xError {
		context := api.Context(h)
		if context == nil && h != 0 {
			return glxBadContext.of(none)
		}
		if context != nil {
			context.Destroy()
			c.sweepWindows()
		}
		return nil
	})
}

//export go_glXMakeContextCurrent
func go_glXMakeContextCurrent(dpy xDisplay, drawID, readID xID, h handle) (made xBool) {
	defer queue.FollowCurrent()
	if h == 0 && drawID == none && readID == none {
		defer display.Lock()()
		api.ReleaseCurrent()
		return xTrue
	}
	with(dpy, requestMakeCurrent, func(c *connection) *xError {
		failure := c.makeCurrent(drawID, readID, h)
		if failure == nil {
			made = xTrue
		}
		return failure
	})
	return made
}

func (c *connection) makeCurrent(drawID, readID xID, h handle) *xError {
	context := api.Context(h)
	switch {
	case h == 0 || drawID == none || readID == none:
		return badMatch.of(drawID)
	case context == nil:
		return glxBadContext.of(drawID)
	case context.Busy():
		return badAccess.of(drawID)
	}
	draw := c.useDrawable(drawID, context.Config)
	defer draw.Release()
	read := draw
	if readID != drawID {
		read = c.useDrawable(readID, context.Config)
		defer read.Release()
	}
	if draw == nil || read == nil {
		return glxBadDrawable.of(drawID)
	}
	switch err := context.MakeCurrent(draw, read); {
	case errors.Is(err, display.ErrBusy):
		return badAccess.of(drawID)
	case err != nil:
		return badAlloc.of(drawID)
	}
	context.Display = c.name
	return nil
}

//export go_glXMakeCurrent
func go_glXMakeCurrent(dpy xDisplay, id xID, h handle) xBool {
	return go_glXMakeContextCurrent(dpy, id, id, h)
}

//export go_glXCopyContext
func go_glXCopyContext(dpy xDisplay, source, destination handle, mask uintptr) {
	with(dpy, requestCopyContext, func(*connection) *xError {
		from, to := api.Context(source), api.Context(destination)
		switch {
		case from == nil || to == nil:
			return glxBadContext.of(none)
		case to.IsCurrent() || from.Busy():
			return badAccess.of(none)
		}
		to.CopyAttribs(from, uint32(mask))
		return nil
	})
}

//export go_glXIsDirect
func go_glXIsDirect(_ xDisplay, h handle) xBool {
	defer display.Lock()()
	if api.Context(h) == nil {
		return xFalse
	}
	return xTrue
}

//export go_glXQueryContext
func go_glXQueryContext(_ xDisplay, h handle, name int32, out *int32) int32 {
	defer display.Lock()()
	context := api.Context(h)
	if context == nil {
		return resultBadContext
	}
	value, known := map[int32]int{glxConfigID: context.Config.ID, glxRenderType: glxRGBAType, glxScreen: context.Screen}[name]
	if !known {
		return resultBadAttribute
	}
	display.Store(out, value)
	return success
}

//export go_glXGetCurrentContext
func go_glXGetCurrentContext() handle { return api.Current().Handle }

//export go_glXGetCurrentDisplay
func go_glXGetCurrentDisplay() uintptr {
	defer display.Lock()()
	return api.Current().Display
}

//export go_glXGetCurrentDrawable
func go_glXGetCurrentDrawable() xID { return api.Current().Draw.NameOrZero() }

//export go_glXGetCurrentReadDrawable
func go_glXGetCurrentReadDrawable() xID { return api.Current().Read.NameOrZero() }
