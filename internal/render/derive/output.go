package derive

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend"
)

func channelMask(mask [4]bool) (channels uint8) {
	for channel, on := range mask {
		if on {
			channels |= 1 << channel
		}
	}
	return channels
}

// WriteMask lets through the channels that the buffer lacks, because a full mask is the fastest.
func (d *State) WriteMask() uint8 {
	wanted, stored := channelMask(d.gl.ColorBuffer.Mask), uint8(d.Buffers.Channels)
	if wanted&stored == 0 {
		return 0
	}
	return wanted | vkbackend.AllChannels&^stored
}

func (d *State) deriveOutput() {
	c, out, fragment := &d.gl.ColorBuffer, &d.General.Pipeline.Output, &d.General.Shaders.Fragment
	*out, fragment.LogicOp, fragment.Outputs = vkbackend.Output{WriteMask: d.WriteMask()}, 0, 0
	if d.General.Target != nil {
		fragment.Outputs = uint8(d.General.Target.ColorCount())
	}
	switch op := 1 + uint8(c.LogicOp-glenum.CLEAR); {
	case out.WriteMask == 0 || fragment.Outputs == 0 || c.ColorLogicOp && c.LogicOp == glenum.COPY:
	case c.ColorLogicOp && d.caps.LogicOp:
		out.LogicOp = op
	case c.ColorLogicOp:
		fragment.LogicOp = op
	case c.Blend:
		d.deriveBlending(out)
	}
	if m := &d.gl.Multisample; d.Multisampled() {
		out.AlphaToCoverage = m.AlphaToCoverage && fragment.Outputs > 0
		if covered := uint8(1)<<int(m.CoverageValue*vkbackend.Samples+0.5) - 1; m.Coverage && m.CoverageInvert {
			out.SkippedSamples = covered
		} else if m.Coverage {
			out.SkippedSamples = (1<<vkbackend.Samples - 1) &^ covered
		}
	}
}

var blendOps = map[glenum.Enum]vkbackend.BlendOp{
	glenum.FUNC_ADD: vkbackend.Add, glenum.FUNC_SUBTRACT: vkbackend.Subtract, glenum.FUNC_REVERSE_SUBTRACT: vkbackend.ReverseSubtract,
	glenum.MIN: vkbackend.Min, glenum.MAX: vkbackend.Max,
}

func (d *State) deriveBlending(out *vkbackend.Output) {
	c := &d.gl.ColorBuffer
	f := c.BlendFactors
	if c.BlendEquations != (state.BlendEquations{RGB: glenum.FUNC_ADD, Alpha: glenum.FUNC_ADD}) {
		out.ColorOp, out.AlphaOp = blendOps[c.BlendEquations.RGB], blendOps[c.BlendEquations.Alpha]
	} else if f == (state.BlendFactors{SrcRGB: glenum.ONE, SrcAlpha: glenum.ONE}) {
		return
	}
	out.Blend, d.General.Numbers.BlendColor = true, c.BlendColor
	if out.ColorOp < vkbackend.Min { // The minimum and the maximum have no factors.
		out.SrcColor, out.DstColor = d.blendFactor(f.SrcRGB), d.blendFactor(f.DstRGB)
	}
	if out.AlphaOp < vkbackend.Min {
		out.SrcAlpha, out.DstAlpha = d.blendFactor(f.SrcAlpha), d.blendFactor(f.DstAlpha)
	}
	for _, factor := range [...]*vkbackend.BlendFactor{&out.SrcColor, &out.DstColor} {
		if !d.caps.ConstantAlphaFactors && (*factor == vkbackend.ConstantAlpha || *factor == vkbackend.OneMinusConstantAlpha) {
			*factor -= vkbackend.ConstantAlpha - vkbackend.ConstantColor
			alpha := c.BlendColor[3]
			d.General.Numbers.BlendColor = linear.Vec4{alpha, alpha, alpha, alpha}
		}
	}
}

func (d *State) blendFactor(factor glenum.Enum) vkbackend.BlendFactor {
	if d.Buffers.Channels&texture.Alpha == 0 { // The destination's alpha is then one.
		switch factor {
		case glenum.DST_ALPHA:
			return vkbackend.One
		case glenum.ONE_MINUS_DST_ALPHA, glenum.SRC_ALPHA_SATURATE:
			return vkbackend.Zero
		}
	}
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
