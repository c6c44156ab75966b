package glsl

import (
	"strings"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// symbol is what a name means in one scope. In GLSL 1.10 it may be a variable and a function at once.
type symbol struct {
	variable   *variable
	typ        *dataType
	isFunction bool

	name  string
	level int
	hides *symbol
}

// scopes finds a name in one step, however deep they nest. Level zero is the global one.
type scopes struct {
	visible map[string]*symbol
	stack   []*symbol
	level   int
}

func (s *scopes) enter() { s.level++ }

func (s *scopes) leave() {
	for len(s.stack) > 0 && s.stack[len(s.stack)-1].level == s.level {
		last := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		s.visible[last.name] = last.hides
	}
	s.level--
}

// innermost returns what the innermost scope has under a name, or nil.
func (s *scopes) innermost(name string) *symbol {
	if found := s.visible[name]; found != nil && found.level == s.level {
		return found
	}
	return nil
}

// declare adds a variable, a struct or a function to the innermost scope.
func (p *parser) declare(name token, meaning symbol) {
	if strings.HasPrefix(name.Text, "gl_") {
		failAt(name.Position, "`%s` cannot be declared: names that start with gl_ are reserved", name.Text)
	}
	earlier := p.names.innermost(name.Text)
	sharesName := earlier != nil && p.version < 120 && earlier.typ == nil
	switch {
	case earlier == nil:
		meaning.name, meaning.level, meaning.hides = name.Text, p.names.level, p.names.visible[name.Text]
		p.names.visible[name.Text] = &meaning
		p.names.stack = append(p.names.stack, &meaning)
	case meaning.isFunction && (earlier.isFunction || sharesName):
		earlier.isFunction = true
	case meaning.variable != nil && earlier.variable == nil && sharesName:
		earlier.variable = meaning.variable
	default:
		failAt(name.Position, "`%s` is already declared in this scope", name.Text)
	}
}

// namedType returns the type that a word means here, or nil.
func (p *parser) namedType(word string) *dataType {
	if found := p.names.visible[word]; found != nil {
		return found.typ
	}
	if t := p.basicType(word); t != nil {
		return t
	}
	return builtInStructs[word]
}

// findVariable returns the variable that a name means here.
func (p *parser) findVariable(name token) *variable {
	found := p.names.visible[name.Text]
	for found != nil && p.version < 120 && found.variable == nil && found.typ == nil {
		found = found.hides
	}
	switch {
	case found != nil && found.variable != nil:
		return found.variable
	case p.names.visible[name.Text] != nil:
		failAt(name.Position, "`%s` is not a variable", name.Text)
	case builtInVariables[name.Text] == nil:
		failAt(name.Position, "`%s` is not declared", name.Text)
	}
	p.require(name, builtInVariables[name.Text].needs)
	return p.builtIn(name.Text, name.Position)
}

// builtIn returns this shader's own record of a built-in variable.
func (p *parser) builtIn(name string, at position) *variable {
	if v := p.builtIns[name]; v != nil {
		return v
	}
	b := builtInVariables[name]
	if b.inVertex != nil && p.shader.stage == ir.Vertex {
		b = b.inVertex
	}
	v := &variable{name: name, typ: b.typ, at: at, storage: b.storage, builtIn: b, isGlobal: true, readOnly: p.isReadOnly(b.storage)}
	if b.storage == storageConst {
		v.initial = value{p.folder.Int(b.constant)}
	}
	p.builtIns[name] = v
	p.shader.globals = append(p.shader.globals, v)
	return v
}

// use notes that the function being read names a variable.
func (p *parser) use(v *variable) {
	v.used = true
	v.wholeUses++
	if v.isGlobal {
		p.function.uses = append(p.function.uses, v)
	}
}
