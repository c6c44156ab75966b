// Package overdraw estimates which triangles cover others that were textured before them. A
// wrong estimate costs time, and changes no picture.
package overdraw

import "github.com/fixedfunc/glvk/internal/linear"

// Triangle is three corners in GL's clip coordinates.
type Triangle [3]linear.Vec4

// minPixels is the area below which a triangle is not worth a look.
const minPixels = 192

// Filter picks the triangles that are large, and are not culled.
type Filter struct {
	ViewportPixels              float32
	Clockwise, CounterClockwise bool // are drawn
}

// line is a·x + b·y + c, in device coordinates.
type line struct{ a, b, c float32 }

// through returns the line through two corners. It needs no division, and so holds for corners behind the eye too.
func through(p, q *linear.Vec4) line {
	return line{p[1]*q[3] - p[3]*q[1], p[3]*q[0] - p[0]*q[3], p[0]*q[1] - p[1]*q[0]}
}

// determinant is twice the area in device coordinates, times each corner's w. It is positive if t is counter-clockwise.
func (t *Triangle) determinant() float32 {
	l := through(&t[1], &t[2])
	return l.a*t[0][0] + l.b*t[0][1] + l.c*t[0][3]
}

// outOfView reports whether all the corners are beyond one side of the view volume.
func (t *Triangle) outOfView() bool {
	a, b, c := &t[0], &t[1], &t[2]
	for axis := range 3 {
		if a[axis] < -a[3] && b[axis] < -b[3] && c[axis] < -c[3] || a[axis] > a[3] && b[axis] > b[3] && c[axis] > c[3] {
			return true
		}
	}
	return false
}

// withinReach leaves out enormous triangles, whose depths a driver may not repeat under a bias, and all that is not finite.
func (t *Triangle) withinReach() bool {
	const maxReach = 256
	limit := maxReach * max(t[0][3], t[1][3], t[2][3])
	for i := range t {
		for _, value := range &t[i] {
			if !(value < limit && value > -limit) {
				return false
			}
		}
	}
	return true
}

// Append adds the triangles that pass. It also reports whether any was large.
func (f *Filter) Append(dst, triangles []Triangle) (_ []Triangle, anyLarge bool) {
	least := 8 * minPixels / f.ViewportPixels
	for i := range triangles {
		t := &triangles[i]
		size, drawn := t.determinant(), f.CounterClockwise
		if size < 0 {
			size, drawn = -size, f.Clockwise
		}
		if w := t[0][3] * t[1][3] * t[2][3]; size > least*w && size > -least*w {
			anyLarge = true
			if drawn && !t.outOfView() && t.withinReach() {
				dst = append(dst, *t)
			}
		}
	}
	return dst, anyLarge
}
