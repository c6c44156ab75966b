package vkbackend

import (
	"errors"
	"sync"
	"time"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Pace says what presenting waits for.
type Pace struct {
	VSync bool
	// InBackground lets another thread show the frame. Finish waits for it, and the next Present has its error.
	InBackground bool
}

// A software driver's vkQueuePresentKHR waits until the frame is drawn, and meanwhile the program
// could record the next. Only a run of slow frames is worth a thread.
const (
	slowPresent = 2 * time.Millisecond
	slowRun     = 8
)

// presenter holds the outcome of a swapchain's last present.
type presenter struct {
	running sync.WaitGroup
	status  vk.Result
	err     error
	slow    int // presents in a row
}

// wait returns the outcome, once.
func (p *presenter) wait() (status vk.Result, err error) {
	p.running.Wait()
	status, err = p.status, p.err
	p.status, p.err = vk.Success, nil
	return status, err
}

// Present shows a colour layer that has one sample, turned so that its first row is at the bottom.
// It shows nothing while the window has no area, or takes no images.
func (r *Recorder) Present(s *Swapchain, l Layer, pace Pace) error {
	if err := errors.Join(r.Submit(), s.settle()); err != nil {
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
	d := r.device
	d.queueLock.Lock() // Taken here, so that no later submission gets ahead of the present.
	if pace.InBackground && d.CPU && s.presenter.slow >= slowRun {
		d.presenting.Store(true)
		s.presenter.running.Go(s.presentAndUnlock)
		return nil
	}
	s.presentAndUnlock()
	return s.settle()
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

func (s *Swapchain) presentAndUnlock() {
	d, p, start := s.device, &s.presenter, time.Now()
	defer d.queueLock.Unlock()
	defer d.presenting.Store(false)
	p.err = d.try("vkQueuePresentKHR", func() vk.Result {
		p.status = d.calls.Present(native.Raw(d.queues[s.family]), native.Raw(s.handle), *s.index, native.Raw(s.rendered[*s.index]))
		return p.status
	})
	if p.slow++; time.Since(start) < slowPresent {
		p.slow = 0
	}
}

// settle waits for the last present, and drops a swapchain that it found unfit.
func (s *Swapchain) settle() error {
	status, err := s.presenter.wait()
	if err != nil || status == vk.Suboptimal && s.resized() {
		s.drop()
	}
	if errors.Is(err, errOutOfDate) {
		return nil
	}
	return err
}

// awaitPresent returns when no frame is still on its way to a window.
func (d *Device) awaitPresent() {
	if d.presenting.Load() {
		d.queueLock.Lock()
		defer d.queueLock.Unlock()
	}
}
