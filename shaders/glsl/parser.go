package glsl

import (
	"strings"

	"github.com/fixedfunc/glvk/shaders/glsl/preprocess"
	"github.com/fixedfunc/glvk/shaders/ir"
)

type token = preprocess.Token

// parser reads and checks a shader in one pass, which GLSL allows since everything is declared before its use.
type parser struct {
	*infoLog
	shader  *Shader
	version int

	tokens []token
	next   int
	end    token
	depth  int
	// directives are those that the parser has not yet passed.
	directives []directive
	behaviours map[string]behaviour

	names     scopes
	builtIns  map[string]*variable
	overloads map[string][]*function
	declared  map[string]*function // by signature
	// function is the one being read, or the shader's startup between functions.
	function *function
	loops    int
	// sequences counts the comma operators so far.
	sequences int
	// folder evaluates constant expressions.
	folder *lowering
}

// directive is an #extension or #pragma, with the index of the token after it.
type directive struct {
	token
	before   int
	inBraces bool
}

func newParser(stage ir.Stage, source preprocess.Result, log *infoLog) *parser {
	startup := &function{result: voidType, body: &statement{}}
	p := &parser{
		infoLog: log, shader: &Shader{stage: stage, startup: startup}, version: source.Version, function: startup,
		behaviours: map[string]behaviour{textureRectangle: enabled},
		names:      scopes{visible: map[string]*symbol{}},
		builtIns:   map[string]*variable{}, overloads: map[string][]*function{}, declared: map[string]*function{},
		folder: &lowering{Builder: ir.NewBuilder(stage), folding: true},
		tokens: source.Tokens[:0],
		end:    token{Kind: preprocess.Punctuator, Position: position{Line: 1, Column: 1}},
	}
	braces := 0
	for _, t := range source.Tokens {
		p.end.Position = t.Position
		switch {
		case t.Kind == preprocess.Extension || t.Kind == preprocess.Pragma:
			p.directives = append(p.directives, directive{token: t, before: len(p.tokens), inBraces: braces > 0})
			continue
		case t.Text == "{":
			braces++
		case t.Text == "}":
			braces--
		}
		p.tokens = append(p.tokens, t)
	}
	return p
}

func (p *parser) translationUnit() *Shader {
	p.obeyDirectives()
	for p.next < len(p.tokens) {
		if !p.accept(";") {
			p.shader.startup.body.list = append(p.shader.startup.body.list, p.declaration().list...)
		}
	}
	if color, data := p.builtIns["gl_FragColor"], p.builtIns["gl_FragData"]; color != nil && data != nil && color.writes > 0 && data.writes > 0 {
		failAt(data.at, "a shader may write gl_FragColor or gl_FragData, but not both")
	}
	return p.shader
}

// peekAt looks ahead. Past the end, a token has no text.
func (p *parser) peekAt(ahead int) token {
	if p.next+ahead >= len(p.tokens) {
		return p.end
	}
	return p.tokens[p.next+ahead]
}

func (p *parser) peek() token { return p.peekAt(0) }

func (p *parser) sees(text string) bool { return p.peek().Text == text }

func (p *parser) take() token {
	t := p.peek()
	p.next++
	p.obeyDirectives()
	return t
}

func (p *parser) accept(text string) bool {
	if !p.sees(text) {
		return false
	}
	p.take()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected("`" + text + "`")
	}
}

func (p *parser) unexpected(wanted string) {
	t := p.peek()
	switch {
	case t.Text == "":
		failAt(t.Position, "syntax error: expected %s, but the source ends", wanted)
	case p.isReserved(t.Text):
		failAt(t.Position, "`%s` is reserved in GLSL %s", t.Text, p.versionName())
	}
	failAt(t.Position, "syntax error: expected %s, but found `%s`", wanted, t.Text)
}

func (p *parser) seesIdentifier() bool {
	t := p.peek()
	return t.Kind == preprocess.Identifier && !p.isKeyword(t.Text) && !p.isReserved(t.Text)
}

func (p *parser) identifier() token {
	if !p.seesIdentifier() {
		p.unexpected("a name")
	}
	return p.take()
}

// descend guards Go's stack. Its caller defers ascend.
func (p *parser) descend() {
	if p.depth++; p.depth > maxSyntaxDepth {
		failAt(p.peek().Position, "statements and expressions nest more than %d deep", maxSyntaxDepth)
	}
}

func (p *parser) ascend() { p.depth-- }

func (p *parser) versionName() string {
	if p.version < 120 {
		return "1.10"
	}
	return "1.20"
}

// need120 refuses in GLSL 1.10 what came with 1.20.
func (p *parser) need120(at position, what string) {
	if p.version < 120 {
		failAt(at, "%s needs `#version 120`", what)
	}
}

// wordsSince maps each word to the first version in which it is special.
func wordsSince(in110, in120 string) map[string]int {
	words := map[string]int{}
	for version, list := range map[int]string{110: in110, 120: in120} {
		for word := range strings.FieldsSeq(list) {
			words[word] = version
		}
	}
	return words
}

var keywords = wordsSince(
	"attribute const uniform varying break continue do for while if else in out inout true false discard return struct",
	"centroid invariant")

var reservedWords = wordsSince(
	`asm class union enum typedef template this packed goto switch default inline noinline volatile public static
	extern external interface long short double half fixed unsigned input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4
	fvec2 fvec3 fvec4 sampler3DRect sizeof cast namespace using % %= ~ & &= | |= ^ ^= << <<= >> >>=`,
	"lowp mediump highp precision")

func (p *parser) isKeyword(word string) bool {
	since, found := keywords[word]
	return found && p.version >= since || p.basicType(word) != nil
}

func (p *parser) isReserved(word string) bool {
	since, found := reservedWords[word]
	return found && p.version >= since
}

// basicType returns the type that a keyword names, or nil. Those such as mat2x2 are plain names in GLSL 1.10.
func (p *parser) basicType(word string) *dataType {
	t := basicTypes[word]
	if t != nil && p.version < 120 && t.isMatrix() && strings.Contains(word, "x") {
		return nil
	}
	return t
}
