package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

// lowering turns the checked tree of one stage into package ir's form, and inlines every call.
type lowering struct {
	*ir.Builder
	budget
	// folding is set for the parser's own, which sees only constants and keeps no code.
	folding bool
	depth   int

	unit *unit
	// globals are by name, since each shader of the stage has its own record of one.
	globals   map[string]place
	locals    map[*variable]place
	constants map[constantKey]place

	parameters map[ir.Parameter]int
	// spareParameters is the room that the uniforms leave for constant arrays.
	spareParameters int
	// samplerChoices has the slots that a sampler can be, if a dynamic index has picked it.
	samplerChoices map[*ir.Value][]int
	// vertex is gl_Vertex, and eyeVertices has its products with gl_ModelViewMatrix.
	vertex      *ir.Value
	eyeVertices map[*ir.Value]bool

	frame          *frame
	enclosingTrips int
}

// constantKey is the same for each use of one constant.
type constantKey struct {
	first **ir.Value
	typ   *dataType
}

func newLowering(u *unit) *lowering {
	return &lowering{
		Builder: ir.NewBuilder(u.stage), unit: u, enclosingTrips: 1,
		globals: map[string]place{}, locals: map[*variable]place{}, constants: map[constantKey]place{},
		parameters: map[ir.Parameter]int{}, samplerChoices: map[*ir.Value][]int{}, eyeVertices: map[*ir.Value]bool{},
	}
}

// step counts work, and stops it at any limit.
func (l *lowering) step(count int) {
	l.spend(count)
	if l.folding {
		return
	}
	if err := l.Err(); err != nil {
		fail("%s shader: %v", l.unit.stage, err)
	}
}

// descend guards Go's stack. Its caller defers ascend.
func (l *lowering) descend() {
	l.step(1)
	if l.depth++; l.depth > maxInlinedDepth {
		fail("expressions, statements and calls nest more than %d deep", maxInlinedDepth)
	}
}

func (l *lowering) ascend() { l.depth-- }

// adopt copies constants that the parser's builder made.
func (l *lowering) adopt(constants value) value {
	if l.folding {
		return constants
	}
	l.step(len(constants))
	own := make(value, len(constants))
	for i, c := range constants {
		own[i] = l.Constant(c.Type, c.Bits)
	}
	return own
}

func (l *lowering) evaluate(e *expression) value {
	l.descend()
	defer l.ascend()
	switch e.kind {
	case exprConstant:
		return l.adopt(e.constant)
	case exprCompute:
		return l.compute(e.compute, e.args)
	case exprProduct:
		return l.product(e)
	case exprAssign, exprPostfix:
		return l.assign(e)
	case exprConditional:
		return l.conditional(e)
	case exprSequence:
		l.evaluate(e.args[0])
		return l.evaluate(e.args[1])
	case exprCall:
		return l.call(e)
	}
	if l.folding && e.kind != exprSwizzle && !e.args[0].typ.isVector() {
		return partOfConstant(e)
	}
	return l.load(l.locate(e))
}

// partOfConstant folds a member or an element, in a time that does not grow with the whole.
func partOfConstant(e *expression) value {
	whole := e.args[0]
	if e.kind == exprField {
		return whole.constant[whole.typ.fields[e.field].offset:][:e.typ.size]
	}
	return whole.constant[int(e.args[1].constant[0].Bits[0])*e.typ.size:][:e.typ.size]
}

func (l *lowering) compute(compute operation, operands []*expression) value {
	args := make([]value, len(operands))
	for i, operand := range operands {
		args[i] = l.evaluate(operand)
		l.step(len(args[i]))
	}
	return compute(l, args)
}

// locate returns the place that an expression names, or a new one that holds its value.
func (l *lowering) locate(e *expression) place {
	l.descend()
	defer l.ascend()
	switch {
	case e.kind == exprVariable && e.variable.isGlobal:
		l.step(len(e.variable.name) / bytesPerStep)
		return l.globals[e.variable.name]
	case e.kind == exprVariable:
		return l.locals[e.variable]
	case e.kind == exprIndex:
		whole := l.locate(e.args[0])
		return l.element(whole, l.evaluate(e.args[1])[0])
	case e.kind == exprField:
		return l.locate(e.args[0]).field(e.field)
	case e.kind == exprSwizzle:
		return l.locate(e.args[0]).swizzled(e.swizzle)
	case e.kind == exprConstant && !l.folding:
		key := constantKey{&e.constant[0], e.typ}
		if _, found := l.constants[key]; !found {
			l.constants[key] = l.holding(e.typ, l.evaluate(e))
		}
		return l.constants[key]
	}
	return l.holding(e.typ, l.evaluate(e))
}

func (l *lowering) assign(e *expression) value {
	target := l.locate(e.args[0])
	result := l.evaluate(e.args[1])
	var old value
	if e.compute != nil {
		old = l.load(target)
		result = e.compute(l, []value{old, result})
	}
	l.store(target, result)
	if e.kind == exprPostfix {
		return old
	}
	return result
}

func (l *lowering) conditional(e *expression) value {
	condition, then, otherwise := l.evaluate(e.args[0]), e.args[1], e.args[2]
	switch {
	case condition[0].IsConstant() && condition[0].Bits[0] != 0:
		return l.evaluate(then)
	case condition[0].IsConstant():
		return l.evaluate(otherwise)
	case !then.hasEffects && !otherwise.hasEffects && e.typ != voidType:
		return columnwise(ir.OpSelect)(l, []value{condition, l.evaluate(then), l.evaluate(otherwise)})
	}
	result := l.allocate(e.typ, false)
	l.If(condition[0], func() { l.store(result, l.evaluate(then)) }, func() { l.store(result, l.evaluate(otherwise)) })
	return l.load(result)
}

// product multiplies by a matrix. The usual ways to transform gl_Vertex give the fixed pipeline's
// position to the last bit, since programs mix them with fixed draws of the same surface.
func (l *lowering) product(e *expression) value {
	matrix := e.args[0]
	isProjection, isModelView := isVariable(matrix, "gl_ProjectionMatrix"), isVariable(matrix, "gl_ModelViewMatrix")
	isBoth := isVariable(matrix, "gl_ModelViewProjectionMatrix") ||
		matrix.kind == exprProduct && isVariable(matrix.args[0], "gl_ProjectionMatrix") && isVariable(matrix.args[1], "gl_ModelViewMatrix")
	if !isProjection && !isModelView && !isBoth {
		return l.compute(matrixProduct, e.args)
	}
	right := l.evaluate(e.args[1])
	isVertex := e.typ == vec4Type && right[0] == l.vertex
	if isBoth && isVertex || isProjection && e.typ == vec4Type && l.eyeVertices[right[0]] {
		return value{l.FixedPosition()}
	}
	result := matrixProduct(l, []value{l.evaluate(matrix), right})
	if isModelView && isVertex {
		l.eyeVertices[result[0]] = true
	}
	return result
}

func isVariable(e *expression, name string) bool {
	return e.kind == exprVariable && e.variable.name == name
}
