package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/winsys"
)

// sidesOf returns the colour buffers that a name stands for. There are no right or auxiliary ones.
func sidesOf(buffer Enum) winsys.Sides {
	switch buffer {
	case Front, FrontLeft:
		return winsys.Front
	case Back, BackLeft:
		return winsys.Back
	case Left, FrontAndBack:
		return winsys.Front | winsys.Back
	}
	return 0
}

// hasBuffer checks a name for DrawBuffer or ReadBuffer against an object or, if that is nil, a surface.
func (c *Context) hasBuffer(buffer Enum, o *framebuffer.Object, s *winsys.Surface) bool {
	attachment := buffer >= ColorAttachment0 && buffer <= ColorAttachment15
	switch {
	case buffer == None:
		return true
	case !attachment && (buffer < FrontLeft || buffer > Aux3):
		c.failEnum("buffer", buffer)
		return false
	case o != nil && attachment && buffer < ColorAttachment0+framebuffer.MaxColors,
		o == nil && s != nil && sidesOf(buffer)&s.Sides() != 0:
		return true
	}
	c.fail(InvalidOperation, "the framebuffer has no %v", buffer)
	return false
}

// drawBuffer selects the colour buffers that are drawn into.
//
//gl:command list
func (c *Context) drawBuffer(buffer Enum) {
	if f := &c.framebuffers; c.hasBuffer(buffer, f.draw, f.drawSurface) {
		set(c, c.drawBufferField(), buffer, state.DirtyFramebuffer)
	}
}

// readBuffer selects the colour buffer that is read from.
//
//gl:command list
func (c *Context) readBuffer(buffer Enum) {
	if f := &c.framebuffers; c.hasBuffer(buffer, f.read, f.readSurface) {
		set(c, c.readBufferField(), buffer, state.DirtyFramebuffer)
	}
}

func (c *Context) drawBufferField() *Enum {
	if o := c.framebuffers.draw; o != nil {
		return &o.DrawBuffer
	}
	return &c.state.ColorBuffer.DrawBuffer
}

func (c *Context) readBufferField() *Enum {
	if o := c.framebuffers.read; o != nil {
		return &o.ReadBuffer
	}
	return &c.state.Pixel.ReadBuffer
}

// colorMask says which channels are written.
//
//gl:command list
func (c *Context) colorMask(red, green, blue, alpha bool) {
	set(c, &c.state.ColorBuffer.Mask, [4]bool{red, green, blue, alpha}, state.DirtyColorBuffer)
}

// indexMask sets state that only colour index mode, which is not offered, would use.
//
//gl:command list
func (c *Context) indexMask(mask uint32) { c.state.ColorBuffer.IndexMask = mask }

// depthMask says whether depths are written.
//
//gl:command list
func (c *Context) depthMask(write bool) { set(c, &c.state.Depth.Write, write, state.DirtyDepth) }

// stencilMask says which bits of the stencil buffer are written.
//
//gl:command list
func (c *Context) stencilMask(mask uint32) {
	c.changeStencilFaces(func(f *state.StencilFace) { f.WriteMask = mask })
}

// clearColor sets the colour that Clear writes.
//
//gl:command list
func (c *Context) clearColor(red, green, blue, alpha float32) {
	c.state.ColorBuffer.Clear = linear.Vec4{red, green, blue, alpha}.Saturate()
}

// clearIndex sets state that only colour index mode would use.
//
//gl:command list
func (c *Context) clearIndex(index float32) { c.state.ColorBuffer.ClearIndex = index }

// clearDepth sets the depth that Clear writes.
//
//gl:command list
func (c *Context) clearDepth(depth float64) { c.state.Depth.Clear = linear.Saturate(depth) }

// clearStencil sets the stencil value that Clear writes.
//
//gl:command list
func (c *Context) clearStencil(value int) { c.state.Stencil.Clear = value }

// clear clears the buffers that the mask names, such as ColorBufferBit|DepthBufferBit.
//
//gl:command list
func (c *Context) clear(mask Enum) {
	if mask&^(ColorBufferBit|DepthBufferBit|StencilBufferBit|AccumBufferBit) != 0 {
		c.fail(InvalidValue, "the mask %#x has bits that name no buffer", uint32(mask))
		return
	}
	if !c.canDraw() || c.state.RenderMode != Render {
		return
	}
	c.succeeded(c.renderer.Pixels.Clear(mask&ColorBufferBit != 0, mask&DepthBufferBit != 0, mask&StencilBufferBit != 0))
	if mask&AccumBufferBit != 0 && c.surfaceConfig().Accum {
		c.clearAccumulation()
	}
}

// bitsIf answers a query for the size of something that may be absent.
func bitsIf(present bool, bits int) Value {
	if !present {
		bits = 0
	}
	return numbers(bits)
}

const colorBits, depthBits, stencilBits, accumBits = 8, 24, 8, 16

func init() {
	channel := func(channel texture.Channels) func(*Context) Value {
		return func(c *Context) Value { return bitsIf(c.drawFormat().Channels&channel != 0, colorBits) }
	}
	accum := func(c *Context) Value { return bitsIf(c.surfaceConfig().Accum, accumBits) }
	addQueries(queryTable{
		DrawBuffer:        func(c *Context) Value { return numbers(*c.drawBufferField()) },
		ReadBuffer:        func(c *Context) Value { return numbers(*c.readBufferField()) },
		ColorWriteMask:    func(c *Context) Value { return booleans(c.state.ColorBuffer.Mask[:]...) },
		IndexWriteMask:    func(c *Context) Value { return mask(c.state.ColorBuffer.IndexMask) },
		DepthWriteMask:    func(c *Context) Value { return booleans(c.state.Depth.Write) },
		StencilWriteMask:  func(c *Context) Value { return mask(c.frontStencil().WriteMask) },
		ColorClearValue:   func(c *Context) Value { return fractions(c.state.ColorBuffer.Clear[:]...) },
		IndexClearValue:   func(c *Context) Value { return numbers(c.state.ColorBuffer.ClearIndex) },
		DepthClearValue:   func(c *Context) Value { return fractions(c.state.Depth.Clear) },
		StencilClearValue: func(c *Context) Value { return numbers(c.state.Stencil.Clear) },

		RedBits: channel(texture.Red), GreenBits: channel(texture.Green), BlueBits: channel(texture.Blue), AlphaBits: channel(texture.Alpha),
		AccumRedBits: accum, AccumGreenBits: accum, AccumBlueBits: accum, AccumAlphaBits: accum,

		DepthBits:     func(c *Context) Value { return bitsIf(c.drawFormat().HasDepth, depthBits) },
		StencilBits:   func(c *Context) Value { return bitsIf(c.drawFormat().HasStencil, stencilBits) },
		Samples:       func(c *Context) Value { return numbers(c.drawFormat().Samples) },
		SampleBuffers: func(c *Context) Value { return booleans(c.drawFormat().Samples > 0) },
		DoubleBuffer:  func(c *Context) Value { return booleans(c.surfaceConfig().DoubleBuffer) },

		RGBAMode: constant(1), IndexMode: constant(0), IndexBits: constant(0), Stereo: constant(0), AuxBuffers: constant(0),
	})
}
