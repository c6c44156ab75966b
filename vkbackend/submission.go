package vkbackend

import (
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// submission is a command buffer with what it needs while it runs. It is reused.
type submission struct {
	pool                  vk.CommandPool
	commands, descriptors native.Handle
	fence                 []vk.Fence // one, in the form that the binding takes
	signals               bool       // the fence is signalled, or will be

	id       uint64
	held     []*resource
	queries  *queryPool
	bytes    int
	compiles bool // it is the first to use some pipeline
}

func (d *Device) newFence() ([]vk.Fence, error) {
	info := vk.FenceCreateInfo{SType: vk.StructureTypeFenceCreateInfo}
	defer info.Free()
	var fence vk.Fence
	if err := d.try("vkCreateFence", func() vk.Result { return vk.CreateFence(d.handle, &info, nil, &fence) }); err != nil {
		return nil, err
	}
	return []vk.Fence{fence}, nil
}

func (d *Device) waitFor(fence []vk.Fence) error {
	return d.try("vkWaitForFences", func() vk.Result { return vk.WaitForFences(d.handle, 1, fence, vk.True, vk.MaxUint64) })
}

func (d *Device) resetFence(fence []vk.Fence) error {
	return d.try("vkResetFences", func() vk.Result { return vk.ResetFences(d.handle, 1, fence) })
}

func (s *submission) create(d *Device) (err error) {
	if s.fence, err = d.newFence(); err != nil {
		return err
	}
	poolInfo := vk.CommandPoolCreateInfo{
		SType: vk.StructureTypeCommandPoolCreateInfo, QueueFamilyIndex: d.adapter.family,
		Flags: vk.CommandPoolCreateFlags(vk.CommandPoolCreateTransientBit),
	}
	defer poolInfo.Free()
	var pool vk.CommandPool
	if err := d.try("vkCreateCommandPool", func() vk.Result { return vk.CreateCommandPool(d.handle, &poolInfo, nil, &pool) }); err != nil {
		return err
	}
	s.pool = pool
	bufferInfo := vk.CommandBufferAllocateInfo{SType: vk.StructureTypeCommandBufferAllocateInfo, CommandPool: pool, CommandBufferCount: 1}
	defer bufferInfo.Free()
	buffers := make([]vk.CommandBuffer, 1)
	if err := d.try("vkAllocateCommandBuffers", func() vk.Result { return vk.AllocateCommandBuffers(d.handle, &bufferInfo, buffers) }); err != nil {
		return err
	}
	s.commands = native.Raw(buffers[0])
	var arena native.Arena
	defer arena.Free()
	s.descriptors, err = create(d, "vkCreateDescriptorPool", &arena, native.DescriptorPoolInfo{
		Header: native.Of(vk.StructureTypeDescriptorPoolCreateInfo), MaxSets: native.MaxSets, SizeCount: 2,
		Sizes: native.Put(&arena,
			native.PoolSize{Type: vk.DescriptorTypeUniformBufferDynamic, Count: maxBlocksDescribed},
			native.PoolSize{Type: vk.DescriptorTypeCombinedImageSampler, Count: maxDescribed}),
	})
	return err
}

func (s *submission) destroy(d *Device) {
	vk.DestroyDescriptorPool(d.handle, native.Typed[vk.DescriptorPool](s.descriptors), nil)
	vk.DestroyCommandPool(d.handle, s.pool, nil)
	for _, fence := range s.fence {
		vk.DestroyFence(d.handle, fence, nil)
	}
}

func (s *submission) enqueue(d *Device, signal native.Handle) vk.Result {
	d.queueLock.Lock()
	defer d.queueLock.Unlock()
	submit := func() vk.Result {
		return d.calls.Submit(native.Raw(d.queues[d.adapter.family]), s.commands, signal, native.Raw(s.fence[0]))
	}
	if d.queueStarted {
		return submit()
	}
	result := native.StartingDriver(submit) // A queue may get its thread only now.
	d.queueStarted = result == vk.Success
	return result
}

func (s *submission) releaseHeld() { s.held = releaseAll(s.held) }

// nextSubmission returns the last of r.idle, ready for use. It waits while too much is in flight.
func (r *Recorder) nextSubmission() (*submission, error) {
	r.retireFinished()
	for len(r.inFlight) >= maxInFlight || len(r.inFlight) > 0 && r.bytesInFlight()+r.load.bytes > maxBytesInFlight {
		if err := r.retireOldest(); err != nil {
			return nil, err
		}
	}
	if len(r.idle) == 0 {
		s := &submission{}
		if err := s.create(r.device); err != nil {
			s.destroy(r.device)
			return nil, err
		}
		r.idle = append(r.idle, s)
	}
	s := r.idle[len(r.idle)-1]
	if s.signals {
		if err := r.device.resetFence(s.fence); err != nil {
			return nil, err
		}
		s.signals = false
	}
	return s, nil
}

func (r *Recorder) bytesInFlight() (total int) {
	for _, s := range r.inFlight {
		total += s.bytes
	}
	return total
}

// retireFinished never waits. A failure shows again when something does.
func (r *Recorder) retireFinished() {
	for len(r.inFlight) > 0 && vk.GetFenceStatus(r.device.handle, r.inFlight[0].fence[0]) == vk.Success {
		if r.retireOldest() != nil {
			return
		}
	}
}

func (r *Recorder) retireOldest() error {
	s := r.inFlight[0]
	if err := r.device.waitFor(s.fence); err != nil {
		return err
	}
	if s.queries != nil {
		if err := r.queries.collect(r.device, s.queries); err != nil {
			return err
		}
		s.queries = nil
	}
	r.inFlight, r.idle = slices.Delete(r.inFlight, 0, 1), append(r.idle, s)
	s.releaseHeld()
	if s.compiles {
		RenewExitHandler()
	}
	return nil
}
