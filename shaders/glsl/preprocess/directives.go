package preprocess

import (
	"math"
	"strings"
)

// condition is an #if that has not met its #endif.
type condition struct {
	at      Position
	live    bool // The current branch is compiled.
	decided bool // No later branch can be.
	hasElse bool
}

func (p *preprocessor) isLive() bool {
	return len(p.conditions) == 0 || p.conditions[len(p.conditions)-1].live
}

// directive obeys the line after a #. The compiler has to see #extension and #pragma, so they become a token.
func (p *preprocessor) directive() (passed Token, isPassed bool) {
	line := p.scanner.restOfLine()
	if len(line) == 0 {
		return Token{}, false
	}
	name, rest := line[0], line[1:]
	if p.conditional(name, rest) || !p.isLive() {
		return Token{}, false
	}
	at := name.Position
	switch name.Text {
	case "define":
		p.define(at, rest)
	case "undef":
		p.undefine(at, rest)
	case "version":
		p.version(at, rest)
	case "line":
		p.line(at, rest)
	case "error":
		fail(at, "#error %.1000s", spell(rest))
	case "extension":
		return Token{Extension, p.extension(at, rest), at}, true
	case "pragma":
		return Token{Pragma, spell(rest), at}, true
	default:
		fail(at, "unknown directive #%.64s", name.Text)
	}
	return Token{}, false
}

// conditional obeys the directive if it is one of the family of #if, and says whether it was.
func (p *preprocessor) conditional(name token, rest []token) bool {
	at := name.Position
	switch name.Text {
	case "if", "ifdef", "ifndef":
		if len(p.conditions) == maxNesting {
			fail(at, "conditionals are nested more than %d deep", maxNesting)
		}
		live := p.isLive() && p.holds(name, rest)
		p.conditions = append(p.conditions, condition{at: at, live: live, decided: live || !p.isLive()})
	case "elif", "else":
		c := p.innermost(name)
		if c.hasElse {
			fail(at, "#%s after #else", name.Text)
		}
		c.hasElse = name.Text == "else"
		c.live = !c.decided && p.holds(name, rest)
		c.decided = c.decided || c.live
	case "endif":
		p.innermost(name)
		p.conditions = p.conditions[:len(p.conditions)-1]
		p.ignore(rest)
	default:
		return false
	}
	return true
}

func (p *preprocessor) innermost(directive token) *condition {
	if len(p.conditions) == 0 {
		fail(directive.Position, "#%s without #if", directive.Text)
	}
	return &p.conditions[len(p.conditions)-1]
}

func (p *preprocessor) holds(directive token, rest []token) bool {
	switch directive.Text {
	case "else":
		p.ignore(rest)
		return true
	case "ifdef", "ifndef":
		name := macroName(directive.Position, rest)
		p.ignore(rest[1:])
		return (p.macros[name] != nil) == (directive.Text == "ifdef")
	}
	e := p.newEvaluator(directive.Position, rest)
	value := e.expression()
	e.finish()
	return value != 0
}

// ignore lets "#endif NAME" and its like pass, as most drivers do.
func (p *preprocessor) ignore(extra []token) {
	if len(extra) > 0 {
		p.warn(extra[0].Position, "extra tokens at the end of the directive")
	}
}

func (p *preprocessor) version(at Position, rest []token) {
	switch number := spell(rest); {
	case p.started:
		fail(at, "#version must come before anything else")
	case number == "110":
		p.result.Version = 110
	case number == "120":
		p.result.Version = 120
	case number == "":
		fail(at, "#version needs a number")
	default:
		fail(at, "GLSL version %.64s is not supported: only 110 and 120 are", number)
	}
}

func (p *preprocessor) line(at Position, rest []token) {
	e := p.newEvaluator(at, rest)
	line := e.expression()
	source := int64(at.Source)
	if e.ahead.Kind != endOfInput {
		source = e.expression()
	}
	e.finish()
	if min(line, source) < 0 || max(line, source) > math.MaxInt32-maxSourceBytes {
		fail(at, "a number of #line is out of range")
	}
	p.scanner.renumber(int(source), int(line)+1) // Before GLSL 3.30, the number is that of the directive's own line.
}

// extension returns "name behaviour". Macros are not expanded in it.
func (p *preprocessor) extension(at Position, rest []token) string {
	if len(rest) != 3 || rest[0].Kind != Identifier || !rest[1].is(":") {
		fail(at, "expected #extension name : behaviour")
	}
	name, behaviour := rest[0].Text, rest[2].Text
	turnsOn := behaviour == "require" || behaviour == "enable"
	switch {
	case !turnsOn && behaviour != "warn" && behaviour != "disable":
		fail(at, "unknown extension behaviour %.64q", behaviour)
	case name == "all" && turnsOn:
		fail(at, "cannot %s all extensions", behaviour)
	case name == "all" || p.supports(name):
	case behaviour == "require":
		fail(at, "extension %.64s is not supported", name)
	default:
		p.warn(at, "extension %.64s is not supported", name)
	}
	return name + " " + behaviour
}

// spell writes tokens out, with one space wherever the source had any.
func spell(tokens []token) string {
	var text strings.Builder
	for i, t := range tokens {
		if i > 0 && t.afterSpace {
			text.WriteByte(' ')
		}
		text.WriteString(t.Text)
	}
	return text.String()
}
