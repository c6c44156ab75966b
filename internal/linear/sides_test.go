package linear

import (
	"math"
	"slices"
	"testing"
)

func TestOutsideFindsEachSide(t *testing.T) {
	nan := float32(math.NaN())
	clip := []Vec4{{1, -1, 1, 1}, {-3, 0, 3, 2}, {2, -2, 0, 1}, {0, 2, -2, 1}, {0, 0, 0, -1}, {nan, 2, 0, 1}, {9, 9, 9, nan}}
	want := []Sides{0, 0x41, 0x12, 0x24, AllSides, 0x20, 0, 0xFF}
	got := slices.Repeat([]Sides{0xFF}, len(want))
	if common := Outside(got, clip, AllSides); common != 0 || !slices.Equal(got, want) {
		t.Errorf("got %x and %x, want %x and none", got, common, want)
	}
	if common := Outside(got, clip[3:6], AllSides&^DepthSides); common != 0x20 || got[0] != 0x20 {
		t.Errorf("without the depth, got %x and %x", got[:3], common)
	}
}
