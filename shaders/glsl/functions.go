package glsl

// functionDeclaration reads a prototype or a definition, from its name on (section 6.1).
func (p *parser) functionDeclaration(q qualifiers, result *dataType) {
	name := p.take()
	switch {
	case q != qualifiers{}:
		failAt(name.Position, "the result of `%s` cannot have a qualifier", name.Text)
	case result.hasSampler || result.isUnsized():
		failAt(name.Position, "`%s` cannot return %s", name.Text, result)
	case p.names.level > 0 && p.version >= 120:
		failAt(name.Position, "GLSL 1.20 does not allow `%s` to be declared inside a function", name.Text)
	}
	f := &function{name: name.Text, at: name.Position, result: result, parameters: p.parameters()}
	f.signature = signatureOf(f.name, f.parameterTypes())
	if f.name == "main" && (result != voidType || len(f.parameters) > 0) {
		failAt(f.at, "main must return void and take no parameters")
	}
	p.declare(name, symbol{isFunction: true})
	first := p.declared[f.signature]
	if first == nil {
		first = f
		p.declared[f.signature] = f
		p.overloads[f.name] = append(p.overloads[f.name], f)
	}
	checkAgreement(first, f)
	if p.names.level > 0 || !p.sees("{") {
		p.expect(";")
		return
	}
	if first.body != nil {
		failAt(f.at, "%s is defined twice", f)
	}
	first.parameters, first.at = f.parameters, f.at
	p.functionBody(first)
}

// checkAgreement compares two declarations that have one signature.
func checkAgreement(first, second *function) {
	if !first.result.is(second.result) {
		failAt(second.at, "%s returns %s here, but %s in another declaration", second, second.result, first.result)
	}
	for i, a := range first.parameters {
		if b := second.parameters[i]; a.copiesIn != b.copiesIn || a.copiesOut != b.copiesOut || a.readOnly != b.readOnly {
			failAt(b.at, "parameter %d of %s has other qualifiers in another declaration", i+1, second)
		}
	}
}

func (p *parser) parameters() (parameters []*variable) {
	p.expect("(")
	if p.sees("void") && p.peekAt(1).Text == ")" {
		p.take()
	}
	for !p.accept(")") {
		if len(parameters) > 0 && !p.accept(",") {
			p.unexpected("`,` or `)`")
		}
		parameters = append(parameters, p.parameter())
	}
	return parameters
}

func (p *parser) parameter() *variable {
	v := &variable{at: p.peek().Position}
	v.readOnly = p.accept("const")
	switch {
	case p.accept("out"):
		v.copiesOut = true
	case p.accept("inout"):
		v.copiesIn, v.copiesOut = true, true
	default:
		p.accept("in")
		v.copiesIn = true
	}
	v.typ = p.typeSpecifier()
	if p.seesIdentifier() {
		name := p.take()
		v.name, v.at = name.Text, name.Position
		v.typ = p.arraySuffix(v.typ)
	}
	switch {
	case v.typ == voidType || v.typ.isUnsized():
		failAt(v.at, "a parameter cannot be %s", v.typ)
	case v.copiesOut && v.readOnly:
		failAt(v.at, "a const parameter cannot be out or inout")
	case v.copiesOut && v.typ.hasSampler:
		failAt(v.at, "a sampler cannot be an out or inout parameter")
	case v.copiesOut && v.typ.class == classArray:
		p.need120(v.at, "an array as an out or inout parameter")
	}
	return v
}

func (p *parser) functionBody(f *function) {
	p.function = f
	p.names.enter()
	for _, v := range f.parameters {
		if v.name == "" {
			failAt(v.at, "each parameter needs a name where %s is defined", f)
		}
		p.declare(token{Text: v.name, Position: v.at}, symbol{variable: v})
	}
	f.body = p.block()
	p.names.leave()
	p.function = p.shader.startup
	if f.result != voidType && f.returns == 0 {
		failAt(f.at, "%s must return %s, but has no return statement", f, f.result)
	}
	f.returnsEarly = f.returns > finalReturns(f.body)
	p.shader.functions = append(p.shader.functions, f)
}

// finalReturns counts the returns after which a statement would do nothing more anyway.
func finalReturns(s *statement) int {
	switch {
	case s == nil:
	case s.kind == stmtReturn:
		return 1
	case s.kind == stmtIf:
		return finalReturns(s.body) + finalReturns(s.otherwise)
	case len(s.list) > 0:
		return finalReturns(s.list[len(s.list)-1])
	}
	return 0
}
