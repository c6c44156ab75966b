package render

import (
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// scratchUse keeps apart the scratch images that one draw can need at once.
type scratchUse uint8

const (
	pixelRectangle scratchUse = iota
	destinationCopy
	textureCopy
)

type scratchKey struct {
	vkbackend.ImageInfo
	use scratchUse
}

// scratchImage returns an image whose contents last until the next one of that use is asked for.
func (r *Renderer) scratchImage(info vkbackend.ImageInfo, use scratchUse) (*vkbackend.Image, error) {
	r.flush()
	info.Texture = true
	return r.scratch.get(scratchKey{info, use}, func(key scratchKey) (*vkbackend.Image, error) { return r.rec.NewImage(key.ImageInfo) })
}

func wholeImage(im *vkbackend.Image, filtered bool) vkbackend.Texture {
	edge := vkbackend.ClampToEdge
	return vkbackend.Texture{Image: im, Levels: 1, Aspect: vkbackend.Color, Sampler: vkbackend.Sampler{
		LinearMag: filtered, LinearMin: filtered, Wrap: [3]vkbackend.Wrap{edge, edge, edge},
	}}
}

// snapshot copies a rectangle of colours to a scratch image of that size, with one sample.
func (r *Renderer) snapshot(from vkbackend.Layer, area vkbackend.Rect, use scratchUse) (*vkbackend.Image, error) {
	im, err := r.scratchImage(vkbackend.ImageInfo{Width: area.Width, Height: area.Height}, use)
	if err != nil {
		return nil, err
	}
	return im, r.rec.Copy(vkbackend.Layer{Image: im}, 0, 0, from, area.Box(), vkbackend.Color)
}

// Resolved returns a colour layer with one sample, and the place in it, that hold a rectangle of
// another. They are valid until the renderer's next call.
func (r *Renderer) Resolved(from vkbackend.Layer, area vkbackend.Rect) (vkbackend.Layer, vkbackend.Box, error) {
	if r.flush(); from.Image.Samples == 1 {
		return from, area.Box(), nil
	}
	// Some drivers resolve only whole images correctly.
	width, height, _ := from.Size()
	im, err := r.snapshot(from, vkbackend.Rect{Width: width, Height: height}, textureCopy)
	return vkbackend.Layer{Image: im}, area.Box(), err
}

// ReadColors returns a rectangle within a framebuffer as RGBA8, valid until the renderer's next call.
func (r *Renderer) ReadColors(from *Buffers, area vkbackend.Rect) ([]byte, error) {
	layer, box, err := r.Resolved(from.Colors[0], area)
	if err != nil {
		return nil, err
	}
	rgba, err := r.rec.Read(layer, box, vkbackend.Color)
	from.Channels.FillMissing(rgba)
	return rgba, err
}

// ReadDepths is ReadColors for depths.
func (r *Renderer) ReadDepths(from *Buffers, area vkbackend.Rect) ([]float32, error) {
	if from.Samples == 0 {
		return r.Recorder().ReadDepths(from.DepthStencil, area.Box())
	}
	texels, err := r.readFirstSamples(from, area, vkbackend.Depth, shaders.ImageFetchDepth)
	if err != nil {
		return nil, err
	}
	return hostmem.Append(nil, translate.View[float32](texels)...)
}

// ReadStencil is ReadColors for stencil values.
func (r *Renderer) ReadStencil(from *Buffers, area vkbackend.Rect) ([]byte, error) {
	if from.Samples == 0 {
		return r.Recorder().Read(from.DepthStencil, area.Box(), vkbackend.Stencil)
	}
	texels, err := r.readFirstSamples(from, area, vkbackend.Stencil, shaders.ImageFetchStencil)
	for i := range len(texels) / 4 {
		texels[i] = texels[4*i]
	}
	return texels[:len(texels)/4], err
}

// readFirstSamples draws depths or stencil values as colours, because Vulkan 1.0 cannot resolve them.
func (r *Renderer) readFirstSamples(from *Buffers, area vkbackend.Rect, aspect vkbackend.Aspect, use shaders.ImageUse) ([]byte, error) {
	source, err := r.duplicate(from.DepthStencil.Image)
	if err != nil {
		return nil, err
	}
	colors, err := r.scratchImage(vkbackend.ImageInfo{Width: source.Width, Height: source.Height}, pixelRectangle)
	if err != nil {
		return nil, err
	}
	target, err := r.rec.Device().NewTarget(vkbackend.Attachments{Colors: [vkbackend.MaxColors]vkbackend.Layer{{Image: colors}}})
	if err != nil {
		return nil, err
	}
	defer target.Release()
	setup := vkbackend.Setup{Target: target, Numbers: vkbackend.Numbers{
		Scissor: area, Viewport: vkbackend.Viewport{Width: float32(target.Width), Height: float32(target.Height)},
	}}
	key := &setup.Pipeline
	key.Topology, key.Output.WriteMask, key.Shaders.Vertex.Source = vkbackend.Triangles, vkbackend.AllChannels, shaders.ClipSpace
	key.Shaders.Fragment = shaders.FragmentKey{Image: use, Outputs: 1}
	addTexture(&setup, vkbackend.Texture{Image: source, Levels: 1, Aspect: aspect})
	counter := r.count(nil)
	r.apply(&setup)
	r.addQuad(area, nil)
	r.sendQuads()
	r.count(counter)
	return r.rec.Read(vkbackend.Layer{Image: colors}, area.Box(), vkbackend.Color)
}
