// Package sieve drops the triangles that make no fragment: those that are culled, and those that cover
// no pixel's centre. It also drops hidden points. A software driver shades and sets up primitives on one thread,
// which this relieves.
//
// It keeps every primitive of which it is not sure, so the picture stays the same.
package sieve

import (
	"math"
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend"
)

// maxReach bounds the device coordinates that are placed. Beyond it, clipping loses precision.
// The assembly has its square.
const maxReach = 4

// corner is in window coordinates, with the pixels' centres at whole numbers. If it is
// beyond reach or behind the eye it is NaN, which fails every test that drops a triangle.
type corner struct{ x, y float32 }

// rules say which triangles to drop. The assembly knows their layout.
type rules struct {
	// slack is the most by which the device's corners differ from ours.
	slack float32
	// These have all their bits set, or none.
	cullsCounterClockwise, cullsClockwise, samplesCentres uint32
}

func mask(set bool) uint32 {
	if set {
		return math.MaxUint32
	}
	return 0
}

// Sieve holds the corners of the triangles to be sifted.
type Sieve struct {
	rules
	corners []corner
}

// Place finds where a draw's positions are in the window.
func (s *Sieve) Place(setup *vkbackend.Setup, subpixelBits int, modelView, projection *linear.Mat4, positions []linear.Vec4) {
	tests, v := &setup.Pipeline.Tests, &setup.Numbers.Viewport
	s.cullsCounterClockwise, s.cullsClockwise = mask(tests.Cull&vkbackend.FrontFaces != 0), mask(tests.Cull&vkbackend.BackFaces != 0)
	if tests.Clockwise {
		s.cullsCounterClockwise, s.cullsClockwise = s.cullsClockwise, s.cullsCounterClockwise
	}
	s.samplesCentres = mask(!setup.Target.Multisampled())
	// The device snaps to its grid, and both of us round a few times on the way.
	const rounding = 1.0 / (1 << 20)
	reach := maxReach*max(v.Width, v.Height) + max(v.X, -v.X, v.Y, -v.Y)
	s.slack = 1/float32(int(1)<<subpixelBits) + reach*rounding

	view := view{modelView: *modelView, projection: *projection, scale: corner{v.Width / 2, v.Height / 2}}
	view.centre = corner{v.X - 0.5 + view.scale.x, v.Y - 0.5 + view.scale.y}
	s.corners = slices.Grow(s.corners[:0], len(positions))[:len(positions)]
	done := view.placeByVectors(s.corners, positions)
	view.placeEach(s.corners[done:], positions[done:])
}

// view takes positions to the window. The assembly knows its layout.
type view struct {
	modelView, projection linear.Mat4
	scale, centre         corner
}

func (v *view) placeEach(corners []corner, positions []linear.Vec4) {
	nan := float32(math.NaN())
	var room [64]linear.Vec4
	for piece := range slices.Chunk(positions, len(room)) {
		clip := room[:len(piece)]
		v.modelView.ApplyAll(clip, piece)
		v.projection.ApplyAll(clip, clip)
		for i := range clip {
			inverse := 1 / clip[i][3]
			x, y := clip[i][0]*inverse, clip[i][1]*inverse
			if inverse > 0 && x*x+y*y < maxReach*maxReach {
				corners[i] = corner{x*v.scale.x + v.centre.x, y*v.scale.y + v.centre.y}
			} else {
				corners[i] = corner{nan, nan}
			}
		}
		corners = corners[len(piece):]
	}
}

// Sift takes a list of triangles, as indices of the placed positions. It copies those that may
// show to other memory of the same length, and returns that part of it.
func (s *Sieve) Sift(dst, triangles []uint16) []uint16 {
	done, kept := s.siftByVectors(dst, triangles)
	return s.siftEach(dst[:kept], triangles[done:])
}

func (s *Sieve) siftEach(kept, triangles []uint16) []uint16 {
	for ; len(triangles) >= 3; triangles = triangles[3:] {
		if !s.drops(s.corners[triangles[0]], s.corners[triangles[1]], s.corners[triangles[2]]) {
			kept = append(kept, triangles[:3]...)
		}
	}
	return kept
}

func (r *rules) drops(a, b, c corner) bool {
	left, right, bottom, top := min(a.x, b.x, c.x), max(a.x, b.x, c.x), min(a.y, b.y, c.y), max(a.y, b.y, c.y)
	// Moving the corners by the slack changes any cross product within the bounds by less than this.
	doubt := 4 * r.slack * ((right - left) + (top - bottom) + 6*r.slack)
	area := cross(a, b, c)
	if r.cullsClockwise != 0 && area < -doubt || r.cullsCounterClockwise != 0 && area > doubt {
		return true
	}
	if r.samplesCentres == 0 {
		return false
	}
	first := corner{float32(math.Ceil(float64(left - r.slack))), float32(math.Ceil(float64(bottom - r.slack)))}
	// These are how far the bounds reach past the first centre in them.
	across, up := right+r.slack-first.x, top+r.slack-first.y
	if across < 0 || up < 0 {
		return true
	}
	misses := func(x, y float32) bool {
		centre := corner{first.x + x, first.y + y}
		ab, bc, ca := cross(centre, a, b), cross(centre, b, c), cross(centre, c, a)
		return min(ab, bc, ca) < -doubt && max(ab, bc, ca) > doubt
	}
	return across < 2 && up < 2 && misses(0, 0) && misses(1, 0) && misses(0, 1) && misses(1, 1)
}

// cross returns twice the area of a triangle, which is positive if it is counter-clockwise.
func cross(a, b, c corner) float32 { return (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x) }
