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
	return func(instance unsafe.Pointer) (surface uint64, err error) {
		native.GreetXFixes(connection)
		var arena native.Arena
		defer arena.Free()
		info := native.Put(&arena, native.XCBSurfaceInfo{Header: native.Of(vk.StructureTypeXcbSurfaceCreateInfo), Connection: connection, Window: window})
		in := native.Instance{Handle: uint64(uintptr(instance))}
		err = try("vkCreateXcbSurfaceKHR", func() vk.Result { return native.Create(in, "vkCreateXcbSurfaceKHR", in.Handle, info, &surface) })
		return surface, err
	}
}

// Swapchain shows images in a window. One goroutine uses it at a time.
type Swapchain struct {
	device  *Device
	surface vk.Surface
	family  uint32 // of the queue that presents

	handle   vk.Swapchain // null when it must be made again
	request  request
	extent   Rect
	images   []vk.Image
	rendered []vk.Semaphore // by image: one is free again when its image is next acquired
	acquired []vk.Fence
	index    *uint32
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
	surface, err := makeSurface(d.instance.pointer())
	if err != nil {
		return nil, err
	}
	s := &Swapchain{device: d, surface: native.Typed[vk.Surface](surface), index: new(uint32)}
	for i := range d.adapter.families {
		s.family = (d.adapter.family + uint32(i)) % uint32(d.adapter.families)
		var supported vk.Bool32
		if err = d.try("vkGetPhysicalDeviceSurfaceSupportKHR", func() vk.Result {
			return vk.GetPhysicalDeviceSurfaceSupport(d.adapter.handle, s.family, s.surface, &supported)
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
	vk.DestroySurface(s.device.instance.handle, s.surface, nil)
}

func (s *Swapchain) drop() {
	d := s.device
	if s.handle == vk.NullSwapchain {
		return
	}
	d.waitIdle()
	// This is a round trip. Without one, SwiftShader may remove shared memory that the X server has yet to attach.
	var caps vk.SurfaceCapabilities
	vk.GetPhysicalDeviceSurfaceCapabilities(d.adapter.handle, s.surface, &caps)
	caps.Free()
	vk.DestroySwapchain(d.handle, s.handle, nil)
	for _, semaphore := range s.rendered {
		vk.DestroySemaphore(d.handle, semaphore, nil)
	}
	for _, fence := range s.acquired {
		vk.DestroyFence(d.handle, fence, nil)
	}
	s.handle, s.images, s.rendered, s.acquired = vk.NullSwapchain, nil, nil, nil
}

func (s *Swapchain) acquire() (ready bool, err error) {
	d := s.device
	for range 2 {
		if s.handle == vk.NullSwapchain {
			if err := s.create(); err != nil || s.handle == vk.NullSwapchain {
				return false, err
			}
		}
		var status vk.Result
		err = d.try("vkAcquireNextImageKHR", func() vk.Result {
			status = vk.AcquireNextImage(d.handle, s.handle, uint64(time.Second), vk.NullSemaphore, s.acquired[0], s.index)
			return status
		})
		if errors.Is(err, errOutOfDate) {
			s.drop()
			continue
		}
		if err != nil || status == vk.Timeout || status == vk.NotReady {
			return false, err
		}
		// The frame is already with the device, so waiting here costs little, and paces the program.
		if err = d.waitFor(s.acquired); err != nil {
			// The fence is about to be destroyed, and an idle device does not mean that it is free.
			vk.WaitForFences(d.handle, 1, s.acquired, vk.True, uint64(time.Second))
			return false, err
		}
		err = d.resetFence(s.acquired)
		return err == nil, err
	}
	return false, nil
}
