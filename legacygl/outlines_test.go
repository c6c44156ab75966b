package legacygl_test

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/translate"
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

// stoutMesh has no sliver, as a list, a strip or a fan. Rounding may turn a sliver over.
func stoutMesh(r random, mode gl.Enum, count int) mesh {
	m := randomMesh(r, mode, count, 1)
	at := func(i int) []float32 { return m.vertices[i*vertexFloats+7:][:3] }
	stout := func(a, b, c []float32) bool {
		return math.Abs(float64((b[0]-a[0])*(c[1]-a[1])-(b[1]-a[1])*(c[0]-a[0]))) > 0.1
	}
	copy(at(1), []float32{-0.3, 0.4, 0})
	for i := 2; i < count; {
		copy(at(i), []float32{r.between(-0.6, 0.6), r.between(-0.6, 0.6), r.between(-0.05, 0.05)})
		if stout(at(i-2), at(i-1), at(i)) && stout(at(0), at(i-1), at(i)) {
			i++
		}
	}
	return m
}

func closeDepths(a, b []byte) bool {
	return slices.EqualFunc(translate.View[float32](a), translate.View[float32](b), func(x, y float32) bool { return max(x-y, y-x) < 1e-6 })
}

func TestCulledOutlinesLookAsOnTheCPU(t *testing.T) {
	c := newContext(t)
	light(c)
	c.PolygonMode(gl.FrontAndBack, gl.Line)
	c.Enable(gl.CullFace)
	c.Enable(gl.PolygonOffsetFill) // It is not for outlines.
	c.PolygonOffset(1, 1000)
	for mode := gl.Triangles; mode <= gl.Polygon; mode++ {
		c.FrontFace([...]gl.Enum{gl.CW, gl.CCW}[mode%2])
		m := stoutMesh(seeded(1), mode, 72)
		wantColors, wantDepths := frame(c, func() { withIdlePlane(c, func() { m.vertexByVertex(c) }) })
		for way, prepare := range ways {
			c.PushClientAttrib(gl.ClientVertexArrayBit)
			draw := prepare(c, m)
			before := c.Stats().CPUDraws
			colors, depths := frame(c, draw)
			c.PopClientAttrib()
			if wrong := headless.Differing(colors, wantColors, 1); wrong > 0 || !closeDepths(depths, wantDepths) {
				t.Errorf("%v, %s: %d colours differ, or some depth does", mode, way, wrong)
			}
			if onDevice := c.Stats().CPUDraws == before; onDevice != (mode < gl.Quads && deviceCaps(t).Wireframe) {
				t.Errorf("%v, %s: drawing on the device is %v", mode, way, onDevice)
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
		"a filled face": func(c *gl.Context) { c.PolygonMode(gl.Back, gl.Fill) },
		"an edge flag":  func(c *gl.Context) { c.EdgeFlag(false) },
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
			c.Enable(gl.DepthTest)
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
