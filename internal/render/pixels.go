package render

import (
	"math"
	"math/bits"

	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Placement puts a rectangle of pixels in the window: the corner of its first pixel, and the size of each.
type Placement struct{ X, Y, ZoomX, ZoomY float64 }

// From returns the placement of the part that starts at a pixel.
func (p Placement) From(x, y int) Placement {
	p.X, p.Y = p.X+float64(x)*p.ZoomX, p.Y+float64(y)*p.ZoomY
	return p
}

// covered returns the pixels whose centres lie in a span (GL 1.5 §3.6.4).
func covered(start, length float64) (first, count int) {
	edge := func(x float64) int { return int(min(max(math.Ceil(x-0.5), -1), math.MaxInt32)) }
	if math.IsNaN(start + length) {
		return 0, 0
	}
	first = edge(min(start, start+length))
	return first, edge(max(start, start+length)) - first
}

// area returns the pixels of the framebuffer that a rectangle can change.
func (r *Renderer) area(p Placement, width, height int) (area vkbackend.Rect) {
	area.X, area.Width = covered(p.X, float64(width)*p.ZoomX)
	area.Y, area.Height = covered(p.Y, float64(height)*p.ZoomY)
	return area.Intersect(r.general.Numbers.Scissor)
}

// Visible returns the part of a rectangle of pixels that can show, so that no more need be converted.
func (r *Renderer) Visible(p Placement, width, height int) vkbackend.Rect {
	r.derive()
	area := r.area(p, width, height)
	if !r.canShow() || area.Empty() {
		return vkbackend.Rect{}
	}
	span := func(from, count int, origin, zoom float64, size int) (int, int) {
		a, b := (float64(from)-origin)/zoom, (float64(from+count)-origin)/zoom
		first := int(min(max(math.Floor(min(a, b)), 0), float64(size)))
		return first, int(min(max(math.Ceil(max(a, b)), 0), float64(size))) - first
	}
	var part vkbackend.Rect
	part.X, part.Width = span(area.X, area.Width, p.X, p.ZoomX, width)
	part.Y, part.Height = span(area.Y, area.Height, p.Y, p.ZoomY, height)
	return part
}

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
}

// TileSize is the largest picture that the Draw methods take.
const TileSize = 2048

// upload puts four bytes for each pixel in the corner of a scratch image.
func (r *Renderer) upload(p *Picture, fill func(texels []byte)) *vkbackend.Image {
	side := func(n int) int {
		if p.Filtered {
			return n
		}
		return 1 << bits.Len(uint(max(n, 64)-1)) // Pictures of similar sizes then share an image.
	}
	im, err := r.scratchImage(vkbackend.ImageInfo{Width: side(p.Width), Height: side(p.Height)}, pixelRectangle)
	if !r.succeeded(err) {
		return nil
	}
	texels, err := r.rec.Write(vkbackend.Layer{Image: im}, vkbackend.Rect{Width: p.Width, Height: p.Height}.Box(), vkbackend.Color)
	if !r.succeeded(err) {
		return nil
	}
	fill(texels)
	return im
}

// drawPicture draws the pixels that start at x and y of a texture.
func (r *Renderer) drawPicture(setup vkbackend.Setup, use shaders.ImageUse, t vkbackend.Texture, x, y int, p *Picture) {
	area := r.area(p.Placement, p.Width, p.Height)
	if area.Empty() {
		return
	}
	// A centre on the edge between two zoomed pixels belongs to the one on its right or above.
	const nudge = 1.0 / 512
	s := func(at int) float32 {
		return float32((float64(x) + (float64(at)+nudge-p.X)/p.ZoomX) / float64(t.Image.Width))
	}
	u := func(at int) float32 {
		return float32((float64(y) + (float64(at)+nudge-p.Y)/p.ZoomY) / float64(t.Image.Height))
	}
	if p.Path != Fragments {
		defer r.count(r.count(nil))
	}
	setup.Pipeline.Shaders.Fragment.Image = use
	addTexture(&setup, t)
	r.apply(&setup)
	r.addQuad(area, &[4]float32{s(area.X), u(area.Y), s(area.X + area.Width), u(area.Y + area.Height)})
	r.sendQuads()
}

func (r *Renderer) colorSetup(path Path) vkbackend.Setup {
	switch path {
	case Fragments:
		return r.rasterSetup()
	case Masked:
		return r.directSetup(r.writeMask())
	}
	return r.directSetup(vkbackend.AllChannels)
}

// DrawColors draws RGBA8 pixels, which fill writes.
func (r *Renderer) DrawColors(p *Picture, fill func(rgba []byte)) {
	if r.derive(); !r.canShow() {
		return
	}
	if im := r.upload(p, fill); im != nil {
		r.drawPicture(r.colorSetup(p.Path), shaders.ImageColor, wholeImage(im, p.Filtered), 0, 0, p)
	}
}

