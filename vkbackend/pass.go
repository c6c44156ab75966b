package vkbackend

import (
	"math"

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

func depthStencilValue(depth float32, stencil uint8) native.ClearValue {
	return native.ClearValue{math.Float32bits(depth), uint32(stencil)}
}

func (v *ClearValues) of(l Layer) (value native.ClearValue) {
	if l.Image.Format == DepthStencil {
		return depthStencilValue(v.Depth, v.Stencil)
	}
	for i, component := range v.Color {
		value[i] = math.Float32bits(component)
	}
	return value
}

// Bounds returns the whole target.
func (t *Target) Bounds() Rect { return Rect{Width: t.Width, Height: t.Height} }

// Clear sets every channel and bit of some aspects, in a rectangle that is within the target.
func (r *Recorder) Clear(t *Target, area Rect, aspects Aspect, values *ClearValues) error {
	if err := r.makeRoom(); err != nil {
		return err
	}
	if r.bound.target != t {
		if area == t.Bounds() {
			return r.beginPass(t, aspects, values)
		}
		if err := r.beginPass(t, 0, nil); err != nil {
			return err
		}
	}
	r.endQuery() // Some drivers clear by drawing.
	for i, l := range t.layers {
		if own := aspects & l.Image.Aspects(); own != 0 {
			native.Attach(r.main.Add(native.ClearAttachment), native.AttachmentClear{
				Aspects: vk.ImageAspectFlagBits(own), Attachment: uint32(i), Value: values.of(l), Rect: area.native(), Layers: 1,
			})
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
		r.use(l.Image)
		l.enter(&r.main, l.Image.attached())
		if cleared != 0 {
			clearValues = append(clearValues, values.of(l))
		}
	}
	native.Attach(r.main.Add(native.BeginPass, pass, t.framebuffer, uint64(t.Width), uint64(t.Height), uint64(len(clearValues))), clearValues...)
	r.bound.target, r.bound.hasNumbers = t, false // Blending is set for each attachment.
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
