// Package winsys holds the framebuffers that belong to a window system, or to a headless context.
// Drawing always goes to images of our own, which are copied to the window when it is shown.
package winsys

import (
	"fmt"
	"image"
	"sync"
	"sync/atomic"

	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Config says which buffers a surface has.
type Config struct {
	Alpha, Depth, Stencil, Accum, DoubleBuffer bool
	// BackIsFront lets a single buffer go by both names, as OSMesa's does.
	BackIsFront bool
	// SRGB colour buffers are encoded while FRAMEBUFFER_SRGB is enabled. They are shown as they are stored.
	SRGB bool
	// Samples above one ask for multisampling, which always has vkbackend.Samples.
	Samples int
	Color   Precision
}

// Precision is that of a colour buffer's channels. Only bytes can be shown in a window, or be sRGB.
type Precision uint8

// The precisions.
const (
	Bytes Precision = iota
	Shorts
	Halves
	Floats
)

// Window says how a surface is shown. It has CreateSurface, Show or both.
type Window struct {
	// CreateSurface is for presenting through Vulkan.
	CreateSurface vkbackend.SurfaceMaker
	// Stalled, if set, reports that presenting would wait for the program. Show is then used.
	Stalled func() bool
	// Guard, if set, runs each use of the swapchain. It may end a wait by breaking the connection to the
	// window system. It then reports false, and the swapchain must be closed before it is called again.
	Guard func(use func()) (intact bool)
	// ShowsFast, if set, reports that Show costs no more than a copy, and paces the program as well as a swapchain would.
	ShowsFast func(vsync bool) bool
	// Show takes RGBA8 pixels, the bottom row first. It may change them.
	Show func(rgba []byte, width, height int)
}

// ClientArray is where the elements of a vertex array are.
type ClientArray struct {
	Start                uintptr
	Stride, ElementBytes int
}

// Binding connects a context with surfaces.
type Binding interface {
	// Bind makes the context draw into one surface and read from another. Both may be nil.
	Bind(draw, read *Surface) error
	// Unbind flushes the context, and takes its surfaces away.
	Unbind()
	// Flush is the command, but does nothing where that would be an error.
	Flush()
	// FrontDrawn reports whether a flush would show something in the window.
	FrontDrawn() bool
	// Offscreen reports whether draws go to a framebuffer object.
	Offscreen() bool
	// StartFrame lets a software device work on the frame while its caller prepares to swap.
	StartFrame()
	// Peek writes what a query would, and returns its size in bytes. It returns zero where the query
	// would fail or the program could tell of it, and for a value that commands such as Color set.
	Peek(q Query, name uint32, out *Answer) int
	// CanContinue reports whether an End and then a Begin with a mode would change nothing but the number of draws.
	CanContinue(mode uint32) bool
	// ClientArrays returns the enabled arrays, if a primitive is open and they are all at addresses of the program's.
	ClientArrays() []ClientArray
	// AddElement is ArrayElement for the bytes of an element of each of those, end to end. No End may come between the two.
	AddElement(values []byte)
	// Swap shows a surface's back buffer.
	Swap(*Surface) error
	// NewFence returns one that follows all earlier commands. The caller must release it.
	NewFence() (*vkbackend.Fence, error)
	// StoredImage is Context.Image with the alpha as it is stored.
	StoredImage() (*image.RGBA, error)
	// DeviceStats counts the back end's work.
	DeviceStats() vkbackend.Stats
	// CopyAttribs takes the groups of state that PushAttrib would save from another context.
	CopyAttribs(from Binding, mask uint32)
	// ShareWith gives the context the objects of another. It reports false if it has some of its own, or shares already.
	ShareWith(other Binding) bool
}

// NewContext makes a context with no surface, which shares objects with another if that is not nil.
// Package legacygl sets it, and so keeps bindings out of its own API; package current gives a binding's Context.
var NewContext func(device *vkbackend.Device, share Binding) (Binding, error)

// BindingOf returns the binding of a *legacygl.Context. Package legacygl sets it too.
var BindingOf func(context interface{ Flush() }) Binding

// Surface is a set of buffers. It is safe for concurrent use.
type Surface struct {
	Config
	// ColorFormat is that of both colour buffers.
	ColorFormat texture.Format
	device      *vkbackend.Device
	// Generation changes whenever the images must be asked for again.
	Generation atomic.Uint32
	// Exchanges changes when the front and the back image trade places.
	Exchanges atomic.Uint32

	lock           sync.Mutex
	window         *Window
	memory         Memory
	swapchain      *vkbackend.Swapchain
	width, height  int
	vsync          bool
	closed, hidden bool
	copiesPixels   bool // the device cannot present to the window
	lastShown      Sides

	front, back, depthStencil *vkbackend.Image // made at first use, and resized at the next
	accum                     render.Accumulation
}

// NewSurface returns a surface, which must be closed. The window may be nil.
func NewSurface(device *vkbackend.Device, config Config, width, height int, window *Window) (*Surface, error) {
	if limit := device.MaxTargetSize; width < 0 || height < 0 || window == nil && max(width, height) > limit {
		return nil, fmt.Errorf("a framebuffer of %dx%d: each side must be from 1 to %d", width, height, limit)
	}
	if config.Samples > 1 {
		config.Samples = vkbackend.Samples
	} else {
		config.Samples = 0
	}
	s := &Surface{Config: config, device: device.Retain(), window: window, vsync: true, width: 1, height: 1}
	s.ColorFormat, _ = texture.ParseFormat(config.internalFormat(), &device.Caps)
	s.Resize(width, height)
	return s, nil
}

// Close frees the surface. A context that is still bound to it draws nothing.
func (s *Surface) Close() {
	s.Detach()
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.closed {
		return
	}
	for _, im := range [...]*vkbackend.Image{s.front, s.back, s.depthStencil} {
		if im != nil {
			im.Release()
		}
	}
	s.releaseAccumulation()
	s.closed = true
	s.Generation.Add(1)
	s.device.Close()
}

// Detach stops showing the surface, because its window is going. Drawing need not wait for it.
func (s *Surface) Detach() {
	s.lock.Lock()
	swapchain, window := s.swapchain, s.window
	s.swapchain, s.window = nil, nil
	s.lock.Unlock()
	if swapchain != nil {
		window.guarded(swapchain.Close)
	}
}

// Device returns the device that the surface's images are on.
func (s *Surface) Device() *vkbackend.Device { return s.device }

// Resize gives the buffers a new size, and keeps the pixels that remain. An empty size, as of a
// minimised window, changes nothing.
func (s *Surface) Resize(width, height int) {
	s.lock.Lock()
	defer s.lock.Unlock()
	width, height = min(width, s.device.MaxTargetSize), min(height, s.device.MaxTargetSize)
	if width > 0 && height > 0 && (width != s.width || height != s.height) {
		s.width, s.height = width, height
		s.Generation.Add(1)
	}
}

// Size returns the size of the buffers.
func (s *Surface) Size() (width, height int) {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.width, s.height
}

// SetSwapInterval sets whether showing waits for the display.
func (s *Surface) SetSwapInterval(interval int) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.vsync = interval != 0
}

