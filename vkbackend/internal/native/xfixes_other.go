//go:build !linux

package native

import "unsafe"

// GreetXFixes is needed only on Linux.
func GreetXFixes(unsafe.Pointer) {}
