package shaders

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/spirv"
)

// Extracted is what an Extractor reads.
type Extracted uint8

// The contents of an image, and the word that each of their pixels becomes.
const (
	ExtractedColors  Extracted = iota // the mean of the samples: four bytes, red lowest
	ExtractedDepths                   // the first sample: a float32
	ExtractedStencil                  // the first sample: an integer
)

// ExtractedArea is an Extractor's push constants: x and y of the first pixel, and the width.
type ExtractedArea linear.Vec4

// Extractor returns a vertex shader that stores a pixel of a multisampled image as one word. The vertex's
// number is that of the pixel, in rows, and of the word.
func Extractor(what Extracted) []uint32 {
	m := spirv.New(spirv.VertexStage)
	area, index := spirv.PushConstants[ExtractedArea](m).Float(), m.VertexIndex()
	row := index.Float().Plus(0.5).Div(area.Z()).Floor()
	column := index.Float().Sub(row.Mul(area.Z()))
	pixel := area.XY().Add(spirv.Vector(column, row))
	image := m.Sampler(SamplerSet, 0, spirv.ImageType{
		Dimension: spirv.Image2D, Multisampled: true, Depth: what == ExtractedDepths, Integer: what == ExtractedStencil,
	})
	var word spirv.Uint
	switch what {
	case ExtractedColors:
		word = meanOfSamples(m, image, pixel).Pack()
	case ExtractedDepths:
		word = image.Fetch(pixel, 0).X().Bits()
	case ExtractedStencil:
		word = image.FetchUint(pixel, 0)
	}
	m.StoreWord(ResultSet, 0, index, word)
	m.SetPointSize(m.Const(1)) // Vulkan asks that of all points, even of those that are not drawn.
	return m.Assemble()
}

// meanOfSamples adds them in order, and so rounds as lavapipe's resolve does.
func meanOfSamples(m *spirv.Module, image spirv.Sampler, pixel spirv.Float) spirv.Float {
	sum := image.Fetch(pixel, 0)
	for sample := 1; sample < len(SamplePlaces); sample++ {
		sum = sum.ExactAdd(image.Fetch(pixel, uint32(sample)))
	}
	return sum.ExactMul(m.Const(1 / float32(len(SamplePlaces))))
}