// provide makes sure that an image exists and has the surface's size.
func (s *Surface) provide(rec *vkbackend.Recorder, kept **vkbackend.Image, format vkbackend.Format) error {
	old := *kept
	if old != nil && old.Width == s.width && old.Height == s.height {
		return nil
	}
	im, err := rec.NewImage(vkbackend.ImageInfo{Width: s.width, Height: s.height, Samples: s.Samples, Format: format, EitherEncoding: s.SRGB && !format.IsDepthStencil()})
	if err != nil {
		return err
	}
	*kept = im
	if old != nil {
		defer old.Release()
		both := vkbackend.Rect{Width: min(old.Width, im.Width), Height: min(old.Height, im.Height)}
		if err := rec.Copy(vkbackend.Layer{Image: im}, 0, 0, vkbackend.Layer{Image: old}, both.Box(), im.Aspects()); err != nil {
			return err
		}
	}
	return rec.Submit() // Another context may use the image next.
}

// Accumulation returns the accumulation buffer at the surface's size. The caller must release it.
// It is nil once the surface is closed.
func (s *Surface) Accumulation(rec *vkbackend.Recorder) (render.Accumulation, error) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.closed {
		return nil, nil
	}
	if s.accum == nil || s.accum.Bounds() != (vkbackend.Rect{Width: s.width, Height: s.height}) {
		resized, err := render.NewAccumulation(rec, s.width, s.height, s.accum)
		if err != nil {
			return nil, err
		}
		s.releaseAccumulation()
		s.accum = resized
	}
	s.accum.Retain()
	return s.accum, nil
}

func (s *Surface) releaseAccumulation() {
	if s.accum != nil {
		s.accum.Release()
		s.accum = nil
	}
}
