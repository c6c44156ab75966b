package glx

// #include <stdlib.h>
import "C"

import (
	"cmp"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/dropin/display"
	"github.com/fixedfunc/glvk/internal/dropin/x11"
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
)

var glxAttributes = func() map[int]display.Attribute {
	all := map[int]display.Attribute{
		glxUseGL: display.Fixed(display.Ignored, 0, 1), glxRGBA: display.Fixed(display.Ignored, 0, 1), glxConfigID: display.ConfigID,
		glxBufferSize: display.BufferSize, glxRedSize: display.ColorSize, glxGreenSize: display.ColorSize, glxBlueSize: display.ColorSize, glxAlphaSize: display.AlphaSize,
		glxDepthSize: display.DepthSize, glxStencilSize: display.StencilSize, glxSampleBuffers: display.SampleBuffers, glxSamples: display.SampleCount,
		glxAccumRedSize: display.AccumSize, glxAccumGreenSize: display.AccumSize, glxAccumBlueSize: display.AccumSize, glxAccumAlphaSize: display.AccumSize,
		glxDoubleBuffer: display.DoubleBuffer,
		glxLevel:        display.Fixed(display.Exact, 0, 0), glxStereo: display.Fixed(display.Exact, 0, 0), glxAuxBuffers: display.Fixed(display.AtLeast, 0, 0),
		glxCaveat: display.Fixed(display.Exact, display.DontCare, glxNone), glxVisualType: display.Fixed(display.Exact, display.DontCare, glxTrueColor),
		glxTransparentType: display.Fixed(display.Exact, glxNone, glxNone), glxXRenderable: display.Fixed(display.Exact, display.DontCare, 1), glxSRGBCapable: display.SRGBCapable,
		glxDrawableType: display.Fixed(display.AllBits, glxWindowBit, glxAllDrawableBits), glxRenderType: display.Fixed(display.AllBits, glxRGBABit, glxRGBABit),
		glxMaxPbufferWidth: display.PbufferSide, glxMaxPbufferHeight: display.PbufferSide, glxMaxPixels: display.PbufferPixels,
	}
	for name := glxFirstTransparentValue; name <= glxLastTransparentValue; name++ {
		all[name] = display.Fixed(display.Ignored, 0, 0)
	}
	return all
}()

// screenVisuals pairs configs with visuals. Where a server has too few for one each, a visual
// stands for the config that the program last got it for.
type screenVisuals struct {
	ids     []xID
	meaning map[xID]*display.Config
}

func newScreenVisuals(ids []xID) *screenVisuals {
	s := &screenVisuals{ids, map[xID]*display.Config{}}
	for _, id := range ids {
		s.meaning[id] = display.Richest
	}
	for _, configs := range [][]*display.Config{display.LinearConfigs, display.Configs} {
		if len(ids) < len(configs) {
			break
		}
		for _, config := range configs {
			s.meaning[s.idOf(config)] = config
		}
	}
	return s
}

func (c *connection) visuals(screen int) *screenVisuals {
	if screen < 0 || screen >= len(c.screens) {
		return newScreenVisuals(nil)
	}
	return c.screens[screen]
}

// idOf gives the richest config the default visual. An sRGB config shares its twin's, unless there is one for each.
func (s *screenVisuals) idOf(config *display.Config) xID {
	if len(s.ids) == 0 {
		return none
	}
	count := len(display.LinearConfigs)
	index := (config.ID - display.Richest.ID + count) % count
	if config.SRGB && len(s.ids) >= len(display.Configs) {
		index += count
	}
	return s.ids[index%len(s.ids)]
}

func (s *screenVisuals) configs() []*display.Config {
	if len(s.ids) == 0 {
		return nil
	}
	return display.Configs
}

// configOfVisual returns nil for a visual that GL cannot draw with.
func (c *connection) configOfVisual(info xVisual) (config *display.Config, screen int) {
	if info == nil {
		return nil, 0
	}
	visual := x11.ReadVisual(info)
	config = c.visuals(visual.Screen).meaning[visual.ID]
	if visual.Class == x11.TrueColor && visual.Depth == 32 {
		config = cmp.Or(config, display.Richest)
	}
	return config, visual.Screen
}

// visualInfo gives up the lock.
func (c *connection) visualInfo(screen int, config *display.Config) (info xVisual) {
	s := c.visuals(screen)
	id := s.idOf(config)
	s.meaning[id] = config
	display.Unlocked(func() { info = c.server.VisualInfo(screen, id) })
	return info
}

