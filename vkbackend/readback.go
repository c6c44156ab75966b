package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Read waits for one aspect of a layer with one sample. The texels are in tight rows, and are
// the caller's to read and to change until the next Read.
func (r *Recorder) Read(l Layer, box Box, aspect Aspect) ([]byte, error) {
	size := l.Image.boxBytes(box, aspect)
	if err := r.reserveReadback(size); err != nil {
		return nil, err
	}
	r.addDownload(r.readback, l, box, aspect)
	return r.awaitReadback(size)
}

func (r *Recorder) reserveReadback(size int) (err error) {
	const keptSize = 16 << 20
	if r.readback == nil || len(r.readback.bytes) < size || len(r.readback.bytes) > max(keptSize, 2*size) {
		r.dropReadback()
		r.readback, err = r.device.newBuffer(blockSizeFor(size), forReadback)
	}
	return err
}

func (r *Recorder) awaitReadback(size int) ([]byte, error) {
	if err := r.awaitDownload(); err != nil {
		return nil, err
	}
	if r.readback.memory.slab.coherent {
		return r.readback.bytes[:size], nil
	}
	return r.copyOfReadback(size)
}

// readbackWrite is each way in which the device fills a buffer for the host.
func (c *Caps) readbackWrite() usage {
	if c.Extracts {
		return usage{stages: transferWrite.stages | vk.PipelineStageVertexShaderBit, access: transferWrite.access | vk.AccessShaderWriteBit}
	}
	return transferWrite
}

func (r *Recorder) addDownload(to *Buffer, l Layer, box Box, aspect Aspect) {
	r.endPass()
	r.use(l.Image)
	r.hold(&to.resource)
	l.enter(&r.main, transferRead)
	memoryBarrier(&r.main, r.device.readbackWrite(), transferWrite) // An earlier Read may have failed before it waited.
	native.Attach(r.main.Add(native.ImageToBuffer, uint64(l.Image.handle), uint64(to.handle)), l.region(box, aspect))
	l.leave(&r.main, transferRead)
	memoryBarrier(&r.main, transferWrite, hostRead)
}

// copyOfReadback keeps callers from writing to memory that is not coherent. Invalidating it at
// the next Read would leave it undefined (Vulkan, vkInvalidateMappedMemoryRanges).
func (r *Recorder) copyOfReadback(size int) (_ []byte, err error) {
	written := r.readback.memory
	written.size = alignUp(size, r.device.atomSize)
	if err := r.device.invalidate(written); err != nil {
		return nil, err
	}
	r.readbackCopy, err = hostmem.Append(r.readbackCopy[:0], r.readback.bytes[:size]...)
	return r.readbackCopy, err
}

func (r *Recorder) dropReadback() {
	if r.readback != nil {
		r.readback.Release()
		r.readback, r.readbackCopy = nil, nil
	}
}
