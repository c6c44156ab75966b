package egl

import "C"

import (
	"github.com/fixedfunc/glvk/internal/dropin/display"
	"github.com/fixedfunc/glvk/internal/dropin/x11"
)

// The attributes of EGL's surfaces, and their values.
const (
	eglHeight, eglWidth, eglLargestPbuffer                               = 0x3056, 0x3057, 0x3058
	eglTextureFormat, eglTextureTarget, eglMipmapTexture, eglMipmapLevel = 0x3080, 0x3081, 0x3082, 0x3083
	eglNoTexture, eglBackBuffer, eglSingleBuffer, eglRenderBuffer        = 0x305C, 0x3084, 0x3085, 0x3086
	eglHorizontalResolution, eglVerticalResolution, eglPixelAspectRatio  = 0x3090, 0x3091, 0x3092
	eglSwapBehavior, eglBufferPreserved                                  = 0x3093, 0x3094
	eglMultisampleResolve, eglResolveDefault                             = 0x3099, 0x309A
	eglColorSpace, eglLinearColorSpace, eglSRGBColorSpace                = 0x309D, 0x308A, 0x3089
)

func createEGLSurface(h, configHandle handle, request display.Request, create func(*eglDisplay, *display.Config) (*display.Drawable, eglStatus)) (surface handle) {
	withDisplay(h, func(d *eglDisplay) eglStatus {
		config := findEGLConfig(configHandle)
		if config == nil {
			return eglBadConfig
		}
		switch space, given := request[eglColorSpace]; {
		case space == eglSRGBColorSpace:
			config = config.WithSRGB()
		case given && space != eglLinearColorSpace:
			return eglBadAttribute
		}
		made, status := create(d, config)
		if status == eglSuccess {
			surface = display.NewHandle()
			made.Name, d.surfaces[surface] = surface, made
		}
		return status
	})
	return surface
}

func createEGLXSurface(h, configHandle handle, kind display.Kind, native xID, request display.Request) handle {
	missing := eglBadNativeWindow
	if kind == display.Pixmap {
		missing = eglBadNativePixmap
	}
	// With no window system the fault is the native one, whatever the config (EGL_MESA_platform_surfaceless).
	if withDisplay(h, func(d *eglDisplay) eglStatus {
		if d.x11 == nil {
			return missing
		}
		return eglSuccess
	}) == 0 {
		return 0
	}
	return createEGLSurface(h, configHandle, request, func(d *eglDisplay, config *display.Config) (*display.Drawable, eglStatus) {
		var drawable *x11.Drawable
		opened := d.x11
		display.Unlocked(func() { drawable = x11.ServerOf(opened).Drawable(native, kind) })
		if drawable == nil {
			return nil, missing
		}
		for _, other := range d.surfaces {
			if shown, ok := other.Native.(*x11.Drawable); ok && shown.ID == native {
				drawable.Close()
				return nil, eglBadAlloc
			}
		}
		made, err := display.NewDrawable(kind, config, drawable)
		if err != nil {
			return nil, eglBadAlloc
		}
		return made, eglSuccess
	})
}

//export go_eglCreateWindowSurface
func go_eglCreateWindowSurface(h, config handle, native xID, list *int32) handle {
	return createEGLXSurface(h, config, display.Window, native, display.ReadRequest(list, eglNone))
}

//export go_eglCreatePixmapSurface
func go_eglCreatePixmapSurface(h, config handle, native xID, list *int32) handle {
	return createEGLXSurface(h, config, display.Pixmap, native, display.ReadRequest(list, eglNone))
}

func valueAt(id *xID) xID {
	if id == nil {
		return 0
	}
	return *id
}

//export go_eglCreatePlatformWindowSurface
func go_eglCreatePlatformWindowSurface(h, config handle, native *xID, list *int) handle {
	return createEGLXSurface(h, config, display.Window, valueAt(native), display.ReadRequest(list, eglNone))
}

//export go_eglCreatePlatformWindowSurfaceEXT
func go_eglCreatePlatformWindowSurfaceEXT(h, config handle, native *xID, list *int32) handle {
	return go_eglCreateWindowSurface(h, config, valueAt(native), list)
}

//export go_eglCreatePlatformPixmapSurface
func go_eglCreatePlatformPixmapSurface(h, config handle, native *xID, list *int) handle {
	return createEGLXSurface(h, config, display.Pixmap, valueAt(native), display.ReadRequest(list, eglNone))
}

