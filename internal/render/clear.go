package render

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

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
	var whole vkbackend.Aspect
	var masked vkbackend.Output
	var stencilMask uint8
	if color {
		masked = px.derived.MaskedOutput()
		if masked == (vkbackend.Output{WriteMask: vkbackend.AllChannels}) {
			whole, masked = whole|vkbackend.Color, vkbackend.Output{}
		}
	}
	if depth && px.derived.Buffers.HasDepth && s.Depth.Write {
		whole |= vkbackend.Depth
	}
	if stencil && px.derived.Buffers.HasStencil {
		stencilMask = uint8(s.Stencil.Faces[state.Front].WriteMask)
		if stencilMask == math.MaxUint8 {
			whole, stencilMask = whole|vkbackend.Stencil, 0
		}
	}
	if whole != 0 {
		px.batch.NewFrame()
		px.batch.Succeeded(px.batch.Recorder().Clear(px.derived.General.Target, area, whole, &values))
	}
	if masked.WriteMask == 0 && stencilMask == 0 {
		return px.batch.Err()
	}
	// Vulkan's clears ignore masks.
	plan := px.directPlan(0)
	plan.Pipeline.Output, plan.Shaders.Fragment.Unclamped = masked, px.derived.Buffers.Float
	if stencilMask != 0 {
		plan.ReplaceStencil(values.Stencil, stencilMask)
	}
	px.quads.constants[shaders.Color] = values.Color
	px.drawUncounted(&plan, &px.derived.Fragment, area, nil)
	return px.batch.Err()
}
