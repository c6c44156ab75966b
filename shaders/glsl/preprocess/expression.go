package preprocess

import "strconv"

// evaluator computes the integer expressions of #if, #elif and #line.
type evaluator struct {
	input  expander
	at     Position
	ahead  token
	depth  int
	unused bool // In an operand that && or || passes over, where dividing by zero is no error.
}

func (p *preprocessor) newEvaluator(at Position, line []token) *evaluator {
	e := &evaluator{input: expander{p: p}, at: at}
	e.input.push(nil, line...)
	e.advance()
	return e
}

func (e *evaluator) advance() { e.ahead = e.input.next() }

func (e *evaluator) finish() {
	if e.ahead.Kind != endOfInput {
		e.unexpected()
	}
}

func (e *evaluator) unexpected() {
	if e.ahead.Kind == endOfInput {
		fail(e.at, "the directive's expression is incomplete")
	}
	fail(e.ahead.Position, "unexpected %.64q in the directive's expression", e.ahead.Text)
}

type operator struct {
	precedence int
	apply      func(a, b int64) int64
}

var operators = map[string]operator{
	"||": {1, func(a, b int64) int64 { return truth(a != 0 || b != 0) }},
	"&&": {2, func(a, b int64) int64 { return truth(a != 0 && b != 0) }},
	"|":  {3, func(a, b int64) int64 { return a | b }},
	"^":  {4, func(a, b int64) int64 { return a ^ b }},
	"&":  {5, func(a, b int64) int64 { return a & b }},
	"==": {6, func(a, b int64) int64 { return truth(a == b) }},
	"!=": {6, func(a, b int64) int64 { return truth(a != b) }},
	"<":  {7, func(a, b int64) int64 { return truth(a < b) }},
	">":  {7, func(a, b int64) int64 { return truth(a > b) }},
	"<=": {7, func(a, b int64) int64 { return truth(a <= b) }},
	">=": {7, func(a, b int64) int64 { return truth(a >= b) }},
	"<<": {8, func(a, b int64) int64 { return a << uint64(b) }},
	">>": {8, func(a, b int64) int64 { return a >> uint64(b) }},
	"+":  {9, func(a, b int64) int64 { return a + b }},
	"-":  {9, func(a, b int64) int64 { return a - b }},
	"*":  {10, func(a, b int64) int64 { return a * b }},
	"/":  {10, func(a, b int64) int64 { return a / b }},
	"%":  {10, func(a, b int64) int64 { return a % b }},
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func (e *evaluator) expression() int64 { return e.binary(0) }

// binary reads operands joined by operators of a precedence above the given one.
func (e *evaluator) binary(above int) int64 {
	left := e.unary()
	for {
		sign := e.ahead
		op := operators[sign.Text]
		if op.precedence <= above {
			return left
		}
		e.advance()
		wasUnused := e.unused
		e.unused = wasUnused || sign.is("&&") && left == 0 || sign.is("||") && left != 0
		right := e.binary(op.precedence)
		e.unused = wasUnused
		if right != 0 || !sign.is("/") && !sign.is("%") {
			left = op.apply(left, right)
		} else if !e.unused {
			fail(sign.Position, "division by zero in a directive")
		}
	}
}

func (e *evaluator) unary() int64 {
	if e.depth == maxNesting {
		fail(e.at, "the directive's expression is nested more than %d deep", maxNesting)
	}
	e.depth++
	defer func() { e.depth-- }()
	switch e.ahead.Text {
	case "+":
		e.advance()
		return e.unary()
	case "-":
		e.advance()
		return -e.unary()
	case "~":
		e.advance()
		return ^e.unary()
	case "!":
		e.advance()
		return truth(e.unary() == 0)
	}
	value := e.primary()
	e.advance()
	return value
}

// primary stops on the operand's last token.
func (e *evaluator) primary() int64 {
	switch t := e.ahead; {
	case t.is("("):
		e.advance()
		value := e.expression()
		if e.ahead.is(")") {
			return value
		}
	case t.Text == "defined":
		return truth(e.defined())
	case t.Kind == Identifier:
		return 0 // A name that is no macro, as in C++.
	case t.Kind == Integer:
		value, err := strconv.ParseUint(t.Text, 0, 64)
		if err != nil {
			fail(t.Position, "the number %.64s is too large", t.Text)
		}
		return int64(value)
	}
	e.unexpected()
	return 0
}

func (e *evaluator) defined() bool {
	name := e.input.read()
	isClosed := true
	if name.is("(") {
		name = e.input.read()
		isClosed = e.input.read().is(")")
	}
	if name.Kind != Identifier || !isClosed {
		fail(e.at, "expected defined NAME or defined(NAME)")
	}
	return e.input.p.macros[name.Text] != nil
}
