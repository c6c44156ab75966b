package main

/*
#cgo LDFLAGS: -lX11 -l:libX11-xcb.so.1 -lxcb -ldl -lpthread
#include "x11.h"
*/
import "C"

import (
	"errors"
	"sync/atomic"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/vkbackend"
)

type (
	xDisplay = *C.Display
	xID      = C.XID
)

type drawableKind uint8

const (
	window drawableKind = iota
	pixmap
	pbuffer
)

// drawable is a surface with the X window or pixmap, if any, that shows it.
type drawable struct {
	kind    drawableKind
	config  *config
	surface *winsys.Surface

	display xDisplay // nil for an EGL pbuffer, and once the display is closed
	native  xID
	id      uintptr // GLX's or EGL's name for it

	users      int // its name, and each context that it is current with
	interval   int
	eventMask  C.ulong
	swapFailed atomic.Bool
}

var errNoDrawable = errors.New("the X drawable does not exist")

// drawables are all those that are alive.
var drawables = map[*drawable]bool{}

func geometry(display xDisplay, native xID) (width, height, depth int) {
	var w, h C.int
	depth = int(C.drawable_geometry(display, native, &w, &h))
	return int(w), int(h), depth
}

func newXDrawable(kind drawableKind, config *config, display xDisplay, native xID) (*drawable, error) {
	width, height, depth := geometry(display, native)
	if depth == 0 {
		return nil, errNoDrawable
	}
	watch(display)
	buffers, shown := config.Config, &winsys.Window{
		CreateSurface: vkbackend.XlibSurface(unsafe.Pointer(display), uint64(native)),
	}
	if kind == pixmap {
		buffers.DoubleBuffer, shown = false, &winsys.Window{Show: pixelPutter(display, native, depth)}
	}
	d, err := newDrawable(kind, config, buffers, width, height, shown)
	if err == nil {
		d.display, d.native = display, native
	}
	return d, err
}

func newDrawable(kind drawableKind, config *config, buffers winsys.Config, width, height int, shown *winsys.Window) (*drawable, error) {
	surface, err := winsys.NewSurface(buffers, width, height, shown)
	if err != nil {
		complain(err)
		return nil, err
	}
	d := &drawable{kind: kind, config: config, surface: surface, users: 1, interval: 1}
	drawables[d] = true
	return d, nil
}

func newPbuffer(config *config, width, height int, largestThatFits bool) (*drawable, error) {
	if largestThatFits {
		width, height = min(width, maxPbufferSide), min(height, maxPbufferSide)
	}
	return newDrawable(pbuffer, config, config.Config, width, height, nil)
}

// pixelPutter shows pictures in a drawable of one of our visuals, whose pixels are BGRA in memory.
func pixelPutter(display xDisplay, native xID, depth int) func(rgba []byte, width, height int) {
	var rows []uint32
	return func(rgba []byte, width, height int) {
		pixels := unsafe.Slice((*uint32)(unsafe.Pointer(&rgba[0])), width*height)
		rows = rows[:0]
		for y := height - 1; y >= 0; y-- {
			for _, p := range pixels[y*width:][:width] {
				rows = append(rows, p&0xFF00FF00|p>>16&0xFF|p&0xFF<<16)
			}
		}
		C.put_pixels(display, native, C.int(depth), (*C.uint8_t)(unsafe.Pointer(&rows[0])), C.int(width), C.int(height))
	}
}

func (d *drawable) surfaceOrNil() *winsys.Surface {
	if d == nil {
		return nil
	}
	d.followSize()
	return d.surface
}

// followSize gives a window's surface the window's size, and reports whether the window still exists.
func (d *drawable) followSize() bool {
	if d.kind != window || d.display == nil {
		return d.kind != window
	}
	width, height, depth := geometry(d.display, d.native)
	if depth == 0 {
		d.surface.Detach()
	}
	d.surface.Resize(width, height)
	return depth != 0
}

func (d *drawable) setInterval(interval int) {
	d.interval = interval
	d.surface.SetSwapInterval(interval)
}

// swap is called with the lock, and gives it up meanwhile. It reports whether the window still exists.
func (d *drawable) swap() bool {
	c := currentContext()
	d.retain()
	defer d.release()
	library.Unlock()
	err := swap(d, c)
	library.Lock()
	exists := d.followSize()
	if failed := err != nil && exists; !d.swapFailed.Swap(failed) && failed {
		complain(err)
	}
	return exists
}

func (d *drawable) retain() {
	if d != nil {
		d.users++
	}
}

func (d *drawable) release() {
	if d == nil {
		return
	}
	if d.users--; d.users == 0 {
		d.surface.Close()
		delete(drawables, d)
	}
}
