package ir

import "math"

func truth(holds bool) uint32 {
	if holds {
		return 1
	}
	return 0
}

// evaluate computes an instruction that depends on its arguments alone. It folds constants, and runs shaders on the CPU.
func evaluate(v *Value, args *[4]Bits) (result Bits) {
	from := v.Args[len(v.Args)-1].Type
	switch v.Op {
	case OpConstruct:
		next := 0
		for i, part := range v.Args {
			next += copy(result[next:], args[i][:part.Type.Size])
		}
	case OpDot:
		var sum float32
		for i := range from.Size {
			sum += float32(math.Float32frombits(args[0][i]) * math.Float32frombits(args[1][i]))
		}
		result[0] = math.Float32bits(sum)
	case OpAny, OpAll:
		count := 0
		for _, holds := range args[0][:from.Size] {
			count += int(holds)
		}
		result[0] = truth(count == from.Size || v.Op == OpAny && count > 0)
	case OpSwizzle:
		for i := range v.Type.Size {
			result[i] = args[0][v.Components[i]]
		}
	default:
		for i := range v.Type.Size {
			result[i] = evaluateComponent(v, from.Kind, args[0][i], args[1][i], args[2][i])
		}
	}
	return result
}

func evaluateComponent(v *Value, from Kind, a, b, c uint32) uint32 {
	switch {
	case v.Op == OpSelect && a != 0:
		return b
	case v.Op == OpSelect:
		return c
	case v.Op == OpConvert:
		return convert(a, from, v.Type.Kind)
	case from != Float && v.Type.Kind == Bool:
		return truth(compare(v.Op, int32(a), int32(b)))
	case from != Float:
		return uint32(integerArithmetic(v.Op, int32(a), int32(b)))
	case v.Type.Kind == Bool:
		return truth(compare(v.Op, math.Float32frombits(a), math.Float32frombits(b)))
	}
	return math.Float32bits(floatArithmetic(v.Op, math.Float32frombits(a), math.Float32frombits(b)))
}

func convert(word uint32, from, to Kind) uint32 {
	x := math.Float32frombits(word)
	switch {
	case from == Float && to == Bool:
		return truth(x != 0)
	case from == Float:
		return uint32(int32(x))
	case to == Float:
		return math.Float32bits(float32(int32(word)))
	case to == Bool:
		return truth(word != 0)
	}
	return word
}

func compare[T int32 | float32](op Op, x, y T) bool {
	switch op {
	case OpLess:
		return x < y
	case OpLessEqual:
		return x <= y
	case OpEqual:
		return x == y
	case OpNotEqual:
		return x != y
	case OpAnd:
		return x != 0 && y != 0
	case OpOr:
		return x != 0 || y != 0
	}
	return x == 0
}

func integerArithmetic(op Op, x, y int32) int32 {
	switch {
	case op == OpNegate:
		return -x
	case op == OpAdd:
		return x + y
	case op == OpSubtract:
		return x - y
	case op == OpMultiply:
		return x * y
	case y == 0:
		return 0
	}
	return x / y
}

var functions = [...]func(float64) float64{
	OpAbs: math.Abs, OpFloor: math.Floor, OpCeil: math.Ceil, OpSqrt: math.Sqrt,
	OpExp: math.Exp, OpLog: math.Log, OpExp2: math.Exp2, OpLog2: math.Log2,
	OpSin: math.Sin, OpCos: math.Cos, OpTan: math.Tan, OpAsin: math.Asin, OpAcos: math.Acos, OpAtan: math.Atan,
	OpFract:       func(x float64) float64 { return x - math.Floor(x) },
	OpInverseSqrt: func(x float64) float64 { return 1 / math.Sqrt(x) },
}

func floatArithmetic(op Op, x, y float32) float32 {
	switch op {
	case OpNegate:
		return -x
	case OpAdd:
		return x + y
	case OpSubtract:
		return x - y
	case OpMultiply:
		return x * y
	case OpDivide:
		return x / y
	case OpSign:
		return float32(truth(x > 0)) - float32(truth(x < 0))
	case OpMin, OpMax:
		if op == OpMin && y < x || op == OpMax && x < y {
			return y
		}
		return x
	case OpPow:
		return float32(math.Pow(float64(x), float64(y)))
	case OpAtan2:
		return float32(math.Atan2(float64(x), float64(y)))
	case OpDerivativeX, OpDerivativeY: // Only a constant has one here.
		return 0
	}
	return float32(functions[op](float64(x)))
}
