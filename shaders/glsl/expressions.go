package glsl

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/fixedfunc/glvk/shaders/glsl/preprocess"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// precedences has the binary operators of section 5.1. Greater binds tighter.
var precedences = map[string]int{
	"||": 1, "^^": 2, "&&": 3, "==": 4, "!=": 4, "<": 5, ">": 5, "<=": 5, ">=": 5, "+": 6, "-": 6, "*": 7, "/": 7,
}

func (p *parser) expression() *expression {
	e := p.assignment()
	for p.accept(",") {
		p.sequences++
		right := p.assignment()
		e = p.finish(&expression{kind: exprSequence, typ: right.typ, at: e.at, args: []*expression{e, right}})
	}
	return e
}

func (p *parser) assignment() *expression {
	p.descend()
	defer p.ascend()
	left := p.conditional()
	switch p.peek().Text {
	case "=", "+=", "-=", "*=", "/=":
		operator := p.take()
		return p.assign(operator, left, p.assignment())
	}
	return left
}

func (p *parser) conditional() *expression {
	condition := p.binary(1)
	if !p.sees("?") {
		return condition
	}
	operator := p.take()
	then := p.expression()
	p.expect(":")
	return p.choose(operator, condition, then, p.assignment())
}

func (p *parser) binary(least int) *expression {
	left := p.unary()
	for precedences[p.peek().Text] >= least {
		operator := p.take()
		left = p.operate(operator, left, p.binary(precedences[operator.Text]+1))
	}
	return left
}

func (p *parser) unary() *expression {
	switch p.peek().Text {
	case "+", "-", "!", "++", "--":
		p.descend()
		defer p.ascend()
		operator := p.take()
		return p.prefix(operator, p.unary())
	}
	return p.postfix(p.primary())
}

func (p *parser) postfix(e *expression) *expression {
	for {
		switch {
		case p.accept("["):
			e = p.index(e, p.expression())
			p.expect("]")
		case p.accept("."):
			if name := p.identifier(); p.accept("(") {
				e = p.method(e, name, p.arguments())
			} else {
				e = p.member(e, name)
			}
		case p.sees("++") || p.sees("--"):
			e = p.increment(exprPostfix, p.take(), e)
		default:
			return e
		}
	}
}

func (p *parser) primary() *expression {
	switch t := p.peek(); {
	case t.Kind == preprocess.Integer:
		return literal(t.Position, p.folder.Int(p.integer(p.take())))
	case t.Kind == preprocess.Float:
		return literal(t.Position, p.folder.Float(p.float(p.take())))
	case p.accept("true") || p.accept("false"):
		return literal(t.Position, p.folder.Bool(t.Text == "true"))
	case p.accept("("):
		e := p.expression()
		p.expect(")")
		return e
	case p.namedType(t.Text) != nil:
		typ := p.typeSpecifier()
		p.expect("(")
		return p.construct(t.Position, typ, p.arguments())
	case !p.seesIdentifier():
		p.unexpected("an expression")
	}
	name := p.take()
	if p.accept("(") {
		return p.call(name, p.arguments())
	}
	return p.reference(name.Position, p.findVariable(name))
}

// arguments reads what follows the opening parenthesis of a call.
func (p *parser) arguments() (args []*expression) {
	if p.sees("void") && p.peekAt(1).Text == ")" {
		p.take()
	}
	for !p.accept(")") {
		if len(args) > 0 && !p.accept(",") {
			p.unexpected("`,` or `)`")
		}
		args = append(args, p.assignment())
	}
	return args
}

func (p *parser) reference(at position, v *variable) *expression {
	p.use(v)
	if v.storage == storageConst {
		return &expression{kind: exprConstant, typ: v.typ, at: at, variable: v, constant: v.initial}
	}
	return &expression{kind: exprVariable, typ: v.typ, at: at, variable: v}
}

func literal(at position, v *ir.Value) *expression {
	return &expression{kind: exprConstant, typ: vectorOf(v.Type.Kind, v.Type.Size), at: at, constant: value{v}}
}

func (p *parser) integer(t token) int32 {
	n, err := strconv.ParseUint(t.Text, 0, 64)
	if errors.Is(err, strconv.ErrSyntax) || strings.ContainsAny(t.Text, "_oO") {
		failAt(t.Position, "`%s` is not a valid integer", t.Text)
	}
	if n > math.MaxUint32 {
		p.warn(t.Position, "%s does not fit in 32 bits", t.Text)
	}
	return int32(n)
}

func (p *parser) float(t token) float32 {
	digits := strings.TrimRight(t.Text, "fF")
	if digits != t.Text && p.version < 120 {
		p.warn(t.Position, "the suffix of `%s` needs `#version 120`", t.Text)
	}
	x, err := strconv.ParseFloat(digits, 32)
	if errors.Is(err, strconv.ErrSyntax) {
		failAt(t.Position, "`%s` is not a valid number", t.Text)
	}
	return float32(x)
}

// node completes an expression from its arguments.
func node(e *expression) *expression {
	for _, arg := range e.args {
		e.hasEffects = e.hasEffects || arg.hasEffects
	}
	return e
}

// finish is node for an expression that is constant if its arguments are.
func (p *parser) finish(e *expression) *expression {
	for _, arg := range e.args {
		if arg.kind != exprConstant {
			return node(e)
		}
	}
	return &expression{kind: exprConstant, typ: e.typ, at: e.at, variable: e.variable, constant: p.folder.evaluate(e)}
}

func (p *parser) computed(at position, t *dataType, compute operation, args ...*expression) *expression {
	return p.finish(&expression{kind: exprCompute, typ: t, at: at, compute: compute, args: args})
}
