package legacygl

import (
	"cmp"

	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
)

const maxAttribDepth = 32

// attribStacks keep their popped entries, so that a push allocates nothing.
type attribStacks struct {
	server                   []*savedAttribs
	client                   []*savedClientAttribs
	serverDepth, clientDepth int
}

// savedAttribs has a copy of all the state; the mask says what is restored.
type savedAttribs struct {
	mask          Enum
	state         state.State
	textureParams [state.ImageUnits][texture.TargetCount]texture.Params
	draw, read    *framebuffer.Object
	drawBuffers   framebuffer.Selection
	readBuffer    Enum
}

type savedClientAttribs struct {
	mask      Enum
	store     pixelStore
	selection arraySelection
	arrays    vertexArray
}

// push returns the next entry of a stack, or nil if it is full.
func push[T any](c *Context, entries *[]*T, depth *int) *T {
	if *depth == maxAttribDepth {
		c.fail(StackOverflow, "the attribute stack holds at most %d entries", maxAttribDepth)
		return nil
	}
	if *depth == len(*entries) {
		*entries = append(*entries, new(T))
	}
	*depth++
	return (*entries)[*depth-1]
}

func pop[T any](c *Context, entries []*T, depth *int) *T {
	if *depth == 0 {
		c.fail(StackUnderflow, "no attributes were pushed")
		return nil
	}
	*depth--
	return entries[*depth]
}

// pushAttrib saves the groups of state that a mask names, such as LightingBit|EnableBit.
//
//gl:command list
func (c *Context) pushAttrib(mask Enum) {
	if saved := push(c, &c.attribs.server, &c.attribs.serverDepth); saved != nil {
		c.saveAttribs(saved, mask)
	}
}

func (c *Context) saveAttribs(saved *savedAttribs, mask Enum) {
	c.state.SyncMaterials()
	saved.mask, saved.state = mask, c.state
	saved.draw, saved.drawBuffers = c.framebuffers.draw, *c.drawBuffersField()
	saved.read, saved.readBuffer = c.framebuffers.read, *c.readBufferField()
	saved.eachTexture(func(o *texture.Object, params *texture.Params, _, _ int) {
		*params = o.Params()
		o.Retain()
	})
}

func (s *savedAttribs) eachTexture(visit func(o *texture.Object, params *texture.Params, unit, target int)) {
	if s.mask&TextureBit == 0 {
		return
	}
	for unit := range s.textureParams {
		for target, o := range s.state.Texture.Images[unit].Bound {
			visit(o, &s.textureParams[unit][target], unit, target)
		}
	}
}

func restore[T any](saved *savedAttribs, bit Enum, group, from *T) {
	if saved.mask&bit != 0 {
		*group = *from
	}
}

// popAttrib brings back what the last PushAttrib saved.
//
//gl:command list
func (c *Context) popAttrib() {
	if saved := pop(c, c.attribs.server, &c.attribs.serverDepth); saved != nil {
		c.restoreAttribs(saved)
	}
}

func (c *Context) restoreAttribs(saved *savedAttribs) {
	s, old := &c.state, &saved.state
	s.SyncMaterials()
	restore(saved, CurrentBit, &s.Current, &old.Current)
	restore(saved, CurrentBit, &s.Raster, &old.Raster)
	restore(saved, PointBit, &s.Point, &old.Point)
	restore(saved, LineBit, &s.Line, &old.Line)
	restore(saved, PolygonBit, &s.Polygon, &old.Polygon)
	restore(saved, PolygonStippleBit, &s.PolygonStipple, &old.PolygonStipple)
	restore(saved, PixelModeBit, &s.Pixel, &old.Pixel)
	restore(saved, LightingBit, &s.Lighting, &old.Lighting)
	restore(saved, FogBit, &s.Fog, &old.Fog)
	restore(saved, DepthBufferBit, &s.Depth, &old.Depth)
	restore(saved, AccumBufferBit, &s.Accum, &old.Accum)
	restore(saved, StencilBufferBit, &s.Stencil, &old.Stencil)
	restore(saved, ViewportBit, &s.Viewport, &old.Viewport)
	restore(saved, TransformBit, &s.Transform, &old.Transform)
	vertexClamp := s.ColorBuffer.Clamps.Vertex
	restore(saved, LightingBit, &vertexClamp, &old.ColorBuffer.Clamps.Vertex)
	restore(saved, ColorBufferBit, &s.ColorBuffer, &old.ColorBuffer)
	s.ColorBuffer.Clamps.Vertex = vertexClamp
	restore(saved, HintBit, &s.Hints, &old.Hints)
	restore(saved, EvalBit, &s.Eval, &old.Eval)
	restore(saved, ListBit, &s.ListBase, &old.ListBase)
	restore(saved, ScissorBit, &s.Scissor, &old.Scissor)
	restore(saved, MultisampleBit, &s.Multisample, &old.Multisample)
	if saved.draw == c.framebuffers.draw {
		restore(saved, ColorBufferBit, c.drawBuffersField(), &saved.drawBuffers)
	}
	if saved.read == c.framebuffers.read {
		restore(saved, PixelModeBit, c.readBufferField(), &saved.readBuffer)
	}
	c.restoreTextures(saved)
	if saved.mask&EnableBit != 0 {
		s.CopySwitches(old)
	}
	s.Dirty = state.DirtyAll
	c.selectMatrix()
}

