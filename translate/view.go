package translate

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
)

// View returns memory as values of a type that holds only numbers, and for which it is aligned.
func View[T any](memory []byte) []T {
	var value T
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(memory))), len(memory)/int(unsafe.Sizeof(value)))
}

// Bytes returns the memory of values that hold only numbers.
func Bytes[T any](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
}

// Vectors is the format of packed Vec4s.
var Vectors = Format{Type: Float32, Size: 4}

// VectorArray returns an array of the given values.
func VectorArray(values []linear.Vec4) Array {
	return Array{Format: Vectors, Stride: Vectors.Bytes(), Data: Bytes(values)}
}

// SetVectors is VectorArray in place, which is quicker.
func (a *Array) SetVectors(values []linear.Vec4) {
	a.Format, a.Stride, a.Data = Vectors, Vectors.Bytes(), Bytes(values)
}

// HoldsVectors reports whether the array's bytes are those of a []linear.Vec4.
func (a *Array) HoldsVectors() bool { return a.Stride == 4*4 && a.Format == Vectors }
