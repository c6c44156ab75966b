package main

// #include <stdlib.h>
// #include "x11.h"
import "C"

import (
	"cmp"
	"unsafe"
)

// The names and values of GLX's attributes.
const (
	glxUseGL, glxBufferSize, glxLevel, glxRGBA, glxDoubleBuffer, glxStereo, glxAuxBuffers = 1, 2, 3, 4, 5, 6, 7
	glxRedSize, glxGreenSize, glxBlueSize, glxAlphaSize, glxDepthSize, glxStencilSize     = 8, 9, 10, 11, 12, 13
	glxAccumRedSize, glxAccumGreenSize, glxAccumBlueSize, glxAccumAlphaSize               = 14, 15, 16, 17

	glxCaveat, glxVisualType, glxTransparentType           = 0x20, 0x22, 0x23
	glxFirstTransparentValue, glxLastTransparentValue      = 0x24, 0x28
	glxNone, glxTrueColor                                  = 0x8000, 0x8002
	glxVisualID, glxScreen, glxDrawableType, glxRenderType = 0x800B, 0x800C, 0x8010, 0x8011
	glxXRenderable, glxConfigID, glxRGBAType               = 0x8012, 0x8013, 0x8014
	glxMaxPbufferWidth, glxMaxPbufferHeight, glxMaxPixels  = 0x8016, 0x8017, 0x8018
	glxSampleBuffers, glxSamples, glxSRGBCapable           = 100000, 100001, 0x20B2
	glxWindowBit, glxAllDrawableBits, glxRGBABit           = 1, 7, 1
	glxBadAttribute, glxBadVisual, glxBadContext           = 2, 4, 5
)

var glxAttributes = func() map[int]attribute {
	all := map[int]attribute{
		glxUseGL: fixed(ignored, 0, 1), glxRGBA: fixed(ignored, 0, 1), glxConfigID: configID,
		glxBufferSize: bufferSize, glxRedSize: colorSize, glxGreenSize: colorSize, glxBlueSize: colorSize, glxAlphaSize: alphaSize,
		glxDepthSize: depthSize, glxStencilSize: stencilSize, glxSampleBuffers: sampleBuffers, glxSamples: sampleCount,
		glxAccumRedSize: accumSize, glxAccumGreenSize: accumSize, glxAccumBlueSize: accumSize, glxAccumAlphaSize: accumSize,
		glxDoubleBuffer: {exact, dontCare, func(c *config) int { return sizeIf(c.DoubleBuffer, 1) }},
		glxLevel:        fixed(exact, 0, 0), glxStereo: fixed(exact, 0, 0), glxAuxBuffers: fixed(atLeast, 0, 0),
		glxCaveat: fixed(exact, dontCare, glxNone), glxVisualType: fixed(exact, dontCare, glxTrueColor),
		glxTransparentType: fixed(exact, glxNone, glxNone), glxXRenderable: fixed(exact, dontCare, 1), glxSRGBCapable: fixed(exact, dontCare, 0),
		glxDrawableType: fixed(allBits, glxWindowBit, glxAllDrawableBits), glxRenderType: fixed(allBits, glxRGBABit, glxRGBABit),
		glxMaxPbufferWidth: pbufferSide, glxMaxPbufferHeight: pbufferSide, glxMaxPixels: pbufferPixels,
	}
	for name := glxFirstTransparentValue; name <= glxLastTransparentValue; name++ {
		all[name] = fixed(ignored, 0, 0)
	}
	return all
}()

type screenKey struct {
	display xDisplay
	screen  int
}

// screenVisuals pairs configs with visuals. Where a server has too few for one each, a visual
// stands for the config that the program last got it for.
type screenVisuals struct {
	ids     []C.VisualID
	meaning map[C.VisualID]*config
}

var screens = map[screenKey]*screenVisuals{}

func visualsOf(display xDisplay, screen int) *screenVisuals {
	key := screenKey{display, screen}
	if screens[key] == nil {
		s := &screenVisuals{meaning: map[C.VisualID]*config{}}
		if display == nil || screen < 0 || screen >= int(C.XScreenCount(display)) {
			return s
		}
		watch(display)
		s.ids, screens[key] = usableVisuals(display, screen), s
		for _, id := range s.ids {
			s.meaning[id] = richest
		}
		for _, c := range configs {
			if len(s.ids) >= len(configs) {
				s.meaning[s.idOf(c)] = c
			}
		}
	}
	return screens[key]
}

