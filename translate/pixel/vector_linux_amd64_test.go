//go:build !purego

package pixel

import (
	"math/rand/v2"
	"os"
	"syscall"
	"testing"
)

// The other tests of the package see the vector code wherever the processor has AVX2.
func TestPortableLoops(t *testing.T) {
	defer func(before bool) { useVectors = before }(useVectors)
	useVectors = false
	t.Run("Colors", TestColorsMatchTheGeneralPath)
	t.Run("Depths", TestStoredDepthsAreClampedAndRounded)
	t.Run("Reset", TestResetTouchesOneChannel)
	t.Run("Sums", TestSums)
}

// A byte too many is a fault here, as it could be in a program.
func TestNoByteOutsideAnImageIsTouched(t *testing.T) {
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
	copy(page, randomBytes(rand.New(rand.NewPCG(4, 4)), size))
	for _, f := range allFormats() {
		for width := 7; width <= 17; width++ {
			im := Tight(f, width, 1, nil)
			for _, im.Data = range [][]byte{page[:im.Extent()], page[size-im.Extent():]} {
				stored := unpacked(im, NoOperations())
				switch f.Kind() {
				case Color:
					im.PackColor(Colors{Bytes: stored}, NoOperations())
				case Depth:
					im.PackDepth(StoredDepths{make([]uint32, width), true}, NoOperations())
				}
			}
		}
	}
}
