package render

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// deviceSums is an Accumulation in an image, into which each operation blends a quad.
type deviceSums struct{ *vkbackend.Target }

func newDeviceSums(rec *vkbackend.Recorder, width, height int, earlier Accumulation) (Accumulation, error) {
	im, err := rec.NewImage(vkbackend.ImageInfo{Format: vkbackend.RGBA32F, Width: width, Height: height, Texture: true})
	if err != nil {
		return nil, err
	}
	defer im.Release()
	layer := vkbackend.Layer{Image: im}
	if old, ok := earlier.(deviceSums); ok {
		kept := old.Bounds().Intersect(layer.Bounds())
		if err := rec.Copy(layer, 0, 0, old.Attachments.Colors[0], kept.Box(), vkbackend.Color); err != nil {
			return nil, err
		}
	}
	target, err := rec.Device().NewTarget(attachmentsOf(im))
	if err != nil {
		return nil, err
	}
	return deviceSums{target}, nil
}

// blending gives the factors of a quad and of the sums.
func blending(quad, sums vkbackend.BlendFactor) vkbackend.Output {
	out := vkbackend.Output{SrcColor: quad, SrcAlpha: quad, DstColor: sums, DstAlpha: sums, WriteMask: vkbackend.AllChannels}
	out.Colors[0] = vkbackend.Blended
	return out
}

var (
	replacing   = vkbackend.Output{WriteMask: vkbackend.AllChannels}
	adding      = blending(vkbackend.One, vkbackend.One)
	multiplying = blending(vkbackend.Zero, vkbackend.SrcColor)
)

// uniformPlan returns the plan of quads that have one value in all channels, and clamp nothing.
func (px *Pixels) uniformPlan(to *vkbackend.Target, area vkbackend.Rect, out vkbackend.Output, value float32) derive.Plan {
	plan := derive.Direct(to, to.Bounds(), area, 0)
	plan.Pipeline.Output, plan.Shaders.Fragment.Unclamped = out, true
	px.quads.constants[shaders.Color] = linear.Vec4{value, value, value, value}
	return plan
}

func (s deviceSums) Clear(px *Pixels, area vkbackend.Rect, color linear.Vec4) error {
	return px.batch.Recorder().Clear(s.Target, area, vkbackend.Color, &vkbackend.ClearValues{Color: color})
}

func (s deviceSums) Load(px *Pixels, area vkbackend.Rect, from *framebuffer.Buffers, weight float32) error {
	return s.weigh(px, area, from, px.uniformPlan(s.Target, area, replacing, weight))
}

func (s deviceSums) Accumulate(px *Pixels, area vkbackend.Rect, from *framebuffer.Buffers, weight float32) error {
	return s.weigh(px, area, from, px.uniformPlan(s.Target, area, adding, weight))
}

func (s deviceSums) weigh(px *Pixels, area vkbackend.Rect, from *framebuffer.Buffers, plan derive.Plan) error {
	im, err := px.snapshot(from.Colors[0], area)
	if err != nil {
		return err
	}
	picture := inPlace(area)
	px.drawPicture(plan, &px.derived.Fragment, shaders.ImageWeighted, &texels{Texture: wholeImage(im, false)}, &picture)
	return px.batch.Err()
}

func (s deviceSums) Add(px *Pixels, area vkbackend.Rect, value float32) error {
	return s.blend(px, area, adding, value)
}

func (s deviceSums) Multiply(px *Pixels, area vkbackend.Rect, value float32) error {
	return s.blend(px, area, multiplying, value)
}

func (s deviceSums) blend(px *Pixels, area vkbackend.Rect, out vkbackend.Output, value float32) error {
	plan := px.uniformPlan(s.Target, area, out, value)
	px.drawUncounted(&plan, &px.derived.Fragment, area, nil)
	return px.batch.Err()
}

func (s deviceSums) Return(px *Pixels, area vkbackend.Rect, weight float32) (err error) {
	to := px.derived.General.Target
	if unencoded := to.Attachments; unencoded.Encode {
		unencoded.Encode = false
		if to, err = px.device.NewTarget(unencoded); err != nil {
			return err
		}
		defer to.Release()
	}
	plan, picture := px.uniformPlan(to, area, px.derived.MaskedOutput(), weight), inPlace(area)
	sums := texels{wholeImage(s.Attachments.Colors[0].Image, false), spot{area.X, area.Y}}
	px.drawPicture(plan, &px.derived.Fragment, shaders.ImageWeighted, &sums, &picture)
	return px.batch.Err()
}
