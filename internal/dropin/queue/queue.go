// Package queue has the drop-in library's GL entry points, for any platform. Each puts its
// arguments in a queue of the calling thread's, and calls into Go only when that is full, or when
// the command has a result or reads the program's memory. The commands are those of package gl.
package queue

/*
#cgo CFLAGS: -O2
#include "queue.h"
*/
import "C"

import (
	"strings"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/internal/dropin/display"
	"github.com/fixedfunc/glvk/internal/support/notice"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

// arguments are the slots after a command's first. No command has more arguments than this.
type arguments [16]uint64

// header is a command's first slot. The length is in slots, and counts that one.
func header(opcode uint32, length int) uint64 { return uint64(opcode) | uint64(length)<<32 }

func opcodeOf(header uint64) uint32 { return uint32(header) }

func lengthOf(header uint64) int { return int(header >> 32) }

// goRunQueue runs the queued commands, and returns the last one's result. It updates the thread's flag for debug output,
// and then the sheet, if there is one.
//
//export goRunQueue
func goRunQueue(start unsafe.Pointer, length C.size_t, synchronous *C.int, sheet *C.answer_sheet) (result uint64) {
	slots := unsafe.Slice((*uint64)(start), length)
	for at := 0; at < len(slots); {
		command := &slots[at]
		opcode := opcodeOf(*command)
		at += lengthOf(*command)
		if opcode != opEnd || !joinsPairs(slots[at:]) {
			result = commands[opcode]((*arguments)(unsafe.Add(unsafe.Pointer(command), 8)))
		}
	}
	*synchronous = C.int(fromBool(isSynchronous()))
	if sheet != nil {
		answerAhead(sheet)
	}
	return result
}

func fromBool(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// FollowCurrent opens or closes the thread's queue, after a call that may have changed its context.
func FollowCurrent() {
	c, _ := current.Lookup()
	C.set_has_context(C.int(fromBool(c != nil)), C.int(fromBool(isSynchronous())))
}

//export goUnsupported
func goUnsupported(cName *C.char) {
	name := C.GoString(cName)
	if c, _ := current.Lookup(); c != nil && !strings.HasPrefix(name, "glX") {
		c.Unsupported(name)
		return
	}
	notice.Once(name + " is not supported")
}

// These commands also concern the window. The table of commands has them in place of package gl's.

func flush() { display.Showing(gl.Flush) }

func finish() { display.Showing(gl.Finish) }

func viewport(x, y, width, height int32) {
	gl.Viewport(x, y, width, height)
	display.FollowViewport(int(x)+int(width), int(y)+int(height))
}

// MoreExtensions are those of the window system that GL_EXTENSIONS names too.
var MoreExtensions string

func getString(name uint32) *uint8 {
	text := gl.GetString(name)
	if name != gl.EXTENSIONS || text == nil || MoreExtensions == "" {
		return text
	}
	defer display.Lock()()
	return (*uint8)(unsafe.Add(nil, display.CString(gl.GoStr(text)+MoreExtensions)))
}
