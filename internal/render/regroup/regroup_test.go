package regroup

import (
	"math"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
)

var viewport = Viewport{Width: 100, Height: 100}

// tile takes its sides in pixels.
func tile(t *testing.T, v Viewport, left, bottom, right, top float32) Footprint {
	t.Helper()
	f, sure := v.Footprint([]linear.Vec4{{left/50 - 1, bottom/50 - 1, 0, 1}, {right/25 - 2, top/25 - 2, 0, 2}})
	if !sure {
		t.Fatal("no footprint")
	}
	return f
}

func TestFootprintsOverlapWhereTheyMayShareASample(t *testing.T) {
	multisampled := viewport
	multisampled.Multisampled = true
	for _, test := range []struct {
		v            Viewport
		left, bottom float32
		want         bool
	}{
		{viewport, 20, 10, false}, {viewport, 10, 20, false}, {viewport, 0, 10, false}, {viewport, 10, 0, false},
		{viewport, 19.7, 10, false}, {viewport, 19.55, 10, true}, {viewport, 19, 19, true}, {viewport, 1, 1, true},
		{multisampled, 19.7, 10, true}, {multisampled, 21.5, 10, false}, {viewport, -50, 10, false},
	} {
		a, b := tile(t, test.v, 10, 10, 20, 20), tile(t, test.v, test.left, test.bottom, test.left+10, test.bottom+10)
		if a.overlaps(b.turned()) != test.want || b.overlaps(a.turned()) != test.want {
			t.Errorf("%+v: got the opposite", test)
		}
	}
}

func TestCornersFarOutOfViewHaveNoFootprint(t *testing.T) {
	for _, corner := range []linear.Vec4{{0, 0, 0, -1}, {}, {9, 0, 0, 1}, {0, 0, 0, 1000}, {float32(math.NaN()), 0, 0, 1}} {
		for _, corners := range [][]linear.Vec4{{{3: 1}, corner}, {corner, {3: 1}}} {
			if _, sure := viewport.Footprint(corners); sure {
				t.Errorf("%v has a footprint", corners)
			}
		}
	}
}

func TestADrawJoinsItsStateUnlessSomethingIsInTheWay(t *testing.T) {
	var o Order
	for _, d := range []struct {
		state State
		left  float32
	}{{0, 0}, {1, 10}, {0, 20}, {0, 15}, {1, 40}, {1, 18}, {0, 60}} {
		o.Add(d.state, tile(t, viewport, d.left, 0, d.left+10, 10))
	}
	var got []int
	for i := range o.All() {
		got = append(got, i)
	}
	if want := []int{0, 2, 6, 1, 4, 3, 5}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
