package ir

import (
	"fmt"
	"math"
	"slices"
)

// Builder makes a Shader. An operation on constants gives a constant, and adds no instruction.
// Arguments of the wrong type are a fault of the front end, and panic.
type Builder struct {
	shader Shader
	block  *[]*Value
	depth  int
	// deepest is the greatest depth so far, and arrays the length of the variables that are longer than one.
	deepest, arrays int
}

// NewBuilder returns a builder of an empty shader.
func NewBuilder(stage Stage) *Builder {
	b := &Builder{shader: Shader{Stage: stage}}
	b.block = &b.shader.Body
	return b
}

// Size returns the number of values made so far, constants too.
func (b *Builder) Size() int { return b.shader.Size }

// Err returns an error if the shader has outgrown a limit. It is cheap, and a front end calls it
// often enough that no source makes it work for long.
func (b *Builder) Err() error {
	switch s := &b.shader; {
	case s.Size > MaxInstructions:
		return fmt.Errorf("the shader needs more than %d operations once its calls are inlined", MaxInstructions)
	case b.arrays > MaxStorage:
		return fmt.Errorf("the shader's arrays and matrices need more than %d vectors", MaxStorage)
	case b.deepest > MaxNesting:
		return fmt.Errorf("branches, loops and calls nest more than %d deep", MaxNesting)
	case len(s.Parameters) > MaxParameters:
		return fmt.Errorf("the shader uses %d vectors of uniforms and state; the limit is %d", len(s.Parameters), MaxParameters)
	case len(s.Samplers) > MaxSamplers:
		return fmt.Errorf("the shader uses %d samplers; the limit is %d", len(s.Samplers), MaxSamplers)
	}
	return nil
}

func (b *Builder) number(v *Value) *Value {
	v.ID = b.shader.Size
	b.shader.Size++
	return v
}

func (b *Builder) add(v *Value) *Value {
	if n := len(*b.block); n > 0 && ((*b.block)[n-1].Op == OpBreak || (*b.block)[n-1].Op == OpContinue) {
		return b.number(v) // Nothing after a jump can run.
	}
	*b.block = append(*b.block, v)
	return b.number(v)
}

// compute adds an instruction that depends on its arguments alone, or folds it.
func (b *Builder) compute(v *Value) *Value {
	var args [4]Bits
	for i, arg := range v.Args {
		if !arg.IsConstant() {
			return b.add(v)
		}
		args[i] = arg.Bits
	}
	return b.Constant(v.Type, evaluate(v, &args))
}

func require(holds bool, what string) {
	if !holds {
		panic("ir: " + what)
	}
}

// Constant returns a constant. It may come from another builder's, by its Type and Bits.
func (b *Builder) Constant(t Type, bits Bits) *Value {
	clear(bits[t.Size:])
	return b.number(&Value{Op: OpConstant, Type: t, Bits: bits})
}

// Float returns a constant scalar or vector.
func (b *Builder) Float(components ...float32) *Value {
	var bits Bits
	for i, x := range components {
		bits[i] = math.Float32bits(x)
	}
	return b.Constant(Type{Float, len(components)}, bits)
}

// Int returns a constant.
func (b *Builder) Int(n int32) *Value { return b.Constant(Type{Int, 1}, Bits{uint32(n)}) }

// Bool returns a constant.
func (b *Builder) Bool(holds bool) *Value { return b.Constant(Type{Bool, 1}, Bits{truth(holds)}) }

// Apply applies one of the operations up to OpAll. A scalar argument beside vectors is repeated.
func (b *Builder) Apply(op Op, args ...*Value) *Value {
	require(op <= OpAll, "not an operation for Apply")
	t := Type{Kind: args[len(args)-1].Type.Kind}
	for _, arg := range args {
		t.Size = max(t.Size, arg.Type.Size)
	}
	args = slices.Clone(args)
	for i, arg := range args {
		require(arg.Type.Kind == t.Kind || op == OpSelect && i == 0, "arguments of different kinds")
		args[i] = b.Splat(arg, t.Size)
	}
	switch {
	case op == OpSelect:
		require(args[0].Type.Kind == Bool, "a condition that is no Bool")
	case op == OpDot && t.Size == 1:
		op = OpMultiply
	case op >= OpAny && t.Size == 1:
		return args[0]
	case op >= OpDot:
		t.Size = 1
	case op >= OpLess:
		t.Kind = Bool
	}
	return b.compute(&Value{Op: op, Type: t, Args: args})
}

