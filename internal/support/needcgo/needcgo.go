//go:build !cgo

// Package needcgo fails to compile, with a message that names the cause. Without it, a build with
// no cgo shows only the names that the Vulkan binding then lacks.
package needcgo

const _ int = "legacygl needs cgo: install a C compiler and set CGO_ENABLED=1"
