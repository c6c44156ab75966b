package legacygl_test

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

const prepassSide = 96

func blend(c *gl.Context) {
	c.Enable(gl.Blend)
	c.BlendFunc(gl.SrcAlpha, gl.OneMinusSrcAlpha)
}

// departures each change the state of an opaque draw. Most would show if the prepass took no account of them.
var departures = map[string]func(c *gl.Context){
	"less or equal":   func(c *gl.Context) { c.DepthFunc(gl.LEqual) },
	"equal":           func(c *gl.Context) { c.DepthFunc(gl.Equal) },
	"greater":         func(c *gl.Context) { c.DepthFunc(gl.Greater) },
	"always":          func(c *gl.Context) { c.DepthFunc(gl.Always) },
	"no depth test":   func(c *gl.Context) { c.Disable(gl.DepthTest) },
	"no texture":      func(c *gl.Context) { c.Disable(gl.Texture2D) },
	"blended":         blend,
	"blended overlay": func(c *gl.Context) { blend(c); c.DepthMask(false) },
	"greater overlay": func(c *gl.Context) { blend(c); c.DepthMask(false); c.DepthFunc(gl.Greater) },
	"masked":          func(c *gl.Context) { c.ColorMask(true, false, true, true) },
	"logic op":        func(c *gl.Context) { c.Enable(gl.ColorLogicOp); c.LogicOp(gl.Xor) },
	"alpha test":      func(c *gl.Context) { c.Enable(gl.AlphaTest); c.AlphaFunc(gl.Greater, 0.5) },
	"clip plane":      func(c *gl.Context) { c.Enable(gl.ClipPlane0); c.ClipPlane(gl.ClipPlane0, [4]float64{1}) },
	"stipple":         func(c *gl.Context) { c.Enable(gl.PolygonStipple) },
	"offset":          func(c *gl.Context) { c.Enable(gl.PolygonOffsetFill); c.PolygonOffset(2, 500) },
	"culled":          func(c *gl.Context) { c.Enable(gl.CullFace) },
	"clockwise":       func(c *gl.Context) { c.Enable(gl.CullFace); c.FrontFace(gl.CW) },
	"outlines":        func(c *gl.Context) { c.PolygonMode(gl.FrontAndBack, gl.Line) },
	"scissor":         func(c *gl.Context) { c.Enable(gl.ScissorTest); c.Scissor(10, 20, 50, 60) },
	"viewport":        func(c *gl.Context) { c.Viewport(20, -10, 70, 90) },
	"at depth zero":   func(c *gl.Context) { c.DepthRange(0, 0) },
	"at one depth":    func(c *gl.Context) { c.DepthRange(0.25, 0.25) },
	"reversed range":  func(c *gl.Context) { c.DepthRange(0.9, 0.1) },
	"cleared":         func(c *gl.Context) { c.Clear(gl.DepthBufferBit) },
	"flushed":         func(c *gl.Context) { c.Flush() },
	"stencil":         func(c *gl.Context) { c.Enable(gl.StencilTest); c.StencilOp(gl.Keep, gl.Invert, gl.Incr) },
	"counted":         func(c *gl.Context) { c.BeginQuery(gl.SamplesPassed, 1) },
}

// wideMesh has large triangles, some of which pass behind the eye.
func wideMesh(r random) mesh {
	mode := gl.Triangles + gl.Enum(r.IntN(int(gl.Polygon-gl.Triangles)+1))
	m := randomMesh(r, mode, [...]int{4, 6, 12, 108}[r.IntN(4)], 1)
	for i := range m.indices {
		copy(m.vertices[i*vertexFloats+7:], r.numbers(3, -2, 2))
	}
	return m
}

