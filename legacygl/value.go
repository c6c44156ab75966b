package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Value is the answer to a query: up to 16 numbers, each of which converts to
// any of GL's types as GL 1.5 §6.1.2 says. After an error it is empty.
// An index past its end gives zero.
type Value struct {
	numbers [16]float64
	length  uint8
	kind    valueKind
}

// valueKind says how a number becomes an integer.
type valueKind uint8

const (
	rounded    valueKind = iota
	normalized           // a colour, a normal or a depth: [-1, 1] maps to all of int32
	bitMask              // 32 unsigned bits, which wrap around
)

// Len returns how many numbers there are.
func (v Value) Len() int { return int(v.length) }

// Float64 returns number i as GetDoublev would.
func (v Value) Float64(i int) float64 {
	if i < 0 || i >= int(v.length) {
		return 0
	}
	return v.numbers[i]
}

// Float returns number i as GetFloatv would.
func (v Value) Float(i int) float32 { return float32(v.Float64(i)) }

// Bool returns number i as GetBooleanv would.
func (v Value) Bool(i int) bool { return v.Float64(i) != 0 }

// Enum returns number i as an enum.
func (v Value) Enum(i int) Enum { return Enum(v.Int(i)) }

// Int returns number i as GetIntegerv would.
func (v Value) Int(i int) int { return v.kind.integer(v.Float64(i)) }

func (k valueKind) integer(x float64) int {
	switch k {
	case bitMask:
		return int(int32(uint32(x)))
	case normalized:
		x = math.Trunc((math.MaxUint32*x - 1) / 2)
	}
	if whole := int32(x); float64(whole) == x {
		return int(whole)
	}
	if math.IsNaN(x) {
		return 0
	}
	return int(min(max(math.Round(x), math.MinInt32), math.MaxInt32))
}

// Int64 returns number i as GetInteger64v would.
func (v Value) Int64(i int) int64 {
	if v.kind == bitMask {
		return int64(v.Float64(i))
	}
	return int64(v.Int(i))
}

type number interface {
	~int | ~uint8 | ~uint16 | ~uint32 | ~float32 | ~float64
}

// numbers makes a Value of integers, enums, names or plain floats.
func numbers[T number](values ...T) (v Value) {
	for i, x := range values {
		v.numbers[i] = float64(x)
	}
	v.length = uint8(len(values))
	return v
}

func (v *Value) setMatrix(m *linear.Mat4) {
	for i, x := range m.Elements() {
		v.numbers[i] = float64(x)
	}
	v.length = uint8(len(v.numbers))
}

// fractions makes a Value of a colour, a normal or depths.
func fractions[T float32 | float64](values ...T) Value {
	v := numbers(values...)
	v.kind = normalized
	return v
}

func mask(bits uint32) Value {
	v := numbers(bits)
	v.kind = bitMask
	return v
}

func booleans(values ...bool) (v Value) {
	for i, b := range values {
		if b {
			v.numbers[i] = 1
		}
	}
	v.length = uint8(len(values))
	return v
}
