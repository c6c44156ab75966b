package legacygl

// The program objects of ARB_vertex_program and ARB_fragment_program. They are called assemblies
// here, and their commands keep the suffix ARB, to tell them from GLSL's programs.

import (
	"errors"
	"strings"

	"github.com/fixedfunc/glvk/internal/core/program"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders/arb"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// assemblyState is the context's part of the ARB programs.
type assemblyState struct {
	defaults [ir.StageCount]*program.Assembly
	// These are from the last ProgramStringARB. The string is empty or has a NUL after
	// its end, so that package gl can hand it to C for as long as GL says it is valid.
	errorPosition int
	errorString   string
}

func (c *Context) initAssemblies() {
	c.assemblies.errorPosition = -1
	for stage := range ir.StageCount {
		c.assemblies.defaults[stage] = program.NewAssembly(0, stage)
		c.state.Programs.ARB[stage] = state.AssemblyStage{Bound: c.assemblies.defaults[stage], Env: make([]linear.Vec4, ir.EnvCount)}
	}
}

// assembliesAreValid fails if a stage would run an ARB program that has no valid string.
func (c *Context) assembliesAreValid() bool {
	programs := &c.state.Programs
	for stage := range ir.StageCount {
		if a := &programs.ARB[stage]; a.Enabled && programs.Shader(stage) == nil {
			c.fail(InvalidOperation, "ARB %v programs are enabled, and program %d has no valid string", stage, a.Bound.Name)
			return false
		}
	}
	return true
}

// assemblyStage returns nil, after an error, unless the target is VertexProgram or FragmentProgram.
func (c *Context) assemblyStage(target Enum) *state.AssemblyStage {
	switch target {
	case VertexProgram:
		return &c.state.Programs.ARB[ir.Vertex]
	case FragmentProgram:
		return &c.state.Programs.ARB[ir.Fragment]
	}
	c.failEnum("program target", target)
	return nil
}

// genProgramsARB fills a list with unused names of ARB programs.
//
//gl:command
func (c *Context) genProgramsARB(programs []Name) { generate(c, &c.shared.assemblies, programs) }

// isProgramARB reports whether a name is that of an ARB program that has been bound.
//
//gl:command
func (c *Context) isProgramARB(name Name) bool { return c.shared.assemblies.Get(uint32(name)) != nil }

// bindProgramARB binds an ARB program to VertexProgram or FragmentProgram, creating it if the name is new.
//
//gl:command list
func (c *Context) bindProgramARB(target Enum, name Name) {
	s := c.assemblyStage(target)
	if s == nil {
		return
	}
	stage := s.Bound.Stage
	a := c.shared.assemblies.Get(uint32(name))
	switch {
	case name == 0:
		a = c.assemblies.defaults[stage]
	case a == nil:
		if !c.succeeded(hostmem.Claim(program.AssemblyBytes)) {
			return
		}
		a = program.NewAssembly(uint32(name), stage)
		c.shared.assemblies.Set(a.Name, a)
	case a.Stage != stage:
		c.fail(InvalidOperation, "program %d is a %v program", name, a.Stage)
		return
	}
	// Binding a program again brings in what other contexts have done to it.
	if a != s.Bound || c.shared.several.Load() {
		c.useAssembly(a)
	}
}

func (c *Context) useAssembly(a *program.Assembly) {
	c.state.Programs.ARB[a.Stage].Bound = a
	c.state.Dirty |= state.DirtyProgram | state.DirtyParameters
}

// deleteProgramsARB deletes ARB programs, and unbinds them in this context.
//
//gl:command
func (c *Context) deleteProgramsARB(programs []Name) {
	for _, name := range programs {
		a := c.shared.assemblies.Remove(uint32(name))
		if a != nil && c.state.Programs.ARB[a.Stage].Bound == a {
			c.useAssembly(c.assemblies.defaults[a.Stage])
		}
	}
}

// Assembling takes up to about assemblyBytesPerByte for each byte of the source, and maxAssemblyBytes in all.
const (
	assemblyBytesPerByte = 512
	maxAssemblyBytes     = 64 << 20
)

// programStringARB assembles a source, in the format ProgramFormatASCII, into the bound program. After an error
// in the source, the program is as it was, and ProgramErrorPosition and ProgramErrorString say where and why.
//
//gl:command list
func (c *Context) programStringARB(target, format Enum, source string) {
	s := c.assemblyStage(target)
	if s == nil || !c.oneOf("program format", format, ProgramFormatASCII) {
		return
	}
	if !c.succeeded(hostmem.Claim(min(len(source), maxAssemblyBytes/assemblyBytesPerByte) * assemblyBytesPerByte)) {
		return
	}
	assembled, err := arb.Assemble(s.Bound.Stage, source)
	if fault, failed := errors.AsType[*arb.Error](err); failed {
		c.assemblies.errorPosition = fault.Offset
		c.assemblies.errorString = strings.TrimSuffix(fault.Error()+"\x00", "\x00")
		c.fail(InvalidOperation, "%v", fault)
		return
	}
	c.assemblies.errorPosition, c.assemblies.errorString = -1, ""
	s.Bound.Program = assembled
	c.useAssembly(s.Bound)
}
