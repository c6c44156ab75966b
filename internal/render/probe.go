package render

import (
	"math/bits"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Programs probe a finished picture pixel by pixel, and each read would wait for the device. So once the
// reads of an unchanged layer have cost about what one of the whole would, the host takes a copy of it.
const (
	// bytesPerWait is about what can be copied in the time of one wait for the device.
	bytesPerWait  = 512 << 10
	maxProbedSize = 32 << 20
)

// probed is what the host knows of the layers that were read last.
type probed struct {
	aspects [3]probedLayer // colours, depths and stencil values
	part    []byte
}

type probedLayer struct {
	layer   vkbackend.Layer // not retained, since it is only compared
	changes uint64          // of its image
	spent   int             // on reads since it changed, in bytes
	texels  []byte          // all of them, or none
}

// read returns what fetch would, but from the host's copy if there is one.
func (px *Pixels) read(from vkbackend.Layer, aspect vkbackend.Aspect, area vkbackend.Rect) ([]byte, error) {
	px.batch.Recorder() // Waiting draws count as changes only once they are recorded.
	p := &px.probed.aspects[bits.TrailingZeros8(uint8(aspect))]
	if p.layer != from || p.changes != from.Image.Changes() {
		p.forget()
	}
	texelBytes := from.Image.TexelBytes(aspect)
	size := from.Whole().Texels() * texelBytes
	if len(p.texels) == 0 && p.spent >= size && size <= maxProbedSize && isSmallPart(area, from) {
		all, err := px.fetch(from, aspect, from.Bounds())
		if err != nil {
			return nil, err
		}
		p.texels, _ = hostmem.Append(p.texels, all...) // Without the memory, the reads go on waiting.
	}
	if len(p.texels) > 0 {
		return px.probed.cut(p.texels, from.Bounds().Width, area, texelBytes)
	}
	texels, err := px.fetch(from, aspect, area)
	p.layer, p.changes, p.spent = from, from.Image.Changes(), min(p.spent+bytesPerWait, size)
	return texels, err
}

// forget keeps the memory only if the last picture needed it.
func (p *probedLayer) forget() {
	room := p.texels[:0]
	if len(p.texels) == 0 {
		room = nil
	}
	*p = probedLayer{texels: room}
}

// cut copies a rectangle of texels, which the caller may change.
func (p *probed) cut(texels []byte, width int, area vkbackend.Rect, texelBytes int) ([]byte, error) {
	part, err := hostmem.Grow(p.part[:0], area.Box().Texels()*texelBytes)
	if err != nil {
		return nil, err
	}
	for y := area.Y; y < area.Y+area.Height; y++ {
		part = append(part, texels[(y*width+area.X)*texelBytes:][:area.Width*texelBytes]...)
	}
	p.part = part
	return part, nil
}
