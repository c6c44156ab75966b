package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/support/sizes"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/translate"
)

// draw is the way of every primitive to the renderer.
func (c *Context) draw(v *vertex.Arrays, p *vertex.Primitives) {
	if c.prepareDraw(v, p) {
		c.succeeded(c.renderer.Draw(v, p))
	}
}

// prepareDraw comes once before all the instances of a draw.
func (c *Context) prepareDraw(v *vertex.Arrays, p *vertex.Primitives) bool {
	c.drawCalls++
	if c.hasListener() {
		c.warnOfMistakes(v, p)
	}
	return c.prepare()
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

// programsAreValid comes before any vertex is drawn.
func (c *Context) programsAreValid() bool {
	return !c.usesPrograms() || c.programIsValid() && c.assembliesAreValid()
}

func (c *Context) usesPrograms() bool {
	p := &c.state.Programs
	return p.InUse != nil || p.ARB[ir.Vertex].Enabled || p.ARB[ir.Fragment].Enabled
}

// DrawArrays draws count consecutive elements of the enabled arrays.
func (c *Context) DrawArrays(mode Enum, first, count int) {
	if c.takeRun(mode, first, count) {
		c.drawFromArrays(1)
	}
}

// takeRun checks the arguments of DrawArrays, and makes them the primitives of the draw in progress.
func (c *Context) takeRun(mode Enum, first, count int) bool {
	if !c.mayDraw(mode, count) {
		return false
	}
	if first < 0 || first > math.MaxInt32 {
		c.refuse(InvalidValue, "%d is not a valid first element", first)
		return false
	}
	c.arrays.primitives = vertex.Primitives{Mode: translate.Mode(mode), Count: count, Lowest: first, Highest: sizes.Sum(first, count) - 1}
	return true
}

// DrawElements draws the elements that count indices name. Their type is UnsignedByte, UnsignedShort or UnsignedInt.
func (c *Context) DrawElements(mode Enum, count int, typ Enum, indices Data) {
	c.DrawElementsBaseVertex(mode, count, typ, indices, 0)
}

// DrawElementsBaseVertex is DrawElements with a base, which may be negative, added to each index.
func (c *Context) DrawElementsBaseVertex(mode Enum, count int, typ Enum, indices Data, base int) {
	if c.takeIndices(mode, count, typ, indices, base) {
		c.drawFromArrays(1)
	}
}

// takeIndices is takeRun for the arguments of DrawElementsBaseVertex.
func (c *Context) takeIndices(mode Enum, count int, typ Enum, indices Data, base int) (ok bool) {
	if !c.mayDraw(mode, count) || !c.isIndexType(typ) {
		return false
	}
	if base != int(int32(base)) {
		c.refuse(InvalidValue, "%d is not a valid base vertex", base)
		return false
	}
	p, in := &c.arrays.primitives, c.arrays.bound.elements
	*p = vertex.Primitives{Mode: translate.Mode(mode), Count: count, IndexType: componentType(typ), IndexBuffer: in, BaseVertex: base}
	if count == 0 {
		return true
	}
	c.checkElements(indices, typ, "the indices", neverPacked)
	if p.Indices, ok = c.resolve(indices, in, sizes.Product(count, p.IndexType.Bytes()), "the indices"); !ok {
		return false
	}
	if in != nil {
		p.IndexOffset = indices.offset()
	}
	if ok = p.FindRange(); !ok {
		c.fail(InvalidOperation, "with the base vertex %d, an index is negative", base)
	}
	return ok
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
	c.DrawRangeElementsBaseVertex(mode, start, end, count, typ, indices, 0)
}

// DrawRangeElementsBaseVertex is DrawRangeElements with a base added to each index.
func (c *Context) DrawRangeElementsBaseVertex(mode Enum, start, end uint32, count int, typ Enum, indices Data, base int) {
	if end < start {
		c.refuse(InvalidValue, "the range from %d to %d is empty", start, end)
		return
	}
	c.DrawElementsBaseVertex(mode, count, typ, indices, base)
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

// MultiDrawElementsBaseVertex is DrawElementsBaseVertex for each count, place of indices and base.
func (c *Context) MultiDrawElementsBaseVertex(mode Enum, counts []int32, typ Enum, indices []Data, bases []int32) {
	if c.mayDrawAll(mode, counts, len(indices)) && c.mayDrawAll(mode, counts, len(bases)) && c.isIndexType(typ) {
		for i, count := range counts {
			c.DrawElementsBaseVertex(mode, int(count), typ, indices[i], int(bases[i]))
		}
	}
}

// drawFromArrays finishes the draw in progress, which has its primitives.
func (c *Context) drawFromArrays(instances int) {
	s := &c.arrays
	p, arrays := &s.primitives, c.arraysInUse()
	if c.compiling && (c.compileDraw(arrays) || !c.outsideBeginEnd()) {
		return
	}
	// A vertex shader may do without positions, as in Mesa.
	hasVertices := arrays&positionArrays != 0 || c.state.Programs.Shader(ir.Vertex) != nil
	if !hasVertices && p.Count > 0 {
		c.warn("no vertex array is enabled, so nothing is drawn: enable VERTEX_ARRAY with EnableClientState")
	}
	draws := hasVertices && p.Count > 0 && instances > 0
	if draws && !c.locateArrays(arrays, p.Highest, instances) {
		return
	}
	if !c.programsAreValid() || !c.hasFramebuffer() || !draws {
		return
	}
	if perInstance := arrays & s.bound.instanced; instances > 1 || perInstance != 0 {
		c.drawInstances(instances, perInstance)
	} else {
		c.draw(&s.located, p)
	}
}
