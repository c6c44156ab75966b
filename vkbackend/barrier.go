package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// usage is a way of using an image or a buffer.
//
// Between commands an image is always in its home usage; each command that needs another takes it
// there and back. So no layout is tracked, and contexts can share images.
type usage struct {
	stages vk.PipelineStageFlagBits
	access vk.AccessFlagBits
	layout vk.ImageLayout
}

var (
	transferRead  = usage{vk.PipelineStageTransferBit, vk.AccessTransferReadBit, vk.ImageLayoutTransferSrcOptimal}
	transferWrite = usage{vk.PipelineStageTransferBit, vk.AccessTransferWriteBit, vk.ImageLayoutTransferDstOptimal}
	sampled       = usage{vk.PipelineStageVertexShaderBit | vk.PipelineStageFragmentShaderBit, vk.AccessShaderReadBit, vk.ImageLayoutShaderReadOnlyOptimal}
	acquired      = usage{vk.PipelineStageTransferBit, 0, vk.ImageLayoutUndefined} // The stage is the one that waits for the image.
	presented     = usage{vk.PipelineStageBottomOfPipeBit, 0, vk.ImageLayoutPresentSrc}
	vertexRead    = usage{stages: vk.PipelineStageVertexInputBit, access: vk.AccessVertexAttributeReadBit | vk.AccessIndexReadBit}
	hostRead      = usage{stages: vk.PipelineStageHostBit, access: vk.AccessHostReadBit}

	colorAttached = usage{
		vk.PipelineStageColorAttachmentOutputBit,
		vk.AccessColorAttachmentReadBit | vk.AccessColorAttachmentWriteBit,
		vk.ImageLayoutColorAttachmentOptimal,
	}
	depthAttached = usage{
		vk.PipelineStageEarlyFragmentTestsBit | vk.PipelineStageLateFragmentTestsBit,
		vk.AccessDepthStencilAttachmentReadBit | vk.AccessDepthStencilAttachmentWriteBit,
		vk.ImageLayoutDepthStencilAttachmentOptimal,
	}
)

func memoryBarrier(c *native.Commands, from, to usage) {
	c.MemoryBarrier(from.stages, to.stages, from.access, to.access)
}

func imageBarrier(c *native.Commands, image native.Image, part native.ImageSubresourceRange, from, to usage) {
	c.ImageBarrier(from.stages, to.stages, &native.ImageMemoryBarrier{
		SType: vk.StructureTypeImageMemoryBarrier, SrcAccessMask: from.access, DstAccessMask: to.access,
		OldLayout: from.layout, NewLayout: to.layout,
		SrcQueueFamilyIndex: vk.QueueFamilyIgnored, DstQueueFamilyIndex: vk.QueueFamilyIgnored,
		Image: image, SubresourceRange: part,
	})
}

// enter takes a layer from its home to another usage.
func (l Layer) enter(c *native.Commands, u usage) {
	if u != l.Image.home {
		imageBarrier(c, l.Image.handle, l.subresource(), l.Image.home, u)
	}
}

// leave takes it back.
func (l Layer) leave(c *native.Commands, u usage) {
	if u != l.Image.home {
		imageBarrier(c, l.Image.handle, l.subresource(), u, l.Image.home)
	}
}
