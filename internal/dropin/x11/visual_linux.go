package x11

// #include "x11.h"
import "C"

import (
	"slices"
	"unsafe"
)

// TrueColor is the class of every visual that GL draws with.
const TrueColor = C.TrueColor

// Visual is what GL needs to know of an XVisualInfo.
type Visual struct {
	ID                   ID
	Screen, Depth, Class int
}

// ReadVisual reads an XVisualInfo. It may be called with any lock.
func ReadVisual(info unsafe.Pointer) Visual {
	v := (*C.XVisualInfo)(info)
	return Visual{ID(v.visualid), int(v.screen), int(v.depth), int(v.class)}
}

// Screens returns the number of screens.
func (s *Server) Screens() int { return int(C.screen_count(s.program)) }

// UsableVisuals returns a screen's visuals whose pixels are 24-bit RGB, the default one first.
func (s *Server) UsableVisuals(screen int) (ids []ID) {
	wanted := C.XVisualInfo{screen: C.int(screen), depth: 24, class: C.TrueColor, red_mask: 0xFF0000}
	var count C.int
	list := C.find_visuals(s.program, C.VisualScreenMask|C.VisualDepthMask|C.VisualClassMask|C.VisualRedMaskMask, &wanted, &count)
	if list == nil {
		return nil
	}
	defer C.x_free(unsafe.Pointer(list))
	for _, visual := range unsafe.Slice(list, count) {
		if visual.visualid == C.default_visual(s.program, C.int(screen)) {
			ids = slices.Insert(ids, 0, ID(visual.visualid))
		} else {
			ids = append(ids, ID(visual.visualid))
		}
	}
	return ids
}

// VisualInfo returns an XVisualInfo, which the program frees with XFree.
func (s *Server) VisualInfo(screen int, id ID) unsafe.Pointer {
	wanted := C.XVisualInfo{visualid: C.VisualID(id), screen: C.int(screen)}
	return unsafe.Pointer(C.find_visuals(s.program, C.VisualIDMask|C.VisualScreenMask, &wanted, new(C.int)))
}
