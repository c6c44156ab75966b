package main

/*
#cgo CFLAGS: -O2
#include <stdint.h>
*/
import "C"

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/vkbackend"
)

// arguments are the slots after a command's first. No command has more arguments than this.
type arguments [16]uint64

// goRunQueue runs the queued commands, and returns the last one's result.
//
//export goRunQueue
func goRunQueue(start unsafe.Pointer, length C.size_t) (result uint64) {
	for at := uint64(0); at < uint64(length); {
		command := unsafe.Add(start, 8*at)
		header := *(*uint64)(command)
		at += header >> 32
		result = commands[uint32(header)]((*arguments)(unsafe.Add(command, 8)))
	}
	return result
}

func fromBool(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

//export goUnsupported
func goUnsupported(name *C.char) {
	if c, _ := current.Lookup(); c != nil {
		c.Unsupported(C.GoString(name))
	}
}

//export goSettle
func goSettle() {
	finish()
	vkbackend.Settle()
}

//export goEndThread
func goEndThread() {
	defer locked()()
	releaseCurrent()
}

//export goFollowViewport
func goFollowViewport(right, top C.int) {
	defer locked()()
	if c := currentContext(); c != nil && c.draw != nil {
		if width, height := c.draw.surface.Size(); width != int(right) || height != int(top) {
			c.draw.followSize()
		}
	}
}
