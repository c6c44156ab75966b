package spirv

// Bool is a scalar condition.
type Bool struct {
	m  *Module
	id id
}

func (m *Module) condition(op opcode, operands ...operand) Bool {
	return Bool{m, m.compute(op, m.boolType(1), operands...)}
}

// True returns the condition that always holds.
func (m *Module) True() Bool { return Bool{m, m.declare(opConstantTrue, m.boolType(1))} }

// Equal reports whether two scalars are equal.
func (x Float) Equal(y Float) Bool { return x.m.condition(opFOrdEqual, x.id, y.id) }

// Less reports whether x < y, for scalars.
func (x Float) Less(y Float) Bool { return x.m.condition(opFOrdLessThan, x.id, y.id) }

// LessEqual reports whether x ≤ y, for scalars.
func (x Float) LessEqual(y Float) Bool { return x.m.condition(opFOrdLessThanEqual, x.id, y.id) }

// Not returns the opposite of b.
func (b Bool) Not() Bool { return b.m.condition(opLogicalNot, b.id) }

// Or reports whether b or c holds.
func (b Bool) Or(c Bool) Bool { return b.m.condition(opLogicalOr, b.id, c.id) }

// Select returns yes if b holds, else no. The other one may be undefined.
func (b Bool) Select(yes, no Float) Float {
	operands, size := widened(yes, no)
	selector := b.id
	if size > 1 { // SPIR-V 1.0 wants a condition for each component.
		selector = b.m.compute(opCompositeConstruct, b.m.boolType(size), repeated(b.id, size)...)
	}
	return b.m.float(opSelect, size, selector, operands[0], operands[1])
}

// DiscardIf discards the fragment, at the end of the shader, if b holds.
func (m *Module) DiscardIf(b Bool) {
	if m.discard.id != 0 {
		b = m.discard.Or(b)
	}
	m.discard = b
}
