package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
)

// clampColor says when colours are clamped to [0, 1], for ClampVertexColor, ClampFragmentColor or
// ClampReadColor: always (True), never (False), or unless a colour buffer holds floats (FixedOnly).
//
//gl:command list
func (c *Context) clampColor(target, clamp Enum) {
	if field := c.clampField(target); field == nil {
		c.failEnum("target", target)
	} else if c.oneOf("way to clamp", clamp, True, False, FixedOnly) {
		set(c, field, state.Clamping(clamp), state.DirtyClamps)
	}
}

func (c *Context) clampField(target Enum) *state.Clamping {
	switch clamps := &c.state.ColorBuffer.Clamps; target {
	case ClampVertexColor:
		return &clamps.Vertex
	case ClampFragmentColor:
		return &clamps.Fragment
	case ClampReadColor:
		return &clamps.Read
	}
	return nil
}

func (c *Context) clampsVertexColor() bool {
	clamp := c.state.ColorBuffer.Clamps.Vertex
	return clamp.Applies(Enum(clamp) == FixedOnly && c.drawFormat().Float) // Each raster position asks, so it must be quick.
}

func (c *Context) clampsFragmentColor() bool {
	return c.state.ColorBuffer.Clamps.Fragment.Applies(c.drawFormat().Float)
}

func (c *Context) clampsReadColor(from *framebuffer.Buffers) bool {
	return c.state.ColorBuffer.Clamps.Read.Applies(from.Float)
}

// queriedColor answers a query for a colour that is kept unclamped. It seems clamped while fragments are.
func (c *Context) queriedColor(color linear.Vec4) Value { return c.queriedComponents(color[:]...) }

// queriedComponents may change its arguments.
func (c *Context) queriedComponents(components ...float32) Value {
	if c.clampsFragmentColor() {
		for i, x := range components {
			components[i] = linear.Saturate(x)
		}
	}
	return fractions(components...)
}

func init() {
	for _, target := range []Enum{ClampVertexColor, ClampFragmentColor, ClampReadColor} {
		queries[target] = func(c *Context) Value { return numbers(*c.clampField(target)) }
	}
	queries[RGBAFloatMode] = func(c *Context) Value { return booleans(c.drawFormat().Float) }
}
