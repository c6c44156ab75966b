package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

// convertible reports whether a type is another, or becomes it by an implicit conversion (section 4.1.10).
func (p *parser) convertible(from, to *dataType) bool {
	return from.is(to) || p.version >= 120 && from.hasKind(ir.Int) && to == vectorOf(ir.Float, from.column.Size)
}

// convert makes an expression of a type, if an implicit conversion can.
func (p *parser) convert(e *expression, to *dataType) *expression {
	if e.typ.is(to) || !p.convertible(e.typ, to) {
		return e
	}
	return p.computed(e.at, to, constructNumeric(to), e)
}

// coerce is convert that fails if there is no conversion.
func (p *parser) coerce(e *expression, to *dataType, what string) *expression {
	if e = p.convert(e, to); !e.typ.is(to) {
		failAt(e.at, "%s must be %s, not %s%s", what, to, e.typ, p.conversionHint(e.typ, to))
	}
	return e
}

// conversionHint explains the commonest mistake in shaders that have no #version.
func (p *parser) conversionHint(a, b *dataType) string {
	if p.version < 120 && a.isArithmetic() && b.isArithmetic() && a.column.Kind != b.column.Kind {
		return " (GLSL 1.10 never converts int to float by itself)"
	}
	return ""
}

// balance converts an integer operand that stands beside a floating one.
func (p *parser) balance(a, b *expression) (*expression, *expression) {
	switch {
	case a.typ.hasKind(ir.Int) && b.typ.hasKind(ir.Float):
		a = p.convert(a, vectorOf(ir.Float, a.typ.column.Size))
	case b.typ.hasKind(ir.Int) && a.typ.hasKind(ir.Float):
		b = p.convert(b, vectorOf(ir.Float, b.typ.column.Size))
	}
	return a, b
}

func (p *parser) mismatch(operator token, a, b *dataType) {
	failAt(operator.Position, "`%s` does not take %s and %s%s", operator.Text, a, b, p.conversionHint(a, b))
}

// operate checks a binary operator (section 5.9).
func (p *parser) operate(operator token, a, b *expression) *expression {
	a, b = p.balance(a, b)
	switch operator.Text {
	case "&&", "||", "^^":
		return p.logical(operator, a, b)
	case "==", "!=":
		p.checkWholeOperands(operator, a.typ, b.typ)
		return p.computed(a.at, boolType, equality(operator.Text == "=="), a, b)
	case "<", ">", "<=", ">=":
		if a.typ != b.typ || !a.typ.isScalar() || a.typ == boolType {
			p.mismatch(operator, a.typ, b.typ)
		}
		e := p.computed(a.at, boolType, relations[operator.Text], a, b)
		e.operator = operator.Text
		return e
	}
	e := &expression{kind: exprCompute, at: a.at, args: []*expression{a, b}}
	e.typ, e.compute = p.arithmetic(operator, a.typ, b.typ)
	if operator.Text == "*" && a.typ.isMatrix() && !b.typ.isScalar() {
		e.kind = exprProduct
	}
	return p.finish(e)
}

// checkWholeOperands is for the operators that take arrays and structs too.
func (p *parser) checkWholeOperands(operator token, a, b *dataType) {
	if !a.is(b) || a.hasSampler || a.isUnsized() || a == voidType && operator.Text != "?" {
		p.mismatch(operator, a, b)
	}
	if a.class == classArray || a.hasArray && operator.Text != "?" {
		p.need120(operator.Position, "`"+operator.Text+"` on arrays")
	}
}

func (p *parser) logical(operator token, a, b *expression) *expression {
	if a.typ != boolType || b.typ != boolType {
		p.mismatch(operator, a.typ, b.typ)
	}
	switch {
	case operator.Text == "^^":
		return p.computed(a.at, boolType, columnwise(ir.OpNotEqual), a, b)
	case operator.Text == "&&" && b.hasEffects:
		return p.choose(operator, a, b, literal(a.at, p.folder.Bool(false)))
	case operator.Text == "&&":
		return p.computed(a.at, boolType, columnwise(ir.OpAnd), a, b)
	case b.hasEffects:
		return p.choose(operator, a, literal(a.at, p.folder.Bool(true)), b)
	}
	return p.computed(a.at, boolType, columnwise(ir.OpOr), a, b)
}

var arithmeticOps = map[byte]ir.Op{'+': ir.OpAdd, '-': ir.OpSubtract, '*': ir.OpMultiply, '/': ir.OpDivide}

// arithmetic returns the type and the meaning of an operator that starts with +, -, * or /.
func (p *parser) arithmetic(operator token, a, b *dataType) (*dataType, operation) {
	op := arithmeticOps[operator.Text[0]]
	switch {
	case !a.isArithmetic() || !b.hasKind(a.column.Kind):
	case a.isScalar():
		return b, columnwise(op)
	case b.isScalar():
		return a, columnwise(op)
	case op == ir.OpMultiply && a.isMatrix():
		if a.columns == b.column.Size {
			return matrixOf(b.columns, a.column.Size), matrixProduct
		}
	case op == ir.OpMultiply && b.isMatrix():
		if a.column.Size == b.column.Size {
			return vectorOf(ir.Float, b.columns), vectorTimesMatrix
		}
	case a == b:
		return a, columnwise(op)
	}
	p.mismatch(operator, a, b)
	return nil, nil
}

func (p *parser) choose(operator token, condition, then, otherwise *expression) *expression {
	p.coerce(condition, boolType, "the condition of `?:`")
	then, otherwise = p.balance(then, otherwise)
	p.checkWholeOperands(operator, then.typ, otherwise.typ)
	return p.finish(&expression{kind: exprConditional, typ: then.typ, at: condition.at, args: []*expression{condition, then, otherwise}})
}

func (p *parser) prefix(operator token, e *expression) *expression {
	switch {
	case operator.Text == "++" || operator.Text == "--":
		return p.increment(exprAssign, operator, e)
	case operator.Text == "!":
		return p.computed(operator.Position, boolType, columnwise(ir.OpNot), p.coerce(e, boolType, "the operand of `!`"))
	case !e.typ.isArithmetic():
		failAt(operator.Position, "`%s` does not take %s", operator.Text, e.typ)
	case operator.Text == "+":
		return p.computed(operator.Position, e.typ, concatenate, e)
	}
	return p.computed(operator.Position, e.typ, columnwise(ir.OpNegate), e)
}

func (p *parser) increment(kind expressionKind, operator token, target *expression) *expression {
	if !target.typ.isArithmetic() {
		failAt(operator.Position, "`%s` does not take %s", operator.Text, target.typ)
	}
	one := p.folder.Convert(p.folder.Int(1), target.typ.column.Kind)
	e := p.assign(operator, target, literal(operator.Position, one))
	e.kind = kind
	return e
}

// assign checks =, and the operators that compute and then assign.
func (p *parser) assign(operator token, target, source *expression) *expression {
	p.write(target)
	e := &expression{kind: exprAssign, typ: target.typ, at: target.at, hasEffects: true}
	if operator.Text == "=" {
		source = p.coerce(source, target.typ, "the value assigned to `"+target.variable.name+"`")
	} else {
		_, source = p.balance(target, source)
		var result *dataType
		if result, e.compute = p.arithmetic(operator, target.typ, source.typ); result != target.typ {
			p.mismatch(operator, target.typ, source.typ)
		}
		e.operator = operator.Text[:1]
	}
	e.args = []*expression{target, source}
	return e
}
