package texture

import (
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

func depthsOf(rec *vkbackend.Recorder, l vkbackend.Layer, texels []byte) pixel.StoredDepths {
	return pixel.StoredDepths{Words: translate.View[uint32](texels), Fixed: !rec.Device().HasFloatDepths(l.Image.Format)}
}

// ReadDepths returns a box of a layer with one sample, valid until the recorder's next Read.
func ReadDepths(rec *vkbackend.Recorder, from vkbackend.Layer, box vkbackend.Box) (pixel.StoredDepths, error) {
	texels, err := rec.Read(from, box, vkbackend.Depth)
	return depthsOf(rec, from, texels), err
}

// writeDepths is the recorder's Write for depths.
func writeDepths(rec *vkbackend.Recorder, to vkbackend.Layer, box vkbackend.Box) (pixel.StoredDepths, error) {
	texels, err := rec.Write(to, box, vkbackend.Depth)
	return depthsOf(rec, to, texels), err
}
