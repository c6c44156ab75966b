package vkbackend

import (
	"fmt"
	"sync/atomic"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Buffer holds vertices, indices, uniforms or pixels.
type Buffer struct {
	resource
	handle native.Buffer
	memory allocation
	bytes  []byte // nil unless the host can see it
	// awaited is the submission that will bring the contents, or zero once they are in the queue.
	awaited atomic.Uint64
}

// CanUse reports whether a buffer will have its contents when r's commands run. It will not
// if another recorder has yet to submit them.
func (r *Recorder) CanUse(b *Buffer) bool {
	awaited := b.awaited.Load()
	return awaited == 0 || awaited == r.id
}

// Span is a place in a buffer.
type Span struct {
	Buffer *Buffer
	Offset int
}

const stagingUsage = vk.BufferUsageVertexBufferBit | vk.BufferUsageIndexBufferBit | vk.BufferUsageUniformBufferBit | vk.BufferUsageTransferSrcBit

var bufferUsages = [...]vk.BufferUsageFlagBits{
	forResident: vk.BufferUsageVertexBufferBit | vk.BufferUsageIndexBufferBit | vk.BufferUsageTransferDstBit,
	forStaging:  stagingUsage,
	forStreams:  stagingUsage,
	forReadback: vk.BufferUsageTransferDstBit | vk.BufferUsageStorageBufferBit,
	forRelays:   vk.BufferUsageTransferSrcBit | vk.BufferUsageTransferDstBit,
}

func (d *Device) newBuffer(size int, use memoryUse) (*Buffer, error) {
	if size > MaxResourceSize {
		return nil, fmt.Errorf("a buffer of %d bytes: %w", size, ErrOutOfMemory)
	}
	info := native.BufferCreateInfo{Size: vk.DeviceSize(size), Usage: bufferUsages[use]}
	handle, err := create(d, "vkCreateBuffer", d.calls.CreateBuffer, &info)
	if err != nil {
		return nil, err
	}
	b := &Buffer{handle: handle}
	b.own(func() { d.destroyBuffer(b) })
	var needs native.MemoryRequirements
	d.calls.GetBufferMemoryRequirements(handle, &needs)
	if b.memory, err = d.memory.allocate(&needs, use); err == nil {
		err = d.try("vkBindBufferMemory", func() vk.Result {
			return d.calls.BindBufferMemory(handle, b.memory.slab.memory, vk.DeviceSize(b.memory.offset))
		})
	}
	if err != nil {
		b.Release()
		return nil, err
	}
	if mapped := b.memory.slab.mapped; mapped != nil {
		b.bytes = mapped[b.memory.offset:][:size:size]
	}
	return b, nil
}

func (d *Device) destroyBuffer(b *Buffer) {
	d.calls.DestroyBuffer(b.handle)
	if b.memory.slab != nil {
		d.memory.release(b.memory)
	}
}

// NewBuffer returns a buffer of vertices or indices that stays on the device, and memory to
// write its contents to. The caller fills that before the recorder's next call, and never reads it.
func (r *Recorder) NewBuffer(size int) (*Buffer, []byte, error) {
	if err := r.makeRoom(); err != nil {
		return nil, nil, err
	}
	b, err := r.device.newBuffer(size, forResident)
	if err != nil {
		return nil, nil, err
	}
	r.load.bytes += size
	if b.bytes != nil {
		r.Stats.BytesStaged += size
		return b, b.bytes, nil
	}
	from, contents, err := r.stage(size)
	if err != nil {
		b.Release()
		return nil, nil, err
	}
	r.hold(&b.resource)
	b.awaited.Store(r.id)
	r.uploaded = append(r.uploaded, b)
	native.Attach(r.early.Add(native.CopyBuffer, uint64(from.Buffer.handle), uint64(b.handle)),
		native.BufferCopy{SrcOffset: vk.DeviceSize(from.Offset), Size: vk.DeviceSize(size)})
	memoryBarrier(&r.early, transferWrite, vertexRead)
	return b, contents, nil
}
