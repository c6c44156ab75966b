package render

import (
	"math"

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
func (px *Pixels) area(p Placement, width, height int) (area vkbackend.Rect) {
	area.X, area.Width = covered(p.X, float64(width)*p.ZoomX)
	area.Y, area.Height = covered(p.Y, float64(height)*p.ZoomY)
	return area.Intersect(px.derived.General.Numbers.Scissor)
}

// Visible returns the part of a rectangle of pixels that can show, so that no more need be converted.
func (px *Pixels) Visible(p Placement, width, height int) vkbackend.Rect {
	area := px.area(p, width, height)
	if !px.derived.CanShow() || area.Empty() {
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

// Writable returns the pixels that the scissor lets commands change.
func (px *Pixels) Writable() vkbackend.Rect { return px.derived.General.Numbers.Scissor }
