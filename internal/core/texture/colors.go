package texture

import (
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

var wideStorages = map[vkbackend.Format]pixel.Storage{
	vkbackend.RGBA16: {Word: pixel.Unorm16}, vkbackend.RG16: {Word: pixel.Unorm16, Omitted: 2}, vkbackend.R16: {Word: pixel.Unorm16, Omitted: 3},
	vkbackend.RGBA16F: {Word: pixel.Float16}, vkbackend.RG16F: {Word: pixel.Float16, Omitted: 2}, vkbackend.R16F: {Word: pixel.Float16, Omitted: 3},
	vkbackend.RGBA32F: {Word: pixel.Float32}, vkbackend.RG32F: {Word: pixel.Float32, Omitted: 2}, vkbackend.R32F: {Word: pixel.Float32, Omitted: 3},
}

// StorageOf returns how the host sees the texels of colour images. sRGB stays encoded.
func StorageOf(f vkbackend.Format) pixel.Storage { return wideStorages[f] }

// Read returns a box of a colour layer, valid until the recorder's next Read.
// The channels that are not in the set have their values from (0, 0, 0, 1).
func (c Channels) Read(rec *vkbackend.Recorder, from vkbackend.Layer, box vkbackend.Box) (pixel.Colors, error) {
	texels, err := readDecoded(rec, from, box, vkbackend.Color)
	return c.Complete(from.Image.Format, texels), err
}

// Complete gives the channels of some texels that are not in the set their values from (0, 0, 0, 1).
func (c Channels) Complete(format vkbackend.Format, texels []byte) pixel.Colors {
	colors := pixel.Colors{Storage: StorageOf(format), Bytes: texels}
	for channel := range 4 {
		if c>>channel&1 == 0 {
			colors.Reset(channel)
		}
	}
	return colors
}
