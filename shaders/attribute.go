package shaders

import (
	"math/bits"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// Attribute is a value that each vertex has. It is no Vulkan location: each program assigns those.
type Attribute uint8

// GenericCount is the number of generic attributes.
const GenericCount = ir.AttributeCount

// GL's inputs, each a Vec4. Unit u's coordinates are TexCoord0 + u. Up to Instance, each has the number of its ir.Port.
const (
	Position Attribute = iota
	Normal
	Color
	SecondaryColor
	FogCoord // in x
	TexCoord0
	// Generic0 + i is generic attribute i. Shaders read Position for attribute zero, so
	// Generic0 itself holds only that attribute's array, which a draw puts in Position's place.
	Generic0   = TexCoord0 + MaxTextureUnits
	Instance   = Generic0 + GenericCount // in x
	EdgeFlag   = Instance + 1            // in x: zero or not. No shader reads it
	ColorIndex = EdgeFlag + 1            // in x. No shader reads it
	InputCount = ColorIndex + 1
)

// The attributes that the layer makes itself.
const (
	// Raster is a Vec4 that goes to the fragment stage: flat for FragmentKey.Coverage,
	// or without perspective correction for FragmentKey.Image.
	Raster = InputCount + iota
	// Record is a uint32: with MaterialTable, the index in the table of the first Vec4 of the vertex's record.
	Record
	// Choices is a Vec4 from Key.Generalize, the same for all the vertices of a primitive.
	Choices
	AttributeCount
)

// AttributeSet has bit a set for each Attribute a in the set.
type AttributeSet uint64

// InputsOf returns the attributes that a vertex shader reads.
func InputsOf(s *ir.Shader) AttributeSet { return AttributeSet(s.Reads[0]) }

// Has reports whether a is in the set.
func (s AttributeSet) Has(a Attribute) bool { return s>>a&1 != 0 }

// All yields the attributes in order.
func (s AttributeSet) All(yield func(Attribute) bool) {
	for ; s != 0; s &= s - 1 {
		if !yield(Attribute(bits.TrailingZeros64(uint64(s)))) {
			return
		}
	}
}
