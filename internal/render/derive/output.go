package derive

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/vkbackend"
)

// ClampsFragments reports whether fragments' colours are clamped to [0, 1] (ARB_color_buffer_float).
func (d *State) ClampsFragments() bool {
	return d.gl.ColorBuffer.Clamps.Fragment.Applies(d.Buffers.Float)
}

// MaskedOutput writes colours under the masks, and does nothing else.
func (d *State) MaskedOutput() (out vkbackend.Output) {
	var masks [vkbackend.MaxColors]uint8
	for i := range d.Buffers.ColorCount {
		masks[i] = d.writeMask(i)
		out.WriteMask |= masks[i]
	}
	for i := range d.Buffers.ColorCount {
		out.Colors[i] = vkbackend.ColorOutput(out.WriteMask &^ masks[i])
	}
	return out
}

// writeMask lets through the channels that an attachment lacks, because a full mask is the fastest.
func (d *State) writeMask(attachment int) uint8 {
	b := &d.Buffers
	wanted, stored := d.gl.ColorBuffer.Masks[b.DrawBuffers[attachment]], b.Formats[attachment].Channels()
	if !d.caps.IndependentBlend {
		stored = b.Channels
	}
	if wanted&stored == 0 {
		return 0
	}
	return uint8(wanted | texture.RGBA&^stored)
}

func (d *State) deriveOutput() {
	b, c, out := &d.Buffers, &d.gl.ColorBuffer, &d.General.Pipeline.Output
	fragment := &d.General.Shaders.Fragment
	fragment.Outputs, fragment.DrawBuffers, fragment.LogicOp = uint8(b.ColorCount), b.DrawBuffers, 0
	fragment.Unclamped, fragment.FloatTargets = !d.ClampsFragments(), b.Float
	d.General.Shaders.Vertex.Unclamped = !c.Clamps.Vertex.Applies(b.Float)
	*out = d.MaskedOutput()
	switch {
	case out.WriteMask == 0:
	case c.ColorLogicOp:
		d.deriveLogicOp()
	case c.Blends():
		d.deriveBlending(out)
	}
	if m := &d.gl.Multisample; d.Multisampled() {
		out.AlphaToCoverage = m.AlphaToCoverage && !m.AlphaToOne && fragment.Outputs > 0
		if covered := uint8(1)<<int(m.CoverageValue*vkbackend.Samples+0.5) - 1; m.Coverage && m.CoverageInvert {
			out.SkippedSamples = covered
		} else if m.Coverage {
			out.SkippedSamples = (1<<vkbackend.Samples - 1) &^ covered
		}
	}
}

// deriveLogicOp leaves out floats and encoded colours, to which neither GL nor Vulkan applies a logic op.
func (d *State) deriveLogicOp() {
	b, c := &d.Buffers, &d.gl.ColorBuffer
	applies := func(f texture.Format) bool { return !f.IsFloat() && (!f.IsSRGB() || !b.Encode) }
	switch op := 1 + uint8(c.LogicOp-glenum.CLEAR); {
	case c.LogicOp == glenum.COPY || !slices.ContainsFunc(b.Formats[:b.ColorCount], applies):
	case d.caps.LogicOp:
		d.General.Pipeline.Output.LogicOp = op
	case applies(b.Formats[0]):
		d.General.Shaders.Fragment.LogicOp = op
	}
}

// Shortfall says how draws into several colour buffers depart from GL on a plain device. It is mostly empty.
func (d *State) Shortfall() string {
	switch {
	case d.Buffers.ColorCount < 2:
	case !d.caps.IndependentBlend && d.General.Pipeline.Output.ReadsDstAlpha() && !d.sameDestinationAlphas():
		return "this Vulkan device cannot blend by the destination's alpha into draw buffers of which only some have alpha"
	case d.General.Shaders.Fragment.LogicOp != 0:
		return "this Vulkan device has no logic ops, and with several draw buffers only the first is read for them"
	}
	return ""
}
