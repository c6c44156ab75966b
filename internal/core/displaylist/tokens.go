// Package displaylist compiles the vertices of a display list into indexed meshes.
package displaylist

import (
	"cmp"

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

// Step is a part of a compiled run of tokens. Its Tokens are replayed as calls, and then its Mesh, if any, is drawn.
type Step struct {
	Tokens []Token
	Mesh   *Mesh
}

// Compile turns whole primitives into meshes. It leaves as tokens what depends on the state at the
// time of the call: unmatched Begins and Ends, and primitives that first set an attribute halfway.
func Compile(tokens []Token) ([]Step, error) {
	var c compiler
	for len(tokens) > 0 && c.err == nil {
		length, whole := nextPrimitive(tokens)
		if whole && c.canTake(tokens[:length]) {
			c.take(tokens[:length])
		} else {
			c.finishMesh()
			c.replay(tokens[:length])
		}
		tokens = tokens[length:]
	}
	c.finishMesh()
	return c.steps, c.err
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

type compiler struct {
	steps []Step
	// known are the attributes that the tokens have set so far, and values what they set them to.
	known  shaders.AttributeSet
	values [shaders.InputCount]linear.Vec4

	mesh meshBuilder
	err  error
}

func (c *compiler) replay(tokens []Token) {
	if last := len(c.steps) - 1; last < 0 || c.steps[last].Mesh != nil {
		c.steps = append(c.steps, Step{})
	}
	step := &c.steps[len(c.steps)-1]
	if c.err == nil {
		step.Tokens, c.err = hostmem.Append(step.Tokens, tokens...)
	}
	for _, t := range tokens {
		c.note(t)
	}
}

func (c *compiler) note(t Token) {
	if t.Kind == Attribute {
		c.known, c.values[t.Attribute] = c.known|1<<t.Attribute, t.Value
	}
}

// inputsOf returns the attributes that are known at a primitive's first vertex and at its last.
func (c *compiler) inputsOf(primitive []Token) (first, last shaders.AttributeSet) {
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

func (c *compiler) canTake(primitive []Token) bool {
	first, last := c.inputsOf(primitive)
	return first == last && first != 0
}

func (c *compiler) take(primitive []Token) {
	inputs, _ := c.inputsOf(primitive)
	m := &c.mesh
	for _, t := range primitive {
		switch t.Kind {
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
func (c *compiler) finishMesh() {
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
