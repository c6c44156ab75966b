package spirv

import "github.com/fixedfunc/glvk/shaders/ir"

// loop is a loop that is being written.
type loop struct {
	step, after id
	// trips is the most times that the body can start, over all the trips of the loops around it.
	trips int
	// continued says whether a Continue goes to the step.
	continued bool
}

// maxUnguarded is the most trips of loops that go without a guard, which would keep a driver from unrolling them.
const maxUnguarded = 1 << 16

// statements writes a block, and reports whether its end can be reached.
func (in *inliner) statements(block []*ir.Value) bool {
	for _, v := range block {
		switch v.Op {
		case ir.OpStore:
			in.store(in.element(v.Variable, v.Args[0]), in.result(v.Args[1]))
		case ir.OpDiscard:
			in.store(in.element(in.discarded, nil), in.True().id)
		case ir.OpBreak:
			return in.leave()
		case ir.OpContinue:
			in.control(opBranch, in.loop.step)
			in.loop.continued = true
			return false
		case ir.OpIf:
			then, otherwise := func() bool { return in.statements(v.Blocks[0]) }, func() bool { return in.statements(v.Blocks[1]) }
			if !in.branch(in.result(v.Args[0]), then, otherwise) {
				return false
			}
		case ir.OpLoop:
			in.repeat(v)
		default:
			in.results[v.ID] = in.expression(v)
		}
	}
	return true
}

func (in *inliner) leave() bool {
	in.control(opBranch, in.loop.after)
	return false
}

// nested writes the block of a label, which goes on to next if its end can be reached.
func (in *inliner) nested(label, next id, write func() bool) bool {
	defer in.forgetFrom(len(in.computed))
	in.begin(label)
	reached := write()
	if reached {
		in.control(opBranch, next)
	}
	return reached
}

func (in *inliner) branch(condition id, then, otherwise func() bool) bool {
	yes, no, after := in.newID(), in.newID(), in.newID()
	in.control(opSelectionMerge, after, noControl)
	in.control(opBranchConditional, condition, yes, no)
	fromYes := in.nested(yes, after, then)
	fromNo := in.nested(no, after, otherwise)
	in.begin(after)
	if !fromYes && !fromNo {
		in.control(opUnreachable)
	}
	return fromYes || fromNo
}

func (in *inliner) repeat(v *ir.Value) {
	header, body, outer := in.newID(), in.newID(), in.loop
	l := &loop{step: in.newID(), after: in.newID(), trips: outer.trips * min(v.Count, maxUnguarded+1)}
	guarded := l.trips == 0 || l.trips > maxUnguarded || !breaks(v.Blocks[0])
	if guarded {
		l.trips = maxUnguarded / 256 // Short loops inside still go without.
	}
	in.control(opBranch, header)
	in.begin(header)
	in.control(opLoopMerge, l.after, l.step, noControl)
	in.control(opBranch, body)

	in.loop = l
	ends := in.nested(body, l.step, func() bool {
		if guarded {
			in.guard()
		}
		return in.statements(v.Blocks[0])
	})
	in.nested(l.step, header, func() bool { return !ends && !l.continued || in.statements(v.Blocks[1]) })
	in.loop = outer
	in.begin(l.after)
}

// breaks reports whether a loop's body can reach a Break of its own.
func breaks(block []*ir.Value) bool {
	found, _ := reachesBreak(block)
	return found
}

func reachesBreak(block []*ir.Value) (found, ends bool) {
	for _, v := range block {
		switch v.Op {
		case ir.OpBreak, ir.OpContinue:
			return v.Op == ir.OpBreak, false
		case ir.OpIf:
			inThen, thenEnds := reachesBreak(v.Blocks[0])
			inOtherwise, otherwiseEnds := reachesBreak(v.Blocks[1])
			if inThen || inOtherwise || !thenEnds && !otherwiseEnds {
				return inThen || inOtherwise, false
			}
		}
	}
	return false, true
}

// guard leaves a loop that has run for too long, or whose fragment is discarded and may never find another way out.
func (in *inliner) guard() {
	integer := in.iterations.Type
	count := in.load(in.iterations, nil)
	in.store(in.element(in.iterations, nil), in.compute(opIAdd, in.typeOf(integer), count, in.splat(integer, 1)))
	done := in.condition(opSLessThanEqual, in.splat(integer, ir.MaxIterations), count)
	if in.discarded != nil {
		done = done.Or(Bool{in.Module, in.load(in.discarded, nil)})
	}
	in.branch(done.id, in.leave, func() bool { return true })
}
