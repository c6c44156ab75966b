package winsys

import (
	"errors"

	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Swap shows the back buffer, and gives its pixels to the front one. The back buffer keeps
// them too, as old programs expect of software renderers.
func (s *Surface) Swap(rec *vkbackend.Recorder, pixels *render.Pixels) error {
	if !s.DoubleBuffer {
		return s.Show(rec, pixels)
	}
	err := s.show(rec, pixels, Back)
	return errors.Join(err, s.exchange(rec))
}

// exchange makes the back image the front one. The other inherits its pixels, which costs
// nothing if the next frame starts by clearing them.
func (s *Surface) exchange(rec *vkbackend.Recorder) error {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.closed || s.back == nil {
		return nil
	}
	if err := s.provide(rec, &s.front, vkbackend.RGBA8); err != nil {
		return err
	}
	if s.front.ImageInfo == s.back.ImageInfo && rec.Inherit(s.front, s.back) {
		s.front, s.back = s.back, s.front
		s.Exchanges.Add(1)
		return nil
	}
	// The frame could not be submitted, or the window has just been resized.
	both := vkbackend.Rect{Width: min(s.front.Width, s.back.Width), Height: min(s.front.Height, s.back.Height)}
	return rec.Copy(vkbackend.Layer{Image: s.front}, 0, 0, vkbackend.Layer{Image: s.back}, both.Box(), vkbackend.Color)
}

// Show puts the front buffer in the window, if there is one.
func (s *Surface) Show(rec *vkbackend.Recorder, pixels *render.Pixels) error {
	return s.show(rec, pixels, Front)
}

func (s *Surface) show(rec *vkbackend.Recorder, pixels *render.Pixels, side Sides) error {
	b, err := s.Buffers(rec, side)
	if err != nil {
		return err
	}
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.closed {
		return rec.Submit()
	}
	if s.window == nil {
		rec.Initialise(b.Colors[0].Image)
		return rec.Submit()
	}
	layer, box, err := pixels.Resolved(b.Colors[0], b.Bounds())
	if err != nil {
		return err
	}
	if w := s.window; s.presentsThrough(w) {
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

// presentsThrough reports whether the picture goes to the window by Vulkan, and not by its Show.
func (s *Surface) presentsThrough(w *Window) bool {
	if w.CreateSurface == nil || w.Stalled != nil && w.Stalled() {
		return false
	}
	// A software driver converts the picture by drawing it, and may then send it through a socket.
	return !s.device.CPU || w.ShowsFast == nil || !w.ShowsFast(s.vsync)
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
