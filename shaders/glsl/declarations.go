package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

// declaration reads variables, a struct or a function, and returns the block that initialises the variables.
func (p *parser) declaration() *statement {
	block := &statement{}
	q := p.qualifiers()
	if q == (qualifiers{invariant: true}) && p.namedType(p.peek().Text) == nil {
		p.invariantList()
		return block
	}
	base := p.typeSpecifier()
	if p.peekAt(1).Text == "(" && p.seesIdentifier() {
		p.functionDeclaration(q, base)
		return block
	}
	for more := !p.sees(";"); more; more = p.accept(",") {
		if s := p.declarator(q, base); s != nil {
			block.list = append(block.list, s)
		}
	}
	p.expect(";")
	return block
}

// invariantList reads the names after `invariant` (section 4.6.1).
func (p *parser) invariantList() {
	for more := true; more; more = p.accept(",") {
		name := p.identifier()
		p.makeInvariant(name.Position, p.findVariable(name))
	}
	p.expect(";")
}

func (p *parser) makeInvariant(at position, v *variable) {
	switch {
	case p.names.level > 0:
		failAt(at, "`invariant` is only for the global scope")
	case v.storage != storageVarying && v.storage != storageOutput && v.storage != storageInput:
		failAt(at, "the %s `%s` cannot be invariant: it does not pass between stages", v.storage, v.name)
	case v.used:
		failAt(at, "`%s` cannot be made invariant after it is used", v.name)
	}
	v.invariant = true
}

func (p *parser) isReadOnly(s storage) bool {
	return s != storagePlain && s != storageOutput && (s != storageVarying || p.shader.stage == ir.Fragment)
}

// declarator reads one variable. It returns nil if that needs no code.
func (p *parser) declarator(q qualifiers, base *dataType) *statement {
	name := p.identifier()
	v := &variable{
		name: name.Text, typ: p.arraySuffix(base), at: name.Position, storage: q.storage,
		isGlobal: p.names.level == 0, readOnly: p.isReadOnly(q.storage), centroid: q.centroid,
	}
	p.checkStorage(v)
	if q.invariant {
		p.makeInvariant(v.at, v)
	}
	var initialiser *expression
	switch {
	case p.accept("="):
		initialiser = p.initialiser(v)
	case v.storage == storageConst:
		failAt(v.at, "the constant `%s` needs an initialiser", v.name)
	}
	earlier := p.redeclare(name, v)
	if earlier != nil {
		v = earlier
	} else {
		p.declare(name, symbol{variable: v})
		if v.isGlobal {
			p.shader.globals = append(p.shader.globals, v)
		}
	}
	switch {
	case v.isGlobal:
		return p.initialiseGlobal(v, initialiser)
	case v.storage == storageConst || earlier != nil && initialiser == nil:
		return nil
	}
	return &statement{kind: stmtDeclare, variable: v, expression: initialiser}
}

// checkStorage applies the rules of sections 4.1.7 and 4.3.
func (p *parser) checkStorage(v *variable) {
	switch {
	case v.typ == voidType:
		failAt(v.at, "the variable `%s` cannot be void", v.name)
	case !v.isGlobal && v.storage != storagePlain && v.storage != storageConst:
		failAt(v.at, "the %s `%s` must be declared outside all functions", v.storage, v.name)
	case v.typ.hasSampler && v.storage != storageUniform:
		failAt(v.at, "`%s` holds a sampler, so it must be a uniform or a parameter", v.name)
	case v.storage == storageAttribute && p.shader.stage != ir.Vertex:
		failAt(v.at, "attributes are only for vertex shaders")
	case v.storage == storageAttribute && !v.typ.hasKind(ir.Float),
		v.storage == storageVarying && !v.typ.withoutArray().hasKind(ir.Float):
		failAt(v.at, "the %s `%s` must be float, vec or mat, not %s", v.storage, v.name, v.typ)
	}
}

func (p *parser) initialiser(v *variable) *expression {
	switch {
	case v.storage == storageAttribute || v.storage == storageVarying || v.typ.hasSampler:
		failAt(v.at, "the %s `%s` cannot have an initialiser", v.storage, v.name)
	case v.storage == storageUniform:
		p.need120(v.at, "the initialiser of a uniform")
	case v.typ.class == classArray:
		p.need120(v.at, "the initialiser of an array")
	}
	e := p.assignment()
	if e.typ.isUnsized() {
		failAt(e.at, "an array that has no size cannot be an initialiser")
	}
	if v.typ.isUnsized() && e.typ.class == classArray && e.typ.element.is(v.typ.element) {
		v.typ = e.typ
	}
	e = p.coerce(e, v.typ, "the initialiser of `"+v.name+"`")
	if e.kind != exprConstant && v.readOnly {
		failAt(e.at, "the initialiser of the %s `%s` must be a constant expression", v.storage, v.name)
	}
	v.initial = e.constant
	return e
}

// initialiseGlobal returns the assignment of an initialiser that is not constant. GLSL forbids those, but drivers take them.
func (p *parser) initialiseGlobal(v *variable, initialiser *expression) *statement {
	if initialiser == nil || initialiser.kind == exprConstant {
		return nil
	}
	v.computed = true
	v.writes++
	assignment := &expression{kind: exprAssign, typ: v.typ, args: []*expression{p.reference(v.at, v), initialiser}}
	return &statement{kind: stmtExpression, expression: assignment}
}

// redeclare gives a size to an earlier array that had none (section 4.1.9), and returns it, or nil if there is none.
func (p *parser) redeclare(name token, v *variable) *variable {
	var earlier *variable
	if found := p.names.innermost(v.name); found != nil {
		earlier = found.variable
	} else if v.isGlobal && builtInVariables[v.name] != nil {
		earlier = p.findVariable(name)
	}
	if earlier == nil || !earlier.typ.isUnsized() || v.typ.class != classArray || !v.typ.element.is(earlier.typ.element) {
		return nil
	}
	switch {
	case v.storage != earlier.storage:
		failAt(v.at, "`%s` was declared as a %s before", v.name, earlier.storage)
	case v.typ.length > longestArray(earlier):
		failAt(v.at, "`%s` cannot have more than %d elements", v.name, longestArray(earlier))
	case !v.typ.isUnsized() && v.typ.length < earlier.reach:
		failAt(v.at, "`%s` needs at least %d elements for an earlier index", v.name, earlier.reach)
	}
	earlier.typ, earlier.initial = v.typ, v.initial
	return earlier
}
