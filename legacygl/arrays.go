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
}

// vertexArray is a vertex array object, or the context's own set of arrays.
type vertexArray struct {
	name     Name
	pointers [shaders.InputCount]arrayPointer
	// vertices has each array's format and buffer. A draw fills in the Data that it reads.
	vertices vertex.Arrays
	elements *buffer.Object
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
	own        vertexArray
	objects    names.Table[vertexArray]
	primitives vertex.Primitives
}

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

// arrayKind is a row of GL 1.5 table 2.4, with the names of its state. A name that it lacks is zero.
type arrayKind struct {
	what                    string
	leastSize, greatestSize int
	types                   []Enum // the initial one first
	normalized              bool

	capability, size, typ, stride, count, pointer, binding Enum
}

var (
	coordinateTypes = []Enum{Float, Short, Int, Double}
	colorTypes      = []Enum{Float, UnsignedByte, Byte, Short, UnsignedShort, Int, UnsignedInt, Double}
)

var arrayKinds = [shaders.InputCount]*arrayKind{
	shaders.Position: {"the vertex array", 2, 4, coordinateTypes, false,
		VertexArray, VertexArraySize, VertexArrayType, VertexArrayStride, VertexArrayCount, VertexArrayPointer, VertexArrayBufferBinding},
	shaders.Normal: {"the normal array", 3, 3, []Enum{Float, Byte, Short, Int, Double}, true,
		NormalArray, 0, NormalArrayType, NormalArrayStride, NormalArrayCount, NormalArrayPointer, NormalArrayBufferBinding},
	shaders.Color: {"the colour array", 3, 4, colorTypes, true,
		ColorArray, ColorArraySize, ColorArrayType, ColorArrayStride, ColorArrayCount, ColorArrayPointer, ColorArrayBufferBinding},
	shaders.SecondaryColor: {"the secondary colour array", 3, 3, colorTypes, true,
		SecondaryColorArray, SecondaryColorArraySize, SecondaryColorArrayType, SecondaryColorArrayStride, 0,
		SecondaryColorArrayPointer, SecondaryColorArrayBufferBinding},
	shaders.FogCoord: {"the fog coordinate array", 1, 1, []Enum{Float, Double}, false,
		FogCoordArray, 0, FogCoordArrayType, FogCoordArrayStride, 0, FogCoordArrayPointer, FogCoordArrayBufferBinding},
	shaders.TexCoord0: {"a texture coordinate array", 1, 4, coordinateTypes, false,
		TextureCoordArray, TextureCoordArraySize, TextureCoordArrayType, TextureCoordArrayStride, TextureCoordArrayCount,
		TextureCoordArrayPointer, TextureCoordArrayBufferBinding},
	shaders.EdgeFlag: {"the edge flag array", 1, 1, []Enum{UnsignedByte}, false,
		EdgeFlagArray, 0, 0, EdgeFlagArrayStride, EdgeFlagArrayCount, EdgeFlagArrayPointer, EdgeFlagArrayBufferBinding},
	shaders.ColorIndex: {"the index array", 1, 1, []Enum{Float, UnsignedByte, Short, Int, Double}, false,
		IndexArray, 0, IndexArrayType, IndexArrayStride, IndexArrayCount, IndexArrayPointer, IndexArrayBufferBinding},
}

func kindOf(a shaders.Attribute) *arrayKind {
	if kind := arrayKinds[a]; kind != nil {
		return kind
	}
	return arrayKinds[shaders.TexCoord0]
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

// componentType takes a name from BYTE to FLOAT, or DOUBLE.
func componentType(typ Enum) translate.Type { return min(translate.Type(typ-Byte), translate.Float64) }

func (v *vertexArray) point(a shaders.Attribute, p arrayPointer, in *buffer.Object) {
	format := translate.Format{Type: componentType(p.typ), Size: uint8(min(p.size, 4)), Normalized: kindOf(a).normalized, BGRA: p.size == int(BGRA)}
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
	bgra := p.size == int(BGRA) && (a == shaders.Color || a == shaders.SecondaryColor)
	switch {
	case p.stride < 0 || p.stride > maxStride || p.count < 0:
		c.fail(InvalidValue, "the stride, %d, and the count, %d, must not be negative or beyond a GLsizei", p.stride, p.count)
	case !bgra && (p.size < kind.leastSize || p.size > kind.greatestSize):
		c.fail(InvalidValue, "%s cannot have %d components", kind.what, p.size)
	case !slices.Contains(kind.types, p.typ):
		c.fail(InvalidEnum, "%s cannot have the type %v", kind.what, p.typ)
	case bgra && p.typ != UnsignedByte:
		c.fail(InvalidOperation, "an array of size GL_BGRA must have the type GL_UNSIGNED_BYTE")
	case p.data.hasPointerElements():
		c.failShortData(p.data, 0, kind.what)
	default:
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
	c.setPointer(shaders.SecondaryColor, arrayPointer{size, stride, 0, typ, data})
}

// fogCoordPointer says where the fog coordinates are.
//
//gl:command
func (c *Context) fogCoordPointer(typ Enum, stride int, data Data) {
	c.setPointer(shaders.FogCoord, arrayPointer{1, stride, 0, typ, data})
}

// vertexPointerEXT is VertexPointer with EXT_vertex_array's count of static elements, which is only kept for queries.
//
//gl:command
func (c *Context) vertexPointerEXT(size int, typ Enum, stride, count int, data Data) {
	c.setPointer(shaders.Position, arrayPointer{size, stride, count, typ, data})
}

// normalPointerEXT is NormalPointer with a count.
//
//gl:command
func (c *Context) normalPointerEXT(typ Enum, stride, count int, data Data) {
	c.setPointer(shaders.Normal, arrayPointer{3, stride, count, typ, data})
}

// colorPointerEXT is ColorPointer with a count.
//
//gl:command
func (c *Context) colorPointerEXT(size int, typ Enum, stride, count int, data Data) {
	c.setPointer(shaders.Color, arrayPointer{size, stride, count, typ, data})
}

// texCoordPointerEXT is TexCoordPointer with a count.
//
//gl:command
func (c *Context) texCoordPointerEXT(size int, typ Enum, stride, count int, data Data) {
	c.setPointer(c.clientArray(shaders.TexCoord0), arrayPointer{size, stride, count, typ, data})
}

// indexPointerEXT is IndexPointer with a count.
//
//gl:command
func (c *Context) indexPointerEXT(typ Enum, stride, count int, data Data) {
	c.setPointer(shaders.ColorIndex, arrayPointer{1, stride, count, typ, data})
}

// edgeFlagPointerEXT is EdgeFlagPointer with a count.
//
//gl:command
func (c *Context) edgeFlagPointerEXT(stride, count int, data Data) {
	c.setPointer(shaders.EdgeFlag, arrayPointer{1, stride, count, UnsignedByte, data})
}
