package render

import (
	"math"

	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Clear clears some buffers within the scissor box, under the write masks (GL 1.5 §4.2.3).
func (r *Renderer) Clear(color, depth, stencil bool) {
	if r.derive(); !r.canShow() {
		return
	}
	s, area := r.state, r.general.Numbers.Scissor
	values := vkbackend.ClearValues{Color: s.ColorBuffer.Clear, Depth: float32(s.Depth.Clear), Stencil: uint8(s.Stencil.Clear)}
	var whole vkbackend.Aspect
	var colorMask, stencilMask uint8
	if color && r.general.Target.ColorCount() > 0 {
		if colorMask = r.writeMask(); colorMask == vkbackend.AllChannels {
			whole, colorMask = whole|vkbackend.Color, 0
		}
	}
	if depth && r.buffers.HasDepth && s.Depth.Write {
		whole |= vkbackend.Depth
	}
	if stencil && r.buffers.HasStencil {
		if stencilMask = uint8(s.Stencil.WriteMask); stencilMask == math.MaxUint8 {
			whole, stencilMask = whole|vkbackend.Stencil, 0
		}
	}
	if whole != 0 {
		r.materials.newFrame()
		r.succeeded(r.Recorder().Clear(r.general.Target, area, whole, &values))
	}
	if colorMask == 0 && stencilMask == 0 {
		return
	}
	// Vulkan's clears ignore masks.
	setup := r.directSetup(colorMask)
	if stencilMask != 0 {
		replaceStencil(&setup, values.Stencil, stencilMask)
	}
	defer r.count(r.count(nil))
	r.apply(&setup)
	r.quads.constants[shaders.Color] = values.Color
	r.addQuad(area, nil)
	r.sendQuads()
}

// count directs the samples of later draws to a counter, or to none, and returns the previous one.
func (r *Renderer) count(c *vkbackend.Counter) *vkbackend.Counter { return r.Recorder().Count(c) }
