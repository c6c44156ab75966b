package linear

import (
	"math"
	"testing"
)

func TestKnownHalves(t *testing.T) {
	for half, want := range map[Half]float32{
		0: 0, 1: 0x1p-24, 0x3FF: 0x3FFp-24, 0x400: 0x1p-14, 0x3C00: 1, 0xC100: -2.5, 0x7BFF: 65504, 0xFC00: float32(math.Inf(-1)),
	} {
		if got := half.Float(); got != want {
			t.Errorf("%#x is %v, want %v", half, got, want)
		}
	}
	if got := ToHalf(float32(math.NaN())).Float(); !math.IsNaN(float64(got)) {
		t.Errorf("NaN became %v", got)
	}
	if got := ToHalf(-1e30); got != halfSign|halfInfinity {
		t.Errorf("-1e30 became %#x", got)
	}
}

func TestToHalfTakesTheNearestOrTheEven(t *testing.T) {
	for low := range Half(halfInfinity - 1) {
		middle := (low.Float() + (low + 1).Float()) / 2
		for x, want := range map[float32]Half{
			-low.Float(): halfSign | low, math.Nextafter32(middle, 0): low, middle: low + low&1, math.Nextafter32(middle, 1e9): low + 1,
		} {
			if got := ToHalf(x); got != want {
				t.Fatalf("%v became %#x, want %#x", x, got, want)
			}
		}
	}
}
