package spirv

// Sum adds up term(0), term(1) and so on, while the index is below count. It always takes the first
// term, which must have the given size. If term takes a derivative, count must be equal across the quad.
//
// The loop's body runs at least once, so what term computes can be used after it too.
func (m *Module) Sum(count Float, size int, term func(index Float) Float) Float {
	before, body, test, repeat, after := m.block, m.newID(), m.newID(), m.newID(), m.newID()
	zero := m.Const(0)
	index, sum := Float{m, m.newID(), 1}, Float{m, m.newID(), size}
	several := m.Const(1).Less(count)
	m.control(opBranch, body)

	m.begin(body)
	phis := len(m.body)
	m.body = append(m.body, instruction{}, instruction{})
	value, next := term(index), index.Plus(1)
	total, again := sum.Add(value), next.Less(count)
	m.body[phis] = instruction{opPhi, m.floatType(1), index.id, []operand{zero.id, before, next.id, repeat}}
	m.body[phis+1] = instruction{opPhi, m.floatType(size), sum.id, []operand{zero.Splat(size).id, before, total.id, repeat}}
	// With one way out, and so no phi after it, lavapipe 22 adds a term twice for lanes that leave early.
	m.control(opLoopMerge, after, repeat, noControl)
	m.control(opBranchConditional, several.id, test, after)

	m.begin(test)
	m.control(opBranchConditional, again.id, repeat, after)

	m.begin(repeat)
	m.control(opBranch, body)

	m.begin(after)
	return m.float(opPhi, size, value.id, body, total.id, test)
}

func (m *Module) begin(block id) {
	m.body, m.block = append(m.body, instruction{op: opLabel, result: block}), block
}
