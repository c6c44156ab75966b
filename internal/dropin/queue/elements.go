package queue

// #include "queue.h"
import "C"

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/internal/winsys"
)

// describeArrays fills in the sheet that is its argument, or leaves it empty.
func describeArrays(a *arguments) uint64 {
	sheet, c := *(**C.array_sheet)(unsafe.Pointer(&a[0])), current.Context()
	if c == nil {
		return 0
	}
	arrays, total := winsys.BindingOf(c).ClientArrays(), 0
	for _, array := range arrays {
		total += array.ElementBytes
	}
	if len(arrays) > C.MOST_ARRAYS || total > C.MOST_ELEMENT_BYTES {
		return 0
	}
	sheet.count, sheet.element_bytes = C.uint32_t(len(arrays)), C.uint32_t(total)
	for i, array := range arrays {
		sheet.arrays[i] = C.client_array{start: C.uintptr_t(array.Start), stride: C.uintptr_t(array.Stride), element_bytes: C.uint32_t(array.ElementBytes)}
	}
	return 0
}

// element has the bytes of one element of each array on the sheet.
func element(a *arguments) uint64 {
	if c := current.Context(); c != nil {
		winsys.BindingOf(c).AddElement((*[C.MOST_ELEMENT_BYTES]byte)(unsafe.Pointer(a))[:])
	}
	return 0
}
