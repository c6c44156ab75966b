package vkbackend

import (
	"errors"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Present shows a colour layer that has one sample, turned so that its first row is at the bottom.
// It shows nothing while the window has no area, or takes no images.
func (r *Recorder) Present(s *Swapchain, l Layer, vsync bool) error {
	if err := r.Submit(); err != nil {
		return err
	}
	width, height, _ := l.Size()
	if wanted := (request{width, height, vsync}); wanted != s.request {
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
	return s.present()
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

// present drops a swapchain that turns out to be unfit.
func (s *Swapchain) present() error {
	d := s.device
	var status vk.Result
	d.queueLock.Lock()
	err := d.try("vkQueuePresentKHR", func() vk.Result {
		status = d.calls.Present(native.Raw(d.queues[s.family]), native.Raw(s.handle), *s.index, native.Raw(s.rendered[*s.index]))
		return status
	})
	d.queueLock.Unlock()
	if err != nil || status == vk.Suboptimal && s.resized() {
		s.drop()
	}
	if errors.Is(err, errOutOfDate) {
		return nil
	}
	return err
}
