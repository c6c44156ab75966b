package legacygl

import "unsafe"

// Data says where an array, indices or pixels are: in a Go slice, at a raw address, or at
// an offset into the bound buffer object. The zero value is GL's null pointer, which is
// also offset zero.
type Data struct {
	pointer unsafe.Pointer // nil for an offset
	extent  int            // the bytes at pointer, or unknownExtent, or the offset
}

const unknownExtent = -1

// Slice refers to the memory of s, which holds numbers, or arrays or structs of them.
// A command that would reach past its end fails with InvalidOperation.
func Slice[T any](s []T) Data {
	if s == nil {
		return Data{}
	}
	return Data{unsafe.Pointer(unsafe.SliceData(s)), len(s) * int(unsafe.Sizeof(s[0]))}
}

// Pointer refers to memory of unknown length, which cannot be checked.
func Pointer(p unsafe.Pointer) Data {
	if p == nil {
		return Data{}
	}
	return Data{p, unknownExtent}
}

// Offset refers to a place in the buffer object that is bound when a command takes it.
func Offset(bytes int) Data { return Data{extent: bytes} }

// Address returns the memory that d refers to, or nil and its offset.
func (d Data) Address() (pointer unsafe.Pointer, offset int) {
	if d.pointer == nil {
		return nil, d.extent
	}
	return d.pointer, 0
}

// offset returns d as an offset into a buffer. As in C, an address then counts as one.
func (d Data) offset() int {
	if d.pointer == nil {
		return d.extent
	}
	return int(uintptr(d.pointer))
}

// maxClientBytes bounds what one command reads through a raw pointer.
const maxClientBytes = 1 << 36

// clientBytes returns the first size bytes of client memory, if d has that many.
func (d Data) clientBytes(size int) ([]byte, bool) {
	if d.pointer == nil || size > d.extent && (d.extent != unknownExtent || size > maxClientBytes) {
		return nil, size == 0
	}
	return unsafe.Slice((*byte)(d.pointer), size), true
}

// skip returns the place some bytes further on.
func (d Data) skip(bytes int, inBuffer bool) Data {
	switch {
	case d.pointer == nil || inBuffer:
		return Offset(d.offset() + bytes)
	case d.extent == unknownExtent:
		return Data{unsafe.Add(d.pointer, bytes), unknownExtent}
	case bytes >= d.extent: // Go allows no pointer past the end.
		return Data{d.pointer, 0}
	}
	return Data{unsafe.Add(d.pointer, bytes), d.extent - bytes}
}
