package vkbackend

import (
	"math"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
)

// Download is texels on their way to the host. It needs its recorder no more, so any one goroutine may use it.
type Download struct {
	buffer *Buffer
	fence  *Fence
	size   int
}

// Download is Read without the wait. It submits, and the caller must release the result.
func (r *Recorder) Download(l Layer, box Box, aspect Aspect) (*Download, error) {
	size := l.Image.boxBytes(box, aspect)
	buffer, err := r.device.newBuffer(size, forReadback)
	if err != nil {
		return nil, err
	}
	r.addDownload(buffer, l, box, aspect)
	r.load.bytes += size
	fence, err := r.NewFence()
	if err != nil {
		buffer.Release()
		return nil, err
	}
	return &Download{buffer, fence, size}, nil
}

// Size returns the bytes of memory that the download ties up.
func (d *Download) Size() int { return d.buffer.memory.size }

// Wait returns the texels in tight rows. They are the caller's to read and to change until Release.
func (d *Download) Wait() ([]byte, error) {
	if _, err := d.fence.Wait(math.MaxUint64); err != nil {
		return nil, err
	}
	texels := d.buffer.bytes[:d.size]
	if d.buffer.memory.slab.coherent {
		return texels, nil
	}
	if err := d.fence.device.invalidate(d.buffer.memory); err != nil {
		return nil, err
	}
	return hostmem.Append(nil, texels...) // See copyOfReadback.
}

// Release frees the download, which need not have arrived.
func (d *Download) Release() {
	d.buffer.Release()
	d.fence.Release()
}
