package glfw

import native "github.com/go-gl/glfw/v3.3/glfw"

// watchSize resizes the surface before the program hears of a new size, since it may draw at once.
func (w *Window) watchSize() {
	w.nativeWindow.SetFramebufferSizeCallback(func(_ *native.Window, width, height int) {
		w.resizeSurface(width, height)
		if callback := w.callbacks.onFramebufferSize; callback != nil {
			callback(w, width, height)
		}
	})
	w.nativeWindow.SetSizeCallback(func(_ *native.Window, width, height int) {
		if callback := w.callbacks.onSize; callback != nil {
			w.followFramebuffer() // GLFW does not promise which of the two events comes first.
			callback(w, width, height)
		}
	})
}

func (w *Window) resizeSurface(width, height int) {
	if w.context != nil {
		w.context.surface.Resize(width, height)
	}
}

func (w *Window) followFramebuffer() (width, height int) {
	width, height = w.nativeWindow.GetFramebufferSize()
	w.resizeSurface(width, height)
	return width, height
}

// GetFramebufferSize returns the size of the framebuffer in pixels. The next draw has that size,
// even if the event that announces it is still to come.
func (w *Window) GetFramebufferSize() (width, height int) { return w.followFramebuffer() }

// SetSize asks for a new size of the content area, in screen coordinates.
func (w *Window) SetSize(width, height int) {
	w.nativeWindow.SetSize(width, height)
	w.followFramebuffer()
}

// SetSizeCallback sets or, with nil, removes the window's SizeCallback, and returns the previous one.
func (w *Window) SetSizeCallback(callback SizeCallback) (previous SizeCallback) {
	previous, w.callbacks.onSize = w.callbacks.onSize, callback
	return previous
}

// SetFramebufferSizeCallback sets or, with nil, removes the window's FramebufferSizeCallback, and
// returns the previous one.
func (w *Window) SetFramebufferSizeCallback(callback FramebufferSizeCallback) (previous FramebufferSizeCallback) {
	previous, w.callbacks.onFramebufferSize = w.callbacks.onFramebufferSize, callback
	return previous
}