// drawLayers returns the colours, the depths, the stencil values and the samples counted.
func drawLayers(c *gl.Context, r random, departure func(*gl.Context)) (result []byte, samples uint64) {
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit | gl.StencilBufferBit)
	for layer := range 9 {
		c.PushAttrib(gl.AllAttribBits)
		c.PushClientAttrib(gl.ClientVertexArrayBit)
		c.LoadIdentity()
		c.Translate(0, 0, float32(layer)/3-4)
		c.Rotate(r.between(0, 360), 1, 2, 3)
		draw := ways[wayNames[r.IntN(len(wayNames))]](c, wideMesh(r))
		if r.chance() {
			draw() // The draw that departs then meets its own depths.
		}
		if r.IntN(3) == 0 {
			departure(c)
		}
		draw()
		if c.GetQuery(gl.SamplesPassed, gl.CurrentQuery).Int(0) != 0 {
			c.EndQuery(gl.SamplesPassed)
		}
		c.PopClientAttrib()
		c.PopAttrib()
	}
	if c.IsQuery(1) {
		samples = uint64(c.GetQueryObject(1, gl.QueryResult).Int(0))
	}
	depths := make([]byte, 5*prepassSide*prepassSide)
	c.ReadPixels(0, 0, prepassSide, prepassSide, gl.DepthComponent, gl.Float, gl.Slice(depths))
	c.ReadPixels(0, 0, prepassSide, prepassSide, gl.StencilIndex, gl.UnsignedByte, gl.Slice(depths[4*prepassSide*prepassSide:]))
	return append(headless.Pixels(c, 0, 0, prepassSide, prepassSide), depths...), samples
}

func texturedContext(t *testing.T) *gl.Context {
	c := headless.New(t, prepassSide, prepassSide)
	solidTexture(c, rgba{255, 200, 150, 255})
	c.Enable(gl.Texture2D)
	c.Enable(gl.DepthTest)
	return c
}

// onPath draws with or without the fast paths of software devices, and returns the bytes staged.
func onPath(c *gl.Context, fast bool, draw func()) int {
	vkbackend.Testing.InOrder.Store(!fast)
	defer vkbackend.Testing.InOrder.Store(false)
	before := c.Stats().BytesStaged
	draw()
	c.Finish()
	return c.Stats().BytesStaged - before
}

func TestTheDepthPrepassChangesNoPixel(t *testing.T) {
	plain, fast := texturedContext(t), texturedContext(t)
	for _, c := range []*gl.Context{plain, fast} {
		c.PolygonStipple(gl.Slice(bytes.Repeat([]byte{0x0F}, 128)))
		c.MatrixMode(gl.Projection)
		c.Frustum(-0.3, 0.3, -0.3, 0.3, 0.5, 8)
		c.MatrixMode(gl.Modelview)
	}
	for n, name := range slices.Sorted(maps.Keys(departures)) {
		used := false
		for seed := 100 * n; seed < 100*n+8; seed++ {
			var want, got []byte
			var wantSamples, gotSamples uint64
			least := onPath(plain, false, func() { want, wantSamples = drawLayers(plain, seeded(seed), departures[name]) })
			more := onPath(fast, true, func() { got, gotSamples = drawLayers(fast, seeded(seed), departures[name]) })
			if used = used || more > least; !bytes.Equal(got, want) || gotSamples != wantSamples {
				t.Errorf("%s, seed %d: %d values differ, and %d samples pass where %d did", name, seed, headless.Differing(got, want, 0), gotSamples, wantSamples)
			}
		}
		if err := fast.Err(); err != nil || used != headless.OnCPU(t) {
			t.Errorf("%s: the error is %v, and a prepass was made: %v", name, err, used)
		}
	}
}

func TestOnlyWhatHidesEarlierWorkIsDrawnTwice(t *testing.T) {
	const oneTriangle = 3 * 16
	for _, test := range []struct {
		depths []float32
		extra  int
	}{{[]float32{0}, 0}, {[]float32{-0.5, 0, 0.5}, 0}, {[]float32{0.5, 0, -0.5}, oneTriangle}} {
		cost := func(prepass bool) int {
			c := texturedContext(t)
			useCover(c)
			return onPath(c, prepass, func() {
				for _, depth := range test.depths {
					c.LoadIdentity()
					c.Translate(0, 0, depth)
					c.DrawArrays(gl.Triangles, 0, 3)
				}
			})
		}
		if !headless.OnCPU(t) {
			test.extra = 0
		}
		if extra := cost(true) - cost(false); extra != test.extra {
			t.Errorf("layers at %v: the prepass has %d bytes, want %d", test.depths, extra, test.extra)
		}
	}
}
