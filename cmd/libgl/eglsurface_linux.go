package main

// #include "x11.h"
import "C"

import "errors"

// The attributes of EGL's surfaces, and their values.
const (
	eglHeight, eglWidth, eglLargestPbuffer                               = 0x3056, 0x3057, 0x3058
	eglTextureFormat, eglTextureTarget, eglMipmapTexture, eglMipmapLevel = 0x3080, 0x3081, 0x3082, 0x3083
	eglNoTexture, eglBackBuffer, eglSingleBuffer, eglRenderBuffer        = 0x305C, 0x3084, 0x3085, 0x3086
	eglHorizontalResolution, eglVerticalResolution, eglPixelAspectRatio  = 0x3090, 0x3091, 0x3092
	eglSwapBehavior, eglBufferPreserved                                  = 0x3093, 0x3094
	eglMultisampleResolve, eglResolveDefault                             = 0x3099, 0x309A
	eglColorSpace, eglLinearColorSpace                                   = 0x309D, 0x308A
)

func createEGLSurface(h, configHandle handle, create func(*eglDisplay, *config) (*drawable, eglStatus)) (surface handle) {
	withDisplay(h, func(d *eglDisplay) eglStatus {
		config := findEGLConfig(configHandle)
		if config == nil {
			return eglBadConfig
		}
		made, status := create(d, config)
		if status == eglSuccess {
			surface = newHandle()
			made.id, d.surfaces[surface] = surface, made
		}
		return status
	})
	return surface
}

func createEGLXSurface(h, configHandle handle, kind drawableKind, native xID, missing eglStatus) handle {
	// With no window system the fault is the native one, whatever the config (EGL_MESA_platform_surfaceless).
	if withDisplay(h, func(d *eglDisplay) eglStatus {
		if d.x11 == nil {
			return missing
		}
		return eglSuccess
	}) == 0 {
		return 0
	}
	return createEGLSurface(h, configHandle, func(d *eglDisplay, config *config) (*drawable, eglStatus) {
		for _, other := range d.surfaces {
			if other.native == native && native != C.None {
				return nil, eglBadAlloc
			}
		}
		switch made, err := newXDrawable(kind, config, d.x11, native); {
		case errors.Is(err, errNoDrawable):
			return nil, missing
		case err != nil:
			return nil, eglBadAlloc
		default:
			return made, eglSuccess
		}
	})
}

//export go_eglCreateWindowSurface
func go_eglCreateWindowSurface(h, config handle, native xID) handle {
	return createEGLXSurface(h, config, window, native, eglBadNativeWindow)
}

//export go_eglCreatePixmapSurface
func go_eglCreatePixmapSurface(h, config handle, native xID) handle {
	return createEGLXSurface(h, config, pixmap, native, eglBadNativePixmap)
}

func valueAt(id *xID) xID {
	if id == nil {
		return C.None
	}
	return *id
}

//export go_eglCreatePlatformWindowSurface
func go_eglCreatePlatformWindowSurface(h, config handle, native *xID) handle {
	return go_eglCreateWindowSurface(h, config, valueAt(native))
}

//export go_eglCreatePlatformPixmapSurface
func go_eglCreatePlatformPixmapSurface(h, config handle, native *xID) handle {
	return go_eglCreatePixmapSurface(h, config, valueAt(native))
}

//export go_eglCreatePbufferSurface
func go_eglCreatePbufferSurface(h, configHandle handle, list *C.int) handle {
	return createEGLSurface(h, configHandle, func(_ *eglDisplay, config *config) (*drawable, eglStatus) {
		request := pairs(list, eglNone)
		if request[eglWidth] < 0 || request[eglHeight] < 0 {
			return nil, eglBadParameter
		}
		if format, given := request[eglTextureFormat]; given && format != eglNoTexture {
			return nil, eglBadAttribute
		}
		made, err := newPbuffer(config, request[eglWidth], request[eglHeight], request[eglLargestPbuffer] != 0)
		if err != nil {
			return nil, eglBadAlloc
		}
		return made, eglSuccess
	})
}

func withSurface(h, surface handle, call func(*eglDisplay, *drawable) eglStatus) C.uint {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		if d.surfaces[surface] == nil {
			return eglBadSurface
		}
		return call(d, d.surfaces[surface])
	})
}

func (d *eglDisplay) destroySurface(surface handle) {
	d.surfaces[surface].surface.Detach()
	d.surfaces[surface].release()
	delete(d.surfaces, surface)
}

//export go_eglDestroySurface
func go_eglDestroySurface(h, surface handle) C.uint {
	return withSurface(h, surface, func(d *eglDisplay, _ *drawable) eglStatus {
		d.destroySurface(surface)
		return eglSuccess
	})
}

func (d *drawable) renderBuffer() int {
	switch {
	case d == nil:
		return eglNone
	case d.kind == pixmap:
		return eglSingleBuffer
	}
	return eglBackBuffer
}

// storeKnown answers a query from a table.
func storeKnown(out *C.int, name C.int, values map[C.int]int) eglStatus {
	value, known := values[name]
	if !known {
		return eglBadAttribute
	}
	store(out, value)
	return eglSuccess
}

//export go_eglQuerySurface
func go_eglQuerySurface(h, surface handle, name C.int, out *C.int) C.uint {
	return withSurface(h, surface, func(_ *eglDisplay, s *drawable) eglStatus {
		const unknown = -1
		width, height := s.surfaceOrNil().Size()
		return storeKnown(out, name, map[C.int]int{
			eglWidth: width, eglHeight: height, eglConfigID: s.config.id, eglRenderBuffer: s.renderBuffer(), eglLargestPbuffer: 0,
			eglTextureFormat: eglNoTexture, eglTextureTarget: eglNoTexture, eglMipmapTexture: 0, eglMipmapLevel: 0,
			eglHorizontalResolution: unknown, eglVerticalResolution: unknown, eglPixelAspectRatio: unknown,
			eglSwapBehavior: eglBufferPreserved, eglMultisampleResolve: eglResolveDefault, eglColorSpace: eglLinearColorSpace,
		})
	})
}

// Every value of these attributes allows what a surface does anyway.
//
//export go_eglSurfaceAttrib
func go_eglSurfaceAttrib(h, surface handle, name, _ C.int) C.uint {
	return withSurface(h, surface, func(*eglDisplay, *drawable) eglStatus {
		return storeKnown(nil, name, map[C.int]int{eglSwapBehavior: 0, eglMultisampleResolve: 0, eglMipmapLevel: 0})
	})
}

//export go_eglSwapBuffers
func go_eglSwapBuffers(h, surface handle) C.uint {
	return withSurface(h, surface, func(_ *eglDisplay, s *drawable) eglStatus {
		switch {
		case currentOf(true).draw != s:
			return eglBadSurface
		case s.kind == window && !s.swap():
			return eglBadNativeWindow
		}
		return eglSuccess
	})
}

//export go_eglSwapInterval
func go_eglSwapInterval(h handle, interval C.int) C.uint {
	return withDisplay(h, func(*eglDisplay) eglStatus {
		switch c := currentOf(true); {
		case !c.isEGL:
			return eglBadContext
		case c.draw == nil:
			return eglBadSurface
		default:
			c.draw.setInterval(min(max(int(interval), 0), 1))
			return eglSuccess
		}
	})
}

// go_eglRefuse stands for the calls that need what no config or display offers: images, client
// buffers, binding to textures and copying to pixmaps.
//
//export go_eglRefuse
func go_eglRefuse(h handle) handle {
	return handle(withDisplay(h, func(*eglDisplay) eglStatus { return eglBadMatch }))
}
