// Package glsl compiles and links GLSL 1.10 and 1.20.
package glsl

import (
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Program is a linked program. It is never changed.
type Program struct {
	// Stages has nil for a stage that the fixed pipeline does.
	Stages [ir.StageCount]*ir.Shader
	// Uniforms are the active ones, with structs taken apart into their members.
	Uniforms []Uniform
	// Initial has the first value of each slot of the uniforms. A Bool is zero or one.
	Initial    []ir.Bits
	Attributes []Attribute
}

// Uniform is a scalar, vector, matrix or sampler, or an array of those.
type Uniform struct {
	// Name is such as "lights[1].color". That of an array has no index at its end.
	Name string
	Type glenum.Enum // such as FLOAT_MAT2x3
	// Column is the type of one column, and Columns is one for all but matrices. A sampler is an Int.
	Column    ir.Type
	Columns   int
	IsSampler bool
	IsArray   bool
	Length    int // one, if it is no array
	// Slot is the first of its Length × Columns slots, a column to each. Built-in state has -1.
	Slot int
}

// Attribute is an active vertex attribute.
type Attribute struct {
	Name string
	Type glenum.Enum
	// Location is the generic attribute of its first column. A built-in one has -1.
	Location int
}

// Options are what linking depends on besides the shaders.
type Options struct {
	// Locations are those given to BindAttribLocation.
	Locations map[string]int
	// Varyings is the most vectors that the fragment stage may read of gl_TexCoord and of the
	// program's own varyings together. It is from 8 to ir.VaryingCount.
	Varyings int
}
