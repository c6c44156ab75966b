package translate

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
)

type integer interface {
	int8 | uint8 | int16 | uint16 | int32 | uint32
}

// convert is the portable loop behind Pack and Gather. It fills dst with the
// listed elements or, if there is no list, with those from first on.
func (a *Array) convert(dst []linear.Vec4, first int, elements []uint32) {
	switch a.Type {
	case Int8:
		convertIntegers[int8](a, dst, first, elements)
	case Uint8:
		convertIntegers[uint8](a, dst, first, elements)
	case Int16:
		convertIntegers[int16](a, dst, first, elements)
	case Uint16:
		convertIntegers[uint16](a, dst, first, elements)
	case Int32:
		convertIntegers[int32](a, dst, first, elements)
	case Uint32:
		convertIntegers[uint32](a, dst, first, elements)
	case Float32:
		convertPlain[float32](a, dst, first, elements)
	case Float64:
		convertPlain[float64](a, dst, first, elements)
	case Float16:
		convertHalves(a, dst, first, elements)
	}
}

func convertPlain[T integer | float32 | float64](a *Array, dst []linear.Vec4, first int, elements []uint32) {
	data, stride, size, bytes, bgra := a.Data, a.Stride, a.Size, a.Bytes(), a.BGRA
	for i := range dst {
		p := locate(data, elementAt(i, first, elements)*stride, bytes)
		x, y, z, w := float32(load[T](p, 0)), float32(0), float32(0), float32(1)
		if size > 1 {
			y = float32(load[T](p, 1))
		}
		if size > 2 {
			z = float32(load[T](p, 2))
		}
		if size > 3 {
			w = float32(load[T](p, 3))
		}
		if bgra {
			x, z = z, x
		}
		store(&dst[i], x, y, z, w)
	}
}

func convertIntegers[T integer](a *Array, dst []linear.Vec4, first int, elements []uint32) {
	if !a.Normalized {
		convertPlain[T](a, dst, first, elements)
		return
	}
	data, stride, size, bytes, bgra := a.Data, a.Stride, a.Size, a.Bytes(), a.BGRA
	for i := range dst {
		p := locate(data, elementAt(i, first, elements)*stride, bytes)
		x, y, z, w := Normalize(load[T](p, 0)), float32(0), float32(0), float32(1)
		if size > 1 {
			y = Normalize(load[T](p, 1))
		}
		if size > 2 {
			z = Normalize(load[T](p, 2))
		}
		if size > 3 {
			w = Normalize(load[T](p, 3))
		}
		if bgra {
			x, z = z, x
		}
		store(&dst[i], x, y, z, w)
	}
}

func convertHalves(a *Array, dst []linear.Vec4, first int, elements []uint32) {
	bytes := a.Bytes()
	for i := range dst {
		p := locate(a.Data, elementAt(i, first, elements)*a.Stride, bytes)
		v := linear.Vec4{3: 1}
		for c := range uintptr(a.Size) {
			v[c] = load[linear.Half](p, c).Float()
		}
		if a.BGRA {
			v[0], v[2] = v[2], v[0]
		}
		store(&dst[i], v[0], v[1], v[2], v[3])
	}
}

func elementAt(i, first int, elements []uint32) int {
	if i < len(elements) {
		return int(elements[i])
	}
	return first + i
}

// locate returns the address of data[offset], once it is known that data holds
// that many bytes there.
func locate(data []byte, offset, bytes int) unsafe.Pointer {
	_ = data[offset+bytes-1]
	return unsafe.Pointer(&data[offset])
}

// load reads value i at p, which need not be aligned.
func load[T any](p unsafe.Pointer, i uintptr) (value T) {
	return *(*T)(unsafe.Add(p, i*unsafe.Sizeof(value)))
}

// store assigns by component: a composite literal would be built on the stack,
// and loading it back whole stalls the processor.
func store(v *linear.Vec4, x, y, z, w float32) { v[0], v[1], v[2], v[3] = x, y, z, w }
