package glsl

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// library has the overloads of each built-in function (chapter 8).
type library map[string][]*function

var builtInFunctions = sync.OnceValue(func() library {
	lib := library{}
	lib.addCommon()
	lib.addIntegers()
	lib.addGeometric()
	lib.addMatrices()
	lib.addRelations()
	lib.addFragmentProcessing()
	lib.addLookups()
	return lib
})

// define adds overloads that are like a model. A form is the result's type and then the parameters', where
// genType, genIType, vec, ivec and bvec stand for each size, as in the specification.
func (lib library) define(name string, model function, forms ...string) {
	for _, form := range forms {
		for size := 1; size <= 4; size++ {
			f := model
			f.name = name
			types := expandForm(form, size)
			if types == nil {
				continue
			}
			f.result, f.signature = types[0], signatureOf(name, types[1:])
			for _, t := range types[1:] {
				f.parameters = append(f.parameters, &variable{typ: t, copiesIn: true})
			}
			if !slices.ContainsFunc(lib[name], func(other *function) bool { return other.signature == f.signature }) {
				lib[name] = append(lib[name], &f)
			}
		}
	}
}

// expandForm returns nil if the form has no such size.
func expandForm(form string, size int) (types []*dataType) {
	for word := range strings.FieldsSeq(form) {
		t := basicTypes[word]
		switch {
		case word == "genType":
			t = vectorOf(ir.Float, size)
		case word == "genIType":
			t = vectorOf(ir.Int, size)
		case t == nil:
			t = basicTypes[fmt.Sprint(word, size)]
		}
		if t == nil {
			return nil
		}
		types = append(types, t)
	}
	return types
}

// formula is the meaning of a function of scalars and vectors.
type formula func(l *lowering, x value) *ir.Value

func (f formula) operation() operation {
	return func(l *lowering, args []value) value { return value{f(l, slices.Concat(args...))} }
}

func (lib library) formula(name string, f formula, forms ...string) {
	lib.define(name, function{compute: f.operation()}, forms...)
}

func (lib library) operation(name string, op ir.Op, forms ...string) {
	lib.define(name, function{compute: columnwise(op)}, forms...)
}

const (
	unaryForm   = "genType genType"
	binaryForm  = "genType genType genType"
	ternaryForm = "genType genType genType genType"
	scalarForm  = "genType genType float"
)

// addCommon adds sections 8.1 to 8.3.
func (lib library) addCommon() {
	for name, op := range map[string]ir.Op{
		"sin": ir.OpSin, "cos": ir.OpCos, "tan": ir.OpTan, "asin": ir.OpAsin, "acos": ir.OpAcos, "atan": ir.OpAtan,
		"exp": ir.OpExp, "log": ir.OpLog, "exp2": ir.OpExp2, "log2": ir.OpLog2, "sqrt": ir.OpSqrt, "inversesqrt": ir.OpInverseSqrt,
		"abs": ir.OpAbs, "sign": ir.OpSign, "floor": ir.OpFloor, "ceil": ir.OpCeil, "fract": ir.OpFract,
	} {
		lib.operation(name, op, unaryForm)
	}
	lib.operation("atan", ir.OpAtan2, binaryForm)
	lib.operation("pow", ir.OpPow, binaryForm)
	lib.operation("min", ir.OpMin, binaryForm, scalarForm)
	lib.operation("max", ir.OpMax, binaryForm, scalarForm)
	lib.formula("radians", func(l *lowering, x value) *ir.Value { return l.mul(x[0], l.Float(math.Pi/180)) }, unaryForm)
	lib.formula("degrees", func(l *lowering, x value) *ir.Value { return l.mul(x[0], l.Float(180/math.Pi)) }, unaryForm)
	lib.formula("mod", func(l *lowering, x value) *ir.Value {
		return l.sub(x[0], l.mul(x[1], l.Apply(ir.OpFloor, l.div(x[0], x[1]))))
	}, binaryForm, scalarForm)
	lib.formula("clamp", func(l *lowering, x value) *ir.Value {
		return l.clamp(x[0], x[1], x[2])
	}, ternaryForm, "genType genType float float")
	lib.formula("mix", func(l *lowering, x value) *ir.Value {
		return l.add(l.mul(x[0], l.sub(l.Float(1), x[2])), l.mul(x[1], x[2]))
	}, ternaryForm, "genType genType genType float")
	lib.formula("step", func(l *lowering, x value) *ir.Value {
		return l.Apply(ir.OpSelect, l.Apply(ir.OpLess, x[1], x[0]), l.Float(0), l.Float(1))
	}, binaryForm, "genType float genType")
	lib.formula("smoothstep", func(l *lowering, x value) *ir.Value {
		t := l.clamp(l.div(l.sub(x[2], x[0]), l.sub(x[1], x[0])), l.Float(0), l.Float(1))
		return l.mul(l.mul(t, t), l.sub(l.Float(3), l.add(t, t)))
	}, ternaryForm, "genType float float genType")
}

