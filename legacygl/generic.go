package legacygl

import (
	"github.com/fixedfunc/glvk/shaders"
)

const genericArrays shaders.AttributeSet = (1<<shaders.GenericCount - 1) << shaders.Generic0

const badAttributeIndex = "%d is not the index of a generic attribute: there are %d"

// generic returns the attribute that an index names.
func (c *Context) generic(index int) (shaders.Attribute, bool) {
	ok := uint(index) < shaders.GenericCount
	if !ok {
		c.fail(InvalidValue, badAttributeIndex, index, shaders.GenericCount)
	}
	return shaders.Generic0 + shaders.Attribute(index), ok
}

// VertexAttrib4 sets the current value of a generic attribute. For attribute zero it is Vertex4.
func (c *Context) VertexAttrib4(index int, x, y, z, w float32) {
	switch {
	case index == 0:
		c.Vertex4(x, y, z, w)
	case uint(index) < shaders.GenericCount:
		c.attribute(shaders.Generic0+shaders.Attribute(index), x, y, z, w)
	default:
		c.refuse(InvalidValue, badAttributeIndex, index, shaders.GenericCount)
	}
}

// vertexAttribPointer says where the values of a generic attribute are. The size may also be BGRA.
// If normalized is set, the whole range of an integer type maps to [0, 1] or [-1, 1].
//
//gl:command
func (c *Context) vertexAttribPointer(index, size int, typ Enum, normalized bool, stride int, data Data) {
	if a, ok := c.generic(index); ok {
		c.setPointer(a, arrayPointer{size: size, stride: stride, typ: typ, data: data, normalized: normalized})
	}
}

// enableVertexAttribArray makes draws read a generic attribute's array. Array zero takes the vertex array's place.
//
//gl:command
func (c *Context) enableVertexAttribArray(index int) {
	if a, ok := c.generic(index); ok {
		c.arrays.bound.enable(a, true)
	}
}

// disableVertexAttribArray makes draws take a generic attribute's current value in place of its array.
//
//gl:command
func (c *Context) disableVertexAttribArray(index int) {
	if a, ok := c.generic(index); ok {
		c.arrays.bound.enable(a, false)
	}
}

// vertexAttribDivisor makes a generic attribute's array advance once in divisor instances or, for zero, at each vertex.
//
//gl:command
func (c *Context) vertexAttribDivisor(index int, divisor uint32) {
	a, ok := c.generic(index)
	if !ok {
		return
	}
	v := c.arrays.bound
	v.divisors[index] = divisor
	v.instanced &^= 1 << a
	if divisor != 0 {
		v.instanced |= 1 << a
	}
}

// getVertexAttrib returns a piece of a generic attribute's state, such as VertexAttribArraySize.
//
//gl:command
func (c *Context) getVertexAttrib(index int, name Enum) Value {
	a, ok := c.generic(index)
	if !ok {
		return Value{}
	}
	v := c.arrays.bound
	switch name {
	case VertexAttribArrayEnabled:
		return booleans(v.vertices.Enabled.Has(a))
	case VertexAttribArraySize:
		return numbers(v.pointers[a].size)
	case VertexAttribArrayStride:
		return numbers(v.pointers[a].stride)
	case VertexAttribArrayType:
		return numbers(v.pointers[a].typ)
	case VertexAttribArrayNormalized:
		return booleans(v.pointers[a].normalized)
	case VertexAttribArrayBufferBinding:
		return bufferName(v.vertices.Inputs[a].Buffer)
	case VertexAttribArrayDivisor:
		return mask(v.divisors[index])
	case CurrentVertexAttrib:
		if index == 0 {
			c.fail(InvalidOperation, "generic attribute zero has no current value")
			return Value{}
		}
		return numbers(c.state.Current[a][:]...)
	}
	return c.noValue("parameter name", name)
}

// getVertexAttribPointer returns what a generic attribute's array was given as. The name is VertexAttribArrayPointer.
//
//gl:command
func (c *Context) getVertexAttribPointer(index int, name Enum) (Data, bool) {
	a, ok := c.generic(index)
	if !ok || !c.inRange("pointer name", name, VertexAttribArrayPointer, 1) {
		return Data{}, false
	}
	return c.arrays.bound.pointers[a].data, true
}

func init() { queries[MaxVertexAttribs] = constant(shaders.GenericCount) }
