package render

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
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
	// Some drivers resolve only whole images correctly.
	width, height, _ := from.Size()
	im, err := px.scratch.snapshot(from, vkbackend.Rect{Width: width, Height: height}, textureCopy)
	return vkbackend.Layer{Image: im}, area.Box(), err
}

// ReadColors returns a rectangle within a framebuffer as it is stored, valid until the renderer's next call.
func (px *Pixels) ReadColors(from *framebuffer.Buffers, area vkbackend.Rect) (pixel.Colors, error) {
	layer, box, err := px.Resolved(from.Colors[0], area)
	if err != nil {
		return pixel.Colors{}, err
	}
	return from.Channels.Read(px.batch.Recorder(), layer, box)
}

// ReadDepths is ReadColors for depths.
func (px *Pixels) ReadDepths(from *framebuffer.Buffers, area vkbackend.Rect) ([]float32, error) {
	if from.Samples == 0 {
		return px.batch.Recorder().ReadDepths(from.DepthStencil, area.Box())
	}
	texels, err := px.readFirstSamples(from, area, vkbackend.Depth, shaders.ImageFetchDepth)
	if err != nil {
		return nil, err
	}
	return hostmem.Append(nil, translate.View[float32](texels)...)
}

// ReadStencil is ReadColors for stencil values.
func (px *Pixels) ReadStencil(from *framebuffer.Buffers, area vkbackend.Rect) ([]byte, error) {
	if from.Samples == 0 {
		return px.batch.Recorder().Read(from.DepthStencil, area.Box(), vkbackend.Stencil)
	}
	texels, err := px.readFirstSamples(from, area, vkbackend.Stencil, shaders.ImageFetchStencil)
	for i := range len(texels) / 4 {
		texels[i] = texels[4*i]
	}
	return texels[:len(texels)/4], err
}

// readFirstSamples draws depths or stencil values as colours, because Vulkan 1.0 cannot resolve them.
func (px *Pixels) readFirstSamples(from *framebuffer.Buffers, area vkbackend.Rect, aspect vkbackend.Aspect, use shaders.ImageUse) ([]byte, error) {
	source, err := px.scratch.duplicate(from.DepthStencil.Image, 0)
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
	plan := derive.Direct(target, target.Bounds(), area, vkbackend.AllChannels)
	plan.Shaders.Fragment.Image = use
	plan.AddTexture(vkbackend.Texture{Image: source, Levels: 1, Aspect: aspect})
	px.drawUncounted(&plan, &px.derived.Fragment, area, nil)
	if err := px.batch.Err(); err != nil {
		return nil, err
	}
	return px.batch.Recorder().Read(vkbackend.Layer{Image: colors}, area.Box(), vkbackend.Color)
}