func (l *lowering) clamp(x, least, most *ir.Value) *ir.Value {
	return l.Apply(ir.OpMin, l.Apply(ir.OpMax, x, least), most)
}

// addIntegers adds overloads that belong to GLSL 1.30. Mesa has them in every version, and shaders rely on that.
func (lib library) addIntegers() {
	const unary, binary, scalar = "genIType genIType", "genIType genIType genIType", "genIType genIType int"
	least := func(l *lowering, x value) *ir.Value {
		return l.Apply(ir.OpSelect, l.Apply(ir.OpLess, x[1], x[0]), x[1], x[0])
	}
	most := func(l *lowering, x value) *ir.Value {
		return l.Apply(ir.OpSelect, l.Apply(ir.OpLess, x[0], x[1]), x[1], x[0])
	}
	clamp := func(l *lowering, x value) *ir.Value { return least(l, value{most(l, x), x[2]}) }
	lib.formula("min", least, binary, scalar)
	lib.formula("max", most, binary, scalar)
	lib.formula("clamp", clamp, binary+" genIType", scalar+" int")
	lib.formula("abs", func(l *lowering, x value) *ir.Value { return most(l, value{x[0], l.Apply(ir.OpNegate, x[0])}) }, unary)
	lib.formula("sign", func(l *lowering, x value) *ir.Value { return clamp(l, value{x[0], l.Int(-1), l.Int(1)}) }, unary)
}

// addGeometric adds section 8.4.
func (lib library) addGeometric() {
	lib.operation("dot", ir.OpDot, "float genType genType")
	lib.formula("length", func(l *lowering, x value) *ir.Value { return l.length(x[0]) }, "float genType")
	lib.formula("distance", func(l *lowering, x value) *ir.Value { return l.length(l.sub(x[0], x[1])) }, "float genType genType")
	lib.formula("cross", func(l *lowering, x value) *ir.Value {
		forward := l.mul(l.Swizzle(x[0], 1, 2, 0), l.Swizzle(x[1], 2, 0, 1))
		return l.sub(forward, l.mul(l.Swizzle(x[0], 2, 0, 1), l.Swizzle(x[1], 1, 2, 0)))
	}, "vec3 vec3 vec3")
	lib.formula("normalize", func(l *lowering, x value) *ir.Value {
		if x[0].Type.Size == 1 {
			return l.Apply(ir.OpSign, x[0])
		}
		return l.mul(x[0], l.Apply(ir.OpInverseSqrt, l.dot(x[0], x[0])))
	}, unaryForm)
	lib.formula("faceforward", func(l *lowering, x value) *ir.Value {
		return l.Apply(ir.OpSelect, l.Apply(ir.OpLess, l.dot(x[2], x[1]), l.Float(0)), x[0], l.Apply(ir.OpNegate, x[0]))
	}, ternaryForm)
	lib.formula("reflect", func(l *lowering, x value) *ir.Value {
		return l.sub(x[0], l.mul(l.mul(l.Float(2), l.dot(x[1], x[0])), x[1]))
	}, binaryForm)
	lib.formula("refract", refract, "genType genType genType float")
	fixedPosition := func(l *lowering, _ []value) value { return value{l.FixedPosition()} }
	lib.define("ftransform", function{compute: fixedPosition, impure: true, needs: inVertex}, "vec4")
}

