package winsys

import (
	"errors"

	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Swap copies the back buffer to the front one, and shows that. The back buffer keeps its
// pixels, as old programs expect of software renderers.
func (s *Surface) Swap(rec *vkbackend.Recorder, pixels *render.Pixels) error {
	if !s.DoubleBuffer {
		return s.Show(rec, pixels)
	}
	b, err := s.Buffers(rec, Front|Back)
	if err != nil || b.Colors[0].Image == nil {
		return err
	}
	if err := rec.Copy(b.Colors[0], 0, 0, b.Colors[1], b.Bounds().Box(), vkbackend.Color); err != nil {
		return err
	}
	return s.Show(rec, pixels)
}

// Show puts the front buffer in the window, if there is one.
func (s *Surface) Show(rec *vkbackend.Recorder, pixels *render.Pixels) error {
	b, err := s.Buffers(rec, Front)
	if err != nil {
		return err
	}
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.window == nil || s.closed {
		return rec.Submit()
	}
	layer, box, err := pixels.Resolved(b.Colors[0], b.Bounds())
	if err != nil {
		return err
	}
	if w := s.window; w.CreateSurface != nil && (w.Stalled == nil || !w.Stalled()) {
		if w.guarded(func() { err = s.present(rec, layer) }) {
			return err
		}
		s.closeSwapchain()
	}
	rgba, err := rec.Read(layer, box, vkbackend.Color)
	if err == nil {
		s.window.Show(rgba, box.Width, box.Height)
	}
	return err
}

func (w *Window) guarded(use func()) (intact bool) {
	if w.Guard != nil {
		return w.Guard(use)
	}
	use()
	return true
}

// closeSwapchain makes the next frame try with a new Vulkan surface.
func (s *Surface) closeSwapchain() {
	if s.swapchain != nil {
		s.swapchain.Close()
		s.swapchain = nil
	}
}

func (s *Surface) present(rec *vkbackend.Recorder, layer vkbackend.Layer) (err error) {
	if s.swapchain == nil {
		if s.swapchain, err = s.device.NewSwapchain(s.window.CreateSurface); err != nil {
			return errors.Join(err, rec.Submit())
		}
	}
	err = rec.Present(s.swapchain, layer, s.vsync)
	if errors.Is(err, vkbackend.ErrSurfaceLost) {
		s.closeSwapchain()
	}
	return err
}
