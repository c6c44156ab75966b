package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// maxRetired bounds the memory of a window that changes its size at every frame.
const maxRetired = 4

// chain is one Vulkan swapchain, which lasts while its window keeps its size.
type chain struct {
	lent
	handle    native.Swapchain
	extent    Rect
	images    []chainImage
	outOfDate bool
}

type chainImage struct {
	handle    native.Image
	rendered  native.Semaphore // free again when the image is next acquired
	presented bool             // at least once
}

func (c *chain) adoptImages(d *Device) error {
	images, err := tryEnumerate(d, "vkGetSwapchainImagesKHR", func(count *uint32, items *native.Image) vk.Result {
		return d.calls.GetSwapchainImages(c.handle, count, items)
	})
	if err != nil {
		return err
	}
	for _, image := range images {
		rendered, err := d.newSemaphore()
		if err != nil {
			return err
		}
		c.images = append(c.images, chainImage{handle: image, rendered: rendered})
	}
	return nil
}

func (d *Device) newSemaphore() (native.Semaphore, error) {
	return create(d, "vkCreateSemaphore", d.calls.CreateSemaphore, &native.SemaphoreCreateInfo{})
}

func (c *chain) free(d *Device) {
	d.calls.DestroySwapchain(c.handle)
	for _, image := range c.images {
		d.calls.DestroySemaphore(image.rendered)
	}
}
