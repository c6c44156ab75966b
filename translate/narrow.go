package translate

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Narrow writes the first components of each vector to dst, end to end. Their number is from one to three.
func Narrow(dst []byte, src []linear.Vec4, components int) {
	switch components {
	case 1:
		out := View[float32](dst)[:len(src)]
		for i := range src {
			out[i] = src[i][0]
		}
	case 2:
		out := View[[2]float32](dst)[:len(src)]
		for i := range src {
			out[i] = [2]float32(src[i][:])
		}
	default:
		out := View[struct{ x, y, z float32 }](dst)[:len(src)]
		for i := range src {
			out[i].x, out[i].y, out[i].z = src[i][0], src[i][1], src[i][2]
		}
	}
}

// Quantize clamps each colour to [0, 1], and writes it to dst as four 16-bit fractions. Colours that were bytes lose nothing.
func Quantize(dst []byte, src []linear.Vec4) {
	out := View[[4]uint16](dst)[:len(src)]
	if quantizeVector(out, src) {
		return
	}
	const rounder = 1 << 23 // Adding it leaves the nearest whole number in the low bits.
	for i := range src {
		for c, x := range &src[i] {
			out[i][c] = uint16(math.Float32bits(float32(linear.Saturate(x)*math.MaxUint16) + rounder))
		}
	}
}
