package differential

import (
	"fmt"
	"math"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

// Rounding may take two renderers' values this far apart. Stencil values must be equal.
const (
	colorTolerance = 8
	depthTolerance = 1.0 / 1024
)

// pixel is what all the buffers hold at one place.
type pixel struct {
	color   [4]byte
	depth   float32
	stencil byte
}

func (p pixel) String() string {
	return fmt.Sprintf("colour %v, depth %.5f, stencil %d", p.color, p.depth, p.stencil)
}

// distance is the greatest difference of any value, in tolerances. Another stencil value counts as the opposite colour.
func (p pixel) distance(q pixel) float64 {
	var color byte
	for i := range p.color {
		color = max(color, max(p.color[i], q.color[i])-min(p.color[i], q.color[i]))
	}
	if p.stencil != q.stencil {
		color = math.MaxUint8
	}
	return max(float64(color)/colorTolerance, math.Abs(float64(p.depth-q.depth))/depthTolerance)
}

func (p pixel) matches(q pixel) bool { return p.distance(q) <= 1 }

func (p pixel) matchesButForDepth(q pixel) bool {
	p.depth = q.depth
	return p.matches(q)
}

func (p pixel) equals(q pixel) bool { return p == q }

func (p pixel) clamped(low, high pixel) pixel {
	for i, value := range p.color {
		p.color[i] = min(max(value, low.color[i]), high.color[i])
	}
	p.depth = min(max(p.depth, low.depth), high.depth)
	p.stencil = min(max(p.stencil, low.stencil), high.stencil)
	return p
}

type place struct{ x, y int }

func (p place) touches(q place) bool { return max(p.x-q.x, q.x-p.x, p.y-q.y, q.y-p.y) <= 1 }

// picture has its rows from the bottom up.
type picture [side][side]pixel

func readPicture(r renderer) *picture {
	colors, depths, stencils := make([][4]byte, side*side), make([]float32, side*side), make([]byte, side*side)
	r(do(gl.ReadPixels, 0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, colors))
	r(do(gl.ReadPixels, 0, 0, side, side, gl.DEPTH_COMPONENT, gl.FLOAT, depths))
	r(do(gl.ReadPixels, 0, 0, side, side, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, stencils))
	var p picture
	for i := range side * side {
		p[i/side][i%side] = pixel{colors[i], depths[i], stencils[i]}
	}
	return &p
}

func (p *picture) at(where place) pixel { return p[where.y][where.x] }

// closestAround returns the least distance from a pixel to those at a place and its eight neighbours.
func (p *picture) closestAround(where place, wanted pixel) float64 {
	least := math.Inf(1)
	for _, row := range p[max(where.y-1, 0):min(where.y+2, side)] {
		for _, neighbour := range row[max(where.x-1, 0):min(where.x+2, side)] {
			least = min(least, neighbour.distance(wanted))
		}
	}
	return least
}

func (p *picture) differences(other *picture, alike func(a, b pixel) bool) (places []place) {
	for i := range side * side {
		where := place{i % side, i / side}
		if !alike(p.at(where), other.at(where)) {
			places = append(places, where)
		}
	}
	return places
}