// Convert changes the kind, as GLSL's constructors do.
func (b *Builder) Convert(v *Value, kind Kind) *Value {
	if v.Type.Kind == kind {
		return v
	}
	return b.compute(&Value{Op: OpConvert, Type: Type{kind, v.Type.Size}, Args: []*Value{v}})
}

// Swizzle picks one to four components. Those of a scalar are all zero.
func (b *Builder) Swizzle(v *Value, components ...uint8) *Value {
	picked := &Value{Op: OpSwizzle, Type: Type{v.Type.Kind, len(components)}, Args: []*Value{v}}
	same := len(components) == v.Type.Size
	for i, component := range components {
		require(int(component) < v.Type.Size, "no such component")
		picked.Components[i], same = component, same && int(component) == i
	}
	if same {
		return v
	}
	return b.compute(picked)
}

// Splat repeats a scalar. A vector must have that size already.
func (b *Builder) Splat(v *Value, size int) *Value {
	if v.Type.Size == size {
		return v
	}
	require(v.Type.Size == 1, "vectors of different sizes")
	return b.Swizzle(v, make([]uint8, size)...)
}

// Construct joins scalars and vectors of one kind, which have at most four components in all.
func (b *Builder) Construct(parts ...*Value) *Value {
	if len(parts) == 1 {
		return parts[0]
	}
	t := Type{Kind: parts[0].Type.Kind}
	for _, part := range parts {
		t.Size += part.Type.Size
		require(part.Type.Kind == t.Kind && t.Size <= 4, "parts that make no vector")
	}
	return b.compute(&Value{Op: OpConstruct, Type: t, Args: slices.Clone(parts)})
}

// Read returns an input.
func (b *Builder) Read(p Port) *Value { return b.add(&Value{Op: OpRead, Type: Vec4, Port: p}) }

// Write sets an output. It is called outside all branches and loops.
func (b *Builder) Write(p Port, v *Value) {
	require(v.Type == Vec4 && b.depth == 0, "an output that is no Vec4, or is set in a nested block")
	b.shader.Outputs[p] = v
}

// FixedPosition returns the position that the fixed pipeline computes, to the last bit.
func (b *Builder) FixedPosition() *Value {
	return b.add(&Value{Op: OpFixedPosition, Type: Vec4, Args: []*Value{b.Read(InPosition)}})
}

// AddParameters adds a run of parameters, and returns the place of its first.
func (b *Builder) AddParameters(run ...Parameter) int {
	first := len(b.shader.Parameters)
	b.shader.Parameters = append(b.shader.Parameters, run...)
	return first
}

// clamped keeps an index, which is zero if nil, within an array, so that nothing foreign is reached.
func (b *Builder) clamped(index *Value, length int) *Value {
	if index == nil || length == 1 {
		return b.Int(0)
	}
	require(index.Type == Type{Int, 1}, "an index that is no Int")
	last := b.Int(int32(length - 1))
	index = b.Apply(OpSelect, b.Apply(OpLess, index, b.Int(0)), b.Int(0), index)
	return b.Apply(OpSelect, b.Apply(OpLess, last, index), last, index)
}

// Parameter reads, as a type, the one at an index of the count parameters from first on.
// The index is clamped, and may be nil for zero.
func (b *Builder) Parameter(t Type, first, count int, index *Value) *Value {
	require(count > 0 && first+count <= len(b.shader.Parameters), "no such parameters")
	return b.add(&Value{Op: OpParameter, Type: t, First: first, Count: count, Args: []*Value{b.clamped(index, count)}})
}

// AddSampler returns the index of a sampler, and adds it if it is new.
func (b *Builder) AddSampler(s Sampler) int {
	if index := slices.Index(b.shader.Samplers, s); index >= 0 {
		return index
	}
	b.shader.Samplers = append(b.shader.Samplers, s)
	return len(b.shader.Samplers) - 1
}

