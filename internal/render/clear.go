package render

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// maxDrawnClear is the number of pixels up to which a software device draws faster than it clears.
const maxDrawnClear = 128 * 128

// Clear clears some buffers within the scissor box, under the write masks (GL 1.5 §4.2.3).
func (px *Pixels) Clear(color, depth, stencil bool) error {
	if !px.derived.CanShow() {
		return nil
	}
	s, area := px.gl, px.derived.General.Numbers.Scissor
	values := vkbackend.ClearValues{Color: s.ColorBuffer.Clear, Depth: float32(s.Depth.Clear), Stencil: uint8(s.Stencil.Clear)}
	if !px.derived.Buffers.Float {
		values.Color = values.Color.Saturate()
	}
	// Vulkan's clears ignore masks, so under one a quad is drawn. So it is for a small area on a
	// software device, whose clears wait for all earlier draws.
	canClear := !px.device.CPU || area.Width*area.Height > maxDrawnClear || area == px.derived.Buffers.Bounds()
	var whole vkbackend.Aspect
	var masked vkbackend.Output
	var stencilMask uint8
	if color {
		masked = px.derived.MaskedOutput()
		if canClear && masked == (vkbackend.Output{WriteMask: vkbackend.AllChannels}) {
			whole, masked = whole|vkbackend.Color, vkbackend.Output{}
		}
	}
	drawnDepth := depth && px.derived.Buffers.HasDepth && s.Depth.Write
	if canClear && drawnDepth {
		whole, drawnDepth = whole|vkbackend.Depth, false
	}
	if stencil && px.derived.Buffers.HasStencil {
		stencilMask = uint8(s.Stencil.Faces[state.Front].WriteMask)
		if canClear && stencilMask == math.MaxUint8 {
			whole, stencilMask = whole|vkbackend.Stencil, 0
		}
	}
	if whole&vkbackend.Depth != 0 && px.derived.Buffers.SpareStencil {
		whole |= vkbackend.Stencil // The device then need not load the image.
	}
	if whole != 0 {
		px.batch.NewFrame()
		px.batch.Succeeded(px.batch.Recorder().Clear(px.derived.General.Target, area, whole, &values))
	}
	if masked.WriteMask == 0 && stencilMask == 0 && !drawnDepth {
		return px.batch.Err()
	}
	plan := px.directPlan(0)
	if drawnDepth {
		plan.Pipeline.Tests = vkbackend.Tests{DepthTest: true, DepthWrite: true, DepthCompare: vkbackend.Always}
		plan.Numbers.Viewport.Near, plan.Numbers.Viewport.Far = values.Depth, values.Depth
	}
	plan.Pipeline.Output, plan.Shaders.Fragment.Unclamped = masked, px.derived.Buffers.Float
	if stencilMask != 0 {
		plan.ReplaceStencil(values.Stencil, stencilMask)
	}
	px.quads.constants[shaders.Color] = values.Color
	px.drawUncounted(&plan, &px.derived.Fragment, area, nil)
	return px.batch.Err()
}
