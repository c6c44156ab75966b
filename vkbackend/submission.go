package vkbackend

import (
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// submission is a command buffer with what it needs while it runs. It is reused.
type submission struct {
	pool        native.CommandPool
	commands    native.CommandBuffer
	descriptors setStock
	fence       native.Fence
	signals     bool // the fence is signalled, or will be
	recorded    bool // the command pool has been used

	id       uint64
	held     []*resource
	queries  *queryPool
	bytes    int
	compiles bool // it is the first to use some pipeline
}

func (d *Device) newFence() (native.Fence, error) {
	return create(d, "vkCreateFence", d.calls.CreateFence, &native.FenceCreateInfo{})
}

// waitFor takes a pointer, as resetFence does, because a copy for C to read would be allocated.
func (d *Device) waitFor(fence *native.Fence) error {
	return d.try("vkWaitForFences", func() vk.Result { return d.calls.WaitForFences(1, fence, vk.True, vk.MaxUint64) })
}

func (d *Device) resetFence(fence *native.Fence) error {
	return d.try("vkResetFences", func() vk.Result { return d.calls.ResetFences(1, fence) })
}

func (s *submission) create(d *Device) (err error) {
	if s.fence, err = d.newFence(); err != nil {
		return err
	}
	poolInfo := native.CommandPoolCreateInfo{QueueFamilyIndex: d.adapter.family, Flags: vk.CommandPoolCreateTransientBit}
	s.pool, err = create(d, "vkCreateCommandPool", d.calls.CreateCommandPool, &poolInfo)
	if err != nil {
		return err
	}
	bufferInfo := native.CommandBufferAllocateInfo{CommandPool: s.pool, CommandBufferCount: 1}
	s.commands, err = create(d, "vkAllocateCommandBuffers", d.calls.AllocateCommandBuffers, &bufferInfo)
	if err != nil {
		return err
	}
	return s.descriptors.create(d)
}

func (s *submission) destroy(d *Device) {
	d.calls.DestroyDescriptorPool(s.descriptors.pool)
	d.calls.DestroyCommandPool(s.pool)
	d.calls.DestroyFence(s.fence)
}

// semaphores are those of one submission. Either may be null.
type semaphores struct {
	wait, signal  native.Semaphore
	waitingStages vk.PipelineStageFlagBits
}

func (s *submission) enqueue(d *Device, order semaphores) error {
	return d.drawing.use(d, "vkQueueSubmit", func(q native.Queue) vk.Result {
		return d.calls.Submit(q, s.commands, order.wait, order.waitingStages, order.signal, s.fence)
	})
}

func (s *submission) releaseHeld() { s.held = releaseAll(s.held) }

// nextSubmission returns the last of r.idle, ready for use. It waits while too much is in flight.
func (r *Recorder) nextSubmission() (*submission, error) {
	r.retireFinished()
	for len(r.inFlight) >= maxInFlight || len(r.inFlight) > 0 && r.bytesInFlight()+r.load.bytes > r.device.budget().inFlight {
		if err := r.retireOldest(); err != nil {
			return nil, err
		}
	}
	return r.prepareSubmission()
}

// prepareSubmission makes the last of r.idle ready for use.
func (r *Recorder) prepareSubmission() (*submission, error) {
	if len(r.idle) == 0 {
		s := &submission{}
		if err := s.create(r.device); err != nil {
			s.destroy(r.device)
			return nil, err
		}
		r.idle = append(r.idle, s)
	}
	s := r.idle[len(r.idle)-1]
	return s, s.reset(r.device)
}

func (s *submission) reset(d *Device) error {
	if s.signals {
		if err := d.resetFence(&s.fence); err != nil {
			return err
		}
		s.signals = false
	}
	if s.recorded {
		if err := d.try("vkResetCommandPool", func() vk.Result { return d.calls.ResetCommandPool(s.pool, 0) }); err != nil {
			return err
		}
		s.recorded = false
	}
	return nil
}

func (r *Recorder) bytesInFlight() (total int) {
	for _, s := range r.inFlight {
		total += s.bytes
	}
	return total
}

// retireFinished never waits. A failure shows again when something does.
func (r *Recorder) retireFinished() {
	for len(r.inFlight) > 0 && r.device.calls.GetFenceStatus(r.inFlight[0].fence) == vk.Success {
		if r.retireOldest() != nil {
			return
		}
	}
}

func (r *Recorder) retireOldest() error {
	s := r.inFlight[0]
	if err := r.device.waitFor(&s.fence); err != nil {
		return err
	}
	if s.queries != nil {
		if err := r.queries.collect(r.device, s.queries); err != nil {
			return err
		}
		s.queries = nil
	}
	r.inFlight, r.idle = slices.Delete(r.inFlight, 0, 1), append(r.idle, s)
	if last := len(r.idle) - 1; last > 0 && !r.idle[last-1].recorded {
		r.idle[last-1], r.idle[last] = s, r.idle[last-1] // The one that is ready stays next.
	}
	s.releaseHeld()
	if s.compiles {
		RenewExitHandler()
	}
	return nil
}
