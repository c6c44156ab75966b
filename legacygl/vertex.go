package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/displaylist"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

const allAttributes = ^shaders.AttributeSet(0)

// Begin starts a primitive, such as Triangles, whose vertices follow one by one until End.
func (c *Context) Begin(mode Enum) {
	if c.compiling {
		if mode > Polygon && c.record(func(c *Context) { c.begin(mode) }) ||
			mode <= Polygon && c.recordBound(displaylist.Begin, translate.Mode(mode)) {
			return
		}
	}
	c.begin(mode)
}

func (c *Context) begin(mode Enum) {
	if c.outsideBeginEnd() && c.inRange("primitive mode", mode, Points, int(Polygon)+1) && c.programsAreValid() && c.hasFramebuffer() {
		c.phase, c.watched = inBeginEnd, allAttributes
		c.immediate.Begin(translate.Mode(mode))
	}
}

// End ends the primitive, and draws it.
func (c *Context) End() {
	if !c.compiling || !c.recordBound(displaylist.End, 0) {
		c.end()
	}
}

func (c *Context) end() {
	if c.phase != inBeginEnd {
		c.fail(InvalidOperation, "End has no Begin")
		return
	}
	c.immediate.Flush(c.draw)
	c.immediate.End()
	c.applyHeldMaterials()
	c.phase = ready
	c.watch()
}

func (b *binding) CanContinue(mode uint32) bool {
	c := b.Context()
	if c.phase != inBeginEnd || c.compiling || c.state.HoldsMaterials || c.hasListener() {
		return false
	}
	// A program sees one material for a whole draw, and one edge flag takes all of a draw's outlines off the device.
	if modes := c.state.Polygon.Modes; c.usesPrograms() || Enum(modes[0]) != Fill || Enum(modes[1]) != Fill {
		return false
	}
	return Enum(mode) == Enum(c.immediate.Mode) && c.immediate.Separable()
}

// watch sets c.watched after the phase or c.compiling has changed.
func (c *Context) watch() {
	c.watched = 0
	if c.compiling || c.phase == inBeginEnd {
		c.watched = allAttributes
	}
}

// Vertex2 adds a vertex with z = 0.
func (c *Context) Vertex2(x, y float32) { c.Vertex4(x, y, 0, 1) }

// Vertex3 adds a vertex, with the current colour, normal and other values.
func (c *Context) Vertex3(x, y, z float32) { c.Vertex4(x, y, z, 1) }

// Vertex4 adds a vertex in homogeneous coordinates.
func (c *Context) Vertex4(x, y, z, w float32) {
	if c.compiling || !c.immediate.Add(x, y, z, w) {
		c.recordOrAddVertex(x, y, z, w)
	}
}

func (c *Context) recordOrAddVertex(x, y, z, w float32) {
	if !c.compiling || !c.recordValue(displaylist.Vertex, 0, x, y, z, w) {
		c.addVertex(linear.Vec4{x, y, z, w})
	}
}

// addVertex keeps a vertex outside Begin and End, which GL leaves undefined, as the current value of
// attribute zero. In Mesa too a shader reads that when the attribute has no array.
func (c *Context) addVertex(v linear.Vec4) {
	if c.phase != inBeginEnd {
		c.state.Current[shaders.Position] = v
	}
	b := &c.immediate
	for c.phase == inBeginEnd && !b.Add(v[0], v[1], v[2], v[3]) {
		if b.Separable() {
			b.Flush(c.draw)
		} else if !c.succeeded(b.Grow()) {
			return
		}
	}
}

// attribute is behind each command that sets a current value.
func (c *Context) attribute(a shaders.Attribute, x, y, z, w float32) {
	if c.watched.Has(a) {
		c.recordOrSetCurrent(a, x, y, z, w)
		return
	}
	v := &c.state.Current[a]
	v[0], v[1], v[2], v[3] = x, y, z, w
}

func (c *Context) recordOrSetCurrent(a shaders.Attribute, x, y, z, w float32) {
	if !c.compiling || !c.recordValue(displaylist.Attribute, a, x, y, z, w) {
		c.setCurrent(a, x, y, z, w)
	}
}

func (c *Context) setCurrent(a shaders.Attribute, x, y, z, w float32) {
	if c.phase == inBeginEnd {
		c.succeeded(c.immediate.Activate(a, &c.state.Current[a]))
		if !c.compiling {
			c.watched &^= 1 << a
		}
	}
	if unit := a - shaders.TexCoord0; w != 1 && unit < shaders.MaxTextureUnits {
		c.noteProjective(1 << unit)
	}
	v := &c.state.Current[a]
	v[0], v[1], v[2], v[3] = x, y, z, w
}

