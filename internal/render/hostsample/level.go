package hostsample

import (
	"cmp"
	"math"

	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// level is a copy of one level of one face. It has no texels if they could not be read.
type level struct {
	size   [3]int
	colors pixel.Colors
	isSRGB bool
	depths []float32
}

func (s *Sampler) layer(face, level int) vkbackend.Layer {
	return vkbackend.Layer{Image: s.Texture.Image, Face: face, Level: int(s.Texture.FirstLevel) + level}
}

// level reads a level back when it is first needed.
func (s *Sampler) level(face, index int) *level {
	layer := s.layer(face, index)
	if known := s.levels[layer]; known != nil {
		return known
	}
	if s.levels == nil {
		s.levels = map[vkbackend.Layer]*level{}
	}
	l := &level{isSRGB: layer.Image.IsSRGB()}
	l.size[0], l.size[1], l.size[2] = layer.Size()
	s.levels[layer] = l
	s.Err = cmp.Or(s.Err, l.read(s.Recorder(), layer, s.Texture.Aspect))
	return l
}

func (l *level) read(rec *vkbackend.Recorder, layer vkbackend.Layer, aspect vkbackend.Aspect) error {
	if aspect == vkbackend.Depth {
		depths, err := texture.ReadDepths(rec, layer, layer.Whole())
		if err == nil {
			l.depths, err = hostmem.Append(nil, depths.Floats()...)
		}
		return err
	}
	colors, err := texture.RGBA.Read(rec, layer, layer.Whole())
	if err != nil {
		return err
	}
	l.colors.Storage = colors.Storage
	l.colors.Bytes, err = hostmem.Make[byte](len(colors.Bytes))
	copy(l.colors.Bytes, colors.Bytes)
	return err
}

func (l *level) at(place [3]int) (texel linear.Vec4) {
	i := place[0] + l.size[0]*(place[1]+l.size[1]*place[2])
	if i < len(l.depths) {
		return linear.Vec4{l.depths[i]}
	}
	if i >= l.colors.Len() {
		return texel
	}
	for channel, value := range l.colors.At(i) {
		if l.isSRGB && channel < 3 {
			value = decodeSRGB(value)
		}
		texel[channel] = float32(value)
	}
	return texel
}

// decodeSRGB is the conversion of GL 2.1 §3.8.15.
func decodeSRGB(encoded float64) float64 {
	if encoded <= 0.04045 {
		return encoded / 12.92
	}
	return math.Pow((encoded+0.055)/1.055, 2.4)
}
