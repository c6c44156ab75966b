package glsl

import (
	"slices"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// construct checks a constructor (section 5.4).
func (p *parser) construct(at position, t *dataType, args []*expression) *expression {
	switch {
	case t == voidType || t.hasSampler:
		failAt(at, "%s has no constructor", t)
	case len(args) == 0:
		failAt(at, "the constructor of %s needs arguments", t)
	case t.class == classNumeric:
		return p.computed(at, t, p.numericConstructor(at, t, args), args...)
	case t.isUnsized():
		t = p.checkedArray(at, t.element, len(args))
	}
	if count := max(t.length, len(t.fields)); len(args) != count {
		failAt(at, "the constructor of %s takes %d arguments, not %d", t, count, len(args))
	}
	for i, arg := range args {
		part := t.element
		if t.class == classStruct {
			part = t.fields[i].typ
		}
		args[i] = p.coerce(arg, part, "this argument of the constructor")
	}
	return p.computed(at, t, concatenate, args...)
}

func (p *parser) numericConstructor(at position, t *dataType, args []*expression) operation {
	given := 0
	for _, arg := range args {
		switch {
		case arg.typ.class != classNumeric:
			failAt(arg.at, "%s cannot be made from %s", t, arg.typ)
		case given >= t.components():
			failAt(arg.at, "the constructor of %s has too many arguments", t)
		case t.isMatrix() && arg.typ.isMatrix():
			p.need120(arg.at, "making a matrix from a matrix")
			if len(args) > 1 {
				failAt(arg.at, "a matrix that makes a matrix must be the only argument")
			}
			return resizeMatrix(t)
		}
		given += arg.typ.components()
	}
	switch {
	case given == 1 && t.isMatrix():
		return diagonalMatrix(t)
	case given > 1 && given < t.components():
		failAt(at, "the constructor of %s needs %d components, but has %d", t, t.components(), given)
	}
	return constructNumeric(t)
}

// constructNumeric fills a type with its arguments' components, or a vector with one scalar.
func constructNumeric(t *dataType) operation {
	return func(l *lowering, args []value) value {
		components := componentStream{rest: slices.Concat(args...)}
		result := make(value, t.columns)
		for i := range result {
			result[i] = l.Splat(components.next(l, t.column), t.column.Size)
		}
		return result
	}
}

func identityColumn(l *lowering, column, rows int) *ir.Value {
	var components [4]float32
	components[column] = 1
	return l.Float(components[:rows]...)
}

func diagonalMatrix(t *dataType) operation {
	return func(l *lowering, args []value) value {
		result := make(value, t.columns)
		for i := range result {
			result[i] = l.Constant(t.column, ir.Bits{})
			if i < t.column.Size {
				result[i] = l.Insert(result[i], l.Convert(args[0][0], ir.Float), uint8(i))
			}
		}
		return result
	}
}

// resizeMatrix takes from the identity what its argument lacks.
func resizeMatrix(t *dataType) operation {
	return func(l *lowering, args []value) value {
		from, rows := args[0], t.column.Size
		result := make(value, t.columns)
		for i := range result {
			switch have := from[0].Type.Size; {
			case i >= len(from):
				result[i] = identityColumn(l, i, rows)
			case have >= rows:
				result[i] = l.slice(from[i], 0, rows)
			default:
				result[i] = l.Construct(from[i], l.slice(identityColumn(l, i, rows), have, rows-have))
			}
		}
		return result
	}
}
