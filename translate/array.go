package translate

import (
	"encoding/binary"
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Array is a vertex array. Reading an element that Data does not hold panics.
type Array struct {
	Format
	// Stride is the distance in bytes between elements. With zero, all are the first.
	Stride int
	// Data starts at element 0, at any alignment. It may end right after the
	// last element that is read.
	Data []byte
}

// At returns element i, with missing components taken from (0, 0, 0, 1).
func (a *Array) At(i int) linear.Vec4 {
	v := linear.Vec4{0, 0, 0, 1}
	element := a.Data[i*a.Stride:]
	for c := range int(a.Size) {
		v[c] = a.component(element[c*a.Type.Bytes():])
	}
	if a.BGRA {
		v[0], v[2] = v[2], v[0]
	}
	return v
}

// Components is At for a caller that wants them apart, and is quicker for floats.
func (a *Array) Components(i int) (x, y, z, w float32) {
	if a.Type != Float32 {
		v := a.At(i)
		return v[0], v[1], v[2], v[3]
	}
	element := a.Data[i*a.Stride:]
	x, w = floatAt(element), 1
	if a.Size > 1 {
		y = floatAt(element[4:])
	}
	if a.Size > 2 {
		z = floatAt(element[8:])
	}
	if a.Size > 3 {
		w = floatAt(element[12:])
	}
	return x, y, z, w
}

func floatAt(b []byte) float32 { return math.Float32frombits(binary.NativeEndian.Uint32(b)) }

func (f Format) component(b []byte) float32 {
	switch f.Type {
	case Int8:
		return toFloat(int8(b[0]), f.Normalized)
	case Uint8:
		return toFloat(b[0], f.Normalized)
	case Int16:
		return toFloat(int16(binary.NativeEndian.Uint16(b)), f.Normalized)
	case Uint16:
		return toFloat(binary.NativeEndian.Uint16(b), f.Normalized)
	case Int32:
		return toFloat(int32(binary.NativeEndian.Uint32(b)), f.Normalized)
	case Uint32:
		return toFloat(binary.NativeEndian.Uint32(b), f.Normalized)
	case Float16:
		return linear.Half(binary.NativeEndian.Uint16(b)).Float()
	case Float32:
		return floatAt(b)
	default:
		return float32(math.Float64frombits(binary.NativeEndian.Uint64(b)))
	}
}

func toFloat[T integer](c T, normalized bool) float32 {
	if normalized {
		return Normalize(c)
	}
	return float32(c)
}

// Pack writes len(dst) elements to dst, starting with element first.
func (a *Array) Pack(dst []linear.Vec4, first int) {
	if !a.convertVector(dst, first, nil) {
		a.convert(dst, first, nil)
	}
}

// Gather writes element elements[i] to dst[i], for each i of elements.
func (a *Array) Gather(dst []linear.Vec4, elements []uint32) {
	dst = dst[:len(elements)]
	if !a.convertVector(dst, 0, elements) {
		a.convert(dst, 0, elements)
	}
}

// Fill sets all of dst to v.
func Fill(dst []linear.Vec4, v linear.Vec4) {
	if fillVector(dst, &v) {
		return
	}
	for i := range dst {
		dst[i] = v
	}
}
