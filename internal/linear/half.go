package linear

import "math"

// Half is a 16-bit floating-point number: a sign, five bits of exponent and ten of mantissa.
type Half uint16

const (
	halfSign     = 0x8000
	halfInfinity = 0x7C00
	halfNaN      = 0x7E00
	// A float32 has 13 more bits of mantissa, and the bias of its exponent is greater by 112.
	extraMantissa = 13
	extraBias     = 112 << 23
	// Below leastNormalHalf, halves are the multiples of leastHalf.
	leastNormalHalf = 0x1p-14
	leastHalf       = 0x1p-24
)

// Float returns the same number.
func (h Half) Float() float32 {
	sign, magnitude := uint32(h&halfSign)<<16, uint32(h&^halfSign)
	switch magnitude & halfInfinity {
	case 0:
		return math.Float32frombits(sign | math.Float32bits(float32(magnitude)*leastHalf))
	case halfInfinity:
		return math.Float32frombits(sign | (magnitude<<extraMantissa + 2*extraBias))
	}
	return math.Float32frombits(sign | (magnitude<<extraMantissa + extraBias))
}

// ToHalf returns the nearest Half, or the even one of two. A number too large becomes infinite.
func ToHalf(x float32) Half {
	bits := math.Float32bits(x)
	sign := Half(bits>>16) & halfSign
	bits &^= 1 << 31
	switch magnitude := float64(math.Float32frombits(bits)); {
	case math.IsNaN(magnitude):
		return halfNaN
	case magnitude < leastNormalHalf:
		return sign | Half(math.RoundToEven(magnitude/leastHalf))
	}
	const justUnderHalfAStep = 1<<(extraMantissa-1) - 1
	odd := bits >> extraMantissa & 1
	return sign | Half(min((bits-extraBias+justUnderHalfAStep+odd)>>extraMantissa, halfInfinity))
}
