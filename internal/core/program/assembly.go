package program

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Assembly is an ARB vertex or fragment program.
type Assembly struct {
	// Shader is nil until a string has been loaded.
	Shader *ir.Shader
	// Local has the local parameters. Those past its end are zero.
	Local []linear.Vec4
}
