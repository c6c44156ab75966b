// Package program holds GLSL's shader and program objects, and ARB programs.
package program

import (
	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Executable is what one successful link made, with the present values of its uniforms.
type Executable struct {
	*glsl.Program
	// Values has a vector for each slot.
	Values []ir.Bits
}
