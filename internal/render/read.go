package render

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/shaders"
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
	texels, err := px.Read(from, vkbackend.Depth, area)
	return px.Form(from, vkbackend.Depth).Depths(texels).Floats(), err
}

// ReadStencil is ReadColors for stencil values.
func (px *Pixels) ReadStencil(from *framebuffer.Buffers, area vkbackend.Rect) ([]byte, error) {
	return px.Read(from, vkbackend.Stencil, area)
}

func layerWith(aspect vkbackend.Aspect, in *framebuffer.Buffers) vkbackend.Layer {
	switch {
	case aspect == vkbackend.Color:
		return in.Colors[0]
	case aspect == vkbackend.Stencil && in.SeparateStencil.Image != nil:
		return in.SeparateStencil
	}
	return in.DepthStencil
}

// Form returns that of the texels that Read and Download give.
func (px *Pixels) Form(from *framebuffer.Buffers, aspect vkbackend.Aspect) texture.Form {
	im := layerWith(aspect, from).Image
	isFixed := im.Samples == 1 && !px.device.HasFloatDepths(im.Format)
	return texture.Form{Aspect: aspect, Format: im.Format, Channels: from.Channels, FixedDepths: isFixed}
}

// Read returns one aspect of a rectangle within a framebuffer, valid until the renderer's next call.
func (px *Pixels) Read(from *framebuffer.Buffers, aspect vkbackend.Aspect, area vkbackend.Rect) ([]byte, error) {
	return px.read(layerWith(aspect, from), aspect, area)
}

// Download is Read without the wait.
func (px *Pixels) Download(from *framebuffer.Buffers, aspect vkbackend.Aspect, area vkbackend.Rect) (*vkbackend.Download, error) {
	s, err := px.sourceOf(layerWith(aspect, from), aspect, area)
	if err != nil {
		return nil, err
	}
	return px.batch.Recorder().Download(s.layer, s.box, s.aspect)
}

// fetch waits for the device to give one aspect of a rectangle.
func (px *Pixels) fetch(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect) ([]byte, error) {
	if px.canExtract(from, aspect, area) {
		return px.extract(from, aspect, area)
	}
	s, err := px.sourceOf(from, aspect, area)
	if err != nil {
		return nil, err
	}
	return px.batch.Recorder().Read(s.layer, s.box, s.aspect)
}

// source is texels with one sample, which a transfer can read.
type source struct {
	layer  vkbackend.Layer
	box    vkbackend.Box
	aspect vkbackend.Aspect
}

func (px *Pixels) sourceOf(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect) (source, error) {
	if aspect == vkbackend.Color || from.Image.Samples == 1 {
		layer, box, err := px.Resolved(from, area)
		return source{layer, box, aspect}, err
	}
	im, err := px.oneSample(from, aspect, area, 0)
	return source{vkbackend.Layer{Image: im}, vkbackend.Rect{Width: area.Width, Height: area.Height}.Box(), vkbackend.Color}, err
}

// oneSample draws one sample of depths or stencil values as colours, because Vulkan 1.0 cannot resolve them.
// A depth is the four bytes of a float32.
func (px *Pixels) oneSample(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect, sample uint8) (*vkbackend.Image, error) {
	samples, err := px.scratch.samples(from, area)
	if err != nil {
		return nil, err
	}
	use, format := shaders.ImageFetchDepth, vkbackend.RGBA8
	if aspect == vkbackend.Stencil {
		use, format = shaders.ImageFetchStencil, vkbackend.R8
	}
	colors, err := px.scratch.image(vkbackend.ImageInfo{Format: format, Width: area.Width, Height: area.Height}, pixelRectangle)
	if err != nil {
		return nil, err
	}
	return colors, px.drawOver(colors, func(plan *derive.Plan) {
		plan.Shaders.Fragment.Image, plan.Shaders.Fragment.FetchedSample = use, sample
		plan.AddTexture(vkbackend.Texture{Image: samples, Levels: 1, Aspect: aspect})
	})
}
