package legacygl_test

import (
	"bytes"
	"testing"

	"github.com/fixedfunc/glvk/internal/render/sieve"
	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

const cloudPoints = 40_000

// cloud is a draw with some dozens of points to a pixel. Some are out of view, and some lie on others.
type cloud struct {
	seed int
	// origin is where the cloud is. Surveys have coordinates so large that floats round them coarsely.
	origin    float32
	inBuffers bool
	indexed   bool
}

func (cl cloud) vertices(r random) (positions, colors []float32) {
	positions = r.numbers(3*cloudPoints, cl.origin-1.2, cl.origin+1.2)
	copy(positions[len(positions)-3000:], positions)
	return positions, r.numbers(4*cloudPoints, 0, 1)
}

// render returns the colours and depths, and how many points were dropped.
func (cl cloud) render(t *testing.T, change func(*gl.Context), options ...gl.Option) (colors, depths []byte, hidden int) {
	c, r := headless.New(t, side, side, options...), seeded(cl.seed)
	positions, tints := cl.vertices(r)
	indices := make([]uint32, cloudPoints)
	for i := range indices {
		indices[i] = r.Uint32N(cloudPoints - 7)
	}
	vertexData, colorData, indexData := gl.Slice(positions), gl.Slice(tints), gl.Slice(indices)
	if cl.inBuffers {
		fillBuffer(c, gl.ArrayBuffer, append(positions, tints...), 4)
		fillBuffer(c, gl.ElementArrayBuffer, indices, 4)
		vertexData, colorData, indexData = gl.Offset(0), gl.Offset(4*len(positions)), gl.Offset(0)
	}
	c.EnableClientState(gl.VertexArray)
	c.EnableClientState(gl.ColorArray)
	c.VertexPointer(3, gl.Float, 0, vertexData)
	c.ColorPointer(4, gl.Float, 0, colorData)

	c.MatrixMode(gl.Projection)
	c.Frustum(-0.5, 0.5, -0.5, 0.5, 1, 3.5)
	c.Translate(0, 0, -2)
	c.MatrixMode(gl.Modelview)
	c.Viewport(r.IntN(9)-4, r.IntN(9)-4, side+r.IntN(9), side-r.IntN(9))
	c.Enable(gl.DepthTest)
	c.ClearDepth(0.5)
	change(c)
	colors, depths = frame(c, func() {
		c.PushMatrix()
		c.Translate(-cl.origin, -cl.origin, -cl.origin)
		if cl.indexed {
			c.DrawElementsBaseVertex(gl.Points, cloudPoints, gl.UnsignedInt, indexData, 7)
		} else {
			c.DrawArrays(gl.Points, 5, cloudPoints-5)
		}
		c.PopMatrix()
	})
	return colors, depths, c.RendererStats().Hidden
}

// wantPlainPixels returns how many points were dropped.
func (cl cloud) wantPlainPixels(t *testing.T, change func(*gl.Context), options ...gl.Option) (hidden int) {
	t.Helper()
	var wantColors, wantDepths []byte
	withoutTraits(func() { wantColors, wantDepths, _ = cl.render(t, change, options...) })
	colors, depths, hidden := cl.render(t, change, options...)
	if !bytes.Equal(colors, wantColors) || !bytes.Equal(depths, wantDepths) {
		t.Errorf("%+v: %d colours and %d depths differ", cl, headless.Differing(colors, wantColors, 0), headless.Differing(depths, wantDepths, 0))
	}
	return hidden
}

func TestDroppingHiddenPointsKeepsThePicture(t *testing.T) {
	tests := []gl.Enum{gl.Less, gl.LEqual, gl.Greater, gl.GEqual, gl.Always}
	for seed := range 20 {
		r := seeded(seed)
		cl := cloud{seed: seed, origin: oneOf[float32](r, 0, 0, 30_000), inBuffers: r.chance(), indexed: r.chance()}
		size, near := min(float32(1+seed%4), deviceCaps(t).MaxPointSize), oneOf(r, 0, 0.4999, 1)
		hidden := cl.wantPlainPixels(t, func(c *gl.Context) {
			c.DepthFunc(tests[seed%len(tests)])
			c.DepthRange(near, 1-near)
			c.PointSize(size)
		})
		if headless.OnCPU(t) != (hidden > cloudPoints/8) {
			t.Errorf("%+v: %d points were dropped", cl, hidden)
		}
	}
}

func TestPointsThatMayShowThroughOthersAreKept(t *testing.T) {
	changes := map[string]func(*gl.Context){
		"blending":   func(c *gl.Context) { c.Enable(gl.Blend); c.BlendFunc(gl.SrcAlpha, gl.OneMinusSrcAlpha) },
		"alpha test": func(c *gl.Context) { c.Enable(gl.AlphaTest); c.AlphaFunc(gl.Greater, 0.5) },
		"stencil":    func(c *gl.Context) { c.Enable(gl.StencilTest); c.StencilOp(gl.Keep, gl.Incr, gl.Incr) },
		"clip plane": func(c *gl.Context) { c.Enable(gl.ClipPlane0); c.ClipPlane(gl.ClipPlane0, [4]float64{0, 0, -1, 0}) },
		"depth mask": func(c *gl.Context) { c.DepthMask(false) },
		"not equal":  func(c *gl.Context) { c.DepthFunc(gl.NotEqual) },
		"smooth":     func(c *gl.Context) { c.Enable(gl.PointSmooth); c.PointSize(2) },
		"distance":   func(c *gl.Context) { c.PointParameter(gl.PointDistanceAttenuation, 0, 0, 0.1) },
		"query":      func(c *gl.Context) { c.BeginQuery(gl.SamplesPassed, name(c.GenQueries)) },
	}
	if deviceCaps(t).LogicOp { // Without it, each point takes a pass of its own.
		changes["logic op"] = func(c *gl.Context) { c.Enable(gl.ColorLogicOp); c.LogicOp(gl.Xor) }
	}
	for what, change := range changes {
		t.Run(what, func(t *testing.T) {
			if hidden := (cloud{}).wantPlainPixels(t, change); hidden > 0 {
				t.Errorf("%d points were dropped", hidden)
			}
		})
	}
	if hidden := (cloud{}).wantPlainPixels(t, func(*gl.Context) {}, gl.WithSamples(4)); hidden > 0 {
		t.Errorf("with samples, %d points were dropped", hidden)
	}
}

func TestTheLastPointWinsInACloudThatIsSiftedInParts(t *testing.T) {
	const pixels, count = side * side, sieve.MaxCloud + side*side/2
	c := newContext(t)
	positions, colors := make([]float32, 2*count), make([]byte, 4*count)
	for i := range count {
		positions[2*i], positions[2*i+1] = (float32(i%side)+0.5)*2/side-1, (float32(i/side%side)+0.5)*2/side-1
		colors[4*i] = byte(i / pixels)
	}
	c.EnableClientState(gl.VertexArray)
	c.EnableClientState(gl.ColorArray)
	c.VertexPointer(2, gl.Float, 0, gl.Slice(positions))
	c.ColorPointer(4, gl.UnsignedByte, 0, gl.Slice(colors))
	c.DrawArrays(gl.Points, 0, count)
	wantEveryPixel(t, c, 0, func(x, y int) rgba { return rgba{byte((count - 1 - y*side - x) / pixels)} })
	if hidden := c.RendererStats().Hidden; headless.OnCPU(t) && hidden != sieve.MaxCloud-pixels {
		t.Errorf("%d points were dropped", hidden)
	}
}
