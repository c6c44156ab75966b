package legacygl

// A read into the pack buffer does not wait for the device. Its pixels are packed when something needs the buffer's bytes.

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Beyond these limits a context completes its oldest reads, so that those that nothing needs do not pile up.
const (
	maxPendingReads = 64
	maxPendingBytes = 64 << 20
)

// pendingRead is one that may still tie up some bytes of the device's memory.
type pendingRead struct {
	*buffer.PendingWrite
	bytes int
}

// packsLater reports whether a read of an image should not wait.
func (c *Context) packsLater(image *pixel.Image) bool {
	// On a software device the wait for a few pixels is short, and for later ones there may be none.
	const few = 64 * 64
	return c.pixelStore.packBuffer != nil && (!c.device.CPU || image.Pixels() > few)
}

// locateRead is locatePacked for a read that leaves earlier ones pending if it packs later too.
func (c *Context) locateRead(image *pixel.Image, data Data, later bool) (ok bool) {
	if !later {
		return c.locatePacked(image, data)
	}
	in := c.pixelStore.packBuffer
	if !c.isAligned(data, in, image.Format) {
		return false
	}
	image.Data, ok = c.placeInBuffer(in, data.offset(), image.Extent(), packedWhat)
	if ok {
		in.Changed()
	}
	return ok
}

// packLater takes over a download for the pack buffer.
func (c *Context) packLater(download *vkbackend.Download, pack func(texels []byte)) {
	bytes := download.Size()
	c.pendingReads = slices.DeleteFunc(c.pendingReads, pendingRead.Done)
	total := bytes
	for _, read := range c.pendingReads {
		total += read.bytes
	}
	for len(c.pendingReads) > 0 && (len(c.pendingReads) >= maxPendingReads || total > maxPendingBytes) {
		oldest := c.pendingReads[0]
		c.succeeded(oldest.Complete())
		c.pendingReads, total = slices.Delete(c.pendingReads, 0, 1), total-oldest.bytes
	}
	c.pendingReads = append(c.pendingReads, pendingRead{c.pixelStore.packBuffer.WriteLater(download, pack), bytes})
}

// completeReads comes before the context is closed, because its buffers may outlive it.
func (c *Context) completeReads() {
	for _, read := range c.pendingReads {
		c.succeeded(read.Complete())
	}
	c.pendingReads = nil
}
