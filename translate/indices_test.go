package translate

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func checkWiden(t *testing.T, src []byte, kind Type) {
	t.Helper()
	decoder := map[Type]func([]byte) float64{Uint8: decode[uint8], Uint16: decode[uint16], Uint32: decode[uint32]}[kind]
	var want []uint32
	for index := range slices.Chunk(src, kind.Bytes()) {
		want = append(want, uint32(decoder(index)))
	}
	n := len(want)
	got := make([]uint32, n+1)
	lowest, highest := WidenIndices(got[:n], src, kind)
	if !slices.Equal(got[:n], want) || got[n] != 0 || lowest != slices.Min(want) || highest != slices.Max(want) {
		t.Fatalf("type %d: got %v in [%d, %d], want %v", kind, got, lowest, highest, want)
	}
	if low, high := IndexRange(src, n, kind); low != lowest || high != highest {
		t.Fatalf("type %d: the range of %v is [%d, %d]", kind, want, low, high)
	}
}

func TestWidenIndices(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, kind := range []Type{Uint8, Uint16, Uint32} {
		for n := 1; n < 150; n++ {
			checkWiden(t, randomBytes(r, n*kind.Bytes()), kind)
		}
		short := make([]byte, 40*kind.Bytes()-1)
		if !panics(func() { WidenIndices(make([]uint32, 40), short, kind) }) || !panics(func() { IndexRange(short, 40, kind) }) {
			t.Errorf("type %d: a short source did not panic", kind)
		}
	}
}

func checkRebase[I uint16 | uint32](t *testing.T, src []uint32, bias uint32) {
	t.Helper()
	got, want := make([]I, len(src)+1), make([]I, len(src)+1)
	for i, index := range src {
		want[i] = I(index + bias)
	}
	rebase(got[:len(src)], src, bias)
	if !slices.Equal(got, want) {
		t.Fatalf("%v plus %d is %v, want %v", src, bias, got, want)
	}
}

func TestRebase(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	var src []uint32
	for range 40 {
		checkRebase[uint16](t, src, r.Uint32())
		checkRebase[uint32](t, src, r.Uint32())
		src = append(src, r.Uint32())
	}
}