// idOf gives the richest config the default visual.
func (s *screenVisuals) idOf(c *config) C.VisualID {
	if len(s.ids) == 0 {
		return 0
	}
	return s.ids[(c.id-richest.id+len(configs))%len(configs)%len(s.ids)]
}

func (s *screenVisuals) configs() []*config {
	if len(s.ids) == 0 {
		return nil
	}
	return configs
}

// configOfVisual returns nil for a visual that GL cannot draw with.
func configOfVisual(display xDisplay, visual *C.XVisualInfo) *config {
	if visual == nil {
		return nil
	}
	c := visualsOf(display, int(visual.screen)).meaning[visual.visualid]
	if visual.class == C.TrueColor && visual.depth == 32 {
		return cmp.Or(c, richest)
	}
	return c
}

func visualInfo(display xDisplay, screen int, c *config) *C.XVisualInfo {
	s := visualsOf(display, screen)
	template := C.XVisualInfo{visualid: s.idOf(c), screen: C.int(screen)}
	s.meaning[template.visualid] = c
	var count C.int
	return C.XGetVisualInfo(display, C.VisualIDMask|C.VisualScreenMask, &template, &count)
}

//export go_glXChooseVisual
func go_glXChooseVisual(display xDisplay, screen C.int, list *C.int) *C.XVisualInfo {
	defer locked()()
	request := map[int]int{glxDoubleBuffer: 0}
	next := func() int {
		value := *list
		list = (*C.int)(unsafe.Add(unsafe.Pointer(list), unsafe.Sizeof(value)))
		return int(value)
	}
	for list != nil && *list != 0 {
		if name := next(); name == glxUseGL || name == glxRGBA || name == glxDoubleBuffer || name == glxStereo {
			request[name] = 1
		} else {
			request[name] = next()
		}
	}
	delete(request, glxBufferSize) // It is the size of colour indices.
	found := matching(visualsOf(display, int(screen)).configs(), glxAttributes, glxConfigID, request)
	if request[glxRGBA] == 0 || len(found) == 0 {
		return nil
	}
	return visualInfo(display, int(screen), found[0])
}

func storeGLXAttribute(display xDisplay, screen int, c *config, name C.int, out *C.int) C.int {
	if a, known := glxAttributes[int(name)]; known {
		store(out, a.value(c))
	} else if name == glxVisualID {
		store(out, int(visualsOf(display, screen).idOf(c)))
	} else if name == glxScreen {
		store(out, screen)
	} else {
		return glxBadAttribute
	}
	return C.Success
}

//export go_glXGetConfig
func go_glXGetConfig(display xDisplay, visual *C.XVisualInfo, name C.int, out *C.int) C.int {
	defer locked()()
	if c := configOfVisual(display, visual); c != nil {
		return storeGLXAttribute(display, int(visual.screen), c, name, out)
	}
	if name != glxUseGL {
		return glxBadVisual
	}
	store(out, 0)
	return C.Success
}

// configList returns memory that the program frees with XFree.
func configList(found []*config, screen C.int, count *C.int) *handle {
	if store(count, len(found)); len(found) == 0 {
		return nil
	}
	list := (*handle)(C.calloc(C.size_t(len(found)), C.size_t(unsafe.Sizeof(handle(0)))))
	for i, c := range found {
		unsafe.Slice(list, len(found))[i] = c.handle(int(screen))
	}
	return list
}

//export go_glXGetFBConfigs
func go_glXGetFBConfigs(display xDisplay, screen C.int, count *C.int) *handle {
	defer locked()()
	return configList(visualsOf(display, int(screen)).configs(), screen, count)
}

//export go_glXChooseFBConfig
func go_glXChooseFBConfig(display xDisplay, screen C.int, list, count *C.int) *handle {
	defer locked()()
	return configList(matching(visualsOf(display, int(screen)).configs(), glxAttributes, glxConfigID, pairs(list, 0)), screen, count)
}

//export go_glXGetFBConfigAttrib
func go_glXGetFBConfigAttrib(display xDisplay, h handle, name C.int, out *C.int) C.int {
	defer locked()()
	c, screen := findConfig(h)
	if c == nil {
		return C.int(errBadFBConfig.code)
	}
	return storeGLXAttribute(display, screen, c, name, out)
}

//export go_glXGetVisualFromFBConfig
func go_glXGetVisualFromFBConfig(display xDisplay, h handle) *C.XVisualInfo {
	defer locked()()
	if c, screen := findConfig(h); c != nil {
		return visualInfo(display, screen, c)
	}
	return nil
}
