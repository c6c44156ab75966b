package current

import _ "runtime/cgo" // Threads then come from the C library, which sets up the thread pointer.

// threadID returns the thread pointer.
func threadID() uintptr
