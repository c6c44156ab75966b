package state

import (
	"github.com/fixedfunc/glvk/internal/core/program"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Programs says which stages are programmable. Only its switches are in an attribute group.
type Programs struct {
	// InUse is nil if no GLSL program is.
	InUse *program.Executable
	ARB   [ir.StageCount]AssemblyStage
	// PointSize and TwoSide let a vertex shader set the size of points and the colours of back faces.
	PointSize, TwoSide bool
}

// AssemblyStage is the state of ARB programs for one stage.
type AssemblyStage struct {
	Enabled bool
	Bound   *program.Assembly
	// Env has the environment parameters. Those past its end are zero.
	Env []linear.Vec4
}

// Shader returns the shader of a stage, or nil for the fixed pipeline. GLSL goes before an ARB program.
func (p *Programs) Shader(stage ir.Stage) *ir.Shader {
	if p.InUse != nil && p.InUse.Stages[stage] != nil {
		return p.InUse.Stages[stage]
	}
	if a := &p.ARB[stage]; a.Enabled && a.Bound != nil {
		return a.Bound.Shader
	}
	return nil
}

// Unit returns the image unit that a sampler of a shader in use reads.
func (p *Programs) Unit(s ir.Sampler) int {
	if s.InUniform {
		return int(min(p.InUse.Values[s.Unit][0], ImageUnits-1))
	}
	return s.Unit
}
