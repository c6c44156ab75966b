package spirv

import (
	"math"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// opcodes has the instruction of an operation, by the kind of its arguments.
var opcodes = map[ir.Op][3]opcode{
	ir.OpNegate:      {ir.Float: opFNegate, ir.Int: opSNegate},
	ir.OpAdd:         {ir.Float: opFAdd, ir.Int: opIAdd},
	ir.OpSubtract:    {ir.Float: opFSub, ir.Int: opISub},
	ir.OpMultiply:    {ir.Float: opFMul, ir.Int: opIMul},
	ir.OpDivide:      {ir.Float: opFDiv},
	ir.OpDerivativeX: {ir.Float: opDPdx},
	ir.OpDerivativeY: {ir.Float: opDPdy},
	ir.OpLess:        {ir.Float: opFOrdLessThan, ir.Int: opSLessThan},
	ir.OpLessEqual:   {ir.Float: opFOrdLessThanEqual, ir.Int: opSLessThanEqual},
	ir.OpEqual:       {opFOrdEqual, opIEqual, opLogicalEqual},
	ir.OpNotEqual:    {opFUnordNotEqual, opINotEqual, opLogicalNotEqual},
	ir.OpAnd:         {ir.Bool: opLogicalAnd},
	ir.OpOr:          {ir.Bool: opLogicalOr},
	ir.OpNot:         {ir.Bool: opLogicalNot},
	ir.OpSelect:      {opSelect, opSelect, opSelect},
	ir.OpDot:         {ir.Float: opDot},
	ir.OpAny:         {ir.Bool: opAny},
	ir.OpAll:         {ir.Bool: opAll},
	ir.OpConstruct:   {opCompositeConstruct, opCompositeConstruct, opCompositeConstruct},
}

var functions = map[ir.Op]literal{
	ir.OpAbs: glslAbs, ir.OpSign: glslSign, ir.OpFloor: glslFloor, ir.OpCeil: glslCeil, ir.OpFract: glslFract,
	ir.OpMin: glslMin, ir.OpMax: glslMax, ir.OpSqrt: glslSqrt, ir.OpInverseSqrt: glslInverseSqrt,
	ir.OpExp: glslExp, ir.OpLog: glslLog, ir.OpExp2: glslExp2, ir.OpLog2: glslLog2, ir.OpPow: glslPow,
	ir.OpSin: glslSin, ir.OpCos: glslCos, ir.OpTan: glslTan,
	ir.OpAsin: glslAsin, ir.OpAcos: glslAcos, ir.OpAtan: glslAtan, ir.OpAtan2: glslAtan2,
}

// operation writes an instruction that depends on its arguments alone.
func (in *inliner) operation(v *ir.Value) id {
	from, resultType := v.Args[len(v.Args)-1].Type, in.typeOf(v.Type)
	args := make([]operand, len(v.Args))
	for i, arg := range v.Args {
		args[i] = in.result(arg)
	}
	if function, ok := functions[v.Op]; ok {
		return in.compute(opExtInst, resultType, append([]operand{in.glsl, function}, args...)...)
	}
	switch {
	case v.Op == ir.OpSwizzle:
		return in.swizzle(resultType, args[0].(id), from.Size, v.Components[:v.Type.Size])
	case v.Op == ir.OpConvert:
		return in.convert(args[0], from, v.Type)
	case v.Op == ir.OpDivide && from.Kind == ir.Int:
		return in.divide(from, args[0], args[1])
	}
	return in.compute(opcodes[v.Op][from.Kind], resultType, args...)
}

func (in *inliner) swizzle(resultType, vector id, size int, components []uint8) id {
	switch {
	case size == 1:
		return in.compute(opCompositeConstruct, resultType, repeated(vector, len(components))...)
	case len(components) == 1:
		return in.compute(opCompositeExtract, resultType, vector, literal(components[0]))
	}
	operands := []operand{vector, vector}
	for _, component := range components {
		operands = append(operands, literal(component))
	}
	return in.compute(opVectorShuffle, resultType, operands...)
}

func (in *inliner) convert(value operand, from, to ir.Type) id {
	resultType := in.typeOf(to)
	switch {
	case to.Kind == ir.Bool:
		return in.compute(opcodes[ir.OpNotEqual][from.Kind], resultType, value, in.splat(from, 0))
	case from.Kind == ir.Float:
		return in.compute(opConvertFToS, resultType, value)
	case from.Kind == ir.Int:
		return in.compute(opConvertSToF, resultType, value)
	case to.Kind == ir.Int:
		return in.compute(opSelect, resultType, value, in.splat(to, 1), in.splat(to, 0))
	}
	return in.compute(opSelect, resultType, value, in.splat(to, math.Float32bits(1)), in.splat(to, 0))
}

// divide never gives the device zero or minus one to divide by, either of which can trap on a CPU.
func (in *inliner) divide(t ir.Type, x, y operand) id {
	resultType, conditions := in.typeOf(t), in.boolType(t.Size)
	isZero := in.compute(opIEqual, conditions, y, in.splat(t, 0))
	isMinusOne := in.compute(opIEqual, conditions, y, in.splat(t, math.MaxUint32))
	special := in.compute(opLogicalOr, conditions, isZero, isMinusOne)
	divisor := in.compute(opSelect, resultType, special, in.splat(t, 1), y)
	return in.compute(opSelect, resultType, special, in.compute(opIMul, resultType, x, y), in.compute(opSDiv, resultType, x, divisor))
}
