package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/shaders"
)

// enableClientState makes draws read an array, such as VertexArray.
//
//gl:command
func (c *Context) enableClientState(array Enum) { c.setClientState(array, true) }

// disableClientState makes draws take the current value in place of an array.
//
//gl:command
func (c *Context) disableClientState(array Enum) { c.setClientState(array, false) }

func (c *Context) setClientState(array Enum, on bool) {
	if a, known := c.arrayNamed(array); known {
		c.arrays.bound.enable(a, on)
	} else {
		c.failEnum("capability", array)
	}
}

func (v *vertexArray) enable(a shaders.Attribute, on bool) {
	v.vertices.Enabled &^= 1 << a
	if on {
		v.vertices.Enabled |= 1 << a
	}
}

// clientActiveTexture selects the unit that the commands for texture coordinate arrays apply to.
//
//gl:command
func (c *Context) clientActiveTexture(unit Enum) {
	if c.inRange("texture unit", unit, Texture0, shaders.MaxTextureUnits) {
		c.arrays.unit = shaders.Attribute(unit - Texture0)
	}
}

// getPointer returns what an array, the feedback buffer or the selection buffer was given as.
//
//gl:command
func (c *Context) getPointer(name Enum) (Data, bool) {
	for a, kind := range &arrayKinds {
		if kind != nil && kind.pointer == name {
			return c.arrays.bound.pointers[c.clientArray(shaders.Attribute(a))].data, true
		}
	}
	switch name {
	case FeedbackBufferPointer:
		return Slice(c.feedback.values), true
	case SelectionBufferPointer:
		return Slice(c.feedback.records), true
	}
	return c.debugPointer(name)
}

// lockArrays promises that a range of the arrays will not change. Draws read them all the same.
//
//gl:command
func (c *Context) lockArrays(first, count int) {
	switch {
	case first < 0 || count <= 0:
		c.fail(InvalidValue, "%d elements from %d on are no range", count, first)
	case c.arrays.lockCount != 0:
		c.fail(InvalidOperation, "the arrays are already locked")
	default:
		c.arrays.lockFirst, c.arrays.lockCount = first, count
	}
}

// unlockArrays ends the promise of LockArrays.
//
//gl:command
func (c *Context) unlockArrays() {
	if c.arrays.lockCount == 0 {
		c.fail(InvalidOperation, "the arrays are not locked")
	}
	c.arrays.lockFirst, c.arrays.lockCount = 0, 0
}

// genVertexArrays fills a list with unused names of vertex array objects.
//
//gl:command
func (c *Context) genVertexArrays(arrays []Name) { generate(c, &c.arrays.objects, arrays) }

// bindVertexArray selects a set of arrays. Zero is the context's own.
//
//gl:command
func (c *Context) bindVertexArray(array Name) {
	s := &c.arrays
	switch v := s.objects.Get(uint32(array)); {
	case array == 0:
		s.bound = &s.own
	case v != nil:
		s.bound = v
	case s.objects.Has(uint32(array)):
		if !c.canCreateObject() {
			return
		}
		s.bound = new(vertexArray)
		s.bound.reset(array)
		s.objects.Set(uint32(array), s.bound)
	default:
		c.fail(InvalidOperation, "vertex array %d does not come from GenVertexArrays", array)
	}
}

// deleteVertexArrays deletes vertex array objects.
//
//gl:command
func (c *Context) deleteVertexArrays(arrays []Name) {
	for _, name := range arrays {
		if s := &c.arrays; s.objects.Remove(uint32(name)) == s.bound {
			s.bound = &s.own
		}
	}
}

// isVertexArray reports whether a name is that of a vertex array object that has been bound.
//
//gl:command
func (c *Context) isVertexArray(array Name) bool { return c.arrays.objects.Get(uint32(array)) != nil }

func bufferName(o *buffer.Object) Value {
	if o == nil {
		return numbers(0)
	}
	return mask(o.Name)
}

func init() {
	const longDraw = 1 << 20 // Any length is as fast.
	addQueries(queryTable{
		ClientActiveTexture:   func(c *Context) Value { return numbers(Texture0 + Enum(c.arrays.unit)) },
		VertexArrayBinding:    func(c *Context) Value { return numbers(c.arrays.bound.name) },
		ArrayElementLockFirst: func(c *Context) Value { return numbers(c.arrays.lockFirst) },
		ArrayElementLockCount: func(c *Context) Value { return numbers(c.arrays.lockCount) },
		MaxElementsVertices:   constant(longDraw), MaxElementsIndices: constant(longDraw),
	})
	for a, kind := range &arrayKinds {
		if kind == nil {
			continue
		}
		array := func(c *Context) shaders.Attribute { return c.clientArray(shaders.Attribute(a)) }
		pointer := func(c *Context) *arrayPointer { return &c.arrays.bound.pointers[array(c)] }
		queries[kind.size] = func(c *Context) Value { return numbers(pointer(c).size) }
		queries[kind.typ] = func(c *Context) Value { return numbers(pointer(c).typ) }
		queries[kind.stride] = func(c *Context) Value { return numbers(pointer(c).stride) }
		queries[kind.count] = func(c *Context) Value { return numbers(pointer(c).count) }
		queries[kind.binding] = func(c *Context) Value { return bufferName(c.arrays.bound.vertices.Inputs[array(c)].Buffer) }
	}
	delete(queries, 0) // It stood for the names that a kind lacks.
}
