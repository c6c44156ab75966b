package vkbackend

import (
	"errors"
	"time"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Pace says what presenting waits for.
type Pace struct {
	VSync bool
	// Background, if set, lets another thread show the frame. Finish waits for that, and the next Present has its error.
	Background Guard
}

// A software driver's vkQueuePresentKHR waits until the frame is drawn, and meanwhile the program
// could record the next. Only a run of slow frames is worth a thread.
const (
	slowFrame = 2 * time.Millisecond
	slowRun   = 8
)

// outcome is how a present went.
type outcome struct {
	status vk.Result
	err    error
}

// Present shows a colour layer that has one sample, turned so that its first row is at the bottom.
// It shows nothing while the window has no area, or takes no images.
func (r *Recorder) Present(s *Swapchain, l Layer, pace Pace) error {
	if err := errors.Join(r.Submit(), s.react(s.awaitLate())); err != nil {
		return err
	}
	width, height, _ := l.Size()
	if wanted := (request{width, height, pace.VSync}); wanted != s.request {
		s.drop()
		s.request = wanted
	}
	ready, err := s.acquire()
	if ready {
		err = r.copyToWindow(s, l)
	}
	if err != nil {
		s.drop()
	}
	if err != nil || !ready {
		return err
	}
	d, start := r.device, time.Now()
	if pace.Background != nil && d.CPU && s.slowFrames >= slowRun && r.presentLate(s, pace.Background) {
		return nil
	}
	d.queueLock.Lock()
	result := s.present()
	d.queueLock.Unlock()
	s.countFrame(time.Since(start))
	return s.react(result)
}

func (r *Recorder) copyToWindow(s *Swapchain, l Layer) error {
	c, image := &r.main, native.Raw(s.images[*s.index])
	whole := native.SubresourceRange{Aspects: vk.ImageAspectColorBit, Levels: 1, Layers: 1}
	r.use(l.Image)
	l.enter(c, transferRead)
	imageBarrier(c, image, whole, undefined, transferWrite)
	native.Attach(c.Add(native.BlitImage, l.Image.handle, image, uint64(vk.FilterNearest)), native.ImageBlit{
		From: l.layers(Color), FromCorners: l.Whole().corners(),
		To: Layer{}.layers(Color), ToCorners: Box{Y: s.extent.Height, Width: s.extent.Width, Height: -s.extent.Height, Depth: 1}.corners(),
	})
	imageBarrier(c, image, whole, transferWrite, presented)
	l.leave(c, transferRead)
	err := r.submit(native.Raw(s.rendered[*s.index]))
	if err != nil {
		r.discard()
	}
	return err
}

// present needs the queue's lock.
func (s *Swapchain) present() (o outcome) {
	d := s.device
	o.err = d.try("vkQueuePresentKHR", func() vk.Result {
		o.status = d.calls.Present(native.Raw(d.queues[s.family]), native.Raw(s.handle), *s.index, native.Raw(s.rendered[*s.index]))
		return o.status
	})
	return o
}

func (s *Swapchain) countFrame(waited time.Duration) {
	if s.slowFrames++; waited < slowFrame {
		s.slowFrames = 0
	}
}

// react drops a swapchain that a present found unfit.
func (s *Swapchain) react(o outcome) error {
	if o.err != nil || o.status == vk.Suboptimal && s.resized() {
		s.drop()
	}
	if errors.Is(o.err, errOutOfDate) {
		return nil
	}
	return o.err
}
