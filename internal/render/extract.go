package render

import (
	"sync"

	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// To resolve samples, a software device has to wake its rasterizing threads once more, and for a few
// pixels that is all the cost. So a vertex shader hands those to the host as they are.

var extractors = sync.OnceValue(func() map[vkbackend.Aspect]*vkbackend.Program {
	return map[vkbackend.Aspect]*vkbackend.Program{
		vkbackend.Color:   vkbackend.NewExtractor(shaders.Extractor(shaders.ExtractedColors)),
		vkbackend.Depth:   vkbackend.NewExtractor(shaders.Extractor(shaders.ExtractedDepths)),
		vkbackend.Stencil: vkbackend.NewExtractor(shaders.Extractor(shaders.ExtractedStencil)),
	}
})

// pixelSamples has a word for each sample.
type pixelSamples [vkbackend.Samples][4]byte

func (s *pixelSamples) areEqual() bool { return *s == pixelSamples{s[0], s[0], s[0], s[0]} }

func (px *Pixels) canExtract(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect) bool {
	fitsAWord := aspect != vkbackend.Color || from.Image.Format == vkbackend.RGBA8
	return px.device.Extracts && from.Image.Samples > 1 && fitsAWord && max(area.Width, area.Height) <= shaders.ExtractedSide
}

// extract returns what fetch would. But it returns nothing if a pixel has several colours, since only the device knows how it rounds their mean.
func (px *Pixels) extract(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect) ([]byte, error) {
	const side = shaders.ExtractedSide
	corners := shaders.ExtractedArea{float32(area.X), float32(area.Y), float32(area.X + area.Width - 1), float32(area.Y + area.Height - 1)}
	count := (area.Height-1)*side + area.Width
	stored, err := px.batch.Recorder().Extract(extractors()[aspect], from.Image, aspect, program.Bytes(&corners), count)
	if err != nil {
		return nil, err
	}
	pixels, texels := translate.View[pixelSamples](stored), px.extracted[:0]
	for y := range area.Height {
		for _, samples := range pixels[y*side:][:area.Width] {
			if aspect == vkbackend.Color && !samples.areEqual() {
				return nil, nil
			}
			texels = append(texels, samples[0][:from.Image.TexelBytes(aspect)]...)
		}
	}
	return texels, nil
}
