package queue

// #include "queue.h"
import "C"

import (
	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/internal/winsys"
)

// Programs put each face between a Begin and an End of its own, and a draw costs several times what its
// vertices do. The queue shows what comes next, so an End is left out together with a Begin that undoes it.

// joinsPairs takes the commands after an End. If the primitive can go on, it removes their first Begin.
func joinsPairs(rest []uint64) bool {
	for len(rest) > 0 && setsCurrentValue[opcodeOf(rest[0])] {
		rest = rest[lengthOf(rest[0]):]
	}
	if len(rest) == 0 || opcodeOf(rest[0]) != opBegin {
		return false
	}
	c, mode := current.Context(), uint32(rest[1])
	if c == nil || !winsys.BindingOf(c).CanContinue(mode) {
		return false
	}
	rest[0] = header(C.NOTHING, lengthOf(rest[0]))
	return true
}
