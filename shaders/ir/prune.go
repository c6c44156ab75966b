package ir

import "slices"

// liveness finds the instructions that can affect an output or a discard.
type liveness struct {
	live    []bool
	pending []*Value
	parent  []*Value // the branch or loop around each instruction
	stores  map[*Variable][]*Value
	jumps   map[*Value][]*Value // of each loop
}

// prune removes the instructions that are not live, and notes what the rest read.
func (s *Shader) prune() {
	l := &liveness{
		live: make([]bool, s.Size), parent: make([]*Value, s.Size),
		stores: map[*Variable][]*Value{}, jumps: map[*Value][]*Value{},
	}
	l.survey(s.Body, nil, nil)
	l.mark(s.Outputs[:]...)
	for len(l.pending) > 0 {
		v := l.pending[len(l.pending)-1]
		l.pending = l.pending[:len(l.pending)-1]
		l.mark(v.Args...)
		l.mark(l.parent[v.ID])
		switch v.Op {
		case OpLoad:
			l.mark(l.stores[v.Variable]...)
			delete(l.stores, v.Variable)
		case OpLoop:
			l.mark(l.jumps[v]...)
		case OpRead:
			s.Reads.Add(v.Port)
		case OpDiscard:
			s.Discards = true
		}
	}
	s.Body = l.sweep(s.Body)
}

func (l *liveness) mark(values ...*Value) {
	for _, v := range values {
		if v != nil && !v.IsConstant() && !l.live[v.ID] {
			l.live[v.ID] = true
			l.pending = append(l.pending, v)
		}
	}
}

func (l *liveness) survey(block []*Value, parent, loop *Value) {
	for _, v := range block {
		l.parent[v.ID] = parent
		switch v.Op {
		case OpStore:
			l.stores[v.Variable] = append(l.stores[v.Variable], v)
		case OpBreak, OpContinue:
			l.jumps[loop] = append(l.jumps[loop], v)
		case OpDiscard:
			l.mark(v)
		case OpIf:
			if condition := v.Args[0]; condition.IsConstant() {
				v.Blocks[condition.Bits[0]] = nil // True drops the second block, and false the first.
			}
			l.survey(v.Blocks[0], v, loop)
			l.survey(v.Blocks[1], v, loop)
		case OpLoop:
			l.survey(v.Blocks[0], v, v)
			l.survey(v.Blocks[1], v, v)
		}
	}
}

func (l *liveness) sweep(block []*Value) []*Value {
	block = slices.DeleteFunc(block, func(v *Value) bool { return !l.live[v.ID] })
	for _, v := range block {
		v.Blocks[0], v.Blocks[1] = l.sweep(v.Blocks[0]), l.sweep(v.Blocks[1])
	}
	return block
}

// Walk visits each instruction of the shader in order.
func (s *Shader) Walk(visit func(*Value)) { walk(s.Body, visit) }

func walk(block []*Value, visit func(*Value)) {
	for _, v := range block {
		visit(v)
		walk(v.Blocks[0], visit)
		walk(v.Blocks[1], visit)
	}
}
