package preprocess

import (
	"maps"
	"slices"
	"strings"
)

type macro struct {
	parameters map[string]int // The place of each. It is nil for a macro without parentheses.
	body       []token
	computed   func(p *preprocessor, use Position) int // In place of a body.
	expanding  bool
}

func predefined(extensions []string) map[string]*macro {
	macros := map[string]*macro{
		"__LINE__":    {computed: func(_ *preprocessor, use Position) int { return use.Line }},
		"__FILE__":    {computed: func(_ *preprocessor, use Position) int { return use.Source }},
		"__VERSION__": {computed: func(p *preprocessor, _ Position) int { return p.result.Version }},
	}
	for _, name := range extensions {
		macros[name] = &macro{computed: func(*preprocessor, Position) int { return 1 }}
	}
	return macros
}

func macroName(at Position, line []token) string {
	if len(line) == 0 || line[0].Kind != Identifier {
		fail(at, "expected the name of a macro")
	}
	return line[0].Text
}

// ownName returns the name that #define or #undef changes, if the shader may change it.
func (p *preprocessor) ownName(at Position, line []token) string {
	name := macroName(at, line)
	switch old := p.macros[name]; {
	case name == "defined" || strings.HasPrefix(name, "GL_") || old != nil && old.computed != nil:
		fail(at, "the macro name %.64s is reserved", name)
	case strings.Contains(name, "__"):
		p.warn(at, "macro names that contain __ are reserved")
	}
	return name
}

func (p *preprocessor) undefine(at Position, line []token) {
	delete(p.macros, p.ownName(at, line))
	p.ignore(line[1:])
}

func (p *preprocessor) define(at Position, line []token) {
	name := p.ownName(at, line)
	p.charge(at, line...)
	m := &macro{body: line[1:]}
	if len(m.body) > 0 && m.body[0].is("(") && !m.body[0].afterSpace {
		m.parameters, m.body = parameters(at, m.body[1:])
	}
	if n := len(m.body); n > 0 && (m.body[0].is("##") || m.body[n-1].is("##")) {
		fail(at, "## cannot start or end a macro")
	}
	if slices.ContainsFunc(m.body, func(t token) bool { return t.is("#") }) {
		fail(at, "GLSL has no # operator")
	}
	if old := p.macros[name]; old != nil && !old.equals(m) {
		fail(at, "macro %.64s is already defined otherwise", name)
	}
	p.macros[name] = m
}

// parameters reads the list after its opening parenthesis.
func parameters(at Position, line []token) (places map[string]int, body []token) {
	places = map[string]int{}
	if len(line) > 0 && line[0].is(")") {
		return places, line[1:]
	}
	for ; len(line) >= 2 && line[0].Kind == Identifier; line = line[2:] {
		name := line[0].Text
		if _, isTaken := places[name]; isTaken {
			fail(at, "the macro has two parameters named %.64s", name)
		}
		places[name] = len(places)
		if line[1].is(")") {
			return places, line[2:]
		}
		if !line[1].is(",") {
			break
		}
	}
	fail(at, "malformed list of macro parameters")
	return nil, nil
}

func (m *macro) takesArguments() bool { return m.parameters != nil }

func (m *macro) equals(other *macro) bool {
	return m.takesArguments() == other.takesArguments() && maps.Equal(m.parameters, other.parameters) &&
		len(m.body) == len(other.body) && spell(m.body) == spell(other.body)
}
