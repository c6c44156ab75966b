// Package glsupport tells what package gl supports, without importing it and so without cgo.
package glsupport

import "slices"

// helpers are the names that a program can call in package gl and that are no commands.
var helpers = []string{"DebugProc", "GoStr", "Init", "InitWithProcAddrFunc", "MakeCurrent", "Ptr", "PtrOffset", "Str", "Strs"}

// Function reports whether a call of gl.name does its job, rather than fail as unsupported.
func Function(name string) bool {
	_, found := slices.BinarySearch(Commands, name)
	return found || slices.Contains(helpers, name)
}
