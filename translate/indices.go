package translate

import (
	"math"
	"unsafe"
)

// WidenIndices reads len(dst) indices of type t, which is Uint8, Uint16 or
// Uint32, from src at any alignment, and returns their range. dst is not empty.
func WidenIndices(dst []uint32, src []byte, t Type) (lowest, highest uint32) {
	p := locate(src, 0, len(dst)*t.Bytes())
	if lowest, highest, done := widenVector(dst, p, t.Bytes()); done {
		return lowest, highest
	}
	switch t.Bytes() {
	case 1:
		return widen[uint8](dst, p)
	case 2:
		return widen[uint16](dst, p)
	default:
		return widen[uint32](dst, p)
	}
}

func widen[T uint8 | uint16 | uint32](dst []uint32, src unsafe.Pointer) (lowest, highest uint32) {
	lowest = math.MaxUint32
	for i := range dst {
		index := uint32(load[T](src, uintptr(i)))
		dst[i] = index
		lowest, highest = min(lowest, index), max(highest, index)
	}
	return lowest, highest
}

// IndexRange returns the range of the first count indices of src, which are as
// for WidenIndices. count is positive.
func IndexRange(src []byte, count int, t Type) (lowest, highest uint32) {
	p := locate(src, 0, count*t.Bytes())
	if lowest, highest, done := scanVector(p, count, t.Bytes()); done {
		return lowest, highest
	}
	switch t.Bytes() {
	case 1:
		return scan[uint8](p, count)
	case 2:
		return scan[uint16](p, count)
	default:
		return scan[uint32](p, count)
	}
}

func scan[T uint8 | uint16 | uint32](src unsafe.Pointer, count int) (lowest, highest uint32) {
	lowest = math.MaxUint32
	for i := range count {
		index := uint32(load[T](src, uintptr(i)))
		lowest, highest = min(lowest, index), max(highest, index)
	}
	return lowest, highest
}
