//go:build !cgo

package hostmem

// TrimCHeap has nothing to do in a program with no C heap.
func TrimCHeap() {}
