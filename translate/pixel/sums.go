package pixel

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Sums are the channels of some pixels of an accumulation buffer.
type Sums []float32

// Add adds RGBA8 pixels, as fractions times a weight.
func (s Sums) Add(rgba []byte, weight float32) {
	rgba, weight = rgba[:len(s)], weight/math.MaxUint8
	for i := addBytesVector(s, rgba, weight); i < len(s); i++ {
		s[i] += float32(float32(rgba[i]) * weight)
	}
}

// Adjust multiplies each channel by a scale, and then adds a bias.
func (s Sums) Adjust(scale, bias float32) {
	for i := adjustVector(s, scale, bias); i < len(s); i++ {
		s[i] = float32(s[i]*scale) + bias
	}
}

// Round writes the sums, times a weight, as RGBA8 pixels.
func (s Sums) Round(rgba []byte, weight float32) {
	rgba = rgba[:len(s)]
	for i := roundVector(rgba, s, weight); i < len(s); i++ {
		rgba[i] = byte(float32(linear.Saturate(s[i]*weight)*math.MaxUint8) + 0.5)
	}
}
