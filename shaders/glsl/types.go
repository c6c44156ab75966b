package glsl

import (
	"crypto/sha256"
	"fmt"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/shaders/ir"
)

type class uint8

const (
	classVoid    class = iota
	classNumeric       // scalars, vectors and matrices, of bool too
	classSampler
	classStruct
	classArray
)

// dataType is a type of GLSL. It is never changed once it is made.
type dataType struct {
	class class
	name  string
	// key is equal for types that are the same, even in different shaders.
	key  string
	enum glenum.Enum

	// column and columns are the shape of a numeric type. A sampler is one Int, its uniform's slot.
	column  ir.Type
	columns int
	target  ir.Target
	shadow  bool

	fields      []field
	fieldByName map[string]int
	element     *dataType
	length      int // zero while an array has no size

	// size counts the columns in a value, and lanes those that are left if arrays and matrices count as one.
	size, lanes, depth   int
	hasSampler, hasArray bool
	needs                requirement
}

// field is a member of a struct. Its offset and lane are the sums of the sizes and lanes of those before it.
type field struct {
	name         string
	typ          *dataType
	offset, lane int
}

// basicTypes has the types whose names are keywords.
var basicTypes = makeBasicTypes()

var (
	voidType  = basicTypes["void"]
	boolType  = basicTypes["bool"]
	intType   = basicTypes["int"]
	floatType = basicTypes["float"]
	vec3Type  = basicTypes["vec3"]
	vec4Type  = basicTypes["vec4"]
	mat4Type  = basicTypes["mat4"]
)

var vectorNames = [...][5]string{
	ir.Float: {1: "float", "vec2", "vec3", "vec4"},
	ir.Int:   {1: "int", "ivec2", "ivec3", "ivec4"},
	ir.Bool:  {1: "bool", "bvec2", "bvec3", "bvec4"},
}

var matrixNames = [5][5]string{
	2: {2: "mat2", "mat2x3", "mat2x4"},
	3: {2: "mat3x2", "mat3", "mat3x4"},
	4: {2: "mat4x2", "mat4x3", "mat4"},
}

func makeBasicTypes() map[string]*dataType {
	types := map[string]*dataType{"void": {name: "void", key: "void"}}
	add := func(name string, enum glenum.Enum, column ir.Type, columns int) *dataType {
		types[name] = &dataType{class: classNumeric, name: name, key: name, enum: enum, column: column, columns: columns, size: columns, lanes: 1}
		return types[name]
	}
	for kind, enums := range [...][4]glenum.Enum{
		ir.Float: {glenum.FLOAT, glenum.FLOAT_VEC2, glenum.FLOAT_VEC3, glenum.FLOAT_VEC4},
		ir.Int:   {glenum.INT, glenum.INT_VEC2, glenum.INT_VEC3, glenum.INT_VEC4},
		ir.Bool:  {glenum.BOOL, glenum.BOOL_VEC2, glenum.BOOL_VEC3, glenum.BOOL_VEC4},
	} {
		for i, enum := range enums {
			add(vectorNames[kind][i+1], enum, ir.Type{Kind: ir.Kind(kind), Size: i + 1}, 1)
		}
	}
	for i, enum := range [...]glenum.Enum{
		glenum.FLOAT_MAT2, glenum.FLOAT_MAT2x3, glenum.FLOAT_MAT2x4,
		glenum.FLOAT_MAT3x2, glenum.FLOAT_MAT3, glenum.FLOAT_MAT3x4,
		glenum.FLOAT_MAT4x2, glenum.FLOAT_MAT4x3, glenum.FLOAT_MAT4,
	} {
		columns, rows := 2+i/3, 2+i%3
		types[fmt.Sprintf("mat%dx%d", columns, rows)] = add(matrixNames[columns][rows], enum, ir.Type{Size: rows}, columns)
	}
	sampler := func(name string, enum glenum.Enum, target ir.Target, shadow bool) {
		t := add(name, enum, ir.Type{Kind: ir.Int, Size: 1}, 1)
		t.class, t.hasSampler, t.target, t.shadow = classSampler, true, target, shadow
		if target == ir.TextureRectangle {
			t.needs.extension = textureRectangle
		}
	}
	sampler("sampler1D", glenum.SAMPLER_1D, ir.Texture1D, false)
	sampler("sampler2D", glenum.SAMPLER_2D, ir.Texture2D, false)
	sampler("sampler3D", glenum.SAMPLER_3D, ir.Texture3D, false)
	sampler("samplerCube", glenum.SAMPLER_CUBE, ir.TextureCube, false)
	sampler("sampler2DRect", glenum.SAMPLER_2D_RECT_ARB, ir.TextureRectangle, false)
	sampler("sampler1DShadow", glenum.SAMPLER_1D_SHADOW, ir.Texture1D, true)
	sampler("sampler2DShadow", glenum.SAMPLER_2D_SHADOW, ir.Texture2D, true)
	sampler("sampler2DRectShadow", glenum.SAMPLER_2D_RECT_SHADOW_ARB, ir.TextureRectangle, true)
	return types
}

