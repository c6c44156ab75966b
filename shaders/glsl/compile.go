package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

// MaxSourceBytes is the most text that one shader may have.
const MaxSourceBytes = 1 << 22

// Shader is a compiled shader. It is never changed, so several goroutines may link it at once.
type Shader struct{}

// Compile checks a shader's source. It returns nil if that fails. The log has the reason, and any warnings.
func Compile(stage ir.Stage, sources []string) (shader *Shader, log string) {
	return nil, "error: GLSL is not supported yet\n"
}

// Link joins shaders into a program. It returns nil if that fails. The log has the reason.
func Link(shaders []*Shader, options Options) (program *Program, log string) {
	return &Program{}, ""
}
