package render

import (
	"math"
	"math/bits"

	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Path says which operations the fragments of a pixel rectangle go through.
type Path uint8

// The paths.
const (
	Fragments Path = iota // all of them, with the raster position's data
	Masked                // the scissor and the write masks
	Direct                // the scissor alone
)

// Picture is a rectangle of pixels to draw.
type Picture struct {
	Placement
	Width, Height int
	Path          Path
	Filtered      bool // colours are interpolated
	Decoded       bool // colours of eight bits are sRGB, and are made linear
}

// sampledAs returns the format in which the picture's colours are read, given the one that they have.
func (p *Picture) sampledAs(f vkbackend.Format) vkbackend.Format {
	switch {
	case f != vkbackend.RGBA8 && f != vkbackend.SRGBA8:
		return f
	case p.Decoded:
		return vkbackend.SRGBA8
	}
	return vkbackend.RGBA8
}

// TileSize is the largest picture that the Draw methods take.
const TileSize = 2048

func wholeImage(im *vkbackend.Image, filtered bool) vkbackend.Texture {
	edge := vkbackend.ClampToEdge
	return vkbackend.Texture{Image: im, Levels: 1, Aspect: vkbackend.Color, Sampler: vkbackend.Sampler{
		LinearMag: filtered, LinearMin: filtered, Wrap: [3]vkbackend.Wrap{edge, edge, edge},
	}}
}

// texels are where a picture's pixels are on the device.
type texels struct {
	vkbackend.Texture
	spot
}

// upload puts the pixels in the atlas, or in the corner of a scratch image.
func (px *Pixels) upload(p *Picture, format vkbackend.Format, fill func(texels []byte)) (texels, error) {
	if format == vkbackend.RGBA8 && !p.Filtered && max(p.Width, p.Height) <= maxInAtlas {
		at, room, err := px.icons.add(px.batch, format, p.Width, p.Height)
		if err == nil {
			fill(room)
		}
		return texels{wholeImage(px.icons.page, false), at}, err
	}
	side := func(n int) int {
		if p.Filtered {
			return n
		}
		return 1 << bits.Len(uint(max(n, 64)-1)) // Pictures of similar sizes then share an image.
	}
	im, err := px.scratch.image(vkbackend.ImageInfo{Format: format, Width: side(p.Width), Height: side(p.Height)}, pixelRectangle)
	if err != nil {
		return texels{}, err
	}
	room, err := px.batch.Recorder().Write(vkbackend.Layer{Image: im}, vkbackend.Rect{Width: p.Width, Height: p.Height}.Box(), vkbackend.Color)
	if err == nil {
		fill(room)
	}
	return texels{Texture: wholeImage(im, p.Filtered)}, err
}

// drawPicture draws pixels with a plan that has no image yet.
func (px *Pixels) drawPicture(plan derive.Plan, fragment *shaders.Fragment, use shaders.ImageUse, t *texels, p *Picture) {
	area := px.area(p.Placement, p.Width, p.Height)
	if area.Empty() {
		return
	}
	plan.Shaders.Fragment.Image = use
	plan.AddTexture(t.Texture)
	coords := t.coordsOf(area, p.Placement)
	if p.Path == Fragments {
		px.drawQuad(&plan, fragment, area, &coords)
	} else {
		px.drawUncounted(&plan, fragment, area, &coords)
	}
}

// drawFragments is drawPicture for the path Fragments. A run of them with one state and one image needs only one plan.
func (px *Pixels) drawFragments(use shaders.ImageUse, t *texels, p *Picture) {
	area := px.area(p.Placement, p.Width, p.Height)
	if !area.Empty() && px.beginRaster(use, t.Texture) {
		coords := t.coordsOf(area, p.Placement)
		px.sendQuad(area, &coords)
	}
}

// coordsOf returns the image's coordinates at the left, bottom, right and top of an area that the picture covers.
func (t *texels) coordsOf(area vkbackend.Rect, p Placement) [4]float32 {
	// A centre on the edge between two zoomed pixels belongs to the one on its right or above.
	const nudge = 1.0 / 512
	s := func(at int) float32 {
		return float32((float64(t.x) + (float64(at)+nudge-p.X)/p.ZoomX) / float64(t.Image.Width))
	}
	u := func(at int) float32 {
		return float32((float64(t.y) + (float64(at)+nudge-p.Y)/p.ZoomY) / float64(t.Image.Height))
	}
	return [4]float32{s(area.X), u(area.Y), s(area.X + area.Width), u(area.Y + area.Height)}
}

func (px *Pixels) drawColors(t *texels, p *Picture) {
	if p.Path == Fragments {
		px.drawFragments(shaders.ImageColor, t, p)
	} else {
		px.drawPicture(px.colorPlan(p.Path), &px.derived.Fragment, shaders.ImageColor, t, p)
	}
}

func (px *Pixels) colorPlan(path Path) derive.Plan {
	if path == Masked {
		plan := px.directPlan(0)
		plan.Pipeline.Output = px.derived.MaskedOutput()
		return plan
	}
	plan := px.directPlan(vkbackend.AllChannels)
	plan.Shaders.Fragment.Unclamped = true
	return plan
}

// DrawColors draws pixels, which fill writes.
func (px *Pixels) DrawColors(p *Picture, format vkbackend.Format, fill func(pixel.Colors)) error {
	if !px.derived.CanShow() {
		return nil
	}
	if area, ok := px.writesThrough(p); ok && format == vkbackend.RGBA8 {
		return px.writeThrough(p, area, fill)
	}
	image, err := px.upload(p, p.sampledAs(format), func(texels []byte) { fill(pixel.Colors{Storage: texture.StorageOf(format), Bytes: texels}) })
	if err != nil {
		return err
	}
	px.drawColors(&image, p)
	return px.batch.Err()
}

// DrawOverlay blends premultiplied RGBA8 pixels, which fill writes, over the colour buffers. Only the scissor applies.
func (px *Pixels) DrawOverlay(p *Picture, fill func(rgba []byte)) error {
	if !px.derived.CanShow() {
		return nil
	}
	image, err := px.upload(p, vkbackend.RGBA8, fill)
	if err != nil {
		return err
	}
	plan := px.directPlan(vkbackend.AllChannels)
	plan.Pipeline.Output = blending(vkbackend.One, vkbackend.OneMinusSrcAlpha)
	for i := range px.derived.Buffers.ColorCount {
		plan.Pipeline.Output.Colors[i] = vkbackend.Blended
	}
	px.drawPicture(plan, &px.derived.Fragment, shaders.ImageColor, &image, p)
	return px.batch.Err()
}

// HasFineColors reports whether a buffer that is drawn into keeps more than a linear byte of each channel.
func (px *Pixels) HasFineColors() bool {
	for _, l := range px.derived.Buffers.Colors {
		if l.Image != nil && l.Image.Format != vkbackend.RGBA8 {
			return true
		}
	}
	return false
}

// CopyColors draws a rectangle of a colour layer, which may be the one drawn into, without leaving the device.
func (px *Pixels) CopyColors(p *Picture, from *framebuffer.Buffers, x, y int) error {
	if !px.derived.CanShow() {
		return nil
	}
	if px.copiesThrough(p, from.Colors[0]) {
		return px.copyThrough(p, from.Colors[0], x, y)
	}
	// Filtering reads one pixel beyond the rectangle.
	around := vkbackend.Rect{X: x - 1, Y: y - 1, Width: p.Width + 2, Height: p.Height + 2}.Intersect(from.Bounds())
	layer, box, err := px.Resolved(from.Colors[0], around)
	if err != nil {
		return err
	}
	im, err := px.scratch.snapshotAs(p.sampledAs(layer.Image.Format), layer, vkbackend.Rect{X: box.X, Y: box.Y, Width: box.Width, Height: box.Height}, pixelRectangle)
	if err != nil {
		return err
	}
	px.drawColors(&texels{wholeImage(im, p.Filtered), spot{x - around.X, y - around.Y}}, p)
	return px.batch.Err()
}

// DrawDepths draws depths, which are never filtered.
func (px *Pixels) DrawDepths(p *Picture, fill func(pixel.StoredDepths)) error {
	if !px.derived.CanShow() || p.Path == Masked && !px.gl.Depth.Write {
		return nil
	}
	if area, ok := px.writesDepthsThrough(p); ok {
		to := px.derived.Buffers.DepthStencil
		room, err := px.batch.Recorder().Write(to, area.Box(), vkbackend.Depth)
		if err == nil {
			fill(pixel.StoredDepths{Words: translate.View[uint32](room), Fixed: !px.device.HasFloatDepths(to.Image.Format)})
		}
		return err
	}
	image, err := px.upload(p, vkbackend.RGBA8, func(texels []byte) { fill(pixel.FloatDepths(translate.View[float32](texels))) })
	if err != nil {
		return err
	}
	plan := px.directPlan(0)
	plan.Pipeline.Tests = vkbackend.Tests{DepthTest: true, DepthWrite: true, DepthCompare: vkbackend.Always}
	if p.Path == Fragments {
		plan = px.rasterPlan()
	}
	plan.Numbers.Viewport.Near, plan.Numbers.Viewport.Far = 0, 1 // Devices clamp written depths to this range.
	px.drawPicture(plan, &px.derived.Fragment, shaders.ImageDepth, &image, p)
	return px.batch.Err()
}

// DrawStencil writes stencil values. A shader cannot set them, so each bit takes a pass of its own.
func (px *Pixels) DrawStencil(p *Picture, fill func(values []byte)) error {
	if !px.derived.CanShow() {
		return nil
	}
	mask, present := uint8(px.gl.Stencil.Faces[state.Front].WriteMask), uint8(0)
	if p.Path == Direct {
		mask = math.MaxUint8
	}
	if area, ok := px.writesStencilThrough(p); ok && mask == math.MaxUint8 {
		room, err := px.batch.Recorder().Write(px.derived.Buffers.DepthStencil, area.Box(), vkbackend.Stencil)
		if err == nil {
			fill(room)
		}
		return err
	}
	values := make([]byte, p.Width*p.Height)
	fill(values)
	image, err := px.upload(p, vkbackend.RGBA8, func(texels []byte) {
		for i, value := range values {
			texels[4*i] = value
			present |= value
		}
	})
	if err != nil {
		return err
	}
	plan, numbers := px.directPlan(0), px.derived.Fragment
	plan.ReplaceStencil(0, mask)
	px.drawPicture(plan, &numbers, shaders.ImageColor, &image, p)
	for rest := present & mask; rest != 0; rest &= rest - 1 {
		numbers.ImageBits = uint32(rest & -rest)
		plan.ReplaceStencil(math.MaxUint8, rest&-rest)
		px.drawPicture(plan, &numbers, shaders.ImageMask, &image, p)
	}
	return px.batch.Err()
}

// DrawBitmap draws fragments with the raster position's data where a mask, with a byte for each pixel, is one.
func (px *Pixels) DrawBitmap(p *Picture, mask []byte) (err error) {
	var image texels
	if max(p.Width, p.Height) <= maxInAtlas {
		image.spot, err = px.masks.addMask(px.batch, mask, p.Width)
		image.Texture = wholeImage(px.masks.page, false)
	} else {
		image, err = px.upload(p, vkbackend.R8, func(texels []byte) { copy(texels, mask) })
	}
	if err != nil {
		return err
	}
	px.drawFragments(shaders.ImageMask, &image, p)
	return px.batch.Err()
}
