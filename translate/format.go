package translate

import (
	"math"
	"unsafe"
)

// Type is the type of one component of an array, or of an index.
type Type uint8

// The component types (GL 1.5 table 2.2).
const (
	Int8 Type = iota
	Uint8
	Int16
	Uint16
	Int32
	Uint32
	Float32
	Float64
	Float16 // ARB_half_float_vertex
)

var typeBytes = [...]uint8{Int8: 1, Uint8: 1, Int16: 2, Uint16: 2, Int32: 4, Uint32: 4, Float32: 4, Float64: 8, Float16: 2}

// Bytes returns the size of one value.
func (t Type) Bytes() int { return int(typeBytes[t]) }

// Format describes one element of an array.
type Format struct {
	Type Type
	// Size is the number of components, from 1 to 4.
	Size uint8
	// Normalized maps integers as Normalize does. Floats ignore it.
	Normalized bool
	// BGRA exchanges the first and third components.
	BGRA bool
}

// Bytes returns the size of one element.
func (f Format) Bytes() int { return f.Type.Bytes() * int(f.Size) }

// Normalize maps an integer of b bits as GL 1.5 table 2.9 does: to
// (2c+1)/(2^b-1) if it is signed, and to c/(2^b-1) if not.
func Normalize[T int8 | uint8 | int16 | uint16 | int32 | uint32](c T) float32 {
	numerator := int64(c)
	if signed := ^T(0) < 0; signed {
		numerator = 2*numerator + 1
	}
	if unsafe.Sizeof(c) == 4 {
		return float32(float64(numerator) / math.MaxUint32)
	}
	// A reciprocal would be off by one unit in the last place for many values.
	return float32(numerator) / float32(int64(1)<<(8*unsafe.Sizeof(c))-1)
}
