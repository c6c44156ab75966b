package native

// #include <stdlib.h>
import "C"

import (
	"unsafe"

	vk "github.com/vulkan-go/vulkan"
)

// Arena is C memory for what the structs of one call point to, which cgo forbids to be Go's.
type Arena struct{ blocks []unsafe.Pointer }

// typed is a pointer to a struct that starts with SType and PNext.
type typed interface{ structureType() vk.StructureType }

// Chainable is a pointer to a T that can be in a PNext chain.
type Chainable[T any] interface {
	*T
	typed
}

func headerOf[T any](value *T) *BaseOutStructure { return (*BaseOutStructure)(unsafe.Pointer(value)) }

func bytesOf[T any](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
}

// Put copies values, whose pointers lead into arenas, to the arena, and fills in their SType. No values give nil.
func Put[T any](a *Arena, values ...T) *T {
	if len(values) == 0 {
		return nil
	}
	block := C.CBytes(bytesOf(values))
	a.blocks = append(a.blocks, block)
	copies := unsafe.Slice((*T)(block), len(values))
	if first, ok := any(&copies[0]).(typed); ok {
		for i := range copies {
			headerOf(&copies[i]).SType = first.structureType()
		}
	}
	return &copies[0]
}

// Chain makes a struct that is in an arena the first of a PNext chain.
func Chain[T any, P Chainable[T]](chain *unsafe.Pointer, link P) {
	headerOf((*T)(link)).PNext = (*BaseOutStructure)(*chain)
	*chain = unsafe.Pointer(link)
}

// String copies s to the arena as a C string.
func (a *Arena) String(s string) *byte { return Put(a, []byte(s+"\x00")...) }

// Strings copies texts to the arena as an array of C strings.
func (a *Arena) Strings(texts ...string) **byte {
	var all []*byte
	for _, text := range texts {
		all = append(all, a.String(text))
	}
	return Put(a, all...)
}

// Free frees all that was put in the arena.
func (a *Arena) Free() {
	for _, block := range a.blocks {
		C.free(block)
	}
	a.blocks = nil
}
