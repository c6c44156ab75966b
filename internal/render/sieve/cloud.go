package sieve

import (
	"math"
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Winner says which of the opaque points that cover the same pixels is left there.
type Winner uint8

// The winners.
const (
	Last Winner = iota
	Nearest
	Farthest
)

// CloudView is how points of one whole size reach the window.
type CloudView struct {
	ModelView, Projection *linear.Mat4
	// Viewport is GL's, whose sides are whole numbers.
	Viewport     vkbackend.Viewport
	Size         int
	SubpixelBits int
	Winner       Winner
}

// Cells returns the number of sets of pixels that a point can cover.
func (v *CloudView) Cells() int { return v.columns() * (int(v.Viewport.Height) + 2) }

func (v *CloudView) columns() int { return int(v.Viewport.Width) + 2 }

// MaxCloud is the most points that a Cloud takes at once. It bounds the memory, and keeps their numbers exact in a float32.
const MaxCloud = 1 << 20

// Cloud finds the points that others of the same draw hide. A dense cloud has many to a pixel.
type Cloud struct {
	view   CloudView
	best   []float32 // by cell, the lowest rank
	points []rankedPoint
}

// rankedPoint is hidden by any in its cell whose rank is clearly lower.
type rankedPoint struct {
	cell int32 // or unsure
	rank float32
}

const (
	// unsure points may be clipped, or lie so near the edge of a cell that the device may put them in the next.
	unsure = -1
	// rankMargin is 16 steps of a depth of 24 bits, the fewest that we draw with. We and the device differ by less.
	rankMargin = 1.0 / (1 << 20)
)

// CloudBytes returns the memory that a Cloud takes.
func CloudBytes(cells, points int) int { return 4*cells + 8*points }

// Start begins with no points.
func (c *Cloud) Start(view CloudView, count int) {
	c.view, c.points = view, slices.Grow(c.points[:0], count)
	c.best = slices.Grow(c.best[:0], view.Cells())[:view.Cells()]
	for cell := range c.best {
		c.best[cell] = math.MaxFloat32
	}
}

// Add takes the positions of the next points, and overwrites them.
func (c *Cloud) Add(positions []linear.Vec4) {
	v := &c.view
	v.ModelView.ApplyAll(positions, positions)
	v.Projection.ApplyAll(positions, positions)

	// The device snaps to its grid, and both of us round a few times on the way.
	slack := 1/float32(int(1)<<v.SubpixelBits) + 1.0/128
	// A point of even size moves on to other pixels at their centres, and one of odd size at their edges.
	// Cells count from one, because conversion rounds towards zero and so would not see the first edge.
	shift := 1 + float32(1-v.Size%2)/2
	halfWidth, halfHeight, columns := v.Viewport.Width/2, v.Viewport.Height/2, int32(v.columns())
	byDepth, byOrder := v.weights()
	for i := range positions {
		clip := &positions[i]
		inverse := 1 / clip[3]
		x, y, z := clip[0]*inverse, clip[1]*inverse, clip[2]*inverse
		point := rankedPoint{unsure, z*byDepth + float32(len(c.points))*byOrder}
		if inverse > 0 && isWellInside(x) && isWellInside(y) && isWellInside(z) {
			column, isInColumn := cellOf((x+1)*halfWidth+shift, slack)
			row, isInRow := cellOf((y+1)*halfHeight+shift, slack)
			if isInColumn && isInRow {
				point.cell = row*columns + column
			}
		}
		c.points = append(c.points, point)
	}
}

// weights returns what a point's z and its number are multiplied by, to give its rank.
func (v *CloudView) weights() (byDepth, byOrder float32) {
	toWindow := (v.Viewport.Far - v.Viewport.Near) / 2
	switch v.Winner {
	case Nearest:
		return toWindow, 0
	case Farthest:
		return -toWindow, 0
	}
	return 0, -1
}

func isWellInside(coordinate float32) bool { return coordinate*coordinate < 1-1.0/(1<<16) }

func cellOf(at, slack float32) (cell int32, isSure bool) {
	cell = int32(at - slack)
	return cell, cell == int32(at+slack)
}

// Rank follows the last Add.
func (c *Cloud) Rank() {
	for _, point := range c.points {
		if point.cell != unsure {
			c.best[point.cell] = min(c.best[point.cell], point.rank)
		}
	}
}

// Sift takes the elements of the points from the nth on. It moves those that may show to the front, and returns them.
func (c *Cloud) Sift(elements []uint32, n int) []uint32 {
	kept := 0
	for i, point := range c.points[n:][:len(elements)] {
		elements[kept] = elements[i]
		if point.cell == unsure || point.rank <= c.best[point.cell]+rankMargin {
			kept++
		}
	}
	return elements[:kept]
}
