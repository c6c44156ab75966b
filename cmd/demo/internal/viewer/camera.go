package viewer

import (
	"image"
	"math"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// Camera looks at a model that has been scaled to fit the unit sphere.
type Camera struct {
	Yaw, Pitch float64 // in degrees
	Zoom       float64
	PanX, PanY float64
}

// DefaultCamera shows the whole model from the front right, a little from above.
func DefaultCamera() Camera { return Camera{Yaw: -25, Pitch: 18, Zoom: 1} }

const (
	distance = 4.0
	// reach is half the view's smaller side at the model's centre, with a zoom of one.
	reach = 1.08
)

// Orbit turns the model for a drag across a window whose smaller side is size.
func (c *Camera) Orbit(dx, dy, size float64) {
	c.Yaw, c.Pitch = c.Yaw+180*dx/size, min(max(c.Pitch+180*dy/size, -90), 90)
}

// Pan moves the model with the pointer.
func (c *Camera) Pan(dx, dy, size float64) {
	scale := 2 * reach / c.Zoom / size
	c.PanX, c.PanY = c.PanX+dx*scale, c.PanY-dy*scale
}

// Magnify zooms by some steps of a wheel.
func (c *Camera) Magnify(steps float64) { c.Zoom = min(max(c.Zoom*math.Pow(1.15, steps), 0.05), 1000) }

// project sets the projection for a tile of a picture, whose y runs down.
func (c *Camera) project(g *gl.Context, size image.Point, tile image.Rectangle) {
	const near, far = distance - 1.5, distance + 1.5
	pixel := 2 * reach / c.Zoom * near / distance / float64(min(size.X, size.Y))
	x := func(at int) float64 { return (float64(at) - float64(size.X)/2) * pixel }
	y := func(at int) float64 { return (float64(size.Y)/2 - float64(at)) * pixel }
	g.MatrixMode(gl.Projection)
	g.LoadIdentity()
	g.Frustum(x(tile.Min.X), x(tile.Max.X), y(tile.Max.Y), y(tile.Min.Y), near, far)
	g.MatrixMode(gl.Modelview)
}

func (c *Camera) look(g *gl.Context) {
	g.Translate(float32(c.PanX), float32(c.PanY), -distance)
	g.Rotate(float32(c.Pitch), 1, 0, 0)
	g.Rotate(float32(math.Mod(c.Yaw, 360)), 0, 1, 0)
}
