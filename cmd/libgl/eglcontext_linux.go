package main

// #include "queue.h"
import "C"

// The attributes of EGL's contexts and syncs, and their values.
const (
	eglClientType, eglMajorVersion, eglMinorVersion = 0x3097, 0x3098, 0x30FB
	eglDraw, eglRead                                = 0x3059, 0x305A

	eglPriorCommandsComplete, eglSyncStatus, eglSignaled = 0x30F0, 0x30F1, 0x30F2
	eglConditionSatisfied, eglSyncType, eglSyncCondition = 0x30F6, 0x30F7, 0x30F8
	eglSyncFence                                         = 0x30F9
)

//export go_eglCreateContext
func go_eglCreateContext(h, configHandle, share handle, list *C.int) (created handle) {
	withDisplay(h, func(d *eglDisplay) eglStatus {
		config, shared, request := findEGLConfig(configHandle), findContext(share, true), pairs(list, eglNone)
		switch {
		case config == nil && configHandle != 0:
			return eglBadConfig
		case shared == nil && share != 0:
			return eglBadContext
		case C.get_this_thread().egl_api != eglOpenGLAPI || !offersVersion(request[eglMajorVersion], request[eglMinorVersion]):
			return eglBadMatch
		}
		c, err := newContext(config, shared)
		if err != nil {
			return eglBadAlloc
		}
		c.isEGL, c.eglDisplay, created = true, d, c.handle
		return eglSuccess
	})
	return created
}

func withContext(h, contextHandle handle, call func(*eglDisplay, *context) eglStatus) C.uint {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		c := findContext(contextHandle, true)
		if c == nil || c.eglDisplay != d {
			return eglBadContext
		}
		return call(d, c)
	})
}

//export go_eglDestroyContext
func go_eglDestroyContext(h, contextHandle handle) C.uint {
	return withContext(h, contextHandle, func(_ *eglDisplay, c *context) eglStatus {
		c.destroy()
		return eglSuccess
	})
}

func releaseEGLContext(h handle) eglStatus {
	defer locked()()
	if findEGLDisplay(h) == nil {
		return eglBadDisplay
	}
	if currentOf(true).isEGL {
		releaseCurrent()
	}
	return eglSuccess
}

//export go_eglMakeCurrent
func go_eglMakeCurrent(h, drawHandle, readHandle, contextHandle handle) C.uint {
	if contextHandle == 0 && drawHandle == 0 && readHandle == 0 {
		return releaseEGLContext(h).report()
	}
	return withContext(h, contextHandle, func(d *eglDisplay, c *context) eglStatus {
		switch draw, read := d.surfaces[drawHandle], d.surfaces[readHandle]; {
		case (drawHandle == 0) != (readHandle == 0):
			return eglBadMatch
		case drawHandle != 0 && (draw == nil || read == nil):
			return eglBadSurface
		case c.busy():
			return eglBadAccess
		case c.makeCurrent(draw, read) != nil:
			return eglBadAlloc
		}
		return eglSuccess
	})
}

//export go_eglQueryContext
func go_eglQueryContext(h, contextHandle handle, name C.int, out *C.int) C.uint {
	return withContext(h, contextHandle, func(_ *eglDisplay, c *context) eglStatus {
		values := map[C.int]int{eglConfigID: 0, eglClientType: eglOpenGLAPI, eglMajorVersion: 1, eglRenderBuffer: c.draw.renderBuffer()}
		if c.config != nil {
			values[eglConfigID] = c.config.id
		}
		return storeKnown(out, name, values)
	})
}

//export go_eglGetCurrentContext
func go_eglGetCurrentContext() handle { return eglSuccess.give(currentOf(true).handle) }

//export go_eglGetCurrentDisplay
func go_eglGetCurrentDisplay() handle {
	if d := currentOf(true).eglDisplay; d != nil {
		return eglSuccess.give(d.handle)
	}
	return eglSuccess.give(0)
}

//export go_eglGetCurrentSurface
func go_eglGetCurrentSurface(which C.int) handle {
	switch which {
	case eglDraw:
		return eglSuccess.give(currentOf(true).draw.name())
	case eglRead:
		return eglSuccess.give(currentOf(true).read.name())
	}
	return eglBadParameter.give(0)
}

// A fence is signalled from the start, because making it waits for the context.
//
//export go_eglCreateSync
func go_eglCreateSync(h handle, kind C.uint) (created handle) {
	withDisplay(h, func(d *eglDisplay) eglStatus {
		if kind != eglSyncFence {
			return eglBadParameter
		}
		if currentOf(true).eglDisplay != d {
			return eglBadMatch
		}
		finish()
		created = newHandle()
		d.syncs[created] = true
		return eglSuccess
	})
	return created
}

func withSync(h, sync handle, call func(*eglDisplay) eglStatus) C.uint {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		if !d.syncs[sync] {
			return eglBadParameter
		}
		return call(d)
	})
}

//export go_eglDestroySync
func go_eglDestroySync(h, sync handle) C.uint {
	return withSync(h, sync, func(d *eglDisplay) eglStatus {
		delete(d.syncs, sync)
		return eglSuccess
	})
}

//export go_eglWaitSync
func go_eglWaitSync(h, sync handle) C.uint {
	return withSync(h, sync, func(*eglDisplay) eglStatus { return eglSuccess })
}

//export go_eglClientWaitSync
func go_eglClientWaitSync(h, sync handle) C.uint {
	return go_eglWaitSync(h, sync) * eglConditionSatisfied
}

//export go_eglGetSyncAttrib
func go_eglGetSyncAttrib(h, sync handle, name C.int, out *C.intptr_t) C.uint {
	return withSync(h, sync, func(*eglDisplay) eglStatus {
		var value C.int
		status := storeKnown(&value, name, map[C.int]int{eglSyncType: eglSyncFence, eglSyncStatus: eglSignaled, eglSyncCondition: eglPriorCommandsComplete})
		if status == eglSuccess && out != nil {
			*out = C.intptr_t(value)
		}
		return status
	})
}
