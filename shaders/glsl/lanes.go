package glsl

import (
	"slices"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// A lane holds all the columns of a variable that belong to one member. An array of structs is thus kept as a
// struct of arrays, each of one ir.Type, so that a dynamic index can pick from it.
type lane interface {
	load(l *lowering, at offset) *ir.Value
}

// offset is a position in a lane: the sum of a number and, unless it is nil, a computed Int.
type offset struct {
	fixed   int
	dynamic *ir.Value
}

// index returns the offset as one Int.
func (o offset) index(l *lowering) *ir.Value {
	switch {
	case o.dynamic == nil:
		return l.Int(int32(o.fixed))
	case o.fixed == 0:
		return o.dynamic
	}
	return l.add(o.dynamic, l.Int(int32(o.fixed)))
}

// scaled returns the offset of the first of count parts.
func (o offset) scaled(l *lowering, count int) offset {
	if o.dynamic != nil && count > 1 {
		o.dynamic = l.mul(o.dynamic, l.Int(int32(count)))
	}
	return offset{o.fixed * count, o.dynamic}
}

// laneShape is the type of the member that a lane holds, and how many columns that comes to.
type laneShape struct {
	typ    *dataType
	length int
}

// appendShapes appends the lanes of count values of a type.
func appendShapes(shapes []laneShape, t *dataType, count int) []laneShape {
	switch t.class {
	case classVoid:
		return shapes
	case classArray:
		return appendShapes(shapes, t.element, count*t.length)
	case classStruct:
		for _, f := range t.fields {
			shapes = appendShapes(shapes, f.typ, count)
		}
		return shapes
	}
	return append(shapes, laneShape{t, count * t.columns})
}

// valueLane is never assigned, so it needs no variable.
type valueLane struct {
	values    value
	isSampler bool
	// literals is a copy among the parameters, for dynamic indices.
	literals *parameterLane
}

func (v *valueLane) load(l *lowering, at offset) *ir.Value {
	if at.dynamic == nil || len(v.values) == 1 {
		return v.values[at.fixed]
	}
	if v.literals == nil && !v.isSampler && len(v.values) <= l.spareParameters && allConstant(v.values) {
		l.spareParameters -= len(v.values)
		literal := func(i int) ir.Parameter { return ir.Parameter{Source: ir.Literal, Bits: v.values[i].Bits} }
		v.literals = &parameterLane{column: v.values[0].Type, length: len(v.values), parameter: literal}
	}
	if v.literals != nil {
		return v.literals.load(l, at)
	}
	l.step(len(v.values))
	array := l.NewVariable(v.values[0].Type, len(v.values))
	for i, element := range v.values {
		l.Store(array, l.Int(int32(i)), element)
	}
	picked := l.Load(array, at.index(l))
	if v.isSampler {
		l.samplerChoices[picked] = l.possibleSlots(v.values)
	}
	return picked
}

func allConstant(v value) bool {
	return !slices.ContainsFunc(v, func(column *ir.Value) bool { return !column.IsConstant() })
}

// possibleSlots lists the uniform slots that any of some samplers can be.
func (l *lowering) possibleSlots(samplers value) (slots []int) {
	for _, sampler := range samplers {
		if sampler.IsConstant() {
			slots = append(slots, int(sampler.Bits[0]))
		}
		l.spend(len(l.samplerChoices[sampler]))
		slots = append(slots, l.samplerChoices[sampler]...)
	}
	slices.Sort(slots)
	return slices.Compact(slots)
}

// variableLane can be assigned. It is one array if it has dynamic indices, and else a variable for each column that is used.
type variableLane struct {
	column ir.Type
	array  *ir.Variable
	cells  []*ir.Variable
	// stored has the columns that are assigned at a constant index, and storedAnywhere stands for the other kind.
	stored         []bool
	storedAnywhere bool
}

func (v *variableLane) locate(l *lowering, at offset) (*ir.Variable, *ir.Value) {
	if v.array != nil {
		return v.array, at.index(l)
	}
	if v.cells[at.fixed] == nil {
		v.cells[at.fixed] = l.NewVariable(v.column, 1)
	}
	return v.cells[at.fixed], nil
}

func (v *variableLane) load(l *lowering, at offset) *ir.Value { return l.Load(v.locate(l, at)) }

func (v *variableLane) store(l *lowering, at offset, column *ir.Value) {
	to, index := v.locate(l, at)
	l.Store(to, index, column)
	if at.dynamic == nil {
		v.stored[at.fixed] = true
	} else {
		v.storedAnywhere = true
	}
}

// parameterLane is part of a uniform. Only the columns that are read become parameters, unless an index is dynamic.
type parameterLane struct {
	column    ir.Type
	length    int
	parameter func(column int) ir.Parameter
	// component is where the value starts in each parameter.
	component int
	// expectsDynamic saves adding a column alone and then again in the run of all.
	expectsDynamic bool

	hasRun bool
	run    int
}

func (p *parameterLane) load(l *lowering, at offset) *ir.Value {
	if !p.hasRun && (at.dynamic != nil || p.expectsDynamic && p.length <= ir.MaxParameters) {
		run := make([]ir.Parameter, p.length)
		for i := range run {
			run[i] = p.parameter(i)
		}
		p.hasRun, p.run = true, l.AddParameters(run...)
	}
	t := ir.Type{Kind: p.column.Kind, Size: p.component + p.column.Size}
	var vector *ir.Value
	switch {
	case at.dynamic != nil:
		vector = l.Parameter(t, p.run, p.length, at.index(l))
	case p.hasRun:
		vector = l.Parameter(t, p.run+at.fixed, 1, nil)
	default:
		vector = l.Parameter(t, l.parameterIndex(p.parameter(at.fixed)), 1, nil)
	}
	return l.slice(vector, p.component, p.column.Size)
}

// parameterIndex adds a lone parameter if it is new.
func (l *lowering) parameterIndex(p ir.Parameter) int {
	index, found := l.parameters[p]
	if !found {
		index = l.AddParameters(p)
		l.parameters[p] = index
	}
	return index
}