// vectorOf returns a scalar or vector type.
func vectorOf(kind ir.Kind, size int) *dataType { return basicTypes[vectorNames[kind][size]] }

// matrixOf returns a matrix type, or a vector for one column.
func matrixOf(columns, rows int) *dataType {
	if columns == 1 {
		return vectorOf(ir.Float, rows)
	}
	return basicTypes[matrixNames[columns][rows]]
}

func arrayOf(element *dataType, length int) *dataType {
	return &dataType{
		class: classArray, key: fmt.Sprint(element.key, "[", length), element: element, length: length,
		size: element.size * length, lanes: element.lanes, depth: element.depth + 1,
		hasSampler: element.hasSampler, hasArray: true,
	}
}

// structOf lays out fields that have a name and a type.
func structOf(name string, fields []field) *dataType {
	t := &dataType{class: classStruct, name: name, fields: fields, fieldByName: map[string]int{}}
	spelling := []byte(name)
	for i := range fields {
		f := &fields[i]
		f.offset, f.lane = t.size, t.lanes
		t.fieldByName[f.name] = i
		t.size += f.typ.size
		t.lanes += f.typ.lanes
		t.depth = max(t.depth, f.typ.depth+1)
		t.hasSampler = t.hasSampler || f.typ.hasSampler
		t.hasArray = t.hasArray || f.typ.hasArray
		spelling = fmt.Appendf(spelling, " %s %s", f.typ.key, f.name)
	}
	// A hash, since the spelling of nested structs can double at each level.
	t.key = fmt.Sprintf("%x", sha256.Sum256(spelling))
	return t
}

func (t *dataType) String() string {
	switch {
	case t.isUnsized():
		return t.element.String() + "[]"
	case t.class == classArray:
		return fmt.Sprintf("%s[%d]", t.element, t.length)
	case t.name == "":
		return "an unnamed struct"
	}
	return t.name
}

func (t *dataType) is(other *dataType) bool { return t == other || t.key == other.key }

func (t *dataType) isUnsized() bool { return t.class == classArray && t.length == 0 }
func (t *dataType) isMatrix() bool  { return t.columns > 1 }
func (t *dataType) isScalar() bool  { return t.class == classNumeric && t.column.Size == 1 }
func (t *dataType) isVector() bool  { return t.columns == 1 && t.column.Size > 1 }

// hasKind reports whether the type is a scalar, vector or matrix of a kind.
func (t *dataType) hasKind(kind ir.Kind) bool {
	return t.class == classNumeric && t.column.Kind == kind
}

func (t *dataType) isArithmetic() bool { return t.hasKind(ir.Float) || t.hasKind(ir.Int) }

// components counts those of a numeric type.
func (t *dataType) components() int { return t.columns * t.column.Size }

// withoutArray returns the type of an array's elements, or the type itself.
func (t *dataType) withoutArray() *dataType {
	if t.class == classArray {
		return t.element
	}
	return t
}

// parts returns the type of what an index picks from an array, matrix or vector, and how many there are.
func (t *dataType) parts() (part *dataType, count int) {
	switch {
	case t.class == classArray:
		return t.element, t.length
	case t.isMatrix():
		return vectorOf(ir.Float, t.column.Size), t.columns
	}
	return vectorOf(t.column.Kind, 1), t.column.Size
}