func (l *lowering) length(x *ir.Value) *ir.Value {
	if x.Type.Size == 1 {
		return l.Apply(ir.OpAbs, x)
	}
	return l.Apply(ir.OpSqrt, l.dot(x, x))
}

func refract(l *lowering, x value) *ir.Value {
	incident, normal, eta := x[0], x[1], x[2]
	zero, one := l.Float(0), l.Float(1)
	cosine := l.dot(normal, incident)
	k := l.sub(one, l.mul(l.mul(eta, eta), l.sub(one, l.mul(cosine, cosine))))
	bent := l.sub(l.mul(eta, incident), l.mul(l.add(l.mul(eta, cosine), l.Apply(ir.OpSqrt, k)), normal))
	return l.Apply(ir.OpSelect, l.Apply(ir.OpLess, k, zero), zero, bent)
}

// addMatrices adds section 8.5.
func (lib library) addMatrices() {
	in120 := requirement{version120: true}
	for columns := 2; columns <= 4; columns++ {
		for rows := 2; rows <= 4; rows++ {
			m := matrixOf(columns, rows)
			lib.operation("matrixCompMult", ir.OpMultiply, fmt.Sprint(m, m, m))
			lib.define("transpose", function{compute: transpose, needs: in120}, fmt.Sprint(matrixOf(rows, columns), m))
			lib.define("outerProduct", function{compute: outerProduct, needs: in120}, fmt.Sprintf("%s vec%d vec%d", m, rows, columns))
		}
	}
}

// addRelations adds section 8.6.
func (lib library) addRelations() {
	const floats, ints, bools = "bvec vec vec", "bvec ivec ivec", "bvec bvec bvec"
	for name, operator := range map[string]string{"lessThan": "<", "lessThanEqual": "<=", "greaterThan": ">", "greaterThanEqual": ">="} {
		lib.define(name, function{compute: relations[operator]}, floats, ints)
	}
	lib.operation("equal", ir.OpEqual, floats, ints, bools)
	lib.operation("notEqual", ir.OpNotEqual, floats, ints, bools)
	lib.operation("any", ir.OpAny, "bool bvec")
	lib.operation("all", ir.OpAll, "bool bvec")
	lib.operation("not", ir.OpNot, "bvec bvec")
}

// addFragmentProcessing adds sections 8.8 and 8.9. Noise is zero, as in Mesa, and as GLSL 4.40 came to define it.
func (lib library) addFragmentProcessing() {
	width := formula(func(l *lowering, x value) *ir.Value {
		return l.add(l.Apply(ir.OpAbs, l.Apply(ir.OpDerivativeX, x[0])), l.Apply(ir.OpAbs, l.Apply(ir.OpDerivativeY, x[0])))
	})
	lib.define("dFdx", function{compute: columnwise(ir.OpDerivativeX), needs: inFragment}, unaryForm)
	lib.define("dFdy", function{compute: columnwise(ir.OpDerivativeY), needs: inFragment}, unaryForm)
	lib.define("fwidth", function{compute: width.operation(), needs: inFragment}, unaryForm)
	for size := 1; size <= 4; size++ {
		t := vectorOf(ir.Float, size)
		zero := func(l *lowering, _ []value) value { return value{l.Constant(t.column, ir.Bits{})} }
		lib.define(fmt.Sprint("noise", size), function{compute: zero, impure: true}, t.name+" genType")
	}
}
