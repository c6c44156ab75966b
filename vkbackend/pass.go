package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// ClearValues are what Clear writes.
type ClearValues struct {
	Color   linear.Vec4
	Depth   float32
	Stencil uint8
}

func depthStencilValue(depth float32, stencil uint8) (value native.ClearValue) {
	*value.DepthStencil() = native.ClearDepthStencilValue{Depth: depth, Stencil: uint32(stencil)}
	return value
}

func (v *ClearValues) of(l Layer) (value native.ClearValue) {
	if l.Image.IsDepthStencil() {
		return depthStencilValue(v.Depth, v.Stencil)
	}
	*value.Color().Float32() = v.Color
	return value
}

// Bounds returns the whole target.
func (t *Target) Bounds() Rect { return Rect{Width: t.Width, Height: t.Height} }

// Clear sets every channel and bit of some aspects, in a rectangle that is within the target.
func (r *Recorder) Clear(t *Target, area Rect, aspects Aspect, wanted *ClearValues) error {
	if err := r.makeRoom(); err != nil {
		return err
	}
	aspects, values := t.widenClear(aspects, *wanted)
	if aspects = r.fitClear(t, aspects, &values); aspects == 0 {
		return nil
	}
	err := r.addClear(t, area, aspects, &values)
	if err == nil {
		r.noteClear(t, area, aspects, &values)
	}
	return err
}

func (r *Recorder) addClear(t *Target, area Rect, aspects Aspect, values *ClearValues) error {
	// A software driver clears faster as a pass begins than within one.
	if area == t.Bounds() && (r.bound.target != t || r.device.CPU) {
		return r.beginPass(t, aspects, values)
	}
	if r.bound.target != t {
		if err := r.beginPass(t, 0, nil); err != nil {
			return err
		}
	}
	r.endQuery() // Some drivers clear by drawing.
	for i, l := range t.layers {
		if own := aspects & l.Image.Aspects(); own != 0 {
			native.Attach(r.main.Add(native.ClearAttachments), native.ClearAttachment{
				AspectMask: vk.ImageAspectFlagBits(own), ColorAttachment: uint32(i), ClearValue: values.of(l),
			})
			native.Attach(&r.main, native.ClearRect{Rect: area.native(), LayerCount: 1})
		}
	}
	return nil
}

func (r *Recorder) beginPass(t *Target, cleared Aspect, values *ClearValues) error {
	pass, err := r.device.renderPass(passKey{t.format, cleared})
	if err != nil {
		return err
	}
	r.endPass()
	r.hold(&t.resource)
	var room [MaxColors + 1]native.ClearValue
	clearValues := room[:0]
	for _, l := range t.layers {
		r.useToDraw(l.Image, fateOf(l, t.Bounds().Box(), cleared))
	}
	for _, l := range t.layers {
		l.enter(&r.main, l.Image.attached())
		if cleared != 0 {
			clearValues = append(clearValues, values.of(l))
		}
	}
	r.main.Add(native.BeginPass, uint64(pass), uint64(t.framebuffer), uint64(t.Width), uint64(t.Height), uint64(len(clearValues)))
	native.Attach(&r.main, clearValues...)
	r.Stats.Passes++
	r.bound.target, r.bound.dynamic = t, dynamicState{} // Blending is set for each attachment.
	return nil
}

func (r *Recorder) endPass() {
	t := r.bound.target
	if t == nil {
		return
	}
	r.endQuery()
	r.main.Add(native.EndPass)
	for _, l := range t.layers {
		l.leave(&r.main, l.Image.attached())
	}
	r.bound.target = nil
}
