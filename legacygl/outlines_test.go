package legacygl_test

import (
	"bytes"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// withIdlePlane draws with a plane that clips nothing, but keeps outlines on the CPU.
func withIdlePlane(c *gl.Context, draw func()) {
	c.ClipPlane(gl.ClipPlane0, [4]float64{0, 0, 0, 1})
	c.Enable(gl.ClipPlane0)
	draw()
	c.Disable(gl.ClipPlane0)
}

func TestTheDeviceDrawsTheOutlinesThatTheCPUDoes(t *testing.T) {
	c := newContext(t)
	light(c)
	c.PolygonMode(gl.FrontAndBack, gl.Line)
	for mode := gl.Triangles; mode <= gl.Polygon; mode++ {
		for _, count := range []int{11, 70, 8167} {
			m := randomMesh(seeded(count), mode, count, 1)
			wantColors, wantDepths := frame(c, func() { withIdlePlane(c, func() { m.vertexByVertex(c) }) })
			if bytes.Count(wantColors, []byte{0}) == len(wantColors) {
				t.Errorf("%v of %d vertices draws nothing", mode, count)
			}
			before := c.Stats().CPUDraws
			for way, prepare := range ways {
				c.PushClientAttrib(gl.ClientVertexArrayBit)
				colors, depths := frame(c, prepare(c, m))
				c.PopClientAttrib()
				if wrong, moved := headless.Differing(colors, wantColors, 1), headless.Differing(depths, wantDepths, 0); wrong+moved > 0 {
					t.Errorf("%v, %d vertices, %s: %d colours and %d depths differ", mode, count, way, wrong, moved)
				}
			}
			if c.Stats().CPUDraws != before {
				t.Errorf("%v of %d vertices was drawn on the CPU", mode, count)
			}
		}
	}
}

func TestPlainWireframeUsesADiscreteDevice(t *testing.T) {
	t.Setenv("LEGACYGL_FAKE_DISCRETE", "1")
	withNewDevice(t)
	for way, want := range map[string]gl.Stats{"all in buffers": resident, "list of vertices": resident, "Begin and End": streamed} {
		c := newContext(t)
		light(c)
		c.PolygonMode(gl.FrontAndBack, gl.Line)
		wantRoute(t, c, ways[way](c, randomMesh(seeded(1), gl.Quads, 400, 1)), want)
	}
}

func TestOutlinesThatDependOnTheirPolygonStayOnTheCPU(t *testing.T) {
	for name, change := range map[string]func(*gl.Context){
		"culling":      func(c *gl.Context) { c.Enable(gl.CullFace) },
		"an edge flag": func(c *gl.Context) { c.EdgeFlag(false) },
		"edge flags": func(c *gl.Context) {
			c.EnableClientState(gl.EdgeFlagArray)
			c.EdgeFlagPointer(0, gl.Slice([]byte{1, 0, 1}))
		},
		"an offset":    func(c *gl.Context) { c.Enable(gl.PolygonOffsetLine); c.PolygonOffset(1, 1) },
		"flat shading": func(c *gl.Context) { c.ShadeModel(gl.Flat) },
		"two sides":    func(c *gl.Context) { c.Enable(gl.Lighting); c.LightModel(gl.LightModelTwoSide, 1) },
		"two stencils": func(c *gl.Context) { c.Enable(gl.StencilTest); c.StencilFuncSeparate(gl.Back, gl.Never, 0, 0) },
		"a stipple":    func(c *gl.Context) { c.Enable(gl.LineStipple); c.LineStipple(1, 3) },
		"a plane":      func(c *gl.Context) { c.Enable(gl.ClipPlane0) },
	} {
		t.Run(name, func(t *testing.T) {
			c := newContext(t)
			useCover(c)
			c.PolygonMode(gl.FrontAndBack, gl.Line)
			draw := func() { c.DrawArrays(gl.Triangles, 0, 3) }
			wantRoute(t, c, draw, streamed)
			change(c)
			wantRoute(t, c, draw, onCPU)
		})
	}
}

func TestAnOutlineOfTooFewVerticesDrawsNothing(t *testing.T) {
	c := newContext(t)
	c.PolygonMode(gl.FrontAndBack, gl.Line)
	draw := func(c *gl.Context) { drawVertices(c, gl.Polygon, slope[:2]...) }
	draw(c)
	compiled(c, draw)()
	wantEveryPixel(t, c, 0, func(int, int) rgba { return rgba{} })
}
