package native

import (
	"unsafe"

	vk "github.com/vulkan-go/vulkan"
)

// Header starts each extensible struct. The structs of this file have the C layout of Vulkan's.
type Header struct {
	Type vk.StructureType
	Next unsafe.Pointer
}

// Of returns the header of a struct with no extensions.
func Of(t vk.StructureType) Header { return Header{Type: t} }

type extensionProperties struct {
	name [vk.MaxExtensionNameSize]byte
	_    uint32
}

// SurfaceFormat is VkSurfaceFormatKHR.
type SurfaceFormat struct {
	Format     vk.Format
	ColorSpace vk.ColorSpace
}

// QueueFamily is VkQueueFamilyProperties.
type QueueFamily struct {
	Flags vk.QueueFlagBits
	_     [5]uint32
}

// Features has room for any struct of features, all of which are a header and booleans.
type Features struct {
	Header
	Enabled [56]vk.Bool32
}

// QueueInfo is VkDeviceQueueCreateInfo.
type QueueInfo struct {
	Header
	Flags, Family, Count uint32
	Priorities           *float32
}

// DeviceInfo is VkDeviceCreateInfo.
type DeviceInfo struct {
	Header
	Flags, QueueCount uint32
	Queues            *QueueInfo
	LayerCount        uint32
	Layers            **byte
	ExtensionCount    uint32
	Extensions        **byte
	Features          unsafe.Pointer
}

// XCBSurfaceInfo is VkXcbSurfaceCreateInfoKHR.
type XCBSurfaceInfo struct {
	Header
	Flags      uint32
	Connection unsafe.Pointer
	Window     uint32
}

// SetBinding is VkDescriptorSetLayoutBinding.
type SetBinding struct {
	Binding uint32
	Type    vk.DescriptorType
	Count   uint32
	Stages  vk.ShaderStageFlagBits
	_       uintptr
}

// SetLayoutInfo is VkDescriptorSetLayoutCreateInfo.
type SetLayoutInfo struct {
	Header
	Flags, Count uint32
	Bindings     *SetBinding
}

// PushRange is VkPushConstantRange.
type PushRange struct {
	Stages       vk.ShaderStageFlagBits
	Offset, Size uint32
}

// PipelineLayoutInfo is VkPipelineLayoutCreateInfo.
type PipelineLayoutInfo struct {
	Header
	Flags, SetCount uint32
	Sets            *Handle
	RangeCount      uint32
	Ranges          *PushRange
}

// PoolSize is VkDescriptorPoolSize.
type PoolSize struct {
	Type  vk.DescriptorType
	Count uint32
}

// DescriptorPoolInfo is VkDescriptorPoolCreateInfo.
type DescriptorPoolInfo struct {
	Header
	Flags, MaxSets, SizeCount uint32
	Sizes                     *PoolSize
}

// Descriptor is VkDescriptorImageInfo (sampler, view, layout) or VkDescriptorBufferInfo (buffer, offset, range).
type Descriptor [3]uint64

// Attachment is VkAttachmentDescription.
type Attachment struct {
	Flags          uint32
	Format         vk.Format
	Samples        uint32
	Load           vk.AttachmentLoadOp
	Store          vk.AttachmentStoreOp
	StencilLoad    vk.AttachmentLoadOp
	StencilStore   vk.AttachmentStoreOp
	Initial, Final vk.ImageLayout
}

// AttachmentReference is VkAttachmentReference.
type AttachmentReference struct {
	Attachment uint32
	Layout     vk.ImageLayout
}

// Subpass is VkSubpassDescription, for the graphics bind point.
type Subpass struct {
	_            [3]uint32
	_            uintptr
	ColorCount   uint32
	Colors       *AttachmentReference
	_            uintptr
	DepthStencil *AttachmentReference
	_            [2]uintptr
}

// Dependency is VkSubpassDependency.
type Dependency struct {
	From, To             uint32
	FromStages, ToStages vk.PipelineStageFlagBits
	FromAccess, ToAccess vk.AccessFlagBits
	_                    uint32
}

// RenderPassInfo is VkRenderPassCreateInfo.
type RenderPassInfo struct {
	Header
	Flags, AttachmentCount uint32
	Attachments            *Attachment
	SubpassCount           uint32
	Subpasses              *Subpass
	DependencyCount        uint32
	Dependencies           *Dependency
}

// ClearValue is VkClearValue: the bits of four floats, or of a depth and then a stencil value.
type ClearValue [4]uint32

// AttachmentClear is a VkClearAttachment and then a VkClearRect.
type AttachmentClear struct {
	Aspects            vk.ImageAspectFlagBits
	Attachment         uint32
	Value              ClearValue
	Rect               [4]int32
	FirstLayer, Layers uint32
}

// SubresourceRange is VkImageSubresourceRange.
type SubresourceRange struct {
	Aspects                                vk.ImageAspectFlagBits
	FirstLevel, Levels, FirstLayer, Layers uint32
}

// SubresourceLayers is VkImageSubresourceLayers.
type SubresourceLayers struct {
	Aspects                   vk.ImageAspectFlagBits
	Level, FirstLayer, Layers uint32
}

// GlobalBarrier is VkMemoryBarrier.
type GlobalBarrier struct {
	Type                 vk.StructureType
	_                    uintptr
	FromAccess, ToAccess vk.AccessFlagBits
}

// ImageMemoryBarrier is VkImageMemoryBarrier.
type ImageMemoryBarrier struct {
	GlobalBarrier
	FromLayout, ToLayout vk.ImageLayout
	FromFamily, ToFamily uint32
	Image                Handle
	Range                SubresourceRange
}

// BufferImageCopy is VkBufferImageCopy, for tight rows.
type BufferImageCopy struct {
	BufferOffset   uint64
	_              [2]uint32
	Layers         SubresourceLayers
	Offset, Extent [3]int32
}

// ImageCopy is VkImageCopy, and VkImageResolve.
type ImageCopy struct {
	From       SubresourceLayers
	FromOffset [3]int32
	To         SubresourceLayers
	ToOffset   [3]int32
	Extent     [3]int32
}

// ImageBlit is VkImageBlit.
type ImageBlit struct {
	From        SubresourceLayers
	FromCorners [2][3]int32
	To          SubresourceLayers
	ToCorners   [2][3]int32
}
