package arb

import (
	"slices"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// lowering writes a program's instructions. With no branches, it needs none of ir's variables:
// it remembers which value each component of each register holds.
type lowering struct {
	*ir.Builder
	zero, one *ir.Value
	registers map[*variable]*register // The temporaries and address registers.
	ports     [ir.PortCount]*register
	loaded    map[ir.Parameter]*register
	slots     map[ir.Parameter]int
	arrays    map[*variable]int // The first slot of each that is addressed relatively.
}

// lane is one component of a value.
type lane struct {
	value     *ir.Value
	component uint8
}

type register [4]lane

// spread repeats a scalar, as the instructions that compute one do.
func spread(v *ir.Value) *register {
	var r register
	for i := range r {
		r[i] = lane{v, uint8(i % v.Type.Size)}
	}
	return &r
}

func lower(s *syntax) (*ir.Shader, error) {
	l := &lowering{
		Builder: ir.NewBuilder(s.stage), registers: map[*variable]*register{},
		loaded: map[ir.Parameter]*register{}, slots: map[ir.Parameter]int{}, arrays: map[*variable]int{},
	}
	l.zero, l.one = l.Float(0), l.Float(1)
	// These arrays go first, so that other uses of their state share their slots.
	for _, v := range s.parameters {
		if v.isRelative {
			l.arrays[v] = l.addSlots(v.elements...)
		}
	}
	for i := range s.instructions {
		l.instruction(&s.instructions[i])
	}
	l.writeResults(s.stage)
	if s.options.positionInvariant {
		l.Write(ir.Position, l.FixedPosition())
	}
	l.SetFog(s.options.fog)
	return l.Finish()
}

func (l *lowering) addSlots(run ...ir.Parameter) int {
	first := l.AddParameters(run...)
	for i, p := range run {
		l.slots[p] = first + i
	}
	return first
}

func (l *lowering) instruction(in *instruction) {
	c := call{lowering: l, sampler: in.sampler}
	size := 4
	if in.opcode.form == scalars || in.opcode.form == addressing {
		size = 1
	}
	for i := range in.operands {
		c.args = append(c.args, l.operand(&in.operands[i], size))
	}
	value := in.opcode.lower(c)
	if in.destination == nil || in.destination.port == ir.FragDepth && !in.mask[selectZ] {
		return
	}
	if in.saturates { // This way a NaN becomes zero, as on hardware.
		value = l.Apply(ir.OpSelect, l.Apply(ir.OpLess, l.zero, value), l.Apply(ir.OpMin, value, l.one), l.zero)
	}
	to := l.register(in.destination)
	for i, from := range spread(value) {
		if in.mask[i] {
			to[i] = from
		}
	}
}

// operand returns the first components of an operand.
func (l *lowering) operand(o *operand, size int) *ir.Value {
	r := l.source(o)
	choices := [...]lane{r[0], r[1], r[2], r[3], selectZero: {value: l.zero}, selectOne: {value: l.one}}
	lanes := make([]lane, size)
	signs := make([]float32, size)
	for i := range lanes {
		lanes[i], signs[i] = choices[o.swizzle[i]], 1
		if o.negated[i] {
			signs[i] = -1
		}
	}
	value := l.gather(lanes...)
	switch {
	case !slices.Contains(signs, -1):
		return value
	case !slices.Contains(signs, 1):
		return l.Apply(ir.OpNegate, value)
	}
	return l.Apply(ir.OpMultiply, value, l.Float(signs...))
}

// gather joins lanes into a value, with one swizzle for each run that comes from the same value.
func (l *lowering) gather(lanes ...lane) *ir.Value {
	var parts []*ir.Value
	var run []uint8
	for i, this := range lanes {
		run = append(run, this.component)
		if i+1 == len(lanes) || lanes[i+1].value != this.value {
			parts = append(parts, l.Swizzle(this.value, run...))
			run = nil
		}
	}
	return l.Construct(parts...)
}

func (l *lowering) source(o *operand) *register {
	v := o.variable
	switch {
	case o.address != nil:
		index := l.Convert(l.gather(l.register(o.address)[0]), ir.Int)
		index = l.Apply(ir.OpAdd, index, l.Int(int32(o.element)))
		return spread(l.Parameter(ir.Vec4, l.arrays[v], len(v.elements), index))
	case v.kind == parameter || v.kind == parameterArray:
		p := v.elements[o.element]
		if l.loaded[p] == nil {
			l.loaded[p] = spread(l.load(p))
		}
		return l.loaded[p]
	}
	return l.register(v)
}

func (l *lowering) load(p ir.Parameter) *ir.Value {
	if p.Source == ir.Literal {
		return l.Constant(ir.Vec4, p.Bits)
	}
	slot, hasSlot := l.slots[p]
	if !hasSlot {
		slot = l.addSlots(p)
	}
	return l.Parameter(ir.Vec4, slot, 1, nil)
}

// register gives what GL leaves undefined a value: a temporary starts as zero, and a result as (0, 0, 0, 1).
func (l *lowering) register(v *variable) *register {
	if v.kind == temporary || v.kind == address {
		if l.registers[v] == nil {
			l.registers[v] = spread(l.zero)
		}
		return l.registers[v]
	}
	if l.ports[v.port] == nil {
		l.ports[v.port] = l.newPort(v)
	}
	return l.ports[v.port]
}

func (l *lowering) newPort(v *variable) *register {
	r := l.padded()
	if v.kind == attribute {
		copy(r[:], spread(l.Read(v.port))[:portSize(v.port)])
	}
	return r
}

// padded returns (0, 0, 0, 1), with its first components replaced.
func (l *lowering) padded(first ...lane) *register {
	r := spread(l.Float(0, 0, 0, 1))
	copy(r[:], first)
	return r
}

// portSize is the number of components that mean something.
func portSize(port ir.Port) int {
	switch port {
	case ir.InFogCoord, ir.FogCoord, ir.PointSize:
		return 1
	case ir.InNormal:
		return 3
	}
	return 4
}

func (l *lowering) writeResults(stage ir.Stage) {
	firstResult := [...]ir.Port{ir.Vertex: ir.Position, ir.Fragment: ir.FragDepth}[stage]
	for port := firstResult; port < ir.PortCount; port++ {
		r := l.ports[port]
		if r == nil {
			continue
		}
		lanes := r[:portSize(port)]
		if port == ir.FragDepth {
			lanes = []lane{r[selectZ]}
		}
		l.Write(port, l.gather(l.padded(lanes...)[:]...))
	}
}
