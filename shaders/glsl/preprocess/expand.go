package preprocess

import "strconv"

// expander replaces macros in a stream of tokens, by the rules of C++.
type expander struct {
	p      *preprocessor
	source func() token // What follows the frames. Without it, the input ends there.
	frames []frame      // The last is read first.
	depth  int          // Of calls in arguments.
}

// frame is tokens that wait to be read. While a macro's frame is open, the macro is not expanded again.
type frame struct {
	tokens []token
	macro  *macro
}

func (e *expander) push(m *macro, tokens ...token) {
	if m != nil {
		m.expanding = true
	}
	e.frames = append(e.frames, frame{tokens, m})
}

// unexpanded returns the next token as it is, and the macro that it may be replaced by.
func (e *expander) unexpanded() (token, *macro) {
	t := e.read()
	if t.Kind != Identifier || t.final {
		return t, nil
	}
	m := e.p.macros[t.Text]
	if m != nil && m.expanding {
		t.final = true
		return t, nil
	}
	return t, m
}

func (e *expander) read() token {
	for len(e.frames) > 0 {
		top := &e.frames[len(e.frames)-1]
		if len(top.tokens) > 0 {
			t := top.tokens[0]
			top.tokens = top.tokens[1:]
			return t
		}
		if top.macro != nil {
			top.macro.expanding = false
		}
		e.frames = e.frames[:len(e.frames)-1]
	}
	if e.source == nil {
		return token{Token: Token{Kind: endOfInput}}
	}
	return e.source()
}

func (e *expander) next() token {
	for {
		t, m := e.unexpanded()
		switch {
		case m == nil:
			return t
		case m.computed != nil:
			t.Kind, t.Text = Integer, strconv.Itoa(m.computed(e.p, t.Position))
			return t
		case !m.takesArguments():
			e.push(m, e.substitute(m, t.Position, nil)...)
		case e.opensCall():
			e.push(m, e.substitute(m, t.Position, e.arguments(t, m))...)
		default:
			return t
		}
	}
}

func (e *expander) opensCall() bool {
	t := e.read()
	if !t.is("(") {
		e.push(nil, t)
	}
	return t.is("(")
}

type argument struct {
	written, expanded []token
	isExpanded        bool
}

// arguments reads through a call's closing parenthesis.
func (e *expander) arguments(name token, m *macro) []argument {
	list := make([]argument, 1)
	for open := 1; ; {
		t, _ := e.unexpanded()
		e.p.charge(name.Position, t)
		switch {
		case t.Kind == endOfInput:
			fail(name.Position, "the call of macro %.64s does not end", name.Text)
		case t.is("("):
			open++
		case t.is(")"):
			open--
		}
		if open == 0 {
			break
		}
		if open == 1 && t.is(",") {
			list = append(list, argument{})
			continue
		}
		last := &list[len(list)-1]
		last.written = append(last.written, t)
	}
	if len(m.parameters) == 0 && len(list) == 1 && len(list[0].written) == 0 {
		return nil
	}
	if len(list) != len(m.parameters) {
		fail(name.Position, "macro %.64s takes %d arguments, not %d", name.Text, len(m.parameters), len(list))
	}
	return list
}

func (e *expander) expandArgument(use Position, a *argument) []token {
	if a.isExpanded {
		return a.expanded
	}
	if e.depth == maxNesting {
		fail(use, "macro calls are nested more than %d deep", maxNesting)
	}
	inner := expander{p: e.p, depth: e.depth + 1}
	inner.push(nil, a.written...)
	for t := inner.next(); t.Kind != endOfInput; t = inner.next() {
		a.expanded = append(a.expanded, t)
	}
	a.isExpanded = true
	return a.expanded
}

// substitute returns a macro's body, with the arguments put in and ## done.
func (e *expander) substitute(m *macro, use Position, arguments []argument) (result []token) {
	e.p.charge(use, m.body...)
	operandStart := 0 // Where the left operand of a ## starts in the result. An empty argument leaves nothing there.
	for i, t := range m.body {
		if t.is("##") {
			continue
		}
		joinsLeft := i > 0 && m.body[i-1].is("##")
		joinsRight := i+1 < len(m.body) && m.body[i+1].is("##")
		t.Position = use
		piece := []token{t}
		if place, isParameter := m.parameters[t.Text]; isParameter {
			piece = arguments[place].written
			if !joinsLeft && !joinsRight {
				piece = e.expandArgument(use, &arguments[place])
			}
			e.p.charge(use, piece...)
		}
		if !joinsLeft {
			operandStart = len(result)
		} else if len(result) > operandStart && len(piece) > 0 {
			e.paste(&result[len(result)-1], piece[0])
			piece = piece[1:]
		}
		result = append(result, piece...)
	}
	return result
}

func (e *expander) paste(left *token, right token) {
	joined := left.Text + right.Text
	kind, first := firstToken(joined)
	if first != joined {
		fail(left.Position, "pasting %.64q and %.64q does not give one token", left.Text, right.Text)
	}
	left.Kind, left.Text, left.final = kind, joined, false
	e.p.charge(left.Position, *left)
}
