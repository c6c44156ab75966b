package vkbackend

import (
	"cmp"
	"errors"
	"time"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// SurfaceMaker makes a VkSurfaceKHR for a VkInstance.
type SurfaceMaker func(instance unsafe.Pointer) (uint64, error)

// PrepareXlib comes before a surface is made on an Xlib display. Mesa knows connections by their
// address, and so takes a new one for a closed one with which it had agreed on XFIXES. The server
// would then refuse its requests, which ends the program.
func PrepareXlib(display unsafe.Pointer) { native.GreetXFixes(native.ConnectionOf(display)) }

// XCBSurface returns the maker of an X11 window's surface.
func XCBSurface(connection unsafe.Pointer, window uint32) SurfaceMaker {
	return func(instance unsafe.Pointer) (uint64, error) {
		native.GreetXFixes(connection)
		loader, err := native.OpenLoader()
		if err != nil {
			return 0, err
		}
		calls := loader.ForInstance(native.Instance(uintptr(instance)))
		info := native.XcbSurfaceCreateInfo{Connection: connection, Window: window}
		var surface native.Surface
		err = try("vkCreateXcbSurfaceKHR", func() vk.Result { return calls.CreateXcbSurface(&info, &surface) })
		return uint64(surface), err
	}
}

// Swapchain shows images in a window. One goroutine uses it at a time.
type Swapchain struct {
	device  *Device
	surface native.Surface
	family  uint32 // of the queue that presents

	handle   native.Swapchain // null when it must be made again
	request  request
	extent   Rect
	images   []native.Image
	rendered []native.Semaphore // by image: one is free again when its image is next acquired
	acquired native.Fence
	index    uint32
}

// request is what a swapchain was made for.
type request struct {
	width, height int
	vsync         bool
}

// NewSwapchain prepares to present to a window.
func (d *Device) NewSwapchain(makeSurface SurfaceMaker) (*Swapchain, error) {
	errCannot := errors.New("the Vulkan device " + d.Name + " cannot present to this window; LEGACYGL_DEVICE picks another")
	if !d.canPresent {
		return nil, errCannot
	}
	surface, err := makeSurface(d.instance.calls.Pointer())
	if err != nil {
		return nil, err
	}
	s := &Swapchain{device: d, surface: native.Surface(surface)}
	for i := range d.adapter.families {
		s.family = (d.adapter.family + uint32(i)) % uint32(d.adapter.families)
		var supported vk.Bool32
		if err = d.try("vkGetPhysicalDeviceSurfaceSupportKHR", func() vk.Result {
			return d.instance.calls.GetPhysicalDeviceSurfaceSupport(d.adapter.handle, s.family, s.surface, &supported)
		}); err != nil {
			break
		}
		if supported == vk.True {
			return s, nil
		}
	}
	s.Close()
	return nil, cmp.Or(err, errCannot)
}

// Close frees the swapchain and its surface.
func (s *Swapchain) Close() {
	s.drop()
	s.device.instance.calls.DestroySurface(s.surface)
}

func (s *Swapchain) drop() {
	d := s.device
	if s.handle == 0 {
		return
	}
	d.waitIdle()
	// This is a round trip. Without one, SwiftShader may remove shared memory that the X server has yet to attach.
	var caps native.SurfaceCapabilities
	d.instance.calls.GetPhysicalDeviceSurfaceCapabilities(d.adapter.handle, s.surface, &caps)
	d.calls.DestroySwapchain(s.handle)
	for _, semaphore := range s.rendered {
		d.calls.DestroySemaphore(semaphore)
	}
	d.calls.DestroyFence(s.acquired)
	s.handle, s.images, s.rendered, s.acquired = 0, nil, nil, 0
}

func (s *Swapchain) acquire() (ready bool, err error) {
	d := s.device
	for range 2 {
		if s.handle == 0 {
			if err := s.create(); err != nil || s.handle == 0 {
				return false, err
			}
		}
		var status vk.Result
		err = d.try("vkAcquireNextImageKHR", func() vk.Result {
			status = d.calls.AcquireNextImage(s.handle, uint64(time.Second), 0, s.acquired, &s.index)
			return status
		})
		if errors.Is(err, errOutOfDate) {
			s.drop()
			continue
		}
		if err != nil || status == vk.Timeout || status == vk.NotReady {
			return false, err
		}
		// The device has the earlier frames to work on, and waiting here paces the program.
		if err = d.waitFor(&s.acquired); err != nil {
			// The fence is about to be destroyed, and an idle device does not mean that it is free.
			d.calls.WaitForFences(1, &s.acquired, vk.True, uint64(time.Second))
			return false, err
		}
		err = d.resetFence(&s.acquired)
		return err == nil, err
	}
	return false, nil
}
