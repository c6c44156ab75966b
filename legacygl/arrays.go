package legacygl

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/names"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// arrayPointer is what a pointer command was given.
type arrayPointer struct {
	size, stride, count int
	typ                 Enum
	data                Data
	normalized          bool
}

// vertexArray is a vertex array object, or the context's own set of arrays.
type vertexArray struct {
	name     Name
	pointers [shaders.InputCount]arrayPointer
	// vertices has each array's format and buffer, but no Data: that is found at each draw.
	vertices vertex.Arrays
	elements *buffer.Object
	divisors [shaders.GenericCount]uint32
	// instanced has the arrays whose divisor is not zero.
	instanced shaders.AttributeSet
}

// arraySelection is the CLIENT_VERTEX_ARRAY_BIT state that is in no vertex array object.
type arraySelection struct {
	bound                *vertexArray
	buffer               *buffer.Object
	unit                 shaders.Attribute // ClientActiveTexture's, from zero
	lockFirst, lockCount int
}

type arrayState struct {
	arraySelection
	own     vertexArray
	objects names.Table[vertexArray]
	client  clientArrays
	// The draw in progress.
	located    vertex.Arrays
	primitives vertex.Primitives
}

// forgetDraw lets go of the buffers that earlier draws read.
func (s *arrayState) forgetDraw() { s.located, s.primitives = vertex.Arrays{}, vertex.Primitives{} }

func (s *arrayState) reset() {
	s.own.reset(0)
	s.bound = &s.own
}

func (v *vertexArray) reset(name Name) {
	*v = vertexArray{name: name}
	for a := range shaders.InputCount {
		kind := kindOf(a)
		v.point(a, arrayPointer{size: kind.greatestSize, typ: kind.types[0]}, nil)
	}
	v.pointers[shaders.SecondaryColor].size = 3
}

// clientArray returns the array of a kind, which for texture coordinates depends on ClientActiveTexture.
func (c *Context) clientArray(kind shaders.Attribute) shaders.Attribute {
	if kind == shaders.TexCoord0 {
		return kind + c.arrays.unit
	}
	return kind
}

func (c *Context) arrayNamed(capability Enum) (shaders.Attribute, bool) {
	for a, kind := range &arrayKinds {
		if kind != nil && kind.capability == capability {
			return c.clientArray(shaders.Attribute(a)), true
		}
	}
	return 0, false
}

func (v *vertexArray) point(a shaders.Attribute, p arrayPointer, in *buffer.Object) {
	normalized := p.normalized || kindOf(a).normalized
	format := translate.Format{Type: componentType(p.typ), Size: uint8(min(p.size, 4)), Normalized: normalized, BGRA: p.size == int(BGRA)}
	input := vertex.Array{Array: translate.Array{Format: format, Stride: p.stride}, Buffer: in}
	if p.stride == 0 {
		input.Stride = format.Bytes()
	}
	if in != nil {
		input.Offset = p.data.offset()
	}
	v.pointers[a], v.vertices.Inputs[a] = p, input
}

// maxStride keeps the extent of an array within an int.
const maxStride = 1<<31 - 1

func (c *Context) setPointer(a shaders.Attribute, p arrayPointer) {
	kind := kindOf(a)
	bgra := p.size == int(BGRA) && (a == shaders.Color || a == shaders.SecondaryColor || kind == genericKind)
	switch {
	case p.stride < 0 || p.stride > maxStride || p.count < 0:
		c.fail(InvalidValue, "the stride, %d, and the count, %d, must not be negative or beyond a GLsizei", p.stride, p.count)
	case !bgra && (p.size < kind.leastSize || p.size > kind.greatestSize):
		c.fail(InvalidValue, "%s cannot have %d components", kind.what, p.size)
	case !slices.Contains(kind.types, p.typ):
		c.fail(InvalidEnum, "%s cannot have the type %v", kind.what, p.typ)
	case bgra && p.typ != UnsignedByte:
		c.fail(InvalidOperation, "an array of size GL_BGRA must have the type GL_UNSIGNED_BYTE")
	case bgra && kind == genericKind && !p.normalized:
		c.fail(InvalidOperation, "an array of size GL_BGRA must be normalized")
	case p.data.hasPointerElements():
		c.failShortData(p.data, 0, kind.what)
	default:
		c.checkElements(p.data, p.typ, kind.what, mayBePacked)
		c.arrays.bound.point(a, p, c.arrays.buffer)
		if unit := a - shaders.TexCoord0; p.size == 4 && unit < shaders.MaxTextureUnits {
			c.noteProjective(1 << unit)
		}
	}
}

