package ir

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Machine runs shaders on the CPU, one vertex at a time. Derivatives are zero.
type Machine struct {
	// Ports has the inputs before Run, and the outputs after it.
	Ports [PortCount]linear.Vec4
	// Parameters has the value of each of the shader's.
	Parameters []Bits
	Host       Host
	Discarded  bool

	results, storage []Bits
	iterations       int
}

// Host does what a shader needs of the rest of GL.
type Host interface {
	FixedPosition(vertex linear.Vec4) linear.Vec4
	// Lookup is given the arguments of Builder.Lookup.
	Lookup(sampler int, detail Detail, args [4]linear.Vec4) linear.Vec4
}

// Run runs a shader once.
func (m *Machine) Run(s *Shader) {
	m.results = slices.Grow(m.results[:0], s.Size)[:s.Size]
	m.storage = slices.Grow(m.storage[:0], s.Storage)[:s.Storage]
	clear(m.storage)
	m.iterations, m.Discarded = 0, false
	m.run(s.Body)
	for port, v := range &s.Outputs {
		if v != nil {
			m.Ports[port] = m.result(v).Floats()
		}
	}
}

func (m *Machine) result(v *Value) Bits {
	if v.IsConstant() {
		return v.Bits
	}
	return m.results[v.ID]
}

// run returns the Break or Continue that ended a block, or nil.
func (m *Machine) run(block []*Value) (jump *Value) {
	for _, v := range block {
		var args [4]Bits
		for i, arg := range v.Args {
			args[i] = m.result(arg)
		}
		switch v.Op {
		case OpBreak, OpContinue:
			return v
		case OpIf:
			if jump := m.run(v.Blocks[1-args[0][0]]); jump != nil {
				return jump
			}
		case OpLoop:
			m.loop(v)
		case OpStore:
			m.storage[v.Variable.Offset+int(args[0][0])] = args[1]
		case OpDiscard:
			m.Discarded = true
		default:
			m.results[v.ID] = m.compute(v, &args)
		}
	}
	return nil
}

func (m *Machine) loop(v *Value) {
	for m.iterations < MaxIterations {
		m.iterations++
		if jump := m.run(v.Blocks[0]); jump != nil && jump.Op == OpBreak {
			return
		}
		m.run(v.Blocks[1])
	}
}

func (m *Machine) compute(v *Value, args *[4]Bits) Bits {
	switch v.Op {
	case OpRead:
		return FloatBits(m.Ports[v.Port])
	case OpLoad:
		return m.storage[v.Variable.Offset+int(args[0][0])]
	case OpParameter:
		return m.Parameters[v.First+int(args[0][0])]
	case OpFixedPosition:
		return FloatBits(m.Host.FixedPosition(args[0].Floats()))
	case OpLookup:
		floats := [4]linear.Vec4{args[0].Floats(), args[1].Floats(), args[2].Floats(), args[3].Floats()}
		return FloatBits(m.Host.Lookup(v.First, v.Detail, floats))
	}
	return evaluate(v, args)
}
