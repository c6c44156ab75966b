package spirv

import (
	"fmt"
	"math"
)

// Float is a float32, or a vector of two to four. Where an operation mixes a
// scalar with a vector, the scalar is repeated.
type Float struct {
	m    *Module
	id   id
	size int
}

// Const returns a scalar constant.
func (m *Module) Const(x float32) Float {
	constant := m.declare(opConstant, m.floatType(1), literal(math.Float32bits(x)))
	m.splats[constant] = x
	return Float{m, constant, 1}
}

// Absent stands for a value that the shader does not have. The module is
// valid only if no output depends on it.
func (m *Module) Absent(size int) Float { return Float{m, m.newID(), size} }

// Vector joins scalars and vectors.
func Vector(parts ...Float) Float {
	if len(parts) == 1 {
		return parts[0]
	}
	size, operands := 0, make([]operand, len(parts))
	for i, part := range parts {
		size += part.size
		operands[i] = part.id
	}
	return parts[0].m.float(opCompositeConstruct, size, operands...)
}

func (m *Module) float(op opcode, size int, operands ...operand) Float {
	return Float{m, m.compute(op, m.floatType(size), operands...), size}
}

// Size returns the number of components.
func (x Float) Size() int { return x.size }

// Splat repeats a scalar. A vector must have that size already.
func (x Float) Splat(size int) Float {
	if x.size == size {
		return x
	}
	if x.size != 1 {
		panic(fmt.Sprintf("spirv: a vector of %d where one of %d is needed", x.size, size))
	}
	if value, ok := x.m.splats[x.id]; ok {
		constant := x.m.declare(opConstantComposite, x.m.floatType(size), repeated(x.id, size)...)
		x.m.splats[constant] = value
		return Float{x.m, constant, size}
	}
	return x.m.float(opCompositeConstruct, size, repeated(x.id, size)...)
}

// At returns component i.
func (x Float) At(i int) Float {
	if x.size == 1 && i == 0 {
		return x
	}
	return x.m.float(opCompositeExtract, 1, x.id, literal(i))
}

// X returns the first component.
func (x Float) X() Float { return x.At(0) }

// Y returns the second component.
func (x Float) Y() Float { return x.At(1) }

// Z returns the third component.
func (x Float) Z() Float { return x.At(2) }

// W returns the fourth component.
func (x Float) W() Float { return x.At(3) }

// XY returns the first two components.
func (x Float) XY() Float { return x.m.float(opVectorShuffle, 2, x.id, x.id, literal(0), literal(1)) }

// XYZ returns the first three components.
func (x Float) XYZ() Float {
	return x.m.float(opVectorShuffle, 3, x.id, x.id, literal(0), literal(1), literal(2))
}

// widened returns the operands at their common size, and that size.
func widened(values ...Float) (operands []operand, size int) {
	for _, v := range values {
		size = max(size, v.size)
	}
	for _, v := range values {
		operands = append(operands, v.Splat(size).id)
	}
	return operands, size
}

func (x Float) is(constant float32) bool {
	value, ok := x.m.splats[x.id]
	return ok && value == constant
}

// arithmetic leaves out an operation whose right operand is its identity.
func arithmetic(op opcode, x, y Float, identity float32) Float {
	operands, size := widened(x, y)
	if y.is(identity) {
		return x.Splat(size)
	}
	return x.m.float(op, size, operands...)
}

func commutative(op opcode, x, y Float, identity float32) Float {
	if x.is(identity) {
		x, y = y, x
	}
	return arithmetic(op, x, y, identity)
}

// Add returns x + y.
func (x Float) Add(y Float) Float { return commutative(opFAdd, x, y, 0) }

// Sub returns x - y.
func (x Float) Sub(y Float) Float { return arithmetic(opFSub, x, y, 0) }

// Mul returns x · y, component by component.
func (x Float) Mul(y Float) Float { return commutative(opFMul, x, y, 1) }

