package gl_test

import (
	"math"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

func init() {
	// Multipass rendering relies on it: the same vertices under the same matrices get
	// the same depth, however they are submitted and whatever is drawn around them.
	const cells = 24
	var sheet []float32
	for i := range cells * cells {
		for _, corner := range [][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}} {
			x, y := float64(i%cells+corner[0])/cells*3-1.5, float64(i/cells+corner[1])/cells*3-1.5
			sheet = append(sheet, float32(x), float32(y), float32(0.03*math.Sin(5*x+3*y)))
		}
	}
	inPieces := func(draw func(first int32)) func() {
		return func() {
			for first := int32(0); int(first) < len(sheet)/3; first += 6 {
				draw(first)
				gl.PushMatrix()
				gl.Translatef(100, float32(first), 0) // out of sight
				gl.DrawArrays(gl.TRIANGLES, 0, 3)
				gl.PopMatrix()
			}
		}
	}
	small := func(first int32) { gl.DrawArrays(gl.TRIANGLES, first, 6) }
	immediate := func(first int32) {
		gl.Begin(gl.TRIANGLES)
		for v := first; v < first+6; v++ {
			gl.Vertex3fv(&sheet[3*v])
		}
		gl.End()
	}
	for _, pass := range []struct {
		name string
		draw func()
	}{
		{"small_draws", inPieces(small)},
		{"immediate", inPieces(immediate)},
		{"list", func() {
			gl.NewList(1, gl.COMPILE)
			inPieces(immediate)()
			gl.EndList()
			gl.CallList(1)
		}},
		{"lit_buffer", func() {
			gl.Enable(gl.LIGHTING)
			gl.LightModelfv(gl.LIGHT_MODEL_AMBIENT, vec4(0, 0, 0, 1))
			gl.Materialfv(gl.FRONT_AND_BACK, gl.EMISSION, vec4(0, 1, 0, 1))
			newBuffer(gl.ARRAY_BUFFER, sheet)
			gl.VertexPointer(3, gl.FLOAT, 0, nil)
			inPieces(small)()
		}},
	} {
		register("depth_equal_"+pass.name, func() error {
			var c checks
			gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
			gl.MatrixMode(gl.PROJECTION)
			gl.Frustum(-0.31, 0.29, -0.3, 0.3, 1.1, 7)
			gl.MatrixMode(gl.MODELVIEW)
			gl.Translatef(0.013, -0.027, -2.9)
			gl.Rotatef(23, 0.7, 0.5, 0.2)
			gl.Enable(gl.DEPTH_TEST)
			gl.EnableClientState(gl.VERTEX_ARRAY)
			gl.VertexPointer(3, gl.FLOAT, 0, client(sheet))
			gl.Color3f(1, 0, 0)
			gl.DrawArrays(gl.TRIANGLES, 0, int32(len(sheet)/3))
			gl.DepthFunc(gl.EQUAL)
			gl.Color3f(0, 1, 0)
			pass.draw()
			c.region("second pass", 0, 0, windowSize, windowSize, func(int, int) rgb { return green })
			return c.err()
		})
	}
}
