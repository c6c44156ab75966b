package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// draw is the way of every primitive to the renderer.
func (c *Context) draw(v *vertex.Arrays, p *vertex.Primitives) {
	c.drawCalls++
	if c.errors.logger != nil {
		c.warnOfMistakes(v, p)
	}
	if c.prepare() {
		c.succeeded(c.renderer.Draw(v, p))
	}
}

// mayDraw checks what all the draw commands have in common.
func (c *Context) mayDraw(mode Enum, count int) bool {
	switch {
	case !c.compiling && !c.outsideBeginEnd():
	case mode > Polygon:
		c.refuse(InvalidEnum, "%v is not a valid primitive mode", mode)
	case count < 0 || count > math.MaxInt32:
		c.refuse(InvalidValue, "%d is not a valid count", count)
	default:
		return true
	}
	return false
}

// DrawArrays draws count consecutive elements of the enabled arrays.
func (c *Context) DrawArrays(mode Enum, first, count int) {
	if !c.mayDraw(mode, count) {
		return
	}
	if first < 0 || first > math.MaxInt32 {
		c.refuse(InvalidValue, "%d is not a valid first element", first)
		return
	}
	p := &c.arrays.primitives
	*p = vertex.Primitives{Mode: translate.Mode(mode), Count: count, Lowest: first, Highest: first + count - 1}
	c.drawFromArrays(p)
}

// DrawElements draws the elements that count indices name. Their type is UnsignedByte, UnsignedShort or UnsignedInt.
func (c *Context) DrawElements(mode Enum, count int, typ Enum, indices Data) {
	if !c.mayDraw(mode, count) || !c.isIndexType(typ) {
		return
	}
	p, in := &c.arrays.primitives, c.arrays.bound.elements
	*p = vertex.Primitives{Mode: translate.Mode(mode), Count: count, IndexType: componentType(typ), IndexBuffer: in}
	if count > 0 {
		var ok bool
		if p.Indices, ok = c.resolve(indices, in, count*p.IndexType.Bytes(), "the indices"); !ok {
			return
		}
		var lowest, highest uint32
		if in != nil {
			p.IndexOffset = indices.offset()
			lowest, highest = in.IndexRange(buffer.Run{Offset: p.IndexOffset, Count: count, Type: p.IndexType, Mode: p.Mode})
		} else {
			lowest, highest = translate.IndexRange(p.Indices, count, p.IndexType)
		}
		p.Lowest, p.Highest = int(lowest), int(highest)
	}
	c.drawFromArrays(p)
}

func (c *Context) isIndexType(typ Enum) bool {
	ok := typ == UnsignedShort || typ == UnsignedInt || typ == UnsignedByte
	if !ok {
		c.refuse(InvalidEnum, "%v is not a valid type of indices", typ)
	}
	return ok
}

// DrawRangeElements is DrawElements with a hint of the indices' range. Programs get that wrong, so it is not trusted.
func (c *Context) DrawRangeElements(mode Enum, start, end uint32, count int, typ Enum, indices Data) {
	if end < start {
		c.refuse(InvalidValue, "the range from %d to %d is empty", start, end)
		return
	}
	c.DrawElements(mode, count, typ, indices)
}

// mayDrawAll checks every part of a multiple draw before any is drawn.
func (c *Context) mayDrawAll(mode Enum, counts []int32, others int) bool {
	if len(counts) != others {
		c.refuse(InvalidValue, "there are %d counts for %d draws", len(counts), others)
		return false
	}
	for _, count := range counts {
		if !c.mayDraw(mode, int(count)) {
			return false
		}
	}
	return c.mayDraw(mode, 0)
}

// MultiDrawArrays is DrawArrays for each first element and count.
func (c *Context) MultiDrawArrays(mode Enum, firsts, counts []int32) {
	if c.mayDrawAll(mode, counts, len(firsts)) {
		for i, count := range counts {
			c.DrawArrays(mode, int(firsts[i]), int(count))
		}
	}
}

// MultiDrawElements is DrawElements for each count and place of indices.
func (c *Context) MultiDrawElements(mode Enum, counts []int32, typ Enum, indices []Data) {
	if c.mayDrawAll(mode, counts, len(indices)) && c.isIndexType(typ) {
		for i, count := range counts {
			c.DrawElements(mode, int(count), typ, indices[i])
		}
	}
}

func (c *Context) drawFromArrays(p *vertex.Primitives) {
	v := &c.arrays.bound.vertices
	if !v.Enabled.Has(shaders.Position) {
		p.Count = 0
	}
	if p.Count > 0 && !c.locateArrays(p.Highest) {
		return
	}
	if c.compiling && (c.recordArrays(v, p) || !c.outsideBeginEnd()) {
		return
	}
	if c.hasFramebuffer() && p.Count > 0 {
		c.draw(v, p)
	}
}

// locateArrays gives each enabled array its memory, and fails unless that reaches an element.
func (c *Context) locateArrays(highest int) bool {
	arrays := c.arrays.bound
	for a := range arrays.vertices.Enabled.All {
		in := &arrays.vertices.Inputs[a]
		var ok bool
		in.Data, ok = c.resolve(arrays.pointers[a].data, in.Buffer, highest*in.Stride+in.Bytes(), kindOf(a).what)
		if !ok {
			return false
		}
	}
	return true
}

// ArrayElement sets the current values from one element of the enabled arrays, and adds its vertex.
func (c *Context) ArrayElement(index int) {
	if index < 0 || index > math.MaxInt32 {
		c.refuse(InvalidValue, "%d is not a valid element", index)
		return
	}
	if !c.locateArrays(index) {
		return
	}
	v := &c.arrays.bound.vertices
	for a := range (v.Enabled &^ (1 << shaders.Position)).All {
		value := v.Inputs[a].At(index)
		if a == shaders.SecondaryColor {
			value[3] = 1
		}
		c.recordOrSetCurrent(a, value)
	}
	if v.Enabled.Has(shaders.Position) {
		c.recordOrAddVertex(v.Inputs[shaders.Position].At(index))
	}
}
