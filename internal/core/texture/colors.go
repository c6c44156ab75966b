package texture

import (
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// StorageOf returns how the host sees the texels of colour images. sRGB stays encoded.
func StorageOf(f vkbackend.Format) pixel.Storage {
	switch f {
	case vkbackend.RGBA16:
		return pixel.Unorm16
	case vkbackend.RGBA16F:
		return pixel.Float16
	case vkbackend.RGBA32F:
		return pixel.Float32
	}
	return pixel.Unorm8
}

// Read returns a box of a colour layer, valid until the recorder's next Read.
// The channels that are not in the set have their values from (0, 0, 0, 1).
func (c Channels) Read(rec *vkbackend.Recorder, from vkbackend.Layer, box vkbackend.Box) (pixel.Colors, error) {
	texels, err := rec.Read(from, box, vkbackend.Color)
	colors := pixel.Colors{Storage: StorageOf(from.Image.Format), Bytes: texels}
	for channel := range 4 {
		if c>>channel&1 == 0 {
			colors.Reset(channel)
		}
	}
	return colors, err
}
