package legacygl

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// clearAccum sets the colour that Clear writes to the accumulation buffer.
//
//gl:command list
func (c *Context) clearAccum(red, green, blue, alpha float32) {
	for i, value := range [...]float32{red, green, blue, alpha} {
		c.state.Accum.Clear[i] = min(max(value, -1), 1)
	}
}

// eachAccumulated visits the pixels of an area, with their place in its tight rows.
func (c *Context) eachAccumulated(area vkbackend.Rect, visit func(i int, sum *linear.Vec4)) {
	accum, err := c.framebuffers.drawSurface.Accumulation()
	if !c.succeeded(err) {
		return
	}
	if area.X+area.Width > accum.Width || area.Y+area.Height > accum.Height {
		return // Another thread has just resized the surface.
	}
	for y := range area.Height {
		row := accum.Pixels[(area.Y+y)*accum.Width+area.X:][:area.Width]
		for x := range row {
			visit(y*area.Width+x, &row[x])
		}
	}
}

func (c *Context) clearAccumulation() {
	c.eachAccumulated(c.renderer.Pixels.Writable(), func(_ int, sum *linear.Vec4) { *sum = c.state.Accum.Clear })
}

// accum works on the accumulation buffer within the scissor box. The operation is Accum, Load, Add, Mult or Return.
//
//gl:command list
func (c *Context) accum(op Enum, value float32) {
	if !c.inRange("operation", op, Accum, 5) {
		return
	}
	if f := &c.framebuffers; !c.surfaceConfig().Accum || f.read != nil || f.readSurface != f.drawSurface {
		c.fail(InvalidOperation, "the framebuffer has no accumulation buffer, or is not also the one that is read")
		return
	}
	if !c.canDraw() || c.state.RenderMode != Render {
		return
	}
	switch area := c.renderer.Pixels.Writable(); {
	case area.Empty():
	case op == Add:
		c.eachAccumulated(area, func(_ int, sum *linear.Vec4) { *sum = sum.Add(linear.Vec4{value, value, value, value}) })
	case op == Mult:
		c.eachAccumulated(area, func(_ int, sum *linear.Vec4) { *sum = sum.Scale(value) })
	case op == Return:
		c.returnAccumulated(area, value)
	default:
		c.accumulate(area, value, op == Load)
	}
}

func (c *Context) accumulate(area vkbackend.Rect, weight float32, replace bool) {
	from, ok := c.readable(pixel.Color)
	if !ok {
		return
	}
	area = area.Intersect(from.Bounds())
	colors, err := c.renderer.Pixels.ReadColors(&from, area)
	if !c.succeeded(err) {
		return
	}
	c.eachAccumulated(area, func(i int, sum *linear.Vec4) {
		if replace {
			*sum = linear.Vec4{}
		}
		for channel, value := range colors.At(i) {
			sum[channel] += float32(value) * weight
		}
	})
}

func (c *Context) returnAccumulated(area vkbackend.Rect, weight float32) {
	rgba, err := hostmem.Make[byte](4 * area.Width * area.Height)
	if !c.succeeded(err) {
		return
	}
	c.eachAccumulated(area, func(i int, sum *linear.Vec4) {
		for channel, value := range sum {
			rgba[4*i+channel] = byte(linear.Saturate(value*weight)*255 + 0.5)
		}
	})
	at := render.Placement{X: float64(area.X), Y: float64(area.Y), ZoomX: 1, ZoomY: 1}
	// sRGB colours were accumulated as they are stored, so drawing must not encode them a second time.
	how := render.Picture{Placement: at, Path: render.Masked, Decoded: c.state.ColorBuffer.SRGB && c.surfaceConfig().SRGB}
	c.drawImage(pixel.Tight(pixel.RGBA8, area.Width, area.Height, rgba), how, pixel.NoOperations())
}

func init() {
	queries[AccumClearValue] = func(c *Context) Value { return fractions(c.state.Accum.Clear[:]...) }
}
