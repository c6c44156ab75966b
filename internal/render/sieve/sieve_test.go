package sieve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend"
)

// coversACentre is exact for the test's corners, and counts a centre on an edge as covered.
func coversACentre(a, b, c corner) bool {
	for y := float32(math.Floor(float64(min(a.y, b.y, c.y)))); y <= max(a.y, b.y, c.y); y++ {
		for x := float32(math.Floor(float64(min(a.x, b.x, c.x)))); x <= max(a.x, b.x, c.x); x++ {
			ab, bc, ca := cross(corner{x, y}, a, b), cross(corner{x, y}, b, c), cross(corner{x, y}, c, a)
			if cross(a, b, c) != 0 && (min(ab, bc, ca) >= 0 || max(ab, bc, ca) <= 0) {
				return true
			}
		}
	}
	return false
}

// randomTriangles are a few pixels wide, on a grid that keeps the arithmetic exact. Some have a corner that is not placed.
func randomTriangles(r *rand.Rand, s *Sieve) (triangles []uint16) {
	for i := range 3 * 2001 {
		reach := 32 << (i / 3 % 4)
		at := corner{float32(100 + i/3%7), float32(i/3%5 - 2)}
		at.x, at.y = at.x+float32(r.IntN(reach))/64, at.y+float32(r.IntN(reach))/64
		if nan := float32(math.NaN()); r.IntN(50) == 0 {
			at = corner{nan, nan}
		}
		s.corners, triangles = append(s.corners, at), append(triangles, uint16(i))
	}
	return triangles
}

func TestNoTriangleIsDroppedThatCouldShowWithinTheSlack(t *testing.T) {
	const slack = 1.0 / 64
	r := rand.New(rand.NewPCG(1, 2))
	for kind := range 8 {
		s := &Sieve{rules: rules{slack, mask(kind&1 != 0), mask(kind&2 != 0), mask(kind&4 != 0)}}
		triangles := randomTriangles(r, s)
		kept := s.Sift(make([]uint16, len(triangles)), triangles)
		if plain := s.siftEach(nil, triangles); !slices.Equal(kept, plain) {
			t.Fatalf("%+v: %d indices are kept, and %d one by one", s.rules, len(kept), len(plain))
		}
		if kind != 0 && len(kept) > len(triangles)*7/10 {
			t.Errorf("%+v: %d of %d indices are kept", s.rules, len(kept), len(triangles))
		}
		snapped := func(i int) corner {
			return corner{s.corners[i].x + float32(r.IntN(3)-1)*slack, s.corners[i].y + float32(r.IntN(3)-1)*slack}
		}
		for i := 0; i < len(triangles); i += 3 {
			_, isKept := slices.BinarySearch(kept, uint16(i))
			for try := 0; try < 20 && !isKept; try++ {
				a, b, c := snapped(i), snapped(i+1), snapped(i+2)
				area := cross(a, b, c)
				culled := area > 0 && s.cullsCounterClockwise != 0 || area < 0 && s.cullsClockwise != 0
				if math.IsNaN(float64(area)) || !culled && (s.samplesCentres == 0 || coversACentre(a, b, c)) {
					t.Fatalf("%+v: %v is dropped, but shows as %v", s.rules, s.corners[i:i+3], []corner{a, b, c})
				}
			}
		}
	}
}

func TestPositionsArePlacedAlikeTogetherAndOneByOne(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	vector := func() (v linear.Vec4) {
		for i := range v {
			v[i] = 4*r.Float32() - 2
		}
		return v
	}
	odd := []float32{0, float32(math.NaN()), float32(math.Inf(1)), math.MaxFloat32, math.SmallestNonzeroFloat32}
	var setup vkbackend.Setup
	setup.Target, setup.Numbers.Viewport = &vkbackend.Target{}, vkbackend.Viewport{X: -7, Y: 30, Width: 640, Height: 333}
	var placed, unplaced int
	for count := range 150 {
		modelView, projection := linear.Mat4{vector(), vector(), vector(), vector()}, linear.Mat4{vector(), vector(), vector(), vector()}
		positions := make([]linear.Vec4, count)
		for i := range positions {
			if positions[i] = vector(); r.IntN(10) == 0 {
				positions[i][r.IntN(4)] = odd[r.IntN(len(odd))]
			}
		}
		var together, alone Sieve
		together.Place(&setup, 8, &modelView, &projection, positions)
		for i, got := range together.corners {
			alone.Place(&setup, 8, &modelView, &projection, positions[i:i+1])
			switch want := alone.corners[0]; {
			case math.IsNaN(float64(got.x)) && math.IsNaN(float64(got.y)) && math.IsNaN(float64(want.x)):
				unplaced++
			case math.Hypot(float64(got.x-want.x), float64(got.y-want.y)) < 1.0/1024: // The compiler may fuse operations.
				placed++
			default:
				t.Fatalf("position %d of %d, %v, is at %v, and alone at %v", i, count, positions[i], got, want)
			}
		}
	}
	if min(placed, unplaced) < 1000 {
		t.Errorf("%d positions were placed, and %d were not", placed, unplaced)
	}
}