// restoreTextures binds the default texture in place of one that was deleted meanwhile, or is another share group's.
func (c *Context) restoreTextures(saved *savedAttribs) {
	t, old := &c.state.Texture, &saved.state.Texture
	for i := range t.Units {
		unit, kept := &t.Units[i], t.Units[i]
		restore(saved, TextureBit, unit, &old.Units[i])
		unit.CoordReplace = kept.CoordReplace
		restore(saved, PointBit, &unit.CoordReplace, &old.Units[i].CoordReplace)
	}
	for i := range t.Images {
		restore(saved, TextureBit, &t.Images[i].LODBias, &old.Images[i].LODBias)
	}
	restore(saved, TextureBit, &t.Active, &old.Active)
	saved.eachTexture(func(o *texture.Object, params *texture.Params, unit, target int) {
		defer o.Release()
		if binding := &t.Images[unit].Bound[target]; o.Name == 0 || c.shared.textures.Get(o.Name) == o {
			own := cmp.Or(c.shared.textures.Get(o.Name), c.textures.defaults[target])
			own.SetParams(*params)
			texture.Assign(binding, own)
		} else {
			texture.Assign(binding, c.textures.defaults[target])
		}
	})
}

func (c *Context) releaseAttribs() {
	for _, saved := range c.attribs.server[:c.attribs.serverDepth] {
		saved.eachTexture(func(o *texture.Object, _ *texture.Params, _, _ int) { o.Release() })
	}
	c.attribs = attribStacks{}
}

// pushClientAttrib saves the arrays, the pixel storage modes, or both.
//
//gl:command
func (c *Context) pushClientAttrib(mask Enum) {
	if saved := push(c, &c.attribs.client, &c.attribs.clientDepth); saved != nil {
		*saved = savedClientAttribs{mask, c.pixelStore, c.arrays.arraySelection, *c.arrays.bound}
	}
}

// popClientAttrib brings back what the last PushClientAttrib saved.
//
//gl:command
func (c *Context) popClientAttrib() {
	saved := pop(c, c.attribs.client, &c.attribs.clientDepth)
	if saved == nil {
		return
	}
	if saved.mask&ClientPixelStoreBit != 0 {
		c.pixelStore = saved.store
	}
	// A vertex array object that was deleted meanwhile is not brought back.
	s, object := &c.arrays, saved.selection.bound
	if saved.mask&ClientVertexArrayBit != 0 && (object == &s.own || s.objects.Get(uint32(object.name)) == object) {
		s.arraySelection, *object = saved.selection, saved.arrays
	}
	c.unbindBuffers((*buffer.Object).Deleted)
	*saved = savedClientAttribs{}
}

func init() {
	addQueries(queryTable{
		AttribStackDepth:       func(c *Context) Value { return numbers(c.attribs.serverDepth) },
		ClientAttribStackDepth: func(c *Context) Value { return numbers(c.attribs.clientDepth) },
		MaxAttribStackDepth:    constant(maxAttribDepth), MaxClientAttribStackDepth: constant(maxAttribDepth),
	})
}
