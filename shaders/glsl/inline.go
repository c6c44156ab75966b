package glsl

import (
	"cmp"

	"github.com/fixedfunc/glvk/shaders/ir"
)

var boolScalar = ir.Type{Kind: ir.Bool, Size: 1}

// frame is a call that is being inlined. A function that returns early runs inside a loop of one trip, which a return breaks.
type frame struct {
	function *function
	// result is where returns put their value, unless the only one ends the body and leaves it in direct.
	result   place
	isDirect bool
	direct   value
	// loops counts the function's own around the statement. A return inside them sets returned, which each then tests.
	loops       int
	returned    *ir.Variable
	loopReturns int
}

// call evaluates the arguments once, in order, and copies the results back (section 6.1.1).
func (l *lowering) call(e *expression) value {
	f := l.unit.bodies[e.function.signature]
	if f == nil {
		failAt(e.at, "%s is called, but no %s shader defines it", e.function, l.unit.stage)
	}
	l.step(len(f.signature) / bytesPerStep)
	outer, inner := make([]place, len(e.args)), make([]place, len(e.args))
	for i, parameter := range f.parameters {
		arg := e.args[i]
		switch {
		case parameter.copiesOut:
			outer[i], inner[i] = l.locate(arg), l.allocate(parameter.typ, parameter.indexedDynamically)
			if parameter.copiesIn {
				l.store(inner[i], l.load(outer[i]))
			}
		case parameter.writes == 0 && arg.variable != nil && arg.variable.readOnly && !arg.typ.isScalar():
			inner[i] = l.locate(arg) // Neither side can change it, so it needs no copy.
		default:
			inner[i] = l.initialised(parameter, l.evaluate(arg))
		}
	}
	for i, parameter := range f.parameters {
		l.locals[parameter] = inner[i]
	}
	result := l.inline(f)
	for i, parameter := range f.parameters {
		if !parameter.copiesOut {
			continue
		}
		v := l.load(inner[i])
		if to := e.args[i].typ; !to.is(parameter.typ) {
			v = constructNumeric(to)(l, []value{v})
		}
		l.store(outer[i], v)
	}
	return result
}

// initialised returns the place of a variable that starts with a value.
func (l *lowering) initialised(v *variable, initial value) place {
	if v.writes == 0 && (!v.indexedDynamically || allConstant(initial)) {
		return l.holding(v.sizedType(), initial)
	}
	p := l.allocate(v.sizedType(), v.indexedDynamically)
	l.store(p, initial)
	return p
}

func (l *lowering) inline(f *function) value {
	caller := l.frame
	defer func() { l.frame = caller }()
	body := f.body.list
	l.frame = &frame{function: f, isDirect: f.returns == 1 && body[len(body)-1].kind == stmtReturn}
	if l.frame.isDirect {
		l.run(f.body)
		return l.frame.direct
	}
	l.frame.result = l.allocate(f.result, false)
	if f.returnsEarly {
		l.frame.returned = l.NewVariable(boolScalar, 1)
		l.Store(l.frame.returned, nil, l.Bool(false))
		l.Loop(1, func() {
			l.run(f.body)
			l.Break()
		}, nil)
	} else {
		l.run(f.body)
	}
	return l.load(l.frame.result)
}

// run lowers a statement, which may be nil.
func (l *lowering) run(s *statement) {
	if s == nil {
		return
	}
	l.descend()
	defer l.ascend()
	switch s.kind {
	case stmtBlock:
		for _, inner := range s.list {
			l.run(inner)
		}
	case stmtExpression:
		l.evaluate(s.expression)
	case stmtDeclare:
		if v := s.variable; s.expression == nil {
			l.locals[v] = l.allocate(v.sizedType(), v.indexedDynamically)
		} else {
			l.locals[v] = l.initialised(v, l.evaluate(s.expression))
		}
	case stmtIf:
		l.branch(s)
	case stmtFor:
		l.forLoop(s)
	case stmtDo:
		l.doLoop(s)
	case stmtBreak:
		l.Break()
	case stmtContinue:
		l.Continue()
	case stmtDiscard:
		l.Discard()
	case stmtReturn:
		l.leave(s.expression)
	}
}

func (l *lowering) branch(s *statement) {
	switch condition := l.evaluate(s.expression)[0]; {
	case !condition.IsConstant():
		l.If(condition, func() { l.run(s.body) }, func() { l.run(s.otherwise) })
	case condition.Bits[0] != 0:
		l.run(s.body)
	default:
		l.run(s.otherwise)
	}
}

func (l *lowering) leave(result *expression) {
	f := l.frame
	if result != nil && f.isDirect {
		f.direct = l.evaluate(result)
	} else if result != nil {
		l.store(f.result, l.evaluate(result))
	}
	if f.loops > 0 {
		l.Store(f.returned, nil, l.Bool(true))
		f.loopReturns++
	}
	if f.function.returnsEarly {
		l.Break()
	}
}

func (l *lowering) breakUnless(condition *ir.Value) {
	if !condition.IsConstant() || condition.Bits[0] == 0 {
		l.If(l.Apply(ir.OpNot, condition), l.Break, nil)
	}
}

func (l *lowering) forLoop(s *statement) {
	l.run(s.setup)
	l.loop(l.trips(s), func() {
		if s.expression != nil {
			l.breakUnless(l.evaluate(s.expression)[0])
		}
		l.run(s.body)
	}, func() {
		if s.step != nil {
			l.evaluate(s.step)
		}
	})
}

// doLoop tests its condition in the step, which `continue` reaches too, and acts on it at the next start.
func (l *lowering) doLoop(s *statement) {
	goesOn := l.NewVariable(boolScalar, 1)
	l.Store(goesOn, nil, l.Bool(true))
	l.loop(0, func() {
		l.breakUnless(l.Load(goesOn, nil))
		l.run(s.body)
	}, func() {
		l.Store(goesOn, nil, l.evaluate(s.expression)[0])
	})
}

// loop adds one of the source's loops, and passes on a return from inside it.
func (l *lowering) loop(trips int, body, step func()) {
	f := l.frame
	returns, enclosing := f.loopReturns, l.enclosingTrips
	l.enclosingTrips = min(enclosing*cmp.Or(trips, guardedWeight), maxUnguardedTrips)
	f.loops++
	l.Loop(trips, body, step)
	f.loops--
	l.enclosingTrips = enclosing
	if f.loopReturns > returns {
		l.If(l.Load(f.returned, nil), l.Break, nil)
	}
}
