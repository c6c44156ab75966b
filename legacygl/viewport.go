package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// viewport sets the rectangle of the window that the view volume fills.
//
//gl:command list
func (c *Context) viewport(x, y, width, height int) {
	if limit := c.device.MaxViewportSize; c.hasSize(width, height) {
		box := state.Box{X: coordinate(x), Y: coordinate(y), Width: min(width, limit), Height: min(height, limit)}
		set(c, &c.state.Viewport.Box, box, state.DirtyViewport)
	}
}

// depthRange sets the depths of the near and the far plane.
//
//gl:command list
func (c *Context) depthRange(near, far float64) {
	set(c, &c.state.Viewport.Near, linear.Saturate(near), state.DirtyViewport)
	set(c, &c.state.Viewport.Far, linear.Saturate(far), state.DirtyViewport)
}

// planeInEyeSpace transforms a plane by the inverse of the current model-view matrix.
func (c *Context) planeInEyeSpace(plane linear.Vec4) linear.Vec4 {
	inverse, _ := c.state.Matrices.ModelView.Top.Inverse()
	return inverse.ApplyRow(plane)
}

// clipPlane sets a plane's equation, in the current object coordinates.
//
//gl:command list
func (c *Context) clipPlane(plane Enum, equation [4]float64) {
	if c.inRange("clip plane", plane, ClipPlane0, shaders.MaxClipPlanes) {
		given := linear.Vec4{float32(equation[0]), float32(equation[1]), float32(equation[2]), float32(equation[3])}
		set(c, &c.state.Transform.ClipPlanes[plane-ClipPlane0], c.planeInEyeSpace(given), state.DirtyTransform)
	}
}

// getClipPlane returns a plane's equation in eye coordinates.
//
//gl:command
func (c *Context) getClipPlane(plane Enum) Value {
	if !c.inRange("clip plane", plane, ClipPlane0, shaders.MaxClipPlanes) {
		return Value{}
	}
	return numbers(c.state.Transform.ClipPlanes[plane-ClipPlane0][:]...)
}

func boxValue(b state.Box) Value { return numbers(b.X, b.Y, b.Width, b.Height) }

func init() {
	addQueries(queryTable{
		Viewport:        func(c *Context) Value { return boxValue(c.state.Viewport.Box) },
		DepthRange:      func(c *Context) Value { return fractions(c.state.Viewport.Near, c.state.Viewport.Far) },
		MaxViewportDims: func(c *Context) Value { return numbers(c.device.MaxViewportSize, c.device.MaxViewportSize) },
		SubpixelBits:    func(c *Context) Value { return numbers(c.device.SubpixelBits) },
	})
}
