package derive

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend"
)

var blendOps = map[glenum.Enum]vkbackend.BlendOp{
	glenum.FUNC_ADD: vkbackend.Add, glenum.FUNC_SUBTRACT: vkbackend.Subtract, glenum.FUNC_REVERSE_SUBTRACT: vkbackend.ReverseSubtract,
	glenum.MIN: vkbackend.Min, glenum.MAX: vkbackend.Max,
}

func (d *State) deriveBlending(out *vkbackend.Output) {
	b, c := &d.Buffers, &d.gl.ColorBuffer
	f := c.BlendFactors
	if c.BlendEquations != (state.BlendEquations{RGB: glenum.FUNC_ADD, Alpha: glenum.FUNC_ADD}) {
		out.ColorOp, out.AlphaOp = blendOps[c.BlendEquations.RGB], blendOps[c.BlendEquations.Alpha]
	} else if f == (state.BlendFactors{SrcRGB: glenum.ONE, SrcAlpha: glenum.ONE}) {
		return
	}
	if out.ColorOp < vkbackend.Min { // The minimum and the maximum have no factors.
		out.SrcColor, out.DstColor = blendFactor(f.SrcRGB), blendFactor(f.DstRGB)
	}
	if out.AlphaOp < vkbackend.Min {
		out.SrcAlpha, out.DstAlpha = blendFactor(f.SrcAlpha), blendFactor(f.DstAlpha)
	}
	d.deriveBlendColor(out)
	readsAlpha := out.ReadsDstAlpha() && (d.caps.IndependentBlend || d.sameDestinationAlphas())
	for i := range b.ColorCount {
		if !c.Blend[b.DrawBuffers[i]] {
			continue
		}
		out.Colors[i] |= vkbackend.Blended
		if readsAlpha {
			out.Colors[i] |= destinationAlpha(b.Formats[i])
		}
	}
}

func (d *State) deriveBlendColor(out *vkbackend.Output) {
	color := d.gl.ColorBuffer.BlendColor
	if !d.Buffers.Float {
		color = color.Saturate()
	}
	for _, factor := range [...]*vkbackend.BlendFactor{&out.SrcColor, &out.DstColor} {
		if !d.caps.ConstantAlphaFactors && (*factor == vkbackend.ConstantAlpha || *factor == vkbackend.OneMinusConstantAlpha) {
			*factor -= vkbackend.ConstantAlpha - vkbackend.ConstantColor
			color = linear.Vec4{color[3], color[3], color[3], color[3]}
		}
	}
	d.General.Numbers.BlendColor = color
}

// destinationAlpha says what blending takes for the alpha of a format that stores none (ARB_framebuffer_object).
func destinationAlpha(f texture.Format) vkbackend.ColorOutput {
	switch {
	case f.Base == glenum.INTENSITY:
		return vkbackend.AlphaIsRed
	case f.Channels()&texture.Alpha == 0:
		return vkbackend.AlphaIsOne
	}
	return 0
}

func (d *State) sameDestinationAlphas() bool {
	formats := d.Buffers.Formats[:d.Buffers.ColorCount]
	return !slices.ContainsFunc(formats, func(f texture.Format) bool { return destinationAlpha(f) != destinationAlpha(formats[0]) })
}

func blendFactor(factor glenum.Enum) vkbackend.BlendFactor {
	switch {
	case factor <= glenum.ONE:
		return vkbackend.BlendFactor(factor)
	case factor >= glenum.CONSTANT_COLOR:
		return vkbackend.ConstantColor + vkbackend.BlendFactor(factor-glenum.CONSTANT_COLOR)
	}
	return [...]vkbackend.BlendFactor{
		vkbackend.SrcColor, vkbackend.OneMinusSrcColor, vkbackend.SrcAlpha, vkbackend.OneMinusSrcAlpha,
		vkbackend.DstAlpha, vkbackend.OneMinusDstAlpha, vkbackend.DstColor, vkbackend.OneMinusDstColor, vkbackend.SrcAlphaSaturate,
	}[factor-glenum.SRC_COLOR]
}
