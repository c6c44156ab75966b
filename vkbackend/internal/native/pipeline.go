package native

import vk "github.com/vulkan-go/vulkan"

// PipelineInfo is VkGraphicsPipelineCreateInfo. The structs of this file are its parts.
type PipelineInfo struct {
	Header
	Flags, StageCount uint32
	Stages            *ShaderStage
	VertexInput       *VertexInput
	InputAssembly     *InputAssembly
	_                 uintptr
	Viewport          *ViewportState
	Rasterization     *Rasterization
	Multisample       *Multisample
	DepthStencil      *DepthStencil
	ColorBlend        *ColorBlend
	Dynamic           *DynamicStates
	Layout, Pass      Handle
	_                 [3]uint64
}

// ShaderStage is VkPipelineShaderStageCreateInfo.
type ShaderStage struct {
	Header
	Flags  uint32
	Stage  vk.ShaderStageFlagBits
	Module Handle
	Name   *byte
	_      uintptr
}

// VertexBinding is VkVertexInputBindingDescription.
type VertexBinding struct {
	Binding, Stride uint32
	Rate            vk.VertexInputRate
}

// VertexAttribute is VkVertexInputAttributeDescription.
type VertexAttribute struct {
	Location, Binding uint32
	Format            vk.Format
	Offset            uint32
}

// VertexInput is VkPipelineVertexInputStateCreateInfo.
type VertexInput struct {
	Header
	Flags, BindingCount uint32
	Bindings            *VertexBinding
	AttributeCount      uint32
	Attributes          *VertexAttribute
}

// InputAssembly is VkPipelineInputAssemblyStateCreateInfo.
type InputAssembly struct {
	Header
	Flags    uint32
	Topology vk.PrimitiveTopology
	Restart  vk.Bool32
}

// ViewportState is VkPipelineViewportStateCreateInfo, for a dynamic viewport and scissor.
type ViewportState struct {
	Header
	Flags, Viewports uint32
	_                uintptr
	Scissors         uint32
	_                uintptr
}

// Rasterization is VkPipelineRasterizationStateCreateInfo, for filled polygons and dynamic numbers.
type Rasterization struct {
	Header
	_         [4]uint32
	CullMode  uint32
	FrontFace vk.FrontFace
	DepthBias vk.Bool32
	_         [3]float32
	LineWidth float32
}

// ModeExtension is the extension of Rasterization for lines or for the provoking vertex.
type ModeExtension struct {
	Header
	Mode uint32
	_    [3]uint32
}

// Multisample is VkPipelineMultisampleStateCreateInfo.
type Multisample struct {
	Header
	Flags, Samples  uint32
	_               [2]uint32
	SampleMask      *uint32
	AlphaToCoverage vk.Bool32
	_               uint32
}

// StencilFace is VkStencilOpState, for dynamic values.
type StencilFace struct {
	Fail, Pass, DepthFail vk.StencilOp
	Compare               vk.CompareOp
	_                     [3]uint32
}

// DepthStencil is VkPipelineDepthStencilStateCreateInfo.
type DepthStencil struct {
	Header
	Flags                 uint32
	DepthTest, DepthWrite vk.Bool32
	DepthCompare          vk.CompareOp
	_                     uint32
	StencilTest           vk.Bool32
	Front, Back           StencilFace
	_                     [2]float32
}

// BlendAttachment is VkPipelineColorBlendAttachmentState.
type BlendAttachment struct {
	Enabled            vk.Bool32
	SrcColor, DstColor vk.BlendFactor
	ColorOp            vk.BlendOp
	SrcAlpha, DstAlpha vk.BlendFactor
	AlphaOp            vk.BlendOp
	WriteMask          uint32
}

// ColorBlend is VkPipelineColorBlendStateCreateInfo.
type ColorBlend struct {
	Header
	Flags          uint32
	LogicOpEnabled vk.Bool32
	LogicOp        vk.LogicOp
	Count          uint32
	Attachments    *BlendAttachment
	_              [4]float32
}

// DynamicStates is VkPipelineDynamicStateCreateInfo.
type DynamicStates struct {
	Header
	Flags, Count uint32
	States       *vk.DynamicState
}