// Lookup reads a texture, and returns a Vec4. The arguments are the coordinates, already divided if
// the lookup is projective; the reference, for a shadow sampler; and then those of the Detail.
func (b *Builder) Lookup(sampler int, detail Detail, args ...*Value) *Value {
	s := b.shader.Samplers[sampler]
	coords, scalar := Type{Float, s.Target.Dimensions()}, Type{Float, 1}
	want := []Type{coords}
	if s.Shadow {
		want = append(want, scalar)
	}
	want = append(want, [...][]Type{Biased: {scalar}, Level: {scalar}, Gradients: {coords, coords}}[detail]...)
	require(slices.EqualFunc(args, want, func(v *Value, t Type) bool { return v.Type == t }), "wrong arguments of a lookup")
	return b.add(&Value{Op: OpLookup, Type: Vec4, First: sampler, Detail: detail, Args: slices.Clone(args)})
}

// NewVariable adds a variable.
func (b *Builder) NewVariable(t Type, length int) *Variable {
	v := &Variable{Type: t, Length: length, Offset: b.shader.Storage}
	b.shader.Storage += length
	if length > 1 {
		b.arrays += length
	}
	return v
}

// Load reads an element of a variable. The index is clamped, and may be nil for zero.
func (b *Builder) Load(from *Variable, index *Value) *Value {
	return b.add(&Value{Op: OpLoad, Type: from.Type, Variable: from, Args: []*Value{b.clamped(index, from.Length)}})
}

// Store sets an element of a variable. The index is clamped, and may be nil for zero.
func (b *Builder) Store(to *Variable, index, v *Value) {
	require(v.Type == to.Type, "a value that does not fit its variable")
	b.add(&Value{Op: OpStore, Variable: to, Args: []*Value{b.clamped(index, to.Length), v}})
}

// Insert returns a vector in which the named components are replaced by those of a value, in order.
func (b *Builder) Insert(into, v *Value, components ...uint8) *Value {
	parts := make([]*Value, into.Type.Size)
	for i, component := range components {
		parts[component] = b.Swizzle(v, uint8(i))
	}
	for i, part := range parts {
		if part == nil {
			parts[i] = b.Swizzle(into, uint8(i))
		}
	}
	return b.Construct(parts...)
}

func (b *Builder) nest(statement *Value, fills ...func()) {
	outer := b.block
	b.depth++
	b.deepest = max(b.deepest, b.depth)
	for i, fill := range fills {
		if b.block = &statement.Blocks[i]; fill != nil {
			fill()
		}
	}
	b.depth--
	b.block = outer
	b.add(statement)
}

// If adds a branch, whose blocks the functions fill. Either may be nil. Both are called even if the condition is constant.
func (b *Builder) If(condition *Value, then, otherwise func()) {
	require(condition.Type == Type{Bool, 1}, "a condition that is no Bool")
	b.nest(&Value{Op: OpIf, Args: []*Value{condition}}, then, otherwise)
}

// Loop repeats a body and then a step, until Break. The step may be nil. It uses no result of the
// body, and has no Break or Continue of this loop. Trips is the most times that the body can
// start, or zero if that is unknown; a loop that has it needs no guard against running for ever.
func (b *Builder) Loop(trips int, body, step func()) {
	b.nest(&Value{Op: OpLoop, Count: trips}, body, step)
}

// Break leaves the innermost loop.
func (b *Builder) Break() { b.add(&Value{Op: OpBreak}) }

// Continue goes on to the step of the innermost loop.
func (b *Builder) Continue() { b.add(&Value{Op: OpContinue}) }

// Discard marks the fragment as discarded. The shader goes on, so that its neighbours'
// derivatives stay defined, but loops of unknown length end.
func (b *Builder) Discard() { b.add(&Value{Op: OpDiscard}) }

// SetFog asks for fog after a fragment program.
func (b *Builder) SetFog(fog Fog) { b.shader.Fog = fog }

// Finish returns the shader, without what cannot affect an output. The builder cannot be used afterwards.
func (b *Builder) Finish() (*Shader, error) {
	if err := b.Err(); err != nil {
		return nil, err
	}
	b.shader.prune()
	return &b.shader, nil
}