// CopyColors draws a rectangle of a colour layer, which may be the one drawn into, without leaving the device.
func (r *Renderer) CopyColors(p *Picture, from *Buffers, x, y int) {
	if r.derive(); !r.canShow() {
		return
	}
	// Filtering reads one pixel beyond the rectangle.
	around := vkbackend.Rect{X: x - 1, Y: y - 1, Width: p.Width + 2, Height: p.Height + 2}.Intersect(from.Bounds())
	layer, _, err := r.Resolved(from.Colors[0], around)
	if !r.succeeded(err) {
		return
	}
	if im, err := r.snapshot(layer, around, pixelRectangle); r.succeeded(err) {
		r.drawPicture(r.colorSetup(p.Path), shaders.ImageColor, wholeImage(im, p.Filtered), x-around.X, y-around.Y, p)
	}
}

// DrawDepths draws depths.
func (r *Renderer) DrawDepths(p *Picture, fill func(depths []float32)) {
	if r.derive(); !r.canShow() || p.Path == Masked && !r.state.Depth.Write {
		return
	}
	im := r.upload(p, func(texels []byte) { fill(translate.View[float32](texels)) })
	if im == nil {
		return
	}
	setup := r.directSetup(0)
	setup.Pipeline.Tests = vkbackend.Tests{DepthTest: true, DepthWrite: true, DepthCompare: vkbackend.Always}
	if p.Path == Fragments {
		setup = r.rasterSetup()
	}
	setup.Numbers.Viewport.Near, setup.Numbers.Viewport.Far = 0, 1 // Devices clamp written depths to this range.
	r.drawPicture(setup, shaders.ImageDepth, wholeImage(im, false), 0, 0, p)
}

// DrawStencil writes stencil values. A shader cannot set them, so each bit takes a pass of its own.
func (r *Renderer) DrawStencil(p *Picture, fill func(values []byte)) {
	if r.derive(); !r.canShow() {
		return
	}
	mask, present := uint8(r.state.Stencil.WriteMask), uint8(0)
	if p.Path == Direct {
		mask = math.MaxUint8
	}
	values := make([]byte, p.Width*p.Height)
	fill(values)
	im := r.upload(p, func(texels []byte) {
		for i, value := range values {
			texels[4*i] = value
			present |= value
		}
	})
	if im == nil {
		return
	}
	setup, numbers := r.directSetup(0), r.fragment
	replaceStencil(&setup, 0, mask)
	r.drawPicture(setup, shaders.ImageColor, wholeImage(im, false), 0, 0, p)
	for rest := present & mask; rest != 0; rest &= rest - 1 {
		numbers.ImageBits = uint32(rest & -rest)
		r.applyFragment(&numbers)
		replaceStencil(&setup, math.MaxUint8, rest&-rest)
		r.drawPicture(setup, shaders.ImageMask, wholeImage(im, false), 0, 0, p)
	}
}

// DrawBitmap draws fragments with the raster position's data where a mask, with a byte for each
// pixel of the area, is set. Each run of pixels is a rectangle, so that a line of text is one draw.
func (r *Renderer) DrawBitmap(area vkbackend.Rect, mask []byte) {
	if r.derive(); !r.canShow() {
		return
	}
	setup := r.rasterSetup()
	r.apply(&setup)
	for y := range area.Height {
		row := mask[y*area.Width:][:area.Width]
		for x := 0; x < len(row); x++ {
			start := x
			for x < len(row) && row[x] != 0 {
				x++
			}
			if x > start {
				r.addQuad(vkbackend.Rect{X: area.X + start, Y: area.Y + y, Width: x - start, Height: 1}, nil)
			}
		}
	}
	r.sendQuads()
}

// Writable returns the pixels that the scissor lets commands change.
func (r *Renderer) Writable() vkbackend.Rect {
	r.derive()
	return r.general.Numbers.Scissor
}

// CopyUnscaled copies depths or stencil values without leaving the device, and reports whether it could.
func (r *Renderer) CopyUnscaled(from *Buffers, source vkbackend.Rect, at Placement, aspects vkbackend.Aspect) bool {
	r.derive()
	to := r.buffers.DepthStencil
	if at.ZoomX != 1 || at.ZoomY != 1 || to.Image == nil || to == from.DepthStencil || from.Samples != r.buffers.Samples {
		return false
	}
	// lavapipe 22 copies both aspects, whichever is asked for.
	if r.caps.CPU && from.Samples == 0 && r.buffers.HasDepth && r.buffers.HasStencil && aspects != vkbackend.Depth|vkbackend.Stencil {
		return false
	}
	if area := r.area(at, source.Width, source.Height); !area.Empty() {
		box := vkbackend.Rect{X: source.X + area.X - int(at.X), Y: source.Y + area.Y - int(at.Y), Width: area.Width, Height: area.Height}.Box()
		r.succeeded(r.Recorder().Copy(to, area.X, area.Y, from.DepthStencil, box, aspects))
	}
	return true
}
