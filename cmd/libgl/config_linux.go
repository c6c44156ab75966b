package main

// #include "x11.h"
import "C"

import (
	"slices"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/vkbackend"
)

// config is a mix of buffers. Every screen and display offers the same ones.
type config struct {
	winsys.Config
	id int // from one
}

// configs are in the order in which GLX and EGL sort those that match a request: the least first.
var configs = func() (all []*config) {
	both := []bool{false, true}
	for _, alpha := range both {
		for _, double := range both {
			for _, samples := range []int{0, vkbackend.Samples} {
				for depthBuffers := range 3 {
					for _, accum := range both {
						all = append(all, &config{winsys.Config{
							Alpha: alpha, DoubleBuffer: double, Samples: samples, Depth: depthBuffers > 0, Stencil: depthBuffers > 1, Accum: accum,
						}, len(all) + 1})
					}
				}
			}
		}
	}
	return all
}()

// richest is the config of a visual that the program found by itself.
var richest = configs[slices.IndexFunc(configs, func(c *config) bool {
	return c.Config == winsys.Config{Alpha: true, Depth: true, Stencil: true, Accum: true, DoubleBuffer: true}
})]

// A config's handle also says which screen it is for.
const configHandles, configsPerScreen = 1 << 31, 1 << 12

func (c *config) handle(screen int) handle {
	return handle(configHandles + screen*configsPerScreen + 16*c.id)
}

func findConfig(h handle) (c *config, screen int) {
	offset := int(h) - configHandles
	if id := offset % configsPerScreen / 16; offset > 0 && offset < 256*configsPerScreen && offset%16 == 0 && id >= 1 && id <= len(configs) {
		return configs[id-1], offset / configsPerScreen
	}
	return nil, 0
}

func sizeIf(present bool, size int) int {
	if present {
		return size
	}
	return 0
}

// dontCare is GLX_DONT_CARE and EGL_DONT_CARE.
const dontCare = -1

// criterion says how a requested value is compared with a config's.
type criterion uint8

const (
	ignored criterion = iota
	exact
	atLeast
	allBits
)

// attribute is one that configs have.
type attribute struct {
	criterion criterion
	initial   int // of a request
	value     func(*config) int
}

func fixed(criterion criterion, initial, value int) attribute {
	return attribute{criterion, initial, func(*config) int { return value }}
}

func size(value func(*config) int) attribute { return attribute{atLeast, 0, value} }

var (
	colorSize     = fixed(atLeast, 0, 8)
	bufferSize    = size(func(c *config) int { return 24 + sizeIf(c.Alpha, 8) })
	alphaSize     = size(func(c *config) int { return sizeIf(c.Alpha, 8) })
	depthSize     = size(func(c *config) int { return sizeIf(c.Depth, 24) })
	stencilSize   = size(func(c *config) int { return sizeIf(c.Stencil, 8) })
	accumSize     = size(func(c *config) int { return sizeIf(c.Accum, 16) })
	sampleBuffers = size(func(c *config) int { return min(c.Samples, 1) })
	sampleCount   = size(func(c *config) int { return c.Samples })
	configID      = attribute{exact, dontCare, func(c *config) int { return c.id }}
	pbufferSide   = fixed(ignored, 0, maxPbufferSide)
	pbufferPixels = fixed(ignored, 0, maxPbufferSide*maxPbufferSide)
)

// maxPbufferSide is what every Vulkan device can draw into.
const maxPbufferSide = 4096

// matching returns the configs that meet a request. A request for one by its id ignores the rest.
func matching(among []*config, attributes map[int]attribute, idName int, request map[int]int) []*config {
	if id, ok := request[idName]; ok && id != dontCare {
		attributes = map[int]attribute{idName: configID}
	}
	return slices.DeleteFunc(slices.Clone(among), func(c *config) bool {
		for name, a := range attributes {
			wanted, ok := request[name]
			if !ok {
				wanted = a.initial
			}
			has := a.value(c)
			if wanted != dontCare && (a.criterion == exact && has != wanted || a.criterion == atLeast && has < wanted || a.criterion == allBits && has&wanted != wanted) {
				return true
			}
		}
		return false
	})
}

// pairs reads a list of names and values that ends with the name last.
func pairs[T C.int | C.intptr_t](list *T, last int) map[int]int {
	all := map[int]int{}
	for ; list != nil && int(*list) != last; list = (*T)(unsafe.Add(unsafe.Pointer(list), 2*unsafe.Sizeof(*list))) {
		all[int(*list)] = int(unsafe.Slice(list, 2)[1])
	}
	return all
}

// usableVisuals returns the screen's visuals whose pixels are 24-bit RGB, the default one first.
func usableVisuals(display xDisplay, screen int) (ids []C.VisualID) {
	template := C.XVisualInfo{screen: C.int(screen), depth: 24, class: C.TrueColor, red_mask: 0xFF0000}
	var count C.int
	list := C.XGetVisualInfo(display, C.VisualScreenMask|C.VisualDepthMask|C.VisualClassMask|C.VisualRedMaskMask, &template, &count)
	if list == nil {
		return nil
	}
	defer C.XFree(unsafe.Pointer(list))
	for _, visual := range unsafe.Slice(list, count) {
		if visual.visual == C.XDefaultVisual(display, C.int(screen)) {
			ids = slices.Insert(ids, 0, visual.visualid)
		} else {
			ids = append(ids, visual.visualid)
		}
	}
	return ids
}

// store writes a result, if the program gave a place for it.
func store[T C.int | C.uint](out *T, value int) {
	if out != nil {
		*out = T(value)
	}
}

// cStrings holds each string that was ever returned.
var cStrings = map[string]*C.char{}

func cString(s string) *C.char {
	if cStrings[s] == nil {
		cStrings[s] = C.CString(s)
	}
	return cStrings[s]
}