// query is with, for a call that reports no X error.
func query(dpy xDisplay, call func(*connection)) {
	with(dpy, noRequest, func(c *connection) *xError {
		call(c)
		return nil
	})
}

// readVisualRequest reads glXChooseVisual's list, in which the Boolean attributes have no value.
// Many programs give the sRGB one the value True, which then reads as the harmless GLX_USE_GL.
func readVisualRequest(list *int32) display.Request {
	wanted := display.Request{glxDoubleBuffer: 0}
	next := func() int {
		value := *list
		list = (*int32)(unsafe.Add(unsafe.Pointer(list), unsafe.Sizeof(value)))
		return int(value)
	}
	for list != nil && *list != none {
		name := next()
		if name == glxUseGL || name == glxRGBA || name == glxDoubleBuffer || name == glxStereo || name == glxSRGBCapable {
			wanted[name] = 1
		} else {
			wanted[name] = next()
		}
	}
	delete(wanted, glxBufferSize) // It is the size of colour indices.
	return wanted
}

//export go_glXChooseVisual
func go_glXChooseVisual(dpy xDisplay, screen int32, list *int32) (info xVisual) {
	wanted := readVisualRequest(list)
	query(dpy, func(c *connection) {
		found := wanted.Matching(c.visuals(int(screen)).configs(), glxAttributes, glxConfigID)
		if wanted[glxRGBA] != 0 && len(found) > 0 {
			info = c.visualInfo(int(screen), found[0])
		}
	})
	return info
}

func (c *connection) storeAttribute(screen int, config *display.Config, name int32, out *int32) int32 {
	switch a, known := glxAttributes[int(name)]; {
	case known:
		display.Store(out, a.Value(config))
	case name == glxVisualID:
		display.Store(out, int(c.visuals(screen).idOf(config)))
	case name == glxScreen:
		display.Store(out, screen)
	default:
		return resultBadAttribute
	}
	return success
}

//export go_glXGetConfig
func go_glXGetConfig(dpy xDisplay, visual xVisual, name int32, out *int32) int32 {
	result := int32(resultBadVisual)
	query(dpy, func(c *connection) {
		if config, screen := c.configOfVisual(visual); config != nil {
			result = c.storeAttribute(screen, config, name, out)
		} else if name == glxUseGL {
			display.Store(out, 0)
			result = success
		}
	})
	return result
}

// listConfigs returns memory that the program frees with XFree.
func listConfigs(dpy xDisplay, screen int32, count *int32, choose func([]*display.Config) []*display.Config) *handle {
	var found []*display.Config
	query(dpy, func(c *connection) { found = choose(c.visuals(int(screen)).configs()) })
	display.Store(count, len(found))
	if len(found) == 0 {
		return nil
	}
	list := unsafe.Slice((*handle)(C.malloc(C.size_t(len(found))*C.size_t(unsafe.Sizeof(handle(0))))), len(found))
	for i, config := range found {
		list[i] = config.Handle(int(screen))
	}
	return &list[0]
}

//export go_glXGetFBConfigs
func go_glXGetFBConfigs(dpy xDisplay, screen int32, count *int32) *handle {
	return listConfigs(dpy, screen, count, func(all []*display.Config) []*display.Config { return all })
}

//export go_glXChooseFBConfig
func go_glXChooseFBConfig(dpy xDisplay, screen int32, list, count *int32) *handle {
	return listConfigs(dpy, screen, count, func(all []*display.Config) []*display.Config {
		return display.ReadRequest(list, none).Matching(all, glxAttributes, glxConfigID)
	})
}

//export go_glXGetFBConfigAttrib
func go_glXGetFBConfigAttrib(dpy xDisplay, h handle, name int32, out *int32) int32 {
	result := int32(glxBadFBConfig.code)
	if config, screen := display.FindConfig(h); config != nil {
		query(dpy, func(c *connection) { result = c.storeAttribute(screen, config, name, out) })
	}
	return result
}

//export go_glXGetVisualFromFBConfig
func go_glXGetVisualFromFBConfig(dpy xDisplay, h handle) (info xVisual) {
	if config, screen := display.FindConfig(h); config != nil {
		query(dpy, func(c *connection) { info = c.visualInfo(screen, config) })
	}
	return info
}
