package queue

import "github.com/fixedfunc/glvk/legacygl/gl"

// debugProc wraps a program's C callback.
func debugProc(uintptr) gl.DebugProc { return nil }
