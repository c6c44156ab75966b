package overdraw

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
)

func cover(z float32) Triangle { return Triangle{{-1, -1, z, 1}, {3, -1, z, 1}, {-1, 3, z, 1}} }

func whole(id int, opaque bool) *Layer {
	return &Layer{Width: 1, Height: 1, Far: 1, Lookups: 1, Opaque: opaque, ID: id}
}

func picked(e *Estimate) (layers []int) {
	for _, id := range e.Occluders() {
		layers = append(layers, id)
	}
	e.Reset()
	return layers
}

func TestTheFilterKeepsWhatIsLargeDrawnAndFinite(t *testing.T) {
	large, nan, inf := cover(0), float32(math.NaN()), float32(math.Inf(1))
	for name, test := range map[string]struct {
		Triangle
		kept bool
	}{
		"large":          {large, true},
		"past the eye":   {Triangle{{-1, -1, 0, 1}, {1, -1, 0, 1}, {0, 3, -2, -1}}, true},
		"clockwise":      {Triangle{large[0], large[2], large[1]}, false},
		"small":          {Triangle{{0, 0, 0, 10}, {1, 0, 0, 10}, {0, 1, 0, 10}}, false},
		"beyond the far": {cover(2), false},
		"enormous":       {Triangle{large[0], {1e5, -1, 0, 1}, large[2]}, false},
		"not a number":   {cover(nan), false},
		"infinite":       {Triangle{large[0], {inf, -1, 0, 1}, large[2]}, false},
	} {
		f := Filter{ViewportPixels: 100 * 100, CounterClockwise: true}
		if kept, _ := f.Append(nil, []Triangle{test.Triangle}); (len(kept) == 1) != test.kept {
			t.Errorf("%s: %d are kept", name, len(kept))
		}
	}
}

func TestOnlyTheNearestOfWhatCoversEarlierWorkIsPicked(t *testing.T) {
	var e Estimate
	for _, test := range []struct {
		depths []float32
		opaque bool
		want   []int
	}{
		{[]float32{0.5, 0, -0.5, 0.2}, true, []int{2}},
		{[]float32{-0.5, 0, 0.5}, true, nil},
		{[]float32{0, 0}, true, nil},
		{[]float32{0.5, 0}, false, nil},
	} {
		for id, z := range test.depths {
			e.Add([]Triangle{cover(z)}, whole(id, test.opaque))
		}
		if got := picked(&e); !slices.Equal(got, test.want) {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}

func TestATriangleCoversProbesByItsArea(t *testing.T) {
	var e Estimate
	half := Triangle{{-2, -2, 0, 2}, {1, -1, 0, 1}, {-3, 3.01, 0, 3}}
	e.Add([]Triangle{half}, whole(0, true))
	e.Add([]Triangle{cover(-0.5)}, &Layer{X: 0.5, Y: 0.75, Width: 0.5, Height: 0.5, Far: 1, Opaque: true})
	if got, want := e.candidates[0].covers, int32(side*(side+1)/2); got != want {
		t.Errorf("half the view has %d probes, want %d", got, want)
	}
	if got, want := e.candidates[1].covers, int32(side/2*side/4); got != want {
		t.Errorf("a viewport in the corner has %d probes, want %d", got, want)
	}
}

func TestAnyNumbersStayWithinBounds(t *testing.T) {
	r, values := rand.New(rand.NewPCG(1, 2)), []float32{0, 1, -1, 0.3, 1e-40, -1e-20, 1e20, -3e38, float32(math.NaN())}
	var e Estimate
	for range 50_000 {
		var triangle Triangle
		for i := range triangle {
			pick := func() float32 { return values[r.IntN(len(values))] }
			triangle[i] = linear.Vec4{pick(), pick(), pick(), pick()}
		}
		e.Add([]Triangle{triangle}, whole(0, true))
	}
	if count := len(picked(&e)); count == 0 || count > MaxOccluders {
		t.Errorf("%d occluders", count)
	}
}
