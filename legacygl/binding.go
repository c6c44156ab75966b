package legacygl

import (
	"errors"

	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/vkbackend"
)

// framebufferState says where pixels go, and where they are read from.
type framebufferState struct {
	// draw and read are the bound objects. Where one is nil its surface is used.
	draw, read               *framebuffer.Object
	drawSurface, readSurface *winsys.Surface
	renderbuffer             *texture.Object

	own           *winsys.Surface // of a headless context
	generation    uint32          // of drawSurface, when it was last asked for its images
	everBound     bool
	everOffscreen bool // a framebuffer object has been bound
	frontDrawn    bool // since the window was last shown
}

// binding is a context as window systems see it. It keeps these methods out of the API.
type binding Context

// Context returns the context behind a binding.
func (b *binding) Context() *Context { return (*Context)(b) }

func (b *binding) Bind(draw, read *winsys.Surface) error { return b.Context().bind(draw, read) }

func (b *binding) Unbind() { _ = b.Context().bind(nil, nil) }

func (b *binding) Flush() {
	if b.phase != closed {
		b.Context().flush()
	}
}

func (b *binding) FrontDrawn() bool { return b.framebuffers.frontDrawn }

func (b *binding) Offscreen() bool { return b.framebuffers.draw != nil }

func (b *binding) CopyAttribs(from winsys.Binding, mask uint32) {
	var saved savedAttribs
	from.(*binding).Context().saveAttribs(&saved, Enum(mask))
	b.Context().restoreAttribs(&saved)
}

func (b *binding) Swap(s *winsys.Surface) error {
	c := b.Context()
	if c.phase == closed || s.Device() != c.device {
		return errors.New("the context is closed, or is on another device than the window")
	}
	c.framebuffers.frontDrawn = false
	return s.Swap(c.renderer)
}

func (c *Context) bind(draw, read *winsys.Surface) error {
	f := &c.framebuffers
	if c.phase == closed {
		return errors.New("the context is closed")
	}
	for _, s := range [...]*winsys.Surface{draw, read} {
		if s != nil && s.Device() != c.device {
			return vkbackend.ErrDeviceLost
		}
	}
	c.flush()
	c.renderer.ForgetBuffers()
	f.drawSurface, f.readSurface = draw, read
	c.state.Dirty = state.DirtyAll // Shared objects may have changed meanwhile.
	if draw != nil && !f.everBound {
		f.everBound = true
		width, height := draw.Size()
		c.viewport(0, 0, width, height)
		c.scissor(0, 0, width, height)
		c.state.ColorBuffer.DrawBuffer, c.state.Pixel.ReadBuffer = Front, Front
		if draw.DoubleBuffer {
			c.state.ColorBuffer.DrawBuffer, c.state.Pixel.ReadBuffer = Back, Back
		}
	}
	return nil
}

// host is a context as its renderer sees it.
type host Context

func (h *host) Offscreen() bool { return h.framebuffers.draw != nil }

func (h *host) Fail(err error) { (*Context)(h).succeeded(err) }

func (h *host) DrawBuffers() render.Buffers {
	c, f := (*Context)(h), &h.framebuffers
	if o := f.draw; o != nil {
		return c.objectBuffers(o, o.DrawBuffer)
	}
	return c.surfaceBuffers(f.drawSurface, sidesOf(c.state.ColorBuffer.DrawBuffer))
}

func (c *Context) objectBuffers(o *framebuffer.Object, buffer Enum) render.Buffers {
	if o.Status(c.device.MaxTargetSize) != FramebufferComplete {
		return render.Buffers{}
	}
	b, err := o.Buffers(c.recorder(), buffer)
	c.succeeded(err)
	return b
}

func (c *Context) surfaceBuffers(s *winsys.Surface, sides winsys.Sides) render.Buffers {
	if s == nil {
		return render.Buffers{}
	}
	b, err := s.Buffers(c.recorder(), sides)
	c.succeeded(err)
	return b
}

// canDraw comes before each command that writes to the framebuffer.
func (c *Context) canDraw() bool {
	f := &c.framebuffers
	if f.draw != nil {
		return c.isComplete(f.draw)
	}
	if f.drawSurface == nil {
		return c.failNoFramebuffer()
	}
	if generation := f.drawSurface.Generation.Load(); generation != f.generation {
		f.generation = generation
		c.renderer.ForgetBuffers()
	}
	if buffer := c.state.ColorBuffer.DrawBuffer; buffer != Back {
		f.frontDrawn = f.frontDrawn || sidesOf(buffer)&winsys.Front != 0
	}
	return true
}

func (c *Context) failNoFramebuffer() bool {
	c.fail(InvalidFramebufferOperation, "the context has no surface, and no framebuffer object is bound")
	return false
}

func (c *Context) isComplete(o *framebuffer.Object) bool {
	status := o.Status(c.device.MaxTargetSize)
	if status != FramebufferComplete {
		c.fail(InvalidFramebufferOperation, "framebuffer %d is not complete: %v", o.Name, status)
	}
	return status == FramebufferComplete
}

// readBuffers returns the buffers that pixels are read from. They are valid until the next draw.
func (c *Context) readBuffers() (render.Buffers, bool) {
	f := &c.framebuffers
	if o := f.read; o != nil {
		return c.objectBuffers(o, o.ReadBuffer), c.isComplete(o)
	}
	sides := sidesOf(c.state.Pixel.ReadBuffer)
	// Of several buffers the first is read.
	return c.surfaceBuffers(f.readSurface, sides&-sides), f.readSurface != nil || c.failNoFramebuffer()
}

// drawFormat describes the buffers that are drawn into.
func (c *Context) drawFormat() render.Buffers {
	switch f := &c.framebuffers; {
	case f.draw != nil:
		if f.draw.Status(c.device.MaxTargetSize) == FramebufferComplete {
			return f.draw.Describe(f.draw.DrawBuffer)
		}
	case f.drawSurface != nil:
		return f.drawSurface.Describe()
	}
	return render.Buffers{}
}

// surfaceConfig describes the surface that is drawn into, if one is.
func (c *Context) surfaceConfig() winsys.Config {
	if f := &c.framebuffers; f.draw == nil && f.drawSurface != nil {
		return f.drawSurface.Config
	}
	return winsys.Config{}
}

// flush starts all earlier commands, and shows what was drawn into a window's front buffer.
//
//gl:command
func (c *Context) flush() {
	if f := &c.framebuffers; f.frontDrawn && f.drawSurface != nil {
		f.frontDrawn = false
		c.succeeded(f.drawSurface.Show(c.renderer))
	}
	c.succeeded(c.recorder().Submit())
}

// finish is Flush, and then waits until the device has done everything.
//
//gl:command
func (c *Context) finish() {
	c.flush()
	c.succeeded(c.recorder().Finish())
}
