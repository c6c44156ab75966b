//go:build !linux

package native

import "unsafe"

// GreetXFixes is needed only on Linux.
func GreetXFixes(unsafe.Pointer) {}

// ConnectionOf is needed only on Linux.
func ConnectionOf(unsafe.Pointer) unsafe.Pointer { return nil }
