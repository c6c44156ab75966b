package vkbackend

import (
	"cmp"
	"errors"
	"math"
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// resized tells a swapchain that is suboptimal for its size from one that always will be.
func (s *Swapchain) resized() bool {
	_, extent, err := s.capabilities()
	return err != nil || extent != s.extent
}

func (s *Swapchain) capabilities() (caps vk.SurfaceCapabilities, extent Rect, err error) {
	d := s.device
	var queried vk.SurfaceCapabilities
	defer queried.Free()
	if err := d.try("vkGetPhysicalDeviceSurfaceCapabilitiesKHR", func() vk.Result {
		return vk.GetPhysicalDeviceSurfaceCapabilities(d.adapter.handle, s.surface, &queried)
	}); err != nil {
		return caps, extent, err
	}
	queried.Deref()
	size, least, most := &queried.CurrentExtent, &queried.MinImageExtent, &queried.MaxImageExtent
	size.Deref()
	least.Deref()
	most.Deref()
	if size.Width == math.MaxUint32 { // The window takes the size of its images.
		size.Width = min(max(uint32(s.request.width), least.Width), most.Width)
		size.Height = min(max(uint32(s.request.height), least.Height), most.Height)
	}
	return queried, Rect{Width: int(size.Width), Height: int(size.Height)}, nil
}

// create leaves the handle null if the window has no area.
func (s *Swapchain) create() error {
	d := s.device
	caps, extent, err := s.capabilities()
	if err != nil || extent.Empty() {
		return err
	}
	if caps.SupportedUsageFlags&vk.ImageUsageFlags(vk.ImageUsageTransferDstBit) == 0 {
		return errors.New("the window's Vulkan surface cannot be copied to")
	}
	format, err := s.chooseFormat()
	if err != nil {
		return err
	}
	mode, err := s.choosePresentMode()
	if err != nil {
		return err
	}
	info := vk.SwapchainCreateInfo{
		SType: vk.StructureTypeSwapchainCreateInfo, Surface: s.surface,
		MinImageCount: min(max(caps.MinImageCount, 3), cmp.Or(caps.MaxImageCount, math.MaxUint32)),
		ImageFormat:   format.Format, ImageColorSpace: format.ColorSpace,
		ImageExtent:      vk.Extent2D{Width: uint32(extent.Width), Height: uint32(extent.Height)},
		ImageArrayLayers: 1, ImageUsage: vk.ImageUsageFlags(vk.ImageUsageTransferDstBit),
		// In both sets the lowest bit is the plainest choice: no rotation, and an opaque window.
		PreTransform:   vk.SurfaceTransformFlagBits(caps.SupportedTransforms & -caps.SupportedTransforms),
		CompositeAlpha: vk.CompositeAlphaFlagBits(caps.SupportedCompositeAlpha & -caps.SupportedCompositeAlpha),
		PresentMode:    mode, Clipped: vk.True,
	}
	defer info.Free()
	if s.family != d.adapter.family {
		info.ImageSharingMode = vk.SharingModeConcurrent
		info.QueueFamilyIndexCount, info.PQueueFamilyIndices = 2, []uint32{d.adapter.family, s.family}
	}
	var handle vk.Swapchain
	create := func() vk.Result { return vk.CreateSwapchain(d.handle, &info, nil, &handle) }
	if err := d.try("vkCreateSwapchainKHR", func() vk.Result { return native.StartingDriver(create) }); err != nil {
		return err
	}
	s.handle, s.extent = handle, extent
	return s.adoptImages()
}

func (s *Swapchain) adoptImages() (err error) {
	d := s.device
	var count uint32
	list := func() vk.Result { return vk.GetSwapchainImages(d.handle, s.handle, &count, s.images) }
	if err := d.try("vkGetSwapchainImagesKHR", list); err != nil {
		return err
	}
	s.images = make([]vk.Image, count)
	if err := d.try("vkGetSwapchainImagesKHR", list); err != nil {
		return err
	}
	info := vk.SemaphoreCreateInfo{SType: vk.StructureTypeSemaphoreCreateInfo}
	defer info.Free()
	for range count {
		var semaphore vk.Semaphore
		if err := d.try("vkCreateSemaphore", func() vk.Result { return vk.CreateSemaphore(d.handle, &info, nil, &semaphore) }); err != nil {
			return err
		}
		s.rendered = append(s.rendered, semaphore)
	}
	s.acquired, err = d.newFence()
	return err
}

// plainFormats show GL's bytes as they are. An sRGB format would encode them a second time.
var plainFormats = []vk.Format{
	vk.FormatB8g8r8a8Unorm, vk.FormatR8g8b8a8Unorm, vk.FormatA8b8g8r8UnormPack32,
	vk.FormatA2r10g10b10UnormPack32, vk.FormatA2b10g10r10UnormPack32, vk.FormatR5g6b5UnormPack16,
}

func (s *Swapchain) chooseFormat() (native.SurfaceFormat, error) {
	d := s.device
	var formats []native.SurfaceFormat
	err := d.try("vkGetPhysicalDeviceSurfaceFormatsKHR", func() (result vk.Result) {
		formats, result = d.instance.calls.SurfaceFormats(native.Raw(d.adapter.handle), native.Raw(s.surface))
		return result
	})
	for _, format := range plainFormats {
		wanted := native.SurfaceFormat{Format: format, ColorSpace: vk.ColorSpaceSrgbNonlinear}
		// Early drivers say Undefined for "any format".
		offered := slices.Contains(formats, wanted) || len(formats) == 1 && formats[0].Format == vk.FormatUndefined
		if err == nil && offered && d.formatFeatures(format)&vk.FormatFeatureBlitDstBit != 0 {
			return wanted, nil
		}
	}
	return native.SurfaceFormat{}, cmp.Or(err, errors.New("the window's Vulkan surface has no plain RGB format"))
}

func (s *Swapchain) choosePresentMode() (vk.PresentMode, error) {
	if s.request.vsync {
		return vk.PresentModeFifo, nil
	}
	d := s.device
	var count uint32
	var modes []vk.PresentMode
	list := func() vk.Result {
		return vk.GetPhysicalDeviceSurfacePresentModes(d.adapter.handle, s.surface, &count, modes)
	}
	err := d.try("vkGetPhysicalDeviceSurfacePresentModesKHR", list)
	if err == nil {
		modes = make([]vk.PresentMode, count)
		err = d.try("vkGetPhysicalDeviceSurfacePresentModesKHR", list)
	}
	for _, mode := range []vk.PresentMode{vk.PresentModeImmediate, vk.PresentModeMailbox} {
		if err == nil && slices.Contains(modes[:count], mode) {
			return mode, nil
		}
	}
	return vk.PresentModeFifo, err
}
