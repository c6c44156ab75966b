package egl

import "C"

import (
	"errors"

	"github.com/fixedfunc/glvk/internal/dropin/display"
	"github.com/fixedfunc/glvk/internal/dropin/queue"
)

// The attributes of EGL's contexts, and their values.
const (
	eglClientType, eglMajorVersion, eglMinorVersion = 0x3097, 0x3098, 0x30FB
	eglDraw, eglRead                                = 0x3059, 0x305A
)

// checkContextRequest refuses what no OpenGL 2.1 without robustness can give (EGL 1.5 §3.7.1, EGL_KHR_create_context).
func checkContextRequest(list *int32) (debug bool, status eglStatus) {
	const flags, profile, debugged, forwardCompatible, robust = 0x30FC, 0x30FD, 0x31B0, 0x31B1, 0x31B2
	const onReset, noNotification, loseContext = 0x31BD, 0x31BE, 0x31BF
	const debugBit, forwardCompatibleBit, robustBit = 1, 2, 4
	// Before version 3.2 the profile is ignored.
	wanted := display.Request{
		eglMajorVersion: 1, eglMinorVersion: 0, flags: 0, profile: 0,
		debugged: 0, forwardCompatible: 0, robust: 0, onReset: noNotification,
	}
	known := wanted.Override(list, eglNone)
	major, minor := wanted[eglMajorVersion], wanted[eglMinorVersion]
	switch {
	case !known, wanted[flags]&^(debugBit|forwardCompatibleBit|robustBit) != 0,
		wanted[onReset] != noNotification && wanted[onReset] != loseContext:
		return false, eglBadAttribute
	case !display.IsVersion(major, minor), !display.OffersVersion(major, minor),
		wanted[flags]&^debugBit != 0, wanted[forwardCompatible] != 0, wanted[robust] != 0, wanted[onReset] == loseContext:
		return false, eglBadMatch
	}
	return wanted[flags]&debugBit != 0 || wanted[debugged] != 0, eglSuccess
}

//export go_eglCreateContext
func go_eglCreateContext(h, configHandle, share handle, list *int32) (created handle) {
	withDisplay(h, func(d *eglDisplay) eglStatus {
		config, shared := findEGLConfig(configHandle), api.Context(share)
		debug, status := checkContextRequest(list)
		switch {
		case config == nil && configHandle != 0:
			return eglBadConfig
		case shared == nil && share != 0:
			return eglBadContext
		case thisThread().api != eglOpenGLAPI:
			return eglBadMatch
		case status != eglSuccess:
			return status
		}
		c, err := api.NewContext(d.handle, config, shared)
		if err != nil {
			return eglBadAlloc
		}
		if debug {
			c.Debug()
		}
		created = c.Handle
		return eglSuccess
	})
	return created
}

func withContext(h, contextHandle handle, call func(*eglDisplay, *display.Context) eglStatus) eglBoolean {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		c := api.Context(contextHandle)
		if c == nil || c.Display != d.handle {
			return eglBadContext
		}
		return call(d, c)
	})
}

//export go_eglDestroyContext
func go_eglDestroyContext(h, contextHandle handle) eglBoolean {
	return withContext(h, contextHandle, func(_ *eglDisplay, c *display.Context) eglStatus {
		c.Destroy()
		return eglSuccess
	})
}

func releaseEGLContext(h handle) eglStatus {
	defer display.Lock()()
	if findEGLDisplay(h) == nil {
		return eglBadDisplay
	}
	api.ReleaseCurrent()
	return eglSuccess
}

//export go_eglMakeCurrent
func go_eglMakeCurrent(h, drawHandle, readHandle, contextHandle handle) eglBoolean {
	defer queue.FollowCurrent()
	if contextHandle == 0 && drawHandle == 0 && readHandle == 0 {
		return releaseEGLContext(h).report()
	}
	return withContext(h, contextHandle, func(d *eglDisplay, c *display.Context) eglStatus {
		draw, read := d.surfaces[drawHandle], d.surfaces[readHandle]
		switch {
		case (drawHandle == 0) != (readHandle == 0):
			return eglBadMatch
		case drawHandle != 0 && (draw == nil || read == nil):
			return eglBadSurface
		}
		return makeCurrent(c, draw, read)
	})
}

func makeCurrent(c *display.Context, draw, read *display.Drawable) eglStatus {
	for _, d := range [...]*display.Drawable{draw, read} {
		d.Retain() // Another thread may destroy it while the lock is given up.
		defer d.Release()
	}
	draw.CatchUp()
	if read != draw {
		read.CatchUp()
	}
	switch err := c.MakeCurrent(draw, read); {
	case errors.Is(err, display.ErrBusy):
		return eglBadAccess
	case err != nil:
		return eglBadAlloc
	}
	return eglSuccess
}

//export go_eglQueryContext
func go_eglQueryContext(h, contextHandle handle, name int32, out *int32) eglBoolean {
	return withContext(h, contextHandle, func(_ *eglDisplay, c *display.Context) eglStatus {
		values := map[int32]int{eglConfigID: 0, eglClientType: eglOpenGLAPI, eglMajorVersion: 1, eglRenderBuffer: renderBuffer(c.Draw)}
		if c.Config != nil {
			values[eglConfigID] = c.Config.ID
		}
		return storeKnown(out, name, values)
	})
}

//export go_eglGetCurrentContext
func go_eglGetCurrentContext() handle { return eglSuccess.give(api.Current().Handle) }

//export go_eglGetCurrentDisplay
func go_eglGetCurrentDisplay() handle { return eglSuccess.give(api.Current().Display) }

//export go_eglGetCurrentSurface
func go_eglGetCurrentSurface(which int32) handle {
	switch which {
	case eglDraw:
		return eglSuccess.give(api.Current().Draw.NameOrZero())
	case eglRead:
		return eglSuccess.give(api.Current().Read.NameOrZero())
	}
	return eglBadParameter.give(0)
}