//export go_eglCreatePlatformPixmapSurfaceEXT
func go_eglCreatePlatformPixmapSurfaceEXT(h, config handle, native *xID, list *int32) handle {
	return go_eglCreatePixmapSurface(h, config, valueAt(native), list)
}

//export go_eglCreatePbufferSurface
func go_eglCreatePbufferSurface(h, configHandle handle, list *int32) handle {
	request := display.ReadRequest(list, eglNone)
	return createEGLSurface(h, configHandle, request, func(_ *eglDisplay, config *display.Config) (*display.Drawable, eglStatus) {
		if request[eglWidth] < 0 || request[eglHeight] < 0 {
			return nil, eglBadParameter
		}
		if format, given := request[eglTextureFormat]; given && format != eglNoTexture {
			return nil, eglBadAttribute
		}
		made, err := display.NewPbuffer(config, request[eglWidth], request[eglHeight], request[eglLargestPbuffer] != 0)
		if err != nil {
			return nil, eglBadAlloc
		}
		return made, eglSuccess
	})
}

func withSurface(h, surface handle, call func(*eglDisplay, *display.Drawable) eglStatus) eglBoolean {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		if d.surfaces[surface] == nil {
			return eglBadSurface
		}
		return call(d, d.surfaces[surface])
	})
}

// destroySurface gives up the lock.
func (d *eglDisplay) destroySurface(surface handle) {
	s := d.surfaces[surface]
	delete(d.surfaces, surface)
	s.CatchUp()
	s.Detach()
	s.Release()
}

//export go_eglDestroySurface
func go_eglDestroySurface(h, surface handle) eglBoolean {
	return withSurface(h, surface, func(d *eglDisplay, _ *display.Drawable) eglStatus {
		d.destroySurface(surface)
		return eglSuccess
	})
}

func renderBuffer(d *display.Drawable) int {
	switch {
	case d == nil:
		return eglNone
	case d.Kind == display.Pixmap:
		return eglSingleBuffer
	}
	return eglBackBuffer
}

// storeKnown answers a query from a table.
func storeKnown(out *int32, name int32, values map[int32]int) eglStatus {
	value, known := values[name]
	if !known {
		return eglBadAttribute
	}
	display.Store(out, value)
	return eglSuccess
}

//export go_eglQuerySurface
func go_eglQuerySurface(h, surface handle, name int32, out *int32) eglBoolean {
	return withSurface(h, surface, func(_ *eglDisplay, s *display.Drawable) eglStatus {
		const unknown = -1
		s.CatchUp()
		width, height := s.Size()
		colorSpace := eglLinearColorSpace
		if s.Config.SRGB {
			colorSpace = eglSRGBColorSpace
		}
		return storeKnown(out, name, map[int32]int{
			eglWidth: width, eglHeight: height, eglConfigID: s.Config.ID, eglRenderBuffer: renderBuffer(s), eglLargestPbuffer: 0,
			eglTextureFormat: eglNoTexture, eglTextureTarget: eglNoTexture, eglMipmapTexture: 0, eglMipmapLevel: 0,
			eglHorizontalResolution: unknown, eglVerticalResolution: unknown, eglPixelAspectRatio: unknown,
			eglSwapBehavior: eglBufferPreserved, eglMultisampleResolve: eglResolveDefault, eglColorSpace: colorSpace,
		})
	})
}

// Every value of these attributes allows what a surface does anyway.
//
//export go_eglSurfaceAttrib
func go_eglSurfaceAttrib(h, surface handle, name, _ int32) eglBoolean {
	return withSurface(h, surface, func(*eglDisplay, *display.Drawable) eglStatus {
		return storeKnown(nil, name, map[int32]int{eglSwapBehavior: 0, eglMultisampleResolve: 0, eglMipmapLevel: 0})
	})
}

//export go_eglSwapBuffers
func go_eglSwapBuffers(h, surface handle) eglBoolean {
	return withSurface(h, surface, func(_ *eglDisplay, s *display.Drawable) eglStatus {
		switch {
		case api.Current().Draw != s:
			return eglBadSurface
		case s.Kind == display.Window && !s.Swap():
			return eglBadNativeWindow
		}
		return eglSuccess
	})
}

//export go_eglSwapInterval
func go_eglSwapInterval(h handle, interval int32) eglBoolean {
	return withDisplay(h, func(*eglDisplay) eglStatus {
		switch c := api.Current(); {
		case c.Handle == 0:
			return eglBadContext
		case c.Draw == nil:
			return eglBadSurface
		default:
			c.Draw.SetInterval(int(interval))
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
