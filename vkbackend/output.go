package vkbackend

import (
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// BlendFactor weighs a term of blending.
type BlendFactor uint8

// The blend factors, with Vulkan's values.
const (
	Zero BlendFactor = iota
	One
	SrcColor
	OneMinusSrcColor
	DstColor
	OneMinusDstColor
	SrcAlpha
	OneMinusSrcAlpha
	DstAlpha
	OneMinusDstAlpha
	ConstantColor
	OneMinusConstantColor
	ConstantAlpha
	OneMinusConstantAlpha
	SrcAlphaSaturate
)

// BlendOp joins the terms of blending.
type BlendOp uint8

// The blend operations, with Vulkan's values.
const (
	Add BlendOp = iota
	Subtract
	ReverseSubtract
	Min
	Max
)

// Output says how fragments reach the colour attachments.
type Output struct {
	SrcColor, DstColor, SrcAlpha, DstAlpha BlendFactor
	ColorOp, AlphaOp                       BlendOp
	LogicOp                                uint8 // one more than Vulkan's value, or zero
	WriteMask                              uint8 // a bit for each of red, green, blue and alpha
	AlphaToCoverage                        bool
	SkippedSamples                         uint8 // a bit for each sample that is not written
	// Colors has an entry for each attachment. They are all alike unless the device has Caps.IndependentBlend.
	Colors [MaxColors]ColorOutput
}

// AllChannels is the WriteMask that writes everything.
const AllChannels = 0xF

// ColorOutput is what one attachment has of its own. Its low bits are channels of the WriteMask that it does not get.
type ColorOutput uint8

// The other bits of a ColorOutput.
const (
	Blended ColorOutput = (AllChannels + 1) << iota
	// AlphaIsOne and AlphaIsRed say what blending takes for the destination's alpha, in place of the stored one.
	AlphaIsOne
	AlphaIsRed
)

func (o *Output) blends() bool {
	return slices.ContainsFunc(o.Colors[:], func(own ColorOutput) bool { return own&Blended != 0 })
}

// ReadsDestination reports whether the colours that are written depend on those that were there.
func (o *Output) ReadsDestination() bool { return o.LogicOp != 0 || o.blends() }

// ReadsDstAlpha reports whether a factor of the colour channels depends on the destination's alpha.
func (o *Output) ReadsDstAlpha() bool {
	return o.SrcColor.readsDstAlpha() || o.DstColor.readsDstAlpha()
}

func (f BlendFactor) readsDstAlpha() bool {
	return f == DstAlpha || f == OneMinusDstAlpha || f == SrcAlphaSaturate
}

// colorFactor returns what stands for a factor of the colour channels.
func (c ColorOutput) colorFactor(f BlendFactor) vk.BlendFactor {
	switch {
	case !f.readsDstAlpha():
	case c&AlphaIsOne != 0 && f == DstAlpha:
		f = One
	case c&AlphaIsOne != 0:
		f = Zero
	case c&AlphaIsRed != 0 && f == DstAlpha:
		f = DstColor
	case c&AlphaIsRed != 0:
		f = OneMinusDstColor // For SrcAlphaSaturate that is only the upper bound: no factor has the minimum.
	}
	return vk.BlendFactor(f)
}

func (o *Output) attachment(index int) native.PipelineColorBlendAttachmentState {
	own := o.Colors[index]
	mask := vk.ColorComponentFlagBits(o.WriteMask &^ uint8(own))
	if own&Blended == 0 {
		// SwiftShader writes nothing if the factors would keep the destination, even with blending off.
		return native.PipelineColorBlendAttachmentState{ColorWriteMask: mask}
	}
	return native.PipelineColorBlendAttachmentState{
		BlendEnable: vk.True, ColorWriteMask: mask,
		SrcColorBlendFactor: own.colorFactor(o.SrcColor), DstColorBlendFactor: own.colorFactor(o.DstColor), ColorBlendOp: vk.BlendOp(o.ColorOp),
		SrcAlphaBlendFactor: vk.BlendFactor(o.SrcAlpha), DstAlphaBlendFactor: vk.BlendFactor(o.DstAlpha), AlphaBlendOp: vk.BlendOp(o.AlphaOp),
	}
}

func (o *Output) colorBlend(arena *native.Arena, colors int) native.PipelineColorBlendStateCreateInfo {
	attachments := make([]native.PipelineColorBlendAttachmentState, colors)
	for i := range attachments {
		attachments[i] = o.attachment(i)
	}
	return native.PipelineColorBlendStateCreateInfo{
		LogicOpEnable: boolean(o.LogicOp != 0), LogicOp: vk.LogicOp(max(o.LogicOp, 1) - 1),
		AttachmentCount: uint32(colors), PAttachments: native.Put(arena, attachments...),
	}
}
