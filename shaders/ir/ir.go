// Package ir is the form that GLSL and ARB programs are both lowered to, and from which SPIR-V is written.
//
// It knows only scalars and vectors, and has no functions: a front end takes matrices and structs
// apart, and inlines calls. An instruction's result may be used in the rest of its block, and in the
// blocks nested there. Constants may be used anywhere. All else passes through variables.
package ir

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Stage is the place of a shader in the pipeline.
type Stage uint8

// The stages.
const (
	Vertex Stage = iota
	Fragment
	StageCount
)

// String returns "vertex" or "fragment".
func (s Stage) String() string { return [...]string{Vertex: "vertex", Fragment: "fragment"}[s] }

// Kind is the type of one component.
type Kind uint8

// The kinds. Each has 32 bits. A Bool is zero or one.
const (
	Float Kind = iota
	Int
	Bool
)

// Type is a scalar, or a vector of two to four components.
type Type struct {
	Kind Kind
	Size int
}

// Vec4 is the type of ports.
var Vec4 = Type{Float, 4}

// Bits holds a value of any Type. Components past its size mean nothing.
type Bits [4]uint32

// FloatBits returns the bits of floats.
func FloatBits(v linear.Vec4) (b Bits) {
	for i, x := range v {
		b[i] = math.Float32bits(x)
	}
	return b
}

// Floats reads the bits as floats.
func (b Bits) Floats() (v linear.Vec4) {
	for i, word := range b {
		v[i] = math.Float32frombits(word)
	}
	return v
}

// Variable is an array of values, often of one. It is zero when the shader starts.
type Variable struct {
	Type   Type
	Length int
	// Offset is the sum of the lengths of the shader's earlier variables.
	Offset int
}

// Value is an instruction, and its result if it has one. Which fields count depends on its Op.
type Value struct {
	Op   Op
	Type Type
	// ID counts a shader's instructions from zero.
	ID   int
	Args []*Value

	Bits       Bits
	Components [4]uint8
	Port       Port
	Variable   *Variable
	// First and Count are the run of parameters that OpParameter picks from. First is also the
	// index of OpLookup's sampler, and Count the most trips of OpLoop, or zero if that is unknown.
	First, Count int
	Detail       Detail
	// Blocks are the two branches of OpIf, or the body and the step of OpLoop.
	Blocks [2][]*Value
}

// IsConstant reports whether Bits holds the value.
func (v *Value) IsConstant() bool { return v.Op == OpConstant }

// MaxIterations bounds the trips of all loops together in one run of a shader, so that none runs for ever.
// Past it, every loop ends at once.
const MaxIterations = 1 << 20

// The limits of one shader, which its front end enforces.
const (
	// MaxParameters is the 16 KiB of a uniform block that every device can bind.
	MaxParameters = 1024
	MaxSamplers   = 16
	// MaxInstructions counts them as Builder.Size does, after inlining.
	MaxInstructions = 1 << 18
	// MaxStorage is the sum of the lengths of the variables that are longer than one.
	MaxStorage = 1 << 13
	// MaxNesting of OpIf and OpLoop is well within SPIR-V's.
	MaxNesting = 200
)

// Shader is one stage's code, and what it needs. It is never changed once it is finished.
type Shader struct {
	Stage Stage
	Body  []*Value
	// Outputs has a Vec4 from Body itself, or a constant, for each port that the shader writes.
	Outputs [PortCount]*Value
	// Reads has the ports that can affect an output.
	Reads PortSet
	// Parameters says what each vector of the stage's uniform block holds.
	Parameters []Parameter
	Samplers   []Sampler
	Discards   bool
	// Fog is the fog that an ARB fragment program has asked for. A GLSL shader has none.
	Fog Fog

	// Size is more than any ID, and Storage is the sum of the variables' lengths.
	Size, Storage int
}

// Writes reports whether the shader sets a port.
func (s *Shader) Writes(p Port) bool { return s.Outputs[p] != nil }

// Fog is a fog equation.
type Fog uint8

// The fog options of ARB_fragment_program.
const (
	NoFog Fog = iota
	FogLinear
	FogExp
	FogExp2
)
