// Package displaylist compiles the vertices of a display list into indexed meshes.
package displaylist

import (
	"cmp"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// Kind is the command that a token stands for.
type Kind uint8

// The kinds of token.
const (
	Attribute Kind = iota
	Vertex
	Begin
	End
)

// Token is one call of Begin, End, Vertex, or a command that sets a current value.
type Token struct {
	Kind      Kind
	Attribute shaders.Attribute
	Mode      translate.Mode
	Value     linear.Vec4
}

// TokenBytes is the size of a Token.
const TokenBytes = int(unsafe.Sizeof(Token{}))

// Step is a part of a compiled run of tokens. Its Tokens are replayed as calls, and then its Mesh, if any, is drawn.
type Step struct {
	Tokens []Token
	Mesh   *Mesh
}

// Compiler turns whole primitives into meshes, as their tokens arrive. It leaves as tokens what depends on the
// state at the time of the call: unmatched Begins and Ends, and primitives that first set an attribute halfway.
// The zero value has no tokens.
type Compiler struct {
	pending []Token // not yet compiled
	steps   []Step
	// known are the attributes that the tokens have set so far, and values what they set them to.
	known  shaders.AttributeSet
	values [shaders.InputCount]linear.Vec4
	// projective has a bit for each unit that a token has given a q other than one.
	projective uint8

	mesh meshBuilder
	err  error
}

// Add takes the next token, in parts: one that was just stored number by number would be slow to copy.
func (c *Compiler) Add(kind Kind, a shaders.Attribute, mode translate.Mode, x, y, z, w float32) error {
	next := len(c.pending)
	if next == cap(c.pending) {
		if c.pending, c.err = grow(c.pending, 1); c.err != nil {
			return c.err
		}
	}
	c.pending = c.pending[:next+1]
	t := &c.pending[next]
	t.Kind, t.Attribute, t.Mode = kind, a, mode
	t.Value[0], t.Value[1], t.Value[2], t.Value[3] = x, y, z, w
	if kind == End && next >= leastCompiled {
		c.compilePending()
	}
	return c.err
}

// leastCompiled is the number of tokens that gather before they are compiled.
const leastCompiled = 64

// Empty reports whether no token has come since the last Finish.
func (c *Compiler) Empty() bool { return len(c.pending)+len(c.steps)+len(c.mesh.primitives) == 0 }

// Finish returns the steps of the tokens, and a bit for each unit that they give a q other than one. It starts again with none.
func (c *Compiler) Finish() (steps []Step, projective uint8, err error) {
	c.compilePending()
	c.finishMesh()
	steps, projective, err = c.steps, c.projective, c.err
	c.steps, c.known, c.projective = nil, 0, 0
	return steps, projective, err
}

// Reset drops the tokens, their memory and any error.
func (c *Compiler) Reset() {
	hostmem.Dropped(cap(c.pending) * TokenBytes)
	*c = Compiler{}
}

// grow is hostmem.Grow, but doubles, which leaves less garbage behind a long slice.
func grow[T any](s []T, more int) ([]T, error) {
	if more <= cap(s)-len(s) {
		return s, nil
	}
	return hostmem.Grow(s, max(more, len(s), 16))
}

func (c *Compiler) compilePending() {
	for tokens := c.pending; len(tokens) > 0 && c.err == nil; {
		length, whole := nextPrimitive(tokens)
		if first, last := c.inputsOf(tokens[:length]); whole && first == last && first != 0 {
			c.take(tokens[:length], first)
		} else {
			c.finishMesh()
			c.replay(tokens[:length])
		}
		tokens = tokens[length:]
	}
	c.pending, c.err = c.pending[:0], cmp.Or(c.err, c.mesh.err)
}

// nextPrimitive finds the attributes that lead up to a Begin, and all from there to its End.
func nextPrimitive(tokens []Token) (length int, whole bool) {
	begun := false
	for i := range tokens {
		switch kind := tokens[i].Kind; {
		case kind == End:
			return i + 1, begun
		case kind == Begin && begun, kind == Vertex && !begun:
			return i + 1, false
		case kind == Begin:
			begun = true
		}
	}
	return len(tokens), false
}

func (c *Compiler) replay(tokens []Token) {
	if last := len(c.steps) - 1; last < 0 || c.steps[last].Mesh != nil {
		c.steps = append(c.steps, Step{})
	}
	step := &c.steps[len(c.steps)-1]
	if c.err == nil {
		step.Tokens, c.err = hostmem.Append(step.Tokens, tokens...)
	}
	for i := range tokens {
		c.note(&tokens[i])
	}
}

func (c *Compiler) note(t *Token) {
	if t.Kind != Attribute {
		return
	}
	c.known, c.values[t.Attribute] = c.known|1<<t.Attribute, t.Value
	if unit := t.Attribute - shaders.TexCoord0; unit < shaders.MaxTextureUnits && t.Value[3] != 1 {
		c.projective |= 1 << unit
	}
}

// inputsOf returns the attributes that are known at a primitive's first vertex and at its last.
func (c *Compiler) inputsOf(primitive []Token) (first, last shaders.AttributeSet) {
	known := c.known | 1<<shaders.Position
	for i := range primitive {
		if t := &primitive[i]; t.Kind == Attribute {
			known |= 1 << t.Attribute
		} else if t.Kind == Vertex {
			last = known
			if first == 0 {
				first = known
			}
		}
	}
	return first, last
}

func (c *Compiler) take(primitive []Token, inputs shaders.AttributeSet) {
	m := &c.mesh
	for i := range primitive {
		switch t := &primitive[i]; t.Kind {
		case Begin:
			if len(m.primitives) > 0 && (inputs != m.inputs || t.Mode.Topology() != m.primitives[0].mode.Topology()) {
				c.finishMesh()
			}
			m.begin(t.Mode, inputs)
		case Vertex:
			c.values[shaders.Position] = t.Value
			m.add(&c.values)
		default:
			c.note(t)
		}
	}
}

// finishMesh sets the attributes that are constant before the mesh, and the last values after it.
func (c *Compiler) finishMesh() {
	c.err = cmp.Or(c.err, c.mesh.err)
	if c.err != nil || len(c.mesh.primitives) == 0 {
		return
	}
	var before, after []Token
	for a := range c.known.All {
		last := Token{Attribute: a, Value: c.values[a]}
		if value, constant := c.mesh.constant(a); constant {
			before = append(before, Token{Attribute: a, Value: value})
			if value == last.Value {
				continue
			}
		}
		after = append(after, last)
	}
	mesh, err := c.mesh.build(false)
	c.steps, c.err = append(c.steps, Step{before, mesh}), err
	c.mesh = meshBuilder{}
	if len(after) > 0 {
		c.steps = append(c.steps, Step{Tokens: after})
	}
}
