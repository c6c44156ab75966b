package legacygl_test

import (
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

func TestPointsAtOneDepthAreAttenuatedAlike(t *testing.T) {
	c := newContext(t)
	c.MatrixMode(gl.Projection)
	c.Ortho(-4, 4, -4, 4, 0, 4)
	c.PointSize(12)
	c.PointParameter(gl.PointDistanceAttenuation, 0, 0, 1)
	// As a polygon's corners, points are sized on the CPU.
	c.PolygonMode(gl.FrontAndBack, gl.Point)
	for _, mode := range []gl.Enum{gl.Points, gl.Triangles} {
		c.Clear(gl.ColorBufferBit)
		c.Begin(mode)
		c.Vertex3(0, 0, -2)
		c.Vertex3(3, 0, -2)
		c.Vertex3(-3, 3, -2)
		c.End()
		lit := 0
		for i, value := range picture(c) {
			if i%4 == 0 && value != 0 {
				lit++
			}
		}
		if want := 3 * 6 * 6; lit != want {
			t.Errorf("%v: %d pixels, want %d", mode, lit, want)
		}
	}
}