// vertexPointer says where the positions are. A stride of zero means that they are packed.
// Client memory is read at each draw, before the draw returns.
//
//gl:command
func (c *Context) vertexPointer(size int, typ Enum, stride int, data Data) {
	c.vertexPointerEXT(size, typ, stride, 0, data)
}

// normalPointer says where the normals are.
//
//gl:command
func (c *Context) normalPointer(typ Enum, stride int, data Data) {
	c.normalPointerEXT(typ, stride, 0, data)
}

// colorPointer says where the colours are. The size may also be BGRA.
//
//gl:command
func (c *Context) colorPointer(size int, typ Enum, stride int, data Data) {
	c.colorPointerEXT(size, typ, stride, 0, data)
}

// texCoordPointer says where the texture coordinates of the client's active unit are.
//
//gl:command
func (c *Context) texCoordPointer(size int, typ Enum, stride int, data Data) {
	c.texCoordPointerEXT(size, typ, stride, 0, data)
}

// indexPointer says where the colour indices are.
//
//gl:command
func (c *Context) indexPointer(typ Enum, stride int, data Data) {
	c.indexPointerEXT(typ, stride, 0, data)
}

// edgeFlagPointer says where the edge flags are, a byte each.
//
//gl:command
func (c *Context) edgeFlagPointer(stride int, data Data) { c.edgeFlagPointerEXT(stride, 0, data) }

// secondaryColorPointer says where the secondary colours are.
//
//gl:command
func (c *Context) secondaryColorPointer(size int, typ Enum, stride int, data Data) {
	c.setPointer(shaders.SecondaryColor, arrayPointer{size: size, stride: stride, typ: typ, data: data})
}

// fogCoordPointer says where the fog coordinates are.
//
//gl:command
func (c *Context) fogCoordPointer(typ Enum, stride int, data Data) {
	c.setPointer(shaders.FogCoord, arrayPointer{size: 1, stride: stride, typ: typ, data: data})
}

// vertexPointerEXT is VertexPointer with EXT_vertex_array's count of static elements, which is only kept for queries.
//
//gl:command
func (c *Context) vertexPointerEXT(size int, typ Enum, stride, count int, data Data) {
	c.setPointer(shaders.Position, arrayPointer{size: size, stride: stride, count: count, typ: typ, data: data})
}

// normalPointerEXT is NormalPointer with a count.
//
//gl:command
func (c *Context) normalPointerEXT(typ Enum, stride, count int, data Data) {
	c.setPointer(shaders.Normal, arrayPointer{size: 3, stride: stride, count: count, typ: typ, data: data})
}

// colorPointerEXT is ColorPointer with a count.
//
//gl:command
func (c *Context) colorPointerEXT(size int, typ Enum, stride, count int, data Data) {
	c.setPointer(shaders.Color, arrayPointer{size: size, stride: stride, count: count, typ: typ, data: data})
}

// texCoordPointerEXT is TexCoordPointer with a count.
//
//gl:command
func (c *Context) texCoordPointerEXT(size int, typ Enum, stride, count int, data Data) {
	c.setPointer(c.clientArray(shaders.TexCoord0), arrayPointer{size: size, stride: stride, count: count, typ: typ, data: data})
}

// indexPointerEXT is IndexPointer with a count.
//
//gl:command
func (c *Context) indexPointerEXT(typ Enum, stride, count int, data Data) {
	c.setPointer(shaders.ColorIndex, arrayPointer{size: 1, stride: stride, count: count, typ: typ, data: data})
}

// edgeFlagPointerEXT is EdgeFlagPointer with a count.
//
//gl:command
func (c *Context) edgeFlagPointerEXT(stride, count int, data Data) {
	c.setPointer(shaders.EdgeFlag, arrayPointer{size: 1, stride: stride, count: count, typ: UnsignedByte, data: data})
}