// noteProjective says that some units may now have a q other than one.
func (c *Context) noteProjective(units uint8) {
	set(c, &c.state.Projective, c.state.Projective|units, state.DirtyTexture)
}

// Normal sets the current normal.
func (c *Context) Normal(x, y, z float32) { c.attribute(shaders.Normal, x, y, z, 1) }

// Color3 sets the current colour, with an alpha of one.
func (c *Context) Color3(red, green, blue float32) { c.attribute(shaders.Color, red, green, blue, 1) }

// Color4 sets the current colour.
func (c *Context) Color4(red, green, blue, alpha float32) {
	c.attribute(shaders.Color, red, green, blue, alpha)
}

// SecondaryColor sets the colour that is added after texturing while ColorSum is enabled.
func (c *Context) SecondaryColor(red, green, blue float32) {
	c.attribute(shaders.SecondaryColor, red, green, blue, 1)
}

// FogCoord sets the current fog coordinate.
func (c *Context) FogCoord(distance float32) { c.attribute(shaders.FogCoord, distance, 0, 0, 1) }

// Index sets the current colour index, which only colour index mode would use.
func (c *Context) Index(index float32) { c.attribute(shaders.ColorIndex, index, 0, 0, 1) }

// EdgeFlag says whether the edges that start at later vertices show when polygons are drawn as lines.
func (c *Context) EdgeFlag(boundary bool) {
	c.attribute(shaders.EdgeFlag, booleans(boundary).Float(0), 0, 0, 1)
}

// TexCoord2 sets the first unit's texture coordinates, with r = 0 and q = 1.
func (c *Context) TexCoord2(s, t float32) { c.attribute(shaders.TexCoord0, s, t, 0, 1) }

// TexCoord4 sets the first unit's texture coordinates.
func (c *Context) TexCoord4(s, t, r, q float32) { c.texCoord(shaders.TexCoord0, s, t, r, q) }

// MultiTexCoord4 sets the texture coordinates of a unit, such as Texture1.
func (c *Context) MultiTexCoord4(unit Enum, s, t, r, q float32) {
	if unit-Texture0 < shaders.MaxTextureUnits {
		c.texCoord(shaders.TexCoord0+shaders.Attribute(unit-Texture0), s, t, r, q)
	} else {
		c.refuse(InvalidEnum, "%v is not a valid texture unit", unit)
	}
}

func (c *Context) texCoord(a shaders.Attribute, s, t, r, q float32) {
	if q != 1 || c.watched.Has(a) {
		c.recordOrSetCurrent(a, s, t, r, q)
		return
	}
	v := &c.state.Current[a]
	v[0], v[1], v[2], v[3] = s, t, r, 1
}

// rect draws a rectangle, given two opposite corners.
//
//gl:command list
func (c *Context) rect(x1, y1, x2, y2 float32) {
	c.begin(Polygon)
	if c.phase == inBeginEnd {
		for _, corner := range [...]linear.Vec4{{x1, y1, 0, 1}, {x2, y1, 0, 1}, {x2, y2, 0, 1}, {x1, y2, 0, 1}} {
			c.addVertex(corner)
		}
		c.end()
	}
}

func init() {
	addQueries(queryTable{
		CurrentColor:          func(c *Context) Value { return fractions(c.state.Current[shaders.Color][:]...) },
		CurrentSecondaryColor: func(c *Context) Value { return fractions(c.state.Current[shaders.SecondaryColor][:]...) },
		CurrentNormal:         func(c *Context) Value { return fractions(c.state.Current[shaders.Normal][:3]...) },
		CurrentFogCoord:       func(c *Context) Value { return numbers(c.state.Current[shaders.FogCoord][0]) },
		CurrentIndex:          func(c *Context) Value { return numbers(c.state.Current[shaders.ColorIndex][0]) },
		EdgeFlag:              func(c *Context) Value { return booleans(c.state.Current[shaders.EdgeFlag][0] != 0) },
		CurrentTextureCoords: func(c *Context) Value {
			if !c.hasCoordinates() {
				return Value{}
			}
			return numbers(c.state.Current[shaders.TexCoord0+shaders.Attribute(c.state.Texture.Active)][:]...)
		},
	})
}
