package legacygl

import (
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// arrayKind is a row of GL 1.5 table 2.4, with the names of its state. A name that it lacks is zero.
type arrayKind struct {
	what                    string
	leastSize, greatestSize int
	types                   []Enum // the initial one first
	normalized              bool

	capability, size, typ, stride, count, pointer, binding Enum
}

var (
	coordinateTypes = []Enum{Float, Short, Int, Double, HalfFloat}
	colorTypes      = []Enum{Float, UnsignedByte, Byte, Short, UnsignedShort, Int, UnsignedInt, Double, HalfFloat}
)

var arrayKinds = [shaders.InputCount]*arrayKind{
	shaders.Position: {"the vertex array", 2, 4, coordinateTypes, false,
		VertexArray, VertexArraySize, VertexArrayType, VertexArrayStride, VertexArrayCount, VertexArrayPointer, VertexArrayBufferBinding},
	shaders.Normal: {"the normal array", 3, 3, []Enum{Float, Byte, Short, Int, Double, HalfFloat}, true,
		NormalArray, 0, NormalArrayType, NormalArrayStride, NormalArrayCount, NormalArrayPointer, NormalArrayBufferBinding},
	shaders.Color: {"the colour array", 3, 4, colorTypes, true,
		ColorArray, ColorArraySize, ColorArrayType, ColorArrayStride, ColorArrayCount, ColorArrayPointer, ColorArrayBufferBinding},
	shaders.SecondaryColor: {"the secondary colour array", 3, 3, colorTypes, true,
		SecondaryColorArray, SecondaryColorArraySize, SecondaryColorArrayType, SecondaryColorArrayStride, 0,
		SecondaryColorArrayPointer, SecondaryColorArrayBufferBinding},
	shaders.FogCoord: {"the fog coordinate array", 1, 1, []Enum{Float, Double, HalfFloat}, false,
		FogCoordArray, 0, FogCoordArrayType, FogCoordArrayStride, 0, FogCoordArrayPointer, FogCoordArrayBufferBinding},
	shaders.TexCoord0: {"a texture coordinate array", 1, 4, coordinateTypes, false,
		TextureCoordArray, TextureCoordArraySize, TextureCoordArrayType, TextureCoordArrayStride, TextureCoordArrayCount,
		TextureCoordArrayPointer, TextureCoordArrayBufferBinding},
	shaders.EdgeFlag: {"the edge flag array", 1, 1, []Enum{UnsignedByte}, false,
		EdgeFlagArray, 0, 0, EdgeFlagArrayStride, EdgeFlagArrayCount, EdgeFlagArrayPointer, EdgeFlagArrayBufferBinding},
	shaders.ColorIndex: {"the index array", 1, 1, []Enum{Float, UnsignedByte, Short, Int, Double}, false,
		IndexArray, 0, IndexArrayType, IndexArrayStride, IndexArrayCount, IndexArrayPointer, IndexArrayBufferBinding},
}

// genericKind is apart from arrayKinds, because its state is asked for by index.
var genericKind = &arrayKind{what: "a generic attribute's array", leastSize: 1, greatestSize: 4, types: colorTypes}

func kindOf(a shaders.Attribute) *arrayKind {
	if kind := arrayKinds[a]; kind != nil {
		return kind
	}
	if genericArrays.Has(a) {
		return genericKind
	}
	return arrayKinds[shaders.TexCoord0]
}

// componentType takes a name from BYTE to FLOAT, DOUBLE or HALF_FLOAT.
func componentType(typ Enum) translate.Type {
	if typ == HalfFloat {
		return translate.Float16
	}
	return min(translate.Type(typ-Byte), translate.Float64)
}
