package shaders

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/spirv"
)

// Extracted is what an Extractor reads.
type Extracted uint8

// The contents of an image, and the word that each of their samples becomes.
const (
	ExtractedColors  Extracted = iota // four bytes, red lowest
	ExtractedDepths                   // a float32
	ExtractedStencil                  // an integer
)

// ExtractedSide is the side of the largest area that an Extractor reads.
const ExtractedSide = 1 << extractedSideBits

const extractedSideBits = 2

// ExtractedArea is an Extractor's push constants: x and y of the first pixel, and of the last.
type ExtractedArea linear.Vec4

// Extractor returns a vertex shader that stores the four samples of a pixel, as four words. The vertex's
// number is that of the pixel, in rows of ExtractedSide, and of the element of the buffer.
func Extractor(what Extracted) []uint32 {
	m := spirv.New(spirv.VertexStage)
	index := m.VertexIndex()
	column := index.And(m.ConstUint(ExtractedSide - 1))
	row := index.ShiftRight(m.ConstUint(extractedSideBits))
	area := spirv.PushConstants[ExtractedArea](m).Float()
	pixel := area.XY().Add(spirv.Vector(column.Float(), row.Float())).Min(spirv.Vector(area.Z(), area.W()))
	image := m.Sampler(SamplerSet, 0, spirv.ImageType{
		Dimension: spirv.Image2D, Multisampled: true, Depth: what == ExtractedDepths, Integer: what == ExtractedStencil,
	})
	var words [4]spirv.Uint
	for sample := range uint32(len(words)) {
		switch what {
		case ExtractedColors:
			words[sample] = image.Fetch(pixel, sample).Pack()
		case ExtractedDepths:
			words[sample] = image.Fetch(pixel, sample).X().Bits()
		case ExtractedStencil:
			words[sample] = image.FetchUint(pixel, sample)
		}
	}
	m.StoreWords(ResultSet, 0, index, words)
	m.SetPointSize(m.Const(1)) // Vulkan asks that of all points, even of those that are not drawn.
	return m.Assemble()
}
