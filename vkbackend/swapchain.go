package vkbackend

import (
	"cmp"
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Swapchain shows images in a window. One goroutine uses it at a time.
type Swapchain struct {
	device  *Device
	surface native.Surface
	queue   *queue // that presents

	request request
	current *chain   // nil until the window has had an area
	retired []*chain // those before it, whose frames may still be on their way
	acquiring

	queued      bool   // the last frame may not have been shown yet
	lastPresent uint64 // its id, if the device can wait for it
}

// request is what a swapchain was made for.
type request struct {
	width, height int
	vsync         bool
}

// NewSwapchain prepares to present to a window.
func (d *Device) NewSwapchain(makeSurface SurfaceMaker) (*Swapchain, error) {
	if !d.canPresent || d.fake&cannotPresent != 0 {
		return nil, ErrCannotPresent
	}
	surface, err := makeSurface(d.instance.calls.Pointer())
	if err != nil {
		return nil, err
	}
	s := &Swapchain{device: d, surface: native.Surface(surface)}
	for _, s.queue = range d.presentingQueues() {
		var supported vk.Bool32
		if err = d.try("vkGetPhysicalDeviceSurfaceSupportKHR", func() vk.Result {
			return d.instance.calls.GetPhysicalDeviceSurfaceSupport(d.adapter.handle, s.queue.family, s.surface, &supported)
		}); err != nil {
			break
		}
		if supported == vk.True {
			return s, nil
		}
	}
	s.Close()
	return nil, cmp.Or(err, ErrCannotPresent)
}

// Close frees the swapchain and its surface.
func (s *Swapchain) Close() {
	s.drop()
	s.device.instance.calls.DestroySurface(s.surface)
}

// drop waits until the device is idle, and frees all but the surface.
func (s *Swapchain) drop() {
	d := s.device
	if s.current == nil && len(s.retired) == 0 {
		return
	}
	s.abandonAcquired()
	d.waitIdle()
	if s.queue != d.drawing {
		s.queue.waitIdle(d)
	}
	// This is a round trip. Without one, SwiftShader may remove shared memory that the X server has yet to attach.
	var caps native.SurfaceCapabilities
	d.instance.calls.GetPhysicalDeviceSurfaceCapabilities(d.adapter.handle, s.surface, &caps)
	s.retireCurrent()
	for _, c := range s.retired {
		c.free(d)
	}
	s.freeArrivals(d)
	s.retired, s.queued = nil, false
}

// follow prepares for a frame that may differ from the last in size or pace.
func (s *Swapchain) follow(wanted request) {
	switch {
	case wanted.vsync != s.request.vsync:
		s.drop() // A frame that waits for the display must not be shown after one that does not.
	case wanted != s.request && s.current != nil:
		s.current.outOfDate = true
	}
	s.request = wanted
}

// retireCurrent returns the handle of the chain that it retires, if there is one.
func (s *Swapchain) retireCurrent() native.Swapchain {
	old := s.current
	if old == nil {
		return 0
	}
	s.current, s.retired, s.queued = nil, append(s.retired, old), false
	return old.handle
}

// freeRetired is for when a frame of the current chain has been shown, and so all those before it.
func (s *Swapchain) freeRetired() {
	s.retired = slices.DeleteFunc(s.retired, func(c *chain) bool {
		unused := !c.inUse()
		if unused {
			c.free(s.device)
		}
		return unused
	})
}
