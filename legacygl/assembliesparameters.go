package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// assemblyParameters returns count of a target's parameters of the kind ir.Env or ir.Local, or nil after an error.
func (c *Context) assemblyParameters(target Enum, kind ir.Source, first, count int) []linear.Vec4 {
	s := c.assemblyStage(target)
	if s == nil {
		return nil
	}
	all := s.Env
	if kind == ir.Local {
		all = s.Bound.Local
	}
	if first < 0 || count > len(all)-first {
		c.fail(InvalidValue, "%d parameters from index %d on are not within the %d that there are", count, first, len(all))
		return nil
	}
	return all[first:][:count]
}

func (c *Context) setAssemblyParameters(target Enum, kind ir.Source, first int, values [][4]float32) {
	parameters := c.assemblyParameters(target, kind, first, len(values))
	for i := range parameters {
		// Bits are compared because a program can tell -0 from 0.
		if ir.FloatBits(parameters[i]) != ir.FloatBits(values[i]) {
			parameters[i] = values[i]
			c.state.Dirty |= state.DirtyParameters
		}
	}
}

func (c *Context) assemblyParameter(target Enum, kind ir.Source, index int) Value {
	found := c.assemblyParameters(target, kind, index, 1)
	if found == nil {
		return Value{}
	}
	return numbers(found[0][:]...)
}

// programEnvParametersARB sets program.env[first] and those after it, for all the ARB programs of a target.
//
//gl:command list
func (c *Context) programEnvParametersARB(target Enum, first int, values ...[4]float32) {
	c.setAssemblyParameters(target, ir.Env, first, values)
}

// programLocalParametersARB sets program.local[first] and those after it, for the bound ARB program.
//
//gl:command list
func (c *Context) programLocalParametersARB(target Enum, first int, values ...[4]float32) {
	c.setAssemblyParameters(target, ir.Local, first, values)
}

// getProgramEnvParameterARB returns a target's program.env[index].
//
//gl:command
func (c *Context) getProgramEnvParameterARB(target Enum, index int) Value {
	return c.assemblyParameter(target, ir.Env, index)
}

// getProgramLocalParameterARB returns the bound ARB program's program.local[index].
//
//gl:command
func (c *Context) getProgramLocalParameterARB(target Enum, index int) Value {
	return c.assemblyParameter(target, ir.Local, index)
}
