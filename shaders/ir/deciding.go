package ir

// Deciding reports, for each ID, whether that instruction's result can reach the condition of a branch.
func (s *Shader) Deciding() []bool {
	deciding, stores := make([]bool, s.Size), map[*Variable][]*Value{}
	var pending []*Value
	s.Walk(func(v *Value) {
		switch v.Op {
		case OpIf:
			pending = append(pending, v.Args[0])
		case OpStore:
			stores[v.Variable] = append(stores[v.Variable], v)
		}
	})
	for len(pending) > 0 {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if v == nil || v.IsConstant() || deciding[v.ID] {
			continue
		}
		deciding[v.ID] = true
		pending = append(pending, v.Args...)
		if v.Op == OpLoad {
			pending = append(pending, stores[v.Variable]...)
			delete(stores, v.Variable)
		}
	}
	return deciding
}
