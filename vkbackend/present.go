package vkbackend

import (
	"errors"
	"time"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Present shows a colour layer that has one sample, turned so that its first row is at the bottom.
// It goes in one submission with the rest of the frame. It shows nothing while the window has no area, or takes no images.
func (r *Recorder) Present(s *Swapchain, l Layer, vsync bool) error {
	width, height, _ := l.Size()
	s.follow(request{width, height, vsync})
	ready, err := s.acquire()
	if ready {
		err = r.copyToWindow(s, l)
	}
	if err != nil {
		s.drop()
	}
	if err != nil || !ready {
		return errors.Join(err, r.Submit())
	}
	return s.present()
}

func (r *Recorder) copyToWindow(s *Swapchain, l Layer) error {
	c, image, extent := &r.main, &s.current.images[s.index], s.current.extent
	whole := native.ImageSubresourceRange{AspectMask: vk.ImageAspectColorBit, LevelCount: 1, LayerCount: 1}
	r.windUp()
	frame := c.Mark()
	r.use(l.Image)
	r.hold(&s.current.resource)
	r.hold(&s.arrival.resource)
	r.Stats.Copies++
	l.enter(c, transferRead)
	imageBarrier(c, image.handle, whole, acquired, transferWrite)
	native.Attach(c.Add(native.BlitImage, uint64(l.Image.handle), uint64(image.handle), uint64(vk.FilterNearest)), native.ImageBlit{
		SrcSubresource: l.layers(Color), SrcOffsets: l.Whole().corners(),
		DstSubresource: Layer{}.layers(Color),
		DstOffsets:     Box{Y: extent.Height, Width: extent.Width, Height: -extent.Height, Depth: 1}.corners(),
	})
	imageBarrier(c, image.handle, whole, transferWrite, presented)
	l.leave(c, transferRead)
	err := r.submit(semaphores{wait: s.arrival.semaphore, waitingStages: acquired.stages, signal: image.rendered})
	if err != nil {
		c.Truncate(frame) // The swapchain is about to go, and the frame is submitted later.
	}
	return err
}

func (s *Swapchain) present() error {
	d, image := s.device, &s.current.images[s.index]
	var status vk.Result
	if d.awaitsPresents {
		s.lastPresent++
	}
	err := s.queue.use(d, "vkQueuePresentKHR", func(q native.Queue) vk.Result {
		status = d.calls.Present(q, s.current.handle, s.index, image.rendered, s.lastPresent)
		return status
	})
	s.queued, image.presented = err == nil, err == nil
	switch {
	case errors.Is(err, errOutOfDate), err == nil && status == vk.Suboptimal && s.resized():
		s.current.outOfDate = true
		return nil
	case err != nil:
		s.drop()
	}
	return err
}

// maxShowing bounds the wait for a frame of a window that is covered, and so may never be shown.
const maxShowing = 100 * time.Millisecond

// AwaitShown returns when the last frame is in the window. With no VK_KHR_present_wait, all that
// can be known is that the queue has handed it to the window system.
func (s *Swapchain) AwaitShown() error {
	d := s.device
	if !s.queued {
		return nil
	}
	s.queued = false
	var err error
	if d.awaitsPresents {
		err = d.try("vkWaitForPresentKHR", func() vk.Result { return d.calls.WaitForPresent(s.current.handle, s.lastPresent, uint64(maxShowing)) })
	} else if err = s.queue.use(d, "vkQueueWaitIdle", d.calls.QueueWaitIdle); err == nil {
		_, _, err = s.capabilities() // On X11 this is a round trip.
	}
	if err != nil {
		s.drop()
	}
	if errors.Is(err, errOutOfDate) || errors.Is(err, ErrSurfaceLost) { // The next present meets that too.
		return nil
	}
	return err
}
