package program

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/arb"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Assembly is an ARB vertex or fragment program.
type Assembly struct {
	Name  uint32
	Stage ir.Stage
	// Program is empty, with a nil Shader, until a string has been loaded.
	*arb.Program
	// Local has the local parameters. It never grows, so that no context sees it move.
	Local []linear.Vec4
}

// AssemblyBytes is about what NewAssembly allocates.
const AssemblyBytes = ir.LocalCount*16 + 256

// NewAssembly returns a program that has no string yet.
func NewAssembly(name uint32, stage ir.Stage) *Assembly {
	return &Assembly{Name: name, Stage: stage, Program: &arb.Program{}, Local: make([]linear.Vec4, ir.LocalCount)}
}
