package vkbackend

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// resized tells a swapchain that is suboptimal for its size from one that always will be.
func (s *Swapchain) resized() bool {
	_, extent, err := s.capabilities()
	return err != nil || extent != s.current.extent
}

func (s *Swapchain) capabilities() (caps native.SurfaceCapabilities, extent Rect, err error) {
	d := s.device
	err = d.try("vkGetPhysicalDeviceSurfaceCapabilitiesKHR", func() vk.Result {
		return d.instance.calls.GetPhysicalDeviceSurfaceCapabilities(d.adapter.handle, s.surface, &caps)
	})
	if err != nil {
		return caps, extent, err
	}
	size, least, most := caps.CurrentExtent, caps.MinImageExtent, caps.MaxImageExtent
	if size.Width == math.MaxUint32 { // The window takes the size of its images.
		size.Width = min(max(uint32(s.request.width), least.Width), most.Width)
		size.Height = min(max(uint32(s.request.height), least.Height), most.Height)
	}
	return caps, Rect{Width: int(size.Width), Height: int(size.Height)}, nil
}

// create replaces the current chain, unless the window has no area.
func (s *Swapchain) create() (made bool, err error) {
	d := s.device
	caps, extent, err := s.capabilities()
	if err != nil || extent.Empty() {
		return false, err
	}
	if caps.SupportedUsageFlags&vk.ImageUsageTransferDstBit == 0 {
		return false, fmt.Errorf("%w: its surface cannot be copied to", ErrCannotPresent)
	}
	format, err := s.chooseFormat()
	if err != nil {
		return false, err
	}
	mode, err := s.choosePresentMode()
	if err != nil {
		return false, err
	}
	if len(s.retired) == maxRetired {
		s.drop()
	}
	info := native.SwapchainCreateInfo{
		Surface:       s.surface,
		MinImageCount: min(max(caps.MinImageCount, 3), cmp.Or(caps.MaxImageCount, math.MaxUint32)),
		ImageFormat:   format.Format, ImageColorSpace: format.ColorSpace,
		ImageExtent:      native.Extent2D{Width: uint32(extent.Width), Height: uint32(extent.Height)},
		ImageArrayLayers: 1, ImageUsage: vk.ImageUsageTransferDstBit,
		// In both sets the lowest bit is the plainest choice: no rotation, and an opaque window.
		PreTransform:   caps.SupportedTransforms & -caps.SupportedTransforms,
		CompositeAlpha: caps.SupportedCompositeAlpha & -caps.SupportedCompositeAlpha,
		PresentMode:    mode, Clipped: vk.True,
		OldSwapchain: s.retireCurrent(), // Vulkan retires it even if the call fails.
	}
	var arena native.Arena
	defer arena.Free()
	if s.queue.family != d.adapter.family {
		info.ImageSharingMode = vk.SharingModeConcurrent
		info.QueueFamilyIndexCount, info.PQueueFamilyIndices = 2, native.Put(&arena, d.adapter.family, s.queue.family)
	}
	var handle native.Swapchain
	create := func() vk.Result { return d.calls.CreateSwapchain(&info, &handle) }
	if err := d.try("vkCreateSwapchainKHR", func() vk.Result { return native.StartingDriver(create) }); err != nil {
		return false, err
	}
	s.current = &chain{handle: handle, extent: extent}
	s.current.init()
	err = s.current.adoptImages(d)
	return err == nil, err
}

// plainFormats show GL's bytes as they are. An sRGB format would encode them a second time.
var plainFormats = []vk.Format{
	vk.FormatB8g8r8a8Unorm, vk.FormatR8g8b8a8Unorm, vk.FormatA8b8g8r8UnormPack32,
	vk.FormatA2r10g10b10UnormPack32, vk.FormatA2b10g10r10UnormPack32, vk.FormatR5g6b5UnormPack16,
}

func (s *Swapchain) chooseFormat() (native.SurfaceFormat, error) {
	d := s.device
	formats, err := tryEnumerate(d, "vkGetPhysicalDeviceSurfaceFormatsKHR", func(count *uint32, items *native.SurfaceFormat) vk.Result {
		return d.instance.calls.GetPhysicalDeviceSurfaceFormats(d.adapter.handle, s.surface, count, items)
	})
	for _, format := range plainFormats {
		wanted := native.SurfaceFormat{Format: format, ColorSpace: vk.ColorSpaceSrgbNonlinear}
		// Early drivers say Undefined for "any format".
		offered := slices.Contains(formats, wanted) || len(formats) == 1 && formats[0].Format == vk.FormatUndefined
		if err == nil && offered && d.formatFeatures(format)&vk.FormatFeatureBlitDstBit != 0 {
			return wanted, nil
		}
	}
	return native.SurfaceFormat{}, cmp.Or(err, fmt.Errorf("%w: its surface has no plain RGB format", ErrCannotPresent))
}

func (s *Swapchain) choosePresentMode() (vk.PresentMode, error) {
	if s.request.vsync {
		return vk.PresentModeFifo, nil
	}
	d := s.device
	modes, err := tryEnumerate(d, "vkGetPhysicalDeviceSurfacePresentModesKHR", func(count *uint32, items *vk.PresentMode) vk.Result {
		return d.instance.calls.GetPhysicalDeviceSurfacePresentModes(d.adapter.handle, s.surface, count, items)
	})
	for _, mode := range []vk.PresentMode{vk.PresentModeImmediate, vk.PresentModeMailbox} {
		if err == nil && slices.Contains(modes, mode) {
			return mode, nil
		}
	}
	return vk.PresentModeFifo, err
}
