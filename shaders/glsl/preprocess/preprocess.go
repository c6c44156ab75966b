// Package preprocess is the lexer and the preprocessor of GLSL 1.10 and 1.20 (§3.1 to §3.6 of each).
package preprocess

import (
	"fmt"
	"slices"
)

// The limits are far above what real shaders need. They bound the time and the memory that any source can take.
const (
	maxSourceBytes = 16 << 20
	maxTokens      = 1 << 20 // In the result, and in one directive.
	maxWork        = 1 << 20 // Tokens that macros store or copy.
	maxTextBytes   = 64 << 20
	maxNesting     = 256 // Of conditionals, of parentheses in a condition, and of calls in a macro's arguments.
	maxWarnings    = 100
)

// Position is a place in the source, as #line has renumbered it. Sources count from 0, the others from 1.
type Position struct{ Source, Line, Column int }

// Kind is a class of tokens.
type Kind uint8

// The kinds of tokens.
const (
	Identifier Kind = iota // Keywords too.
	Integer                // Decimal, octal or hexadecimal, well formed but perhaps too large.
	Float                  // Well formed, perhaps with the suffix f or F.
	Punctuator
	Extension // An #extension directive. The text is "name behaviour".
	Pragma    // The text is what follows #pragma.

	// These never leave the package.
	invalid // An error, unless a conditional or a macro drops it.
	endOfLine
	endOfInput
)

// Token is a word of the preprocessed source. One that came from a macro's body has the position of the macro's use.
type Token struct {
	Kind     Kind
	Text     string
	Position Position
}

// Result is a preprocessed shader.
type Result struct {
	Version  int // 110 or 120.
	Tokens   []Token
	Warnings []Error
}

// Error is a fault in the source.
type Error struct {
	Position Position
	Reason   string
}

func (e Error) Error() string {
	return fmt.Sprintf("%d:%d(%d): error: %s", e.Position.Source, e.Position.Line, e.Position.Column, e.Reason)
}

// fail ends the run: Run recovers the error.
func fail(at Position, format string, args ...any) {
	panic(Error{at, fmt.Sprintf(format, args...)})
}

type preprocessor struct {
	result     Result
	scanner    *scanner
	extensions []string
	macros     map[string]*macro
	conditions []condition
	inLine     bool // A token of the current line has been read, so # starts no directive.
	started    bool // It is too late for #version.
	work       int
	textBytes  int
}

// Run preprocesses the strings of one shader. Each of the supported extensions is a macro with the value 1.
// The error is an Error.
func Run(sources []string, extensions []string) (result Result, err error) {
	p := &preprocessor{result: Result{Version: 110}, extensions: extensions, macros: predefined(extensions)}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case Error:
			result, err = Result{Version: p.result.Version, Warnings: p.result.Warnings}, fault
		default:
			panic(fault)
		}
	}()
	p.scanner = newScanner(sources)
	text := expander{p: p, source: p.nextLive}
	for t := text.next(); t.Kind != endOfInput; t = text.next() {
		p.emit(t)
	}
	return p.result, nil
}

func (p *preprocessor) emit(t token) {
	switch {
	case t.Kind == invalid && (isDigit(t.Text[0]) || t.Text[0] == '.'):
		fail(t.Position, "malformed number %.64q", t.Text)
	case t.Kind == invalid || t.is("#") || t.is("##"):
		fail(t.Position, "unexpected character %q", t.Text)
	case len(p.result.Tokens) == maxTokens:
		fail(t.Position, "the shader has more than %d tokens", maxTokens)
	}
	p.result.Tokens = append(p.result.Tokens, t.Token)
}

func (p *preprocessor) warn(at Position, format string, args ...any) {
	if len(p.result.Warnings) < maxWarnings {
		p.result.Warnings = append(p.result.Warnings, Error{at, fmt.Sprintf(format, args...)})
	}
}

// charge counts tokens that a macro stores or copies against the limits. Their length counts too, as names are hashed.
func (p *preprocessor) charge(at Position, tokens ...token) {
	p.work += len(tokens)
	for _, t := range tokens {
		p.textBytes += len(t.Text)
	}
	if p.work > maxWork || p.textBytes > maxTextBytes {
		fail(at, "macros expand to too much text")
	}
}

// nextLive returns the next token that no conditional leaves out, and obeys the directives before it.
func (p *preprocessor) nextLive() token {
	for {
		t := p.scanner.next()
		switch {
		case t.Kind == endOfInput:
			if len(p.conditions) > 0 {
				fail(p.conditions[len(p.conditions)-1].at, "#if without #endif")
			}
			return t
		case t.Kind == endOfLine:
			p.inLine = false
		case t.is("#") && !p.inLine:
			passed, isPassed := p.directive()
			p.started = true
			if isPassed {
				return token{Token: passed}
			}
		default:
			p.inLine, p.started = true, true
			if p.isLive() {
				return t
			}
		}
	}
}

func (p *preprocessor) supports(extension string) bool {
	return slices.Contains(p.extensions, extension)
}
