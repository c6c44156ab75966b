// Package calls measures the layer's own cost on the CPU, with its commands dropped in place of submitted.
package calls

// void nothing(void) {}
import "C"

import "unsafe"

func emptyCgoCall() { C.nothing() }

// emptyFunction stands in for a driver that takes no time.
func emptyFunction(string) unsafe.Pointer { return C.nothing }
