//go:build !amd64 || purego

package translate

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
)

// There is no vector code for this processor, so all work goes to the portable loops.

func (*Array) convertVector([]linear.Vec4, int, []uint32) bool { return false }

func fillVector([]linear.Vec4, *linear.Vec4) bool { return false }

func quantizeVector([][4]uint16, []linear.Vec4) bool { return false }

func widenVector([]uint32, unsafe.Pointer, int) (lowest, highest uint32, done bool) {
	return 0, 0, false
}

func scanVector(unsafe.Pointer, int, int) (lowest, highest uint32, done bool) { return 0, 0, false }

func rebaseVector[I uint16 | uint32]([]I, []uint32, uint32) bool { return false }
