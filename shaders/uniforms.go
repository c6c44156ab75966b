package shaders

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// The descriptor sets. The structs below have their std140 layout in Go.
const (
	VertexSet   = 0 // the bindings below
	FragmentSet = 1 // Fragment, at binding 0, and a Program's parameters at binding 1
	// SamplerSet has combined image samplers at consecutive bindings: each unit or sampler
	// with a Target in order (two with Border: black, then white), the vertex stage's first; then the
	// Image if any, then the destination copy if LogicOp is set.
	SamplerSet = 2
	// ResultSet has the storage buffer of Extractor.
	ResultSet = 3
)

// The bindings of VertexSet.
const (
	TransformBinding = iota
	LightingBinding
	MaterialsBinding
	CoordsBinding
	TableBinding
	ParametersBinding // of a Program
	VertexBindings
)

// TableSize is the number of Vec4s in the material table: the 16 KiB that every device can bind.
const TableSize = 1024

// Object is what changes from one small draw to the next. It is also the
// vertex stage's push constant block.
type Object struct {
	ModelView linear.Mat4
	Normal    [3]linear.Vec4 // columns; RESCALE_NORMAL is folded in
}

// Transform holds the vertex stage's numbers from eye space on.
type Transform struct {
	Projection       linear.Mat4
	ClipPlanes       [MaxClipPlanes]linear.Vec4 // in eye space; in clip space for a Program that sets no ClipVertex
	Point            linear.Vec4                // size, least size, greatest size, fade threshold
	PointAttenuation linear.Vec4                // constant, linear, quadratic
	// ToWindow and ToFrame map a point's normalized device coordinates, as the factors of x and y and then the terms: to
	// the window, and to those of the viewport that the device is given.
	ToWindow, ToFrame linear.Vec4
	// Sample has in x and y the step from a pixel's centre to the sample being drawn, in normalized device coordinates.
	Sample linear.Vec4
	// Offset has in x a part of the polygon offset, as a share of the depth range.
	Offset linear.Vec4
	// Units is for a Program's samplers. It is last, so that it can be left off.
	Units [ir.MaxSamplers]Unit
}

// Light is one light in eye space.
type Light struct {
	Ambient, Diffuse, Specular linear.Vec4
	// Position is the point divided by its w, or the unit direction to the light.
	Position linear.Vec4
	// Half is the unit half vector of a directional light for a viewer at infinity.
	Half linear.Vec4
	// Spot is the unit spot direction, and in w the cosine of the cutoff.
	Spot linear.Vec4
	// Attenuation is constant, linear and quadratic, and in w the spot exponent.
	Attenuation linear.Vec4
}

// Lighting holds the light model's ambient colour and the enabled lights.
type Lighting struct {
	Ambient linear.Vec4
	Lights  [MaxLights]Light
}

// Material is one side's material.
type Material struct {
	Emission, Ambient, Diffuse, Specular linear.Vec4
	Shininess                            linear.Vec4 // in x
}

// Materials is the front and the back material.
type Materials [2]Material

// Coord holds one unit's texture matrix, and the object or eye plane of each generated coordinate.
type Coord struct {
	Matrix linear.Mat4
	Planes [4]linear.Vec4
}

// Coords is the Coord of each unit.
type Coords [MaxTextureUnits]Coord

// Unit holds one texture unit's numbers.
type Unit struct {
	Constant linear.Vec4 // the environment colour
	Border   linear.Vec4 // as a stored texel, before TexelFormat applies
	Scale    linear.Vec4 // 1/width, 1/height, the LOD bias and 1/depth; the sizes only if UnitKey.NeedsSize
}

// Fragment holds the fragment stage's numbers.
type Fragment struct {
	FogColor linear.Vec4
	// Fog is the density, the end, and 1/(end - start).
	Fog linear.Vec4
	// Line is half the width, one over the stipple's factor, and its pattern.
	Line linear.Vec4
	// Sample is the step from a pixel's centre to the sample being drawn, in pixels, and in z that sample's bit.
	Sample    linear.Vec4
	AlphaRef  float32 // times 255 and rounded, unless FloatTargets is set
	ImageBits uint32
	_         [2]uint32
	// Stipple has bit x%32 of word y%32 set where polygons are drawn.
	Stipple [32]uint32
	// Units is by texture unit, or by a Program's sampler. It is last, so that those not in use can be left off.
	Units [ir.MaxSamplers]Unit
}
