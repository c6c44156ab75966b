package geometry

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// PointStyle is how points are drawn.
type PointStyle struct {
	Antialiasing Antialiasing
	MaxSize      float64
	// FadeThreshold is the size below which Multisampled points fade instead of shrinking.
	FadeThreshold float64
	// Sprite makes points square. Replaced has a bit for each unit whose coordinates span the square.
	Sprite           bool
	Replaced         uint8
	SpriteFromBottom bool
}

// Point draws a point (GL 1.5 §3.3).
func (e *Expander) Point(v *Vertex) {
	style := &e.Style.Point
	point, centre, size := &e.made[0], e.locate(v), min(float64(v.Size), style.MaxSize)
	point.set(v, e.Style.Units)
	if math.IsNaN(size) || v.Clip[3] <= 0 {
		return
	}
	if style.Antialiasing == Multisampled && size < style.FadeThreshold {
		fade := size / style.FadeThreshold
		point.Primary[3] *= float32(fade * fade)
		size = min(style.FadeThreshold, style.MaxSize)
	}
	switch {
	case style.Sprite:
		e.sprite(point, centre, max(size, 1)/2)
	case style.Antialiasing == Aliased:
		size = max(math.Round(size), 1)
		e.square(Shapes, point, alignToPixels(centre, size), size/2)
	case style.Antialiasing == Smooth:
		e.smoothPoint(point, centre, size/2)
	default:
		e.disc(point, centre, size/2)
	}
}

// alignToPixels moves a square of a whole size so that it covers whole pixels.
func alignToPixels(centre position, size float64) position {
	align := func(c float64) float64 { return math.Floor(c+0.5-size/2) + size/2 }
	return position{align(centre.x), align(centre.y)}
}

func (e *Expander) square(kind Kind, v *Vertex, centre position, reach float64) {
	e.start(kind, v)
	for _, sign := range quadCorners {
		e.addAt(v, centre.plus(sign, reach))
	}
}

func (e *Expander) smoothPoint(v *Vertex, centre position, radius float64) {
	e.square(SmoothPoints, v, centre, radius+coverageMargin)
	e.batch.addRaster(centre.x, centre.y, radius, 0)
}

func (e *Expander) sprite(v *Vertex, centre position, reach float64) {
	style := &e.Style.Point
	e.start(Shapes, v)
	for _, sign := range quadCorners {
		coords := linear.Vec4{float32(1+sign.x) / 2, float32(1-sign.y) / 2, 0, 1}
		if style.SpriteFromBottom {
			coords[1] = 1 - coords[1]
		}
		v.Sprite = [2]float32(coords[:2])
		for unit := range e.Style.Units {
			if style.Replaced>>unit&1 != 0 {
				v.Coords[unit] = coords
			}
		}
		e.addAt(v, centre.plus(sign, reach))
	}
}

// disc draws a multisampled point as a polygon that is within a sixteenth of a pixel of its circle.
func (e *Expander) disc(v *Vertex, centre position, radius float64) {
	sides := 4 * int(2+2.25*math.Sqrt(max(radius, 0)))
	rim := func(i int) position {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		return centre.plus(position{cos, sin}, radius)
	}
	e.start(Shapes, v)
	first, previous := rim(0), rim(1)
	for i := 2; i < sides; i++ {
		next := rim(i)
		e.addAt(v, first)
		e.addAt(v, previous)
		e.addAt(v, next)
		previous = next
	}
}
