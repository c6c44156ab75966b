package glsl

import (
	"slices"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// columnwise applies an operation to each column. An argument that has only one is used for all.
func columnwise(op ir.Op) operation {
	return func(l *lowering, args []value) value {
		result := make(value, max(len(args[0]), len(args[len(args)-1])))
		operands := make([]*ir.Value, len(args))
		for column := range result {
			for i, arg := range args {
				operands[i] = arg[column%len(arg)]
			}
			result[column] = l.Apply(op, operands...)
		}
		return result
	}
}

// swapped is columnwise with the two arguments changed over.
func swapped(op ir.Op) operation {
	return func(l *lowering, args []value) value { return value{l.Apply(op, args[1][0], args[0][0])} }
}

var relations = map[string]operation{
	"<": columnwise(ir.OpLess), "<=": columnwise(ir.OpLessEqual), ">": swapped(ir.OpLess), ">=": swapped(ir.OpLessEqual),
}

// equality is == or != on whole values.
func equality(equal bool) operation {
	compare, reduce, join := ir.OpNotEqual, ir.OpAny, ir.OpOr
	if equal {
		compare, reduce, join = ir.OpEqual, ir.OpAll, ir.OpAnd
	}
	return func(l *lowering, args []value) value {
		l.step(16 * len(args[0])) // Folding makes several values for each column, and no other limit counts them.
		columns := columnwise(compare)(l, args)
		result := l.Apply(reduce, columns[0])
		for _, column := range columns[1:] {
			result = l.Apply(join, result, l.Apply(reduce, column))
		}
		return value{result}
	}
}

// concatenate makes a struct or an array of its parts.
func concatenate(_ *lowering, args []value) value { return slices.Concat(args...) }

// matrixProduct multiplies a matrix by a matrix or a column vector.
func matrixProduct(l *lowering, args []value) (result value) {
	matrix := args[0]
	for _, weights := range args[1] {
		sum := l.mul(matrix[0], l.Swizzle(weights, 0))
		for i := 1; i < len(matrix); i++ {
			sum = l.add(sum, l.mul(matrix[i], l.Swizzle(weights, uint8(i))))
		}
		result = append(result, sum)
	}
	return result
}

func vectorTimesMatrix(l *lowering, args []value) value {
	return value{l.Construct(columnwise(ir.OpDot)(l, args)...)}
}

func transpose(l *lowering, args []value) value {
	result := make(value, args[0][0].Type.Size)
	for row := range result {
		var parts []*ir.Value
		for _, column := range args[0] {
			parts = append(parts, l.Swizzle(column, uint8(row)))
		}
		result[row] = l.Construct(parts...)
	}
	return result
}

func outerProduct(l *lowering, args []value) value {
	column, row := args[0][0], args[1][0]
	result := make(value, row.Type.Size)
	for i := range result {
		result[i] = l.mul(column, l.Swizzle(row, uint8(i)))
	}
	return result
}

func (l *lowering) add(x, y *ir.Value) *ir.Value { return l.Apply(ir.OpAdd, x, y) }
func (l *lowering) sub(x, y *ir.Value) *ir.Value { return l.Apply(ir.OpSubtract, x, y) }
func (l *lowering) mul(x, y *ir.Value) *ir.Value { return l.Apply(ir.OpMultiply, x, y) }
func (l *lowering) div(x, y *ir.Value) *ir.Value { return l.Apply(ir.OpDivide, x, y) }
func (l *lowering) dot(x, y *ir.Value) *ir.Value { return l.Apply(ir.OpDot, x, y) }

// slice returns count neighbouring components of a vector.
func (l *lowering) slice(v *ir.Value, first, count int) *ir.Value {
	return l.Swizzle(v, []uint8{0, 1, 2, 3}[first:first+count]...)
}

// componentStream hands out the components of scalars and vectors in order, regrouped.
type componentStream struct {
	rest  value
	taken int // of the first
}

// next returns a vector of the next components, or of as many as are left.
func (s *componentStream) next(l *lowering, t ir.Type) *ir.Value {
	var parts []*ir.Value
	for missing := t.Size; missing > 0 && len(s.rest) > 0; {
		count := min(missing, s.rest[0].Type.Size-s.taken)
		parts = append(parts, l.Convert(l.slice(s.rest[0], s.taken, count), t.Kind))
		missing -= count
		if s.taken += count; s.taken == s.rest[0].Type.Size {
			s.rest, s.taken = s.rest[1:], 0
		}
	}
	return l.Construct(parts...)
}
