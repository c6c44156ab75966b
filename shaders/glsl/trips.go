package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

const (
	// maxCountedTrips is the longest loop whose trips are counted.
	maxCountedTrips = 1 << 12
	// maxUnguardedTrips bounds the product of the trips of nested loops that run with no guard against running for ever.
	maxUnguardedTrips = 1 << 16
	// guardedWeight is what a loop of unknown length counts as in that product.
	guardedWeight = 1 << 8
)

// loopCounter describes for (variable = start; variable < bound; variable += stride), or the like.
type loopCounter struct {
	variable             *variable
	start, bound, stride *expression
	// writes is the variable's count before the body, which must not add to it.
	writes int
}

// findCounter returns nil unless the head of a loop has that shape.
func findCounter(loop *statement) *loopCounter {
	test, step := loop.expression, loop.step
	if test == nil || step == nil || test.kind != exprCompute || test.operator == "" || step.kind != exprAssign && step.kind != exprPostfix {
		return nil
	}
	v := step.args[0].variable
	if !v.typ.isScalar() || v.isGlobal || test.args[0].kind != exprVariable || test.args[0].variable != v {
		return nil
	}
	counter := &loopCounter{variable: v, bound: test.args[1], stride: step.args[1], writes: v.writes}
	switch setup, e := loop.setup, loop.setup.expression; {
	case len(setup.list) == 1 && setup.list[0].variable == v:
		counter.start = setup.list[0].expression
	case e != nil && e.kind == exprAssign && e.compute == nil && e.args[0].variable == v:
		counter.start = e.args[1]
	}
	return counter
}

// knownNumber returns the value of a scalar that is constant, or is a variable that always holds one constant.
func (l *lowering) knownNumber(e *expression) (x float64, known bool) {
	if e == nil || e.kind != exprConstant && (e.kind != exprVariable || e.variable.writes > 0) {
		return 0, false
	}
	v := l.evaluate(e)[0]
	if v.Type.Kind == ir.Int {
		return float64(int32(v.Bits[0])), v.IsConstant()
	}
	return float64(v.Bits.Floats()[0]), v.IsConstant()
}

// trips returns how often a loop's condition is tested at most, or zero if that is unknown or very often.
func (l *lowering) trips(loop *statement) int {
	c := loop.counter
	if c == nil || loop.step.operator != "+" && loop.step.operator != "-" {
		return 0
	}
	x, knowsStart := l.knownNumber(c.start)
	bound, knowsBound := l.knownNumber(c.bound)
	stride, knowsStride := l.knownNumber(c.stride)
	if !knowsStart || !knowsBound || !knowsStride {
		return 0
	}
	if loop.step.operator == "-" {
		stride = -stride
	}
	for trips := 1; trips <= min(maxCountedTrips, maxUnguardedTrips/l.enclosingTrips); trips++ {
		if !holds(loop.expression.operator, x, bound) {
			return trips
		}
		if c.variable.typ == intType {
			x = float64(int32(int64(x + stride)))
		} else {
			x = float64(float32(x + stride))
		}
	}
	return 0
}

func holds(relation string, x, y float64) bool {
	switch relation {
	case "<":
		return x < y
	case "<=":
		return x <= y
	case ">":
		return x > y
	}
	return x >= y
}
