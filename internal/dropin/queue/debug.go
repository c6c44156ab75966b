package queue

// #include "queue.h"
import "C"

import (
	"sync/atomic"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/legacygl"
)

// anyCallback saves the programs that never set a debug callback from being asked about it.
var anyCallback atomic.Bool

// debugMessageCallback takes its pointers as integers, because programs pass small numbers for the parameter.
func debugMessageCallback(function, userParam uintptr) {
	c := current.Context()
	if function == 0 {
		c.DebugMessageCallback(nil)
	} else {
		anyCallback.Store(true)
		c.DebugMessageCallback(func(m legacygl.DebugMessage) { post(m, function, userParam) })
	}
	c.NoteDebugCallback(legacygl.Offset(int(function)), legacygl.Offset(int(userParam)))
}

// post keeps a message for the callback, which runs when the thread has left Go.
func post(m legacygl.DebugMessage, function, userParam uintptr) {
	header := C.debug_header{
		function: C.uintptr_t(function), user_param: C.uintptr_t(userParam), length: C.int32_t(len(m.Text)),
		source: C.uint32_t(m.Source), kind: C.uint32_t(m.Type), id: C.uint32_t(m.ID), severity: C.uint32_t(m.Severity),
	}
	C.post_message(header, (*C.char)(unsafe.Pointer(unsafe.StringData(m.Text))))
}

// isSynchronous reports whether the thread's callback must run before the command that causes it returns.
func isSynchronous() bool {
	if !anyCallback.Load() {
		return false
	}
	c, _ := current.Lookup()
	return c != nil && c.CallsBackSynchronously()
}
