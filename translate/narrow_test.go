package translate

import (
	"math"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
)

func TestNarrowKeepsTheFirstComponents(t *testing.T) {
	src := []linear.Vec4{{1, 2, 3, 4}, {5, 6, 7, 8}}
	for components, want := range map[int][]float32{1: {1, 5, 0}, 2: {1, 2, 5, 6, 0}, 3: {1, 2, 3, 5, 6, 7, 0}} {
		got := make([]float32, len(want))
		if Narrow(Bytes(got), src, components); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestQuantizeClampsAndKeepsBytes(t *testing.T) {
	src := []linear.Vec4{{-1, 2, float32(math.NaN()), float32(math.Inf(1))}, {0.5, 0.25, 1e-6, 0.99999}}
	want := [][4]uint16{{0, 65535, 0, 65535}, {32768, 16384, 0, 65534}}
	for b := range 256 {
		src, want = append(src, linear.Vec4{Normalize(uint8(b))}), append(want, [4]uint16{uint16(257 * b)})
	}
	got := make([][4]uint16, len(src))
	if Quantize(Bytes(got), src); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
