package render

import (
	"sync"

	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// To resolve samples, a software device has to wake its rasterizing threads once more, and for a few
// pixels that is all the cost. So a vertex shader hands those to the host.

var extractors = sync.OnceValue(func() map[vkbackend.Aspect]*vkbackend.Program {
	return map[vkbackend.Aspect]*vkbackend.Program{
		vkbackend.Color:   vkbackend.NewExtractor(shaders.Extractor(shaders.ExtractedColors)),
		vkbackend.Depth:   vkbackend.NewExtractor(shaders.Extractor(shaders.ExtractedDepths)),
		vkbackend.Stencil: vkbackend.NewExtractor(shaders.Extractor(shaders.ExtractedStencil)),
	}
})

// maxExtracted is the number of pixels up to which that is quicker.
const maxExtracted = 32 * 32

func (px *Pixels) canExtract(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect) bool {
	fitsAWord := aspect != vkbackend.Color || from.Image.Format == vkbackend.RGBA8
	return px.device.Extracts && from.Image.Samples > 1 && fitsAWord && area.Box().Texels() <= maxExtracted
}

// extract returns what a resolve and a read would.
func (px *Pixels) extract(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect) ([]byte, error) {
	pushed, count := shaders.ExtractedArea{float32(area.X), float32(area.Y), float32(area.Width)}, area.Box().Texels()
	words, err := px.batch.Recorder().Extract(extractors()[aspect], from.Image, aspect, program.Bytes(&pushed), count)
	if err != nil || aspect != vkbackend.Stencil {
		return words, err
	}
	values := words[:count]
	for i, word := range translate.View[uint32](words) {
		values[i] = byte(word)
	}
	return values, nil
}
