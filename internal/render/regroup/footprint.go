package regroup

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Footprint is a rectangle of pixels. Its four 16-bit fields are the left and the bottom, and then
// the right and the top counted back from maxPixel, so that one addition compares all four.
type Footprint uint64

const (
	maxPixel = 1<<14 - 1
	// MaxSize is the longest side of a framebuffer that footprints cover.
	MaxSize = maxPixel + 1

	// Within these limits, the corners that clipping makes are exact to well within slack.
	maxReach      = 4 // in device coordinates
	maxDepthRatio = 16
	// slack is twice the coarsest snapping that Vulkan allows, in pixels.
	slack = 1.0 / 8
)

// Viewport maps device coordinates to pixels.
type Viewport struct {
	X, Y, Width, Height float32
	// Multisampled pixels are touched wherever they are covered, and others only at their centres.
	Multisampled bool
	// Thickness is the width of lines or the size of points. It is zero for filled triangles.
	Thickness float32
}

// Footprint returns the pixels that primitives between some corners in clip coordinates may touch.
// It is not sure of corners that are far out of view.
func (v *Viewport) Footprint(corners []linear.Vec4) (f Footprint, sure bool) {
	left, right, bottom, top := float32(maxReach), float32(-maxReach), float32(maxReach), float32(-maxReach)
	leastW, greatestW := corners[0][3]/maxDepthRatio, corners[0][3]*maxDepthRatio
	for i := range corners {
		c := &corners[i]
		x, y := c[0]/c[3], c[1]/c[3]
		if !(c[3] > leastW && c[3] < greatestW && x*x+y*y < maxReach*maxReach) {
			return 0, false
		}
		left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
	}
	margin := float32(slack)
	if v.Multisampled {
		margin += 0.5
	}
	if v.Thickness > 0 {
		margin += v.Thickness/2 + 1 // Vulkan lets a line stray by a pixel, and the square of a smooth point is larger than it.
	}
	x0, x1 := pixelsBetween(v.X+(left+1)*v.Width/2-margin, v.X+(right+1)*v.Width/2+margin)
	y0, y1 := pixelsBetween(v.Y+(bottom+1)*v.Height/2-margin, v.Y+(top+1)*v.Height/2+margin)
	return x0 | y0<<16 | (maxPixel-x1)<<32 | (maxPixel-y1)<<48, true
}

// pixelsBetween returns the first and the last whose centres are in a range, or the nearest that exist.
func pixelsBetween(low, high float32) (first, last Footprint) {
	clamp := func(x float32) float64 { return float64(min(max(x-0.5, 0), maxPixel)) }
	return Footprint(math.Ceil(clamp(low))), Footprint(clamp(high))
}

// Pixels returns how many pixels there are in f.
func (f Footprint) Pixels() int {
	length := func(f Footprint) int { return max(MaxSize-int(uint16(f))-int(uint16(f>>32)), 0) }
	return length(f) * length(f>>16)
}

func (f Footprint) within(r vkbackend.Rect) bool {
	left, bottom, right, top := int(uint16(f)), int(uint16(f>>16)), maxPixel-int(uint16(f>>32)), maxPixel-int(uint16(f>>48))
	return left >= r.X && bottom >= r.Y && right < r.X+r.Width && top < r.Y+r.Height
}

// turned exchanges the halves of f, as overlaps needs.
func (f Footprint) turned() Footprint { return f>>32 | f<<32 }

// overlaps uses that a first pixel is past the other's last where the sum of their fields passes maxPixel.
func (f Footprint) overlaps(turned Footprint) bool { return (f+turned)&0x4000_4000_4000_4000 == 0 }
