package ir

// Op is what an instruction does.
type Op uint8

// The operations that Builder.Apply takes. They work component by component, but for the last three.
const (
	// For floats and integers. An integer divided by zero is zero.
	OpNegate Op = iota
	OpAdd
	OpSubtract
	OpMultiply
	OpDivide

	// For floats, as GLSL defines them.
	OpAbs
	OpSign
	OpFloor
	OpCeil
	OpFract
	OpMin
	OpMax
	OpSqrt
	OpInverseSqrt
	OpExp
	OpLog
	OpExp2
	OpLog2
	OpPow
	OpSin
	OpCos
	OpTan
	OpAsin
	OpAcos
	OpAtan
	OpAtan2 // of y and x
	OpDerivativeX
	OpDerivativeY

	// These give Bools. The first two are for floats and integers, and the next two for any kind.
	OpLess
	OpLessEqual
	OpEqual
	OpNotEqual
	OpAnd
	OpOr
	OpNot

	// OpSelect gives its second argument where the first is true, and else its third.
	OpSelect

	// These give a scalar.
	OpDot
	OpAny
	OpAll
)

// The operations that have a method of Builder each.
const (
	OpConstant Op = OpAll + 1 + iota
	OpConvert
	OpSwizzle
	OpConstruct
	OpRead
	OpParameter
	OpFixedPosition
	OpLookup
	OpLoad

	// The statements, which have no result.
	OpStore
	OpIf
	OpLoop
	OpBreak
	OpContinue
	OpDiscard
)

// IsStatement reports whether the operation has an effect, and no result.
func (op Op) IsStatement() bool { return op >= OpStore }
