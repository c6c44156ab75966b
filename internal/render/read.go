package render

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Resolved returns a colour layer with one sample, and the place in it, that hold a rectangle of
// another. They are valid until the renderer's next call, for use with its Recorder.
func (px *Pixels) Resolved(from vkbackend.Layer, area vkbackend.Rect) (vkbackend.Layer, vkbackend.Box, error) {
	if from.Image.Samples == 1 {
		return from, area.Box(), nil
	}
	// Some drivers resolve only whole images correctly, so a small rectangle first gets an image of its own.
	box := area.Box()
	if isSmallPart(area, from) {
		part, err := px.scratch.samples(from, area)
		if err != nil {
			return vkbackend.Layer{}, box, err
		}
		from, box.X, box.Y = vkbackend.Layer{Image: part}, 0, 0
	}
	im, err := px.scratch.snapshot(from, from.Bounds(), resolved)
	return vkbackend.Layer{Image: im}, box, err
}

func isSmallPart(area vkbackend.Rect, of vkbackend.Layer) bool {
	return 4*area.Box().Texels() <= of.Whole().Texels()
}

// ReadColors returns a rectangle within a framebuffer as it is stored, valid until the renderer's next call.
func (px *Pixels) ReadColors(from *framebuffer.Buffers, area vkbackend.Rect) (pixel.Colors, error) {
	texels, err := px.read(from.Colors[0], vkbackend.Color, area)
	return from.Channels.Complete(from.Colors[0].Image.Format, texels), err
}

// ReadDepths is ReadColors for depths.
func (px *Pixels) ReadDepths(from *framebuffer.Buffers, area vkbackend.Rect) ([]float32, error) {
	texels, err := px.read(from.DepthStencil, vkbackend.Depth, area)
	return translate.View[float32](texels), err
}

// ReadStencil is ReadColors for stencil values.
func (px *Pixels) ReadStencil(from *framebuffer.Buffers, area vkbackend.Rect) ([]byte, error) {
	return px.read(from.DepthStencil, vkbackend.Stencil, area)
}

// fetch waits for the device to give one aspect of a rectangle. Depths come as float32s.
func (px *Pixels) fetch(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect) ([]byte, error) {
	switch multisampled := from.Image.Samples > 1; {
	case aspect == vkbackend.Color:
		layer, box, err := px.Resolved(from, area)
		if err != nil {
			return nil, err
		}
		return px.batch.Recorder().Read(layer, box, aspect)
	case aspect == vkbackend.Depth && multisampled:
		return px.readFirstSamples(from, area, aspect, shaders.ImageFetchDepth)
	case aspect == vkbackend.Depth:
		depths, err := px.batch.Recorder().ReadDepths(from, area.Box())
		return translate.Bytes(depths), err
	case multisampled:
		texels, err := px.readFirstSamples(from, area, aspect, shaders.ImageFetchStencil)
		for i := range len(texels) / 4 {
			texels[i] = texels[4*i]
		}
		return texels[:len(texels)/4], err
	}
	return px.batch.Recorder().Read(from, area.Box(), aspect)
}

// readFirstSamples draws depths or stencil values as colours, because Vulkan 1.0 cannot resolve them.
func (px *Pixels) readFirstSamples(from vkbackend.Layer, area vkbackend.Rect, aspect vkbackend.Aspect, use shaders.ImageUse) ([]byte, error) {
	source, err := px.scratch.samples(from, area)
	if err != nil {
		return nil, err
	}
	colors, err := px.scratch.image(vkbackend.ImageInfo{Width: source.Width, Height: source.Height}, pixelRectangle)
	if err != nil {
		return nil, err
	}
	target, err := px.device.NewTarget(vkbackend.Attachments{Colors: [vkbackend.MaxColors]vkbackend.Layer{{Image: colors}}})
	if err != nil {
		return nil, err
	}
	defer target.Release()
	plan := derive.Direct(target, target.Bounds(), target.Bounds(), vkbackend.AllChannels)
	plan.Shaders.Fragment.Image = use
	plan.AddTexture(vkbackend.Texture{Image: source, Levels: 1, Aspect: aspect})
	px.drawUncounted(&plan, &px.derived.Fragment, target.Bounds(), nil)
	if err := px.batch.Err(); err != nil {
		return nil, err
	}
	return px.batch.Recorder().Read(vkbackend.Layer{Image: colors}, target.Bounds().Box(), vkbackend.Color)
}
