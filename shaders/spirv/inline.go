package spirv

import "github.com/fixedfunc/glvk/shaders/ir"

// Host supplies what a shader in the intermediate form needs from the code around it.
type Host struct {
	// Inputs has a Vec4 for each port that the shader reads.
	Inputs [ir.PortCount]Float
	// Parameters is an array of [4]uint32.
	Parameters    Uniform
	FixedPosition func() Float
	// VeilsConditions keeps the driver from seeing which branches depend on parameters alone.
	VeilsConditions bool
	// Lookup is given the arguments of ir.Builder.Lookup.
	Lookup func(sampler int, detail ir.Detail, args []Float) Float
}

// inliner writes one shader into a module.
type inliner struct {
	*Module
	host      *Host
	results   []id
	variables map[*ir.Variable]id
	stage     ir.Stage
	veiled    []bool // by ID, if any is

	loop       *loop
	iterations *ir.Variable // of the guarded loops together
	discarded  *ir.Variable // nil if the shader never discards
}

// Inline writes a shader at this place of the module, and returns what it writes to each port.
// A port that it leaves alone has a size of zero.
func (m *Module) Inline(s *ir.Shader, host *Host) (outputs [ir.PortCount]Float) {
	in := &inliner{
		Module: m, host: host, results: make([]id, s.Size), variables: map[*ir.Variable]id{},
		loop: &loop{trips: 1}, iterations: &ir.Variable{Type: ir.Type{Kind: ir.Int, Size: 1}, Length: 1},
	}
	if host.VeilsConditions {
		in.stage, in.veiled = s.Stage, s.Deciding()
	}
	if s.Discards {
		in.discarded = &ir.Variable{Type: ir.Type{Kind: ir.Bool, Size: 1}, Length: 1}
	}
	in.statements(s.Body)
	if s.Discards {
		m.DiscardIf(Bool{m, in.load(in.discarded, nil)})
	}
	for port, v := range s.Outputs {
		if v != nil {
			outputs[port] = in.floatOf(v)
		}
	}
	return outputs
}

func (in *inliner) typeOf(t ir.Type) id {
	switch t.Kind {
	case ir.Int:
		return in.intType(t.Size)
	case ir.Bool:
		return in.boolType(t.Size)
	}
	return in.floatType(t.Size)
}

func (in *inliner) constant(t ir.Type, bits ir.Bits) id {
	scalar := in.typeOf(ir.Type{Kind: t.Kind, Size: 1})
	components := make([]operand, t.Size)
	for i, word := range bits[:t.Size] {
		switch {
		case t.Kind != ir.Bool:
			components[i] = in.declare(opConstant, scalar, literal(word))
		case word != 0:
			components[i] = in.declare(opConstantTrue, scalar)
		default:
			components[i] = in.declare(opConstantFalse, scalar)
		}
	}
	if t.Size == 1 {
		return components[0].(id)
	}
	return in.declare(opConstantComposite, in.typeOf(t), components...)
}

func (in *inliner) splat(t ir.Type, word uint32) id {
	return in.constant(t, ir.Bits{word, word, word, word})
}

func (in *inliner) result(v *ir.Value) id {
	if v.IsConstant() {
		return in.constant(v.Type, v.Bits)
	}
	return in.results[v.ID]
}

func (in *inliner) floatOf(v *ir.Value) Float { return Float{in.Module, in.result(v), v.Type.Size} }

// maxZeroed is the length of the longest array that starts as zero, which GLSL does not ask for.
// Drivers compile a store for each element, and take seconds over thousands.
const maxZeroed = 256

// element returns a pointer to an element of a variable, which it declares if that is new.
func (in *inliner) element(v *ir.Variable, index *ir.Value) id {
	elementType := in.typeOf(v.Type)
	variable, declared := in.variables[v]
	if !declared {
		whole := elementType
		if v.Length > 1 {
			whole = in.declare(opTypeArray, 0, elementType, in.ConstUint(uint32(v.Length)).id)
		}
		if pointer := in.pointerType(storageFunction, whole); v.Length > maxZeroed {
			variable = in.add(&in.locals, opVariable, pointer, storageFunction)
		} else {
			variable = in.add(&in.locals, opVariable, pointer, storageFunction, in.declare(opConstantNull, whole))
		}
		in.variables[v] = variable
	}
	if v.Length == 1 {
		return variable
	}
	return in.compute(opAccessChain, in.pointerType(storageFunction, elementType), variable, in.result(index))
}

// load is never shared with an equal one, since a store may lie between them.
func (in *inliner) load(v *ir.Variable, index *ir.Value) id {
	return in.add(&in.body, opLoad, in.typeOf(v.Type), in.element(v, index))
}

// expression writes an instruction that has a result.
func (in *inliner) expression(v *ir.Value) id {
	switch v.Op {
	case ir.OpRead:
		return in.host.Inputs[v.Port].id
	case ir.OpLoad:
		return in.load(v.Variable, v.Args[0])
	case ir.OpParameter:
		return in.parameter(v)
	case ir.OpFixedPosition:
		return in.host.FixedPosition().id
	case ir.OpLookup:
		args := make([]Float, len(v.Args))
		for i, arg := range v.Args {
			args[i] = in.floatOf(arg)
		}
		return in.host.Lookup(v.First, v.Detail, args).id
	}
	return in.operation(v)
}

// parameter loads words, because a device may flush an integer to zero if it is read as a float.
func (in *inliner) parameter(v *ir.Value) id {
	var place Uint
	if index := v.Args[0]; index.IsConstant() {
		place = in.ConstUint(uint32(v.First) + index.Bits[0])
	} else {
		place = in.integer(opBitcast, in.result(index)).Plus(uint32(v.First))
	}
	words := in.host.Parameters.part(place, nil).load(in.uintType(4))
	if in.veiled != nil && in.veiled[v.ID] {
		zero := in.unforeseeableZero().id
		words = in.compute(opBitwiseOr, in.uintType(4), words, in.compute(opCompositeConstruct, in.uintType(4), zero, zero, zero, zero))
	}
	words = in.swizzle(in.uintType(v.Type.Size), words, 4, []uint8{0, 1, 2, 3}[:v.Type.Size])
	if v.Type.Kind == ir.Bool {
		return in.compute(opINotEqual, in.typeOf(v.Type), words, in.declare(opConstantNull, in.uintType(v.Type.Size)))
	}
	return in.compute(opBitcast, in.typeOf(v.Type), words)
}

// unforeseeableZero is the sign of a number that is never negative, and differs between invocations.
func (in *inliner) unforeseeableZero() Uint {
	sign := in.ConstUint(31)
	if in.stage == ir.Fragment {
		return in.FragCoord().X().Bits().ShiftRight(sign)
	}
	return in.integer(opShiftRightLogical, in.VertexIndex().id, sign.id)
}
