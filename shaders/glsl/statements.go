package glsl

// block reads statements in braces. Its caller opens their scope.
func (p *parser) block() *statement {
	block := &statement{}
	p.expect("{")
	for !p.accept("}") {
		block.list = append(block.list, p.statement())
	}
	return block
}

func (p *parser) scoped(read func() *statement) *statement {
	p.names.enter()
	defer p.names.leave()
	return read()
}

func (p *parser) statement() *statement {
	p.descend()
	defer p.ascend()
	switch p.peek().Text {
	case "{":
		return p.scoped(p.block)
	case "if":
		return p.ifStatement()
	case "for":
		return p.scoped(p.forStatement)
	case "while":
		return p.scoped(p.whileStatement)
	case "do":
		return p.doStatement()
	case "break", "continue", "discard", "return":
		s := p.jump(p.take())
		p.expect(";")
		return s
	}
	return p.simpleStatement()
}

func (p *parser) simpleStatement() *statement {
	switch {
	case p.accept(";"):
		return &statement{}
	case p.seesDeclaration():
		return p.declaration()
	case p.seesIdentifier() && p.peekAt(1).Kind == p.peek().Kind:
		p.typeSpecifier() // Two names in a row were meant as a declaration, and this says what is wrong with it.
	}
	s := &statement{kind: stmtExpression, expression: p.expression()}
	p.expect(";")
	return s
}

func (p *parser) parenthesisedCondition() *expression {
	p.expect("(")
	condition := p.coerce(p.expression(), boolType, "a condition")
	p.expect(")")
	return condition
}

func (p *parser) ifStatement() *statement {
	p.take()
	s := &statement{kind: stmtIf, expression: p.parenthesisedCondition()}
	s.body = p.scoped(p.statement)
	if p.accept("else") {
		s.otherwise = p.scoped(p.statement)
	}
	return s
}

// loopCondition reads an expression, or the declaration of a bool, which goes in the loop's setup.
func (p *parser) loopCondition(loop *statement) {
	if !p.seesDeclaration() {
		loop.expression = p.coerce(p.expression(), boolType, "a condition")
		return
	}
	t := p.typeSpecifier()
	name := p.identifier()
	v := &variable{name: name.Text, typ: t, at: name.Position}
	operator := p.peek()
	p.expect("=")
	assignment := p.assign(operator, p.reference(v.at, v), p.assignment())
	p.declare(name, symbol{variable: v})
	loop.expression = p.coerce(assignment, boolType, "a condition")
	loop.setup = &statement{list: []*statement{loop.setup, {kind: stmtDeclare, variable: v}}}
}

func (p *parser) loopBody() *statement {
	p.loops++
	defer func() { p.loops-- }()
	return p.statement()
}

func (p *parser) forStatement() *statement {
	p.take()
	p.expect("(")
	s := &statement{kind: stmtFor, setup: p.simpleStatement()}
	if !p.sees(";") {
		p.loopCondition(s)
	}
	p.expect(";")
	if !p.sees(")") {
		s.step = p.expression()
	}
	p.expect(")")
	counter := findCounter(s)
	s.body = p.loopBody()
	if counter != nil && counter.variable.writes == counter.writes {
		s.counter = counter
	}
	return s
}

func (p *parser) whileStatement() *statement {
	p.take()
	p.expect("(")
	s := &statement{kind: stmtFor}
	p.loopCondition(s)
	p.expect(")")
	s.body = p.loopBody()
	return s
}

func (p *parser) doStatement() *statement {
	p.take()
	s := &statement{kind: stmtDo, body: p.scoped(p.loopBody)}
	p.expect("while")
	s.expression = p.parenthesisedCondition()
	p.expect(";")
	return s
}

func (p *parser) jump(word token) *statement {
	switch {
	case word.Text == "return":
		return p.returnStatement(word.Position)
	case word.Text == "discard":
		p.require(word, inFragment)
		return &statement{kind: stmtDiscard}
	case p.loops == 0:
		failAt(word.Position, "`%s` must be inside a loop", word.Text)
	case word.Text == "break":
		return &statement{kind: stmtBreak}
	}
	return &statement{kind: stmtContinue}
}

func (p *parser) returnStatement(at position) *statement {
	f := p.function
	f.returns++
	s := &statement{kind: stmtReturn}
	given := voidType
	if !p.sees(";") {
		s.expression = p.expression()
		given = s.expression.typ
	}
	switch {
	case !given.is(f.result): // There is no implicit conversion here before GLSL 4.20.
		failAt(at, "%s must return %s, not %s", f, f.result, given)
	case given == voidType && s.expression != nil:
		failAt(at, "%s returns void, so `return` takes no expression", f)
	}
	return s
}