// Div returns x / y.
func (x Float) Div(y Float) Float { return arithmetic(opFDiv, x, y, 1) }

// Scale returns x times a constant.
func (x Float) Scale(factor float32) Float { return x.Mul(x.m.Const(factor)) }

// Plus returns x plus a constant.
func (x Float) Plus(term float32) Float { return x.Add(x.m.Const(term)) }

// OneMinus returns 1 - x.
func (x Float) OneMinus() Float { return x.m.Const(1).Sub(x) }

// Neg returns -x.
func (x Float) Neg() Float { return x.m.float(opFNegate, x.size, x.id) }

func exact(op opcode, x, y Float) Float {
	operands, size := widened(x, y)
	result := x.m.add(&x.m.body, op, x.m.floatType(size), operands...)
	x.m.decorate(result, decorationNoContraction)
	return Float{x.m, result, size}
}

// ExactAdd is an Add that the driver may neither fuse nor reorder.
func (x Float) ExactAdd(y Float) Float { return exact(opFAdd, x, y) }

// ExactMul is a Mul that the driver may neither fuse nor reorder.
func (x Float) ExactMul(y Float) Float { return exact(opFMul, x, y) }

// Dot returns the dot product of two vectors.
func (x Float) Dot(y Float) Float { return x.m.float(opDot, 1, x.id, y.id) }

// Length returns the length of a vector.
func (x Float) Length() Float { return x.Dot(x).Sqrt() }

func function(name literal, arguments ...Float) Float {
	m := arguments[0].m
	operands, size := widened(arguments...)
	return m.float(opExtInst, size, append([]operand{m.glsl, name}, operands...)...)
}

// Abs returns |x|.
func (x Float) Abs() Float { return function(glslAbs, x) }

// Floor rounds down.
func (x Float) Floor() Float { return function(glslFloor, x) }

// Pow returns x to the power y. It is undefined unless x is positive.
func (x Float) Pow(y Float) Float { return function(glslPow, x, y) }

// Exp returns e to the power x.
func (x Float) Exp() Float { return function(glslExp, x) }

// Exp2 returns 2 to the power x.
func (x Float) Exp2() Float { return function(glslExp2, x) }

// Log2 returns the logarithm to base two.
func (x Float) Log2() Float { return function(glslLog2, x) }

// Sqrt returns √x.
func (x Float) Sqrt() Float { return function(glslSqrt, x) }

// InverseSqrt returns 1/√x.
func (x Float) InverseSqrt() Float { return function(glslInverseSqrt, x) }

// Min returns the lesser of x and y.
func (x Float) Min(y Float) Float { return function(glslMin, x, y) }

// Max returns the greater of x and y.
func (x Float) Max(y Float) Float { return function(glslMax, x, y) }

// Saturate clamps x to [0, 1].
func (x Float) Saturate() Float { return function(glslClamp, x, x.m.Const(0), x.m.Const(1)) }

// Mix returns x·(1 - t) + y·t.
func (x Float) Mix(y, t Float) Float { return function(glslMix, x, y, t) }

// DerivativeX returns the change of x from one fragment to the next in a row.
func (x Float) DerivativeX() Float { return x.m.float(opDPdx, x.size, x.id) }

// DerivativeY returns the change of x from one row of fragments to the next.
func (x Float) DerivativeY() Float { return x.m.float(opDPdy, x.size, x.id) }

// FineDerivativeX is DerivativeX, taken in the fragment's own row of its quad.
func (x Float) FineDerivativeX() Float { return x.fineDerivative(opDPdxFine) }

// FineDerivativeY is DerivativeY, taken in the fragment's own column of its quad.
func (x Float) FineDerivativeY() Float { return x.fineDerivative(opDPdyFine) }

func (x Float) fineDerivative(op opcode) Float {
	x.m.require(capabilityDerivativeControl)
	return x.m.float(op, x.size, x.id)
}
