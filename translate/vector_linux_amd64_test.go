//go:build !purego

package translate

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"syscall"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
)

// The other tests of the package see the vector code wherever the processor has AVX2.
func TestPortableLoops(t *testing.T) {
	defer func(before bool) { useVectors = before }(useVectors)
	useVectors = false
	t.Run("Pack", TestPackAndGatherMatchAt)
	t.Run("Fill", TestFill)
	t.Run("Quantize", TestQuantizeClampsAndKeepsBytes)
	t.Run("Indices", TestWidenIndices)
	t.Run("Rebase", TestRebase)
}

func TestEverySmallIntegerConvertsExactly(t *testing.T) {
	data := make([]byte, 0, 2<<16)
	for i := range 1 << 16 {
		data = append(data, byte(i), byte(i>>8))
	}
	for _, f := range allFormats() {
		if f.Type > Uint16 || f.Size != 4 {
			continue
		}
		a := Array{Format: f, Stride: f.Bytes(), Data: data}
		got, want := make([]linear.Vec4, len(data)/a.Stride), make([]linear.Vec4, len(data)/a.Stride)
		a.Pack(got, 0)
		a.convert(want, 0, nil)
		if !slices.EqualFunc(got, want, sameBits) {
			t.Errorf("%+v differs from the portable loop", f)
		}
	}
}

// fencedPage returns random bytes between two pages that fault when touched.
func fencedPage(t *testing.T, r *rand.Rand) []byte {
	size := os.Getpagesize()
	all, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Munmap(all) })
	page := all[size : 2*size]
	if err := syscall.Mprotect(page, syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	copy(page, randomBytes(r, size))
	return page
}

func TestNoByteOutsideTheDataIsRead(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	page := fencedPage(t, r)
	atBothEnds := func(bytes int) [][]byte { return [][]byte{page[:bytes], page[len(page)-bytes:]} }
	for count := 1; count < 70; count++ {
		for _, f := range allFormats() {
			for _, data := range atBothEnds(count * f.Bytes()) {
				checkPackAndGather(t, r, &Array{Format: f, Stride: f.Bytes(), Data: data}, count)
			}
		}
		for _, kind := range []Type{Uint8, Uint16, Uint32} {
			for _, data := range atBothEnds(count * kind.Bytes()) {
				checkWiden(t, data, kind)
			}
		}
	}
	a := Array{Format: Format{Type: Float32, Size: 3}, Stride: math.MaxInt/2 + 1, Data: page}
	if !panics(func() { a.Pack(make([]linear.Vec4, 5), 0) }) {
		t.Error("offsets that wrap around did not panic")
	}
}
