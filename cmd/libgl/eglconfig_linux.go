package main

// #include "x11.h"
import "C"

import (
	"slices"
	"unsafe"
)

// The names and values of the attributes of EGL's configs.
const (
	eglBufferSize = 0x3020 + iota
	eglAlphaSize
	eglBlueSize
	eglGreenSize
	eglRedSize
	eglDepthSize
	eglStencilSize
	eglCaveat
	eglConfigID
	eglLevel
	eglMaxPbufferHeight
	eglMaxPbufferPixels
	eglMaxPbufferWidth
	eglNativeRenderable
	eglNativeVisualID
	eglNativeVisualType
	_
	eglSamples
	eglSampleBuffers
	eglSurfaceType
	eglTransparentType
	eglTransparentBlue
	eglTransparentGreen
	eglTransparentRed
	_
	eglBindToTextureRGB
	eglBindToTextureRGBA
	eglMinSwapInterval
	eglMaxSwapInterval
	eglLuminanceSize
	eglAlphaMaskSize
	eglColorBufferType
	eglRenderableType
	eglMatchNativePixmap
	eglConformant

	eglRGBBuffer                                          = 0x308E
	eglPbufferBit, eglPixmapBit, eglWindowBit, eglKeptBit = 1, 2, 4, 0x400
	eglOpenGLESBit, eglOpenGLBit                          = 1, 8
)

// eglConfigs leave out what EGL cannot name.
var eglConfigs = slices.DeleteFunc(slices.Clone(configs), func(c *config) bool { return c.Accum || !c.DoubleBuffer })

func (d *eglDisplay) attributes() map[int]attribute {
	surfaces, visual, visualType := eglPbufferBit|eglKeptBit, 0, eglNone
	if d.x11 != nil {
		if ids := usableVisuals(d.x11, d.screen); len(ids) > 0 {
			surfaces, visual, visualType = surfaces|eglWindowBit|eglPixmapBit, int(ids[0]), C.TrueColor
		}
	}
	none, off := fixed(ignored, 0, 0), fixed(exact, dontCare, 0)
	return map[int]attribute{
		eglBufferSize: bufferSize, eglRedSize: colorSize, eglGreenSize: colorSize, eglBlueSize: colorSize, eglAlphaSize: alphaSize,
		eglDepthSize: depthSize, eglStencilSize: stencilSize, eglSamples: sampleCount, eglSampleBuffers: sampleBuffers,
		eglCaveat: fixed(exact, dontCare, eglNone), eglConfigID: configID, eglLevel: fixed(exact, 0, 0),
		eglMaxPbufferWidth: pbufferSide, eglMaxPbufferHeight: pbufferSide, eglMaxPbufferPixels: pbufferPixels,
		eglNativeRenderable: fixed(ignored, 0, min(visual, 1)),
		eglNativeVisualID:   fixed(ignored, 0, visual), eglNativeVisualType: fixed(ignored, 0, visualType),
		// With no window system, a request that names no kind of surface means a pbuffer.
		eglSurfaceType:     fixed(allBits, surfaces&eglWindowBit, surfaces),
		eglTransparentType: fixed(exact, eglNone, eglNone), eglTransparentRed: none, eglTransparentGreen: none, eglTransparentBlue: none,
		eglBindToTextureRGB: off, eglBindToTextureRGBA: off, eglMinSwapInterval: off, eglMaxSwapInterval: fixed(exact, dontCare, 1),
		eglLuminanceSize: fixed(atLeast, 0, 0), eglAlphaMaskSize: fixed(atLeast, 0, 0), eglMatchNativePixmap: none,
		eglColorBufferType: fixed(exact, eglRGBBuffer, eglRGBBuffer),
		eglRenderableType:  fixed(allBits, 0, eglOpenGLBit), eglConformant: fixed(allBits, 0, eglOpenGLBit),
	}
}

func storeConfigs(found []*config, out *handle, room C.int, count *C.int) eglStatus {
	if count == nil {
		return eglBadParameter
	}
	if out != nil {
		found = found[:min(len(found), max(int(room), 0))]
		for i, c := range found {
			unsafe.Slice(out, len(found))[i] = c.handle(0)
		}
	}
	store(count, len(found))
	return eglSuccess
}

//export go_eglGetConfigs
func go_eglGetConfigs(h handle, out *handle, room C.int, count *C.int) C.uint {
	return withDisplay(h, func(*eglDisplay) eglStatus { return storeConfigs(eglConfigs, out, room, count) })
}

//export go_eglChooseConfig
func go_eglChooseConfig(h handle, list *C.int, out *handle, room C.int, count *C.int) C.uint {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		attributes, request := d.attributes(), pairs(list, eglNone)
		for name := range request {
			if _, known := attributes[name]; !known {
				return eglBadAttribute
			}
		}
		// The ES 1 bit is EGL's default, and programs that bind desktop GL ask for it too.
		if wanted := request[eglRenderableType]; wanted != dontCare {
			request[eglRenderableType] = wanted &^ eglOpenGLESBit
		}
		return storeConfigs(matching(eglConfigs, attributes, eglConfigID, request), out, room, count)
	})
}

func findEGLConfig(h handle) *config {
	if c, _ := findConfig(h); slices.Contains(eglConfigs, c) {
		return c
	}
	return nil
}

//export go_eglGetConfigAttrib
func go_eglGetConfigAttrib(h, config handle, name C.int, out *C.int) C.uint {
	return withDisplay(h, func(d *eglDisplay) eglStatus {
		a, known := d.attributes()[int(name)]
		switch c := findEGLConfig(config); {
		case c == nil:
			return eglBadConfig
		case !known:
			return eglBadAttribute
		default:
			store(out, a.value(c))
			return eglSuccess
		}
	})
}
