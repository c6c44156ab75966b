package ir

import "math/bits"

// Port is an input or output of a shader. Each is a Vec4; a scalar is in x.
type Port uint8

// The numbers of like ports.
const (
	CoordCount     = 8
	AttributeCount = 16
	VaryingCount   = 16
	DrawBuffers    = 8
)

// The inputs of a vertex shader. Generic attribute zero is InPosition, and the port InGeneric0 is not used.
const (
	InPosition Port = iota
	InNormal
	InColor
	InSecondaryColor
	InFogCoord
	InTexCoord0
	InGeneric0 = InTexCoord0 + CoordCount
	InInstance = InGeneric0 + AttributeCount
)

// The outputs of a vertex shader. A fragment shader reads those from Color on: there, Color
// and SecondaryColor are those of the side that shows. One that nothing has written is (0, 0, 0, 1).
const (
	Position Port = InInstance + 1 + iota
	PointSize
	ClipVertex
	BackColor
	BackSecondaryColor
	Color
	SecondaryColor
	FogCoord
	TexCoord0
	// Varying0 and those after it hold a program's own varyings, packed as its linker likes.
	Varying0 = TexCoord0 + CoordCount
)

// The other inputs of a fragment shader, and its outputs.
const (
	FragCoord   Port = Varying0 + VaryingCount + iota
	FrontFacing      // one or zero
	PointCoord
	FragDepth
	FragColor // for all the draw buffers
	FragData0
	PortCount = FragData0 + DrawBuffers
)

// Attribute returns the port of a generic vertex attribute.
func Attribute(index int) Port {
	if index == 0 {
		return InPosition
	}
	return InGeneric0 + Port(index)
}

// PortSet is a set of ports.
type PortSet [2]uint64

// Has reports whether p is in the set.
func (s PortSet) Has(p Port) bool { return s[p/64]>>(p%64)&1 != 0 }

// Add puts p in the set.
func (s *PortSet) Add(p Port) { s[p/64] |= 1 << (p % 64) }

// All yields the ports in order.
func (s PortSet) All(yield func(Port) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(Port(64*i + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}

// Target is the kind of texture that a sampler reads.
type Target uint8

// The targets.
const (
	Texture1D Target = iota
	Texture2D
	Texture3D
	TextureCube
	TextureRectangle
)

// Dimensions returns the number of coordinates that a lookup takes.
func (t Target) Dimensions() int {
	return [...]int{Texture1D: 1, Texture2D: 2, Texture3D: 3, TextureCube: 3, TextureRectangle: 2}[t]
}

// Sampler is one texture that a shader reads.
type Sampler struct {
	Target Target
	Shadow bool
	// Unit is the image unit or, with InUniform, the slot of the program's uniforms whose x holds it as an Int.
	Unit      int
	InUniform bool
}

// Detail is how a lookup finds its level of detail, and so which arguments it ends with.
type Detail uint8

// The ways to a level of detail.
const (
	Implicit  Detail = iota // none; in a vertex shader the level is zero
	Biased                  // a bias
	Level                   // a level
	Gradients               // the derivatives of the coordinates in x and in y
)
