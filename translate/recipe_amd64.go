//go:build !purego

package translate

import "math"

// kernel names a loop of repack_amd64.s. Integers of 8 and 16 bits have one
// for each size of element, so that none reads a byte too many.
type kernel uint32

const (
	noKernel kernel = iota
	kernel1Byte
	kernel2Bytes
	kernel3Bytes
	kernel4Bytes
	kernel6Bytes
	kernel8Bytes
	kernelInt32
	kernelFloat32
	kernelFloat64
)

// recipe holds the constants with which a kernel converts one format. The
// kernel loads an element, shuffles its bytes into four lanes and ors in bias.
// If the lanes hold integers, it then converts them and divides by divisor.
type recipe struct {
	loadMask [8]int32 // The 32-bit words to load, for types of 32 bits or more.
	shuffle  [4][4]byte
	bias     [4]uint32
	divisor  float32
	kernel   kernel
}

// recipes is indexed by recipeIndex.
var recipes = func() (all [16 * (Float16 + 1)]recipe) {
	for i := range all {
		f := Format{Type: Type(i >> 4), Size: uint8(i>>2&3 + 1), Normalized: i&2 != 0, BGRA: i&1 != 0}
		all[f.recipeIndex()] = f.recipe()
	}
	return all
}()

func (f Format) recipeIndex() int {
	i := int(f.Type)<<4 | int(f.Size-1)<<2
	if f.Normalized {
		i |= 2
	}
	if f.BGRA {
		i |= 1
	}
	return i
}

func (f Format) kernel() kernel {
	switch {
	case f.Type == Float16:
		return noKernel
	case f.Type == Float64:
		return kernelFloat64
	case f.Type == Float32:
		return kernelFloat32
	case f.Type == Int32 && !f.Normalized:
		return kernelInt32
	case f.Type.Bytes() == 4:
		return noKernel // These need double precision, and programs hardly use them.
	}
	return [...]kernel{1: kernel1Byte, 2: kernel2Bytes, 3: kernel3Bytes, 4: kernel4Bytes, 6: kernel6Bytes, 8: kernel8Bytes}[f.Bytes()]
}

func (f Format) recipe() recipe {
	const zero = 0x80 // The shuffle index that gives a zero byte.
	r := recipe{kernel: f.kernel()}
	for word := range f.Bytes() / 4 {
		r.loadMask[word] = -1
	}
	width := min(f.Type.Bytes(), 4) // Doubles are narrowed before the shuffle.
	padding, half, one := f.lane()
	for c := range 4 {
		r.shuffle[c] = [4]byte{zero, zero, zero, zero}
		if c < int(f.Size) {
			r.bias[c] = half
			for b := range width {
				r.shuffle[c][padding+b] = byte(c*width + b)
			}
		}
	}
	if f.Size < 4 {
		r.bias[3] = one
	}
	if f.BGRA {
		r.shuffle[0], r.shuffle[2] = r.shuffle[2], r.shuffle[0]
		r.bias[0], r.bias[2] = r.bias[2], r.bias[0]
	}
	r.divisor = float32(one)
	return r
}

// lane says how a component sits in its 32 bits: above padding zero bytes, with
// half ored in, where the bits one stand for 1. A signed integer goes to the
// top, to keep its sign. That scales it and the divisor by the same power of
// two, so the quotient has the bits that Normalize gives.
func (f Format) lane() (padding int, half, one uint32) {
	if f.Type >= Float32 {
		return 0, 0, math.Float32bits(1)
	}
	bytes := f.Type.Bytes()
	one = 1
	if f.Normalized {
		one = math.MaxUint32 >> (32 - 8*bytes)
	}
	if f.Type != Int8 && f.Type != Int16 {
		return 0, 0, one
	}
	padding = 4 - bytes
	if !f.Normalized {
		return padding, 0, 1 << (8 * padding)
	}
	half = 1 << (8*padding - 1) // The 1 of 2c+1.
	return padding, half, one * half
}
