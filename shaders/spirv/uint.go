package spirv

// Uint is a uint32.
type Uint struct {
	m  *Module
	id id
}

// ConstUint returns a constant.
func (m *Module) ConstUint(n uint32) Uint {
	return Uint{m, m.declare(opConstant, m.uintType(1), literal(n))}
}

func (m *Module) integer(op opcode, operands ...operand) Uint {
	return Uint{m, m.compute(op, m.uintType(1), operands...)}
}

// Plus returns u plus a constant.
func (u Uint) Plus(n uint32) Uint {
	if n == 0 {
		return u
	}
	return u.m.integer(opIAdd, u.id, u.m.ConstUint(n).id)
}

// And returns u & v.
func (u Uint) And(v Uint) Uint { return u.m.integer(opBitwiseAnd, u.id, v.id) }

// Or returns u | v.
func (u Uint) Or(v Uint) Uint { return u.m.integer(opBitwiseOr, u.id, v.id) }

// Not returns ^u.
func (u Uint) Not() Uint { return u.m.integer(opNot, u.id) }

// ShiftRight returns u >> v.
func (u Uint) ShiftRight(v Uint) Uint { return u.m.integer(opShiftRightLogical, u.id, v.id) }

// IsZero reports whether u is zero.
func (u Uint) IsZero() Bool { return u.Is(0) }

// Is reports whether u equals a constant.
func (u Uint) Is(n uint32) Bool { return u.m.condition(opIEqual, u.id, u.m.ConstUint(n).id) }

// Float converts u.
func (u Uint) Float() Float { return u.m.float(opConvertUToF, 1, u.id) }

// Uint converts a scalar, rounding toward zero.
func (x Float) Uint() Uint { return x.m.integer(opConvertFToU, x.id) }

// Bits returns the IEEE 754 form of a scalar.
func (x Float) Bits() Uint { return x.m.integer(opBitcast, x.id) }

// FloatFromBits is the inverse of Float.Bits.
func (u Uint) FloatFromBits() Float { return u.m.float(opBitcast, 1, u.id) }

// Pack turns a colour into four bytes, red lowest.
func (x Float) Pack() Uint { return x.m.integer(opExtInst, x.m.glsl, glslPackUnorm4x8, x.id) }

// Unpack is the inverse of Float.Pack.
func (u Uint) Unpack() Float { return u.m.float(opExtInst, 4, u.m.glsl, glslUnpackUnorm4x8, u.id) }
