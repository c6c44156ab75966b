//go:build !purego

package translate

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Each function here reports whether it did the work. If not, its caller runs
// the portable loop.

var useVectors = cpu.X86.HasAVX2

const (
	vectorBytes = 32
	vectorLanes = 8
)

// convertVector leaves reading past the end of the data to the portable loop,
// which panics.
func (a *Array) convertVector(dst []linear.Vec4, first int, elements []uint32) bool {
	r := &recipes[a.recipeIndex()]
	lastOffset := len(a.Data) - a.Bytes()
	if useVectors && r.kernel == kernelFloat32 && elements == nil {
		done := a.packFloats(r, dst, first)
		dst, first = dst[done:], first+done
	}
	return useVectors && r.kernel != noKernel && lastOffset >= 0 &&
		repackAVX2(r, unsafe.SliceData(dst), len(dst), unsafe.SliceData(a.Data), lastOffset, a.Stride, first, unsafe.SliceData(elements))
}

// packFloats loads 16 bytes for each element, whatever its size. It leaves out the last ones if that
// would pass the end of the data, and returns how many it packed.
func (a *Array) packFloats(r *recipe, dst []linear.Vec4, first int) int {
	// Within a page of the next element, the bytes in between are mapped too.
	const maxStride, spare = 4096, 3
	if a.Stride > maxStride || uint(first) >= uint(len(a.Data)) {
		return 0
	}
	data, count := a.Data[min(first*a.Stride, len(a.Data)):], len(dst)
	fits := func(count int) bool { return (count-1)*a.Stride+16 <= len(data) }
	if !fits(count) {
		count -= spare
	}
	count &^= 3
	if count <= 0 || !fits(count) {
		return 0
	}
	packFloatsAVX2(r, &dst[0], count/4, &data[0], a.Stride)
	return count
}

func fillVector(dst []linear.Vec4, v *linear.Vec4) bool {
	if !useVectors || len(dst) < 2 {
		return false
	}
	fillAVX2(&dst[0], len(dst), v)
	return true
}

func quantizeVector(dst [][4]uint16, src []linear.Vec4) bool {
	if !useVectors || len(dst) == 0 {
		return false
	}
	quantizeAVX2(&dst[0], &src[0], len(dst))
	return true
}

func widenVector(dst []uint32, src unsafe.Pointer, width int) (lowest, highest uint32, done bool) {
	if !useVectors || len(dst) < vectorLanes {
		return 0, 0, false
	}
	lowest, highest = widenAVX2(&dst[0], src, len(dst), width)
	return lowest, highest, true
}

func scanVector(src unsafe.Pointer, count, width int) (lowest, highest uint32, done bool) {
	if !useVectors || count*width < vectorBytes {
		return 0, 0, false
	}
	lowest, highest = scanAVX2(src, count*width, width)
	return lowest, highest, true
}

func rebaseVector[I uint16 | uint32](dst []I, src []uint32, bias uint32) bool {
	if !useVectors || len(dst) < vectorLanes {
		return false
	}
	rebaseAVX2(unsafe.Pointer(&dst[0]), &src[0], len(dst), int(unsafe.Sizeof(dst[0])), bias)
	return true
}

// repackAVX2 converts count elements: those listed or, if elements is nil,
// those from first on. It gives up at one that starts after lastOffset.
//
//go:noescape
func repackAVX2(r *recipe, dst *linear.Vec4, count int, data *byte, lastOffset, stride, first int, elements *uint32) (done bool)

//go:noescape
func packFloatsAVX2(r *recipe, dst *linear.Vec4, fours int, data *byte, stride int)

//go:noescape
func fillAVX2(dst *linear.Vec4, count int, v *linear.Vec4)

//go:noescape
func quantizeAVX2(dst *[4]uint16, src *linear.Vec4, count int)

//go:noescape
func widenAVX2(dst *uint32, src unsafe.Pointer, count, width int) (lowest, highest uint32)

//go:noescape
func scanAVX2(src unsafe.Pointer, bytes, width int) (lowest, highest uint32)

//go:noescape
func rebaseAVX2(dst unsafe.Pointer, src *uint32, count, width int, bias uint32)
