package legacygl_test

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

const scatterSide = 96

// scatter draws small shapes whose order shows wherever they meet, and now and then changes what they share.
func scatter(c *gl.Context, r random) []byte {
	var textures [3]gl.Name
	for i := range textures {
		textures[i] = solidTexture(c, rgba{255, byte(100 * i), 200, 180})
	}
	c.PushAttrib(gl.AllAttribBits)
	defer c.PopAttrib()
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
	c.BlendFunc(gl.SrcAlpha, gl.OneMinusSrcAlpha)
	for range 1500 {
		for _, capability := range []gl.Enum{gl.Texture2D, gl.Blend, gl.Fog} {
			if c.Disable(capability); r.chance() {
				c.Enable(capability)
			}
		}
		i := r.IntN(len(textures))
		c.BindTexture(gl.Texture2D, textures[i])
		c.LoadIdentity()
		// Many edges then run through the centres of pixels, or between them.
		c.Translate(float32(r.IntN(4*scatterSide)-2*scatterSide)/(2*scatterSide), float32(r.IntN(2*scatterSide))/scatterSide-1, r.between(-1, 1))
		size := float32(1+r.IntN(12)) / scatterSide
		switch r.IntN(200) {
		case 0:
			c.TexSubImage2D(gl.Texture2D, 0, 0, 0, 1, 1, gl.RGBA, gl.Float, gl.Slice(r.numbers(4, 0, 1)))
		case 1:
			c.DeleteTextures(textures[i : i+1])
			textures[i] = solidTexture(c, rgba{byte(r.IntN(256)), 90, 30, 99})
		case 2:
			c.Fog(gl.FogColor, r.numbers(4, 0, 1)...)
		case 3:
			c.Viewport(r.IntN(9)-4, r.IntN(9)-4, scatterSide, scatterSide-r.IntN(9))
		case 4:
			size = 9
		case 5:
			c.Frustum(-1, 1, -1, 1, 0.1, 2)
			c.Rotate(80, 1, 0, 0)
		case 6, 7, 8:
			c.LineWidth(float32(1 + r.IntN(7)))
			c.PointSize(r.between(1, 9))
		case 9, 10, 11:
			capability := [...]gl.Enum{gl.LineSmooth, gl.PointSmooth, gl.Lighting}[r.IntN(3)]
			if c.Disable(capability); r.chance() {
				c.Enable(capability)
			}
		case 12:
			c.PointParameter(gl.PointDistanceAttenuation, [...]float32{1, 1, 0.1}[r.IntN(3)], 0, 0)
		case 13:
			c.LightModel(gl.LightModelTwoSide, float32(r.IntN(2)))
		}
		if r.IntN(4) == 0 {
			c.Rotate(r.between(0, 360), 0, 0, 1)
		}
		c.Color4(r.Float32(), r.Float32(), r.Float32(), 0.6)
		c.Material([...]gl.Enum{gl.Front, gl.Back}[r.IntN(2)], gl.Emission, r.numbers(4, 0, 1)...)
		c.Begin([...]gl.Enum{gl.Quads, gl.TriangleStrip, gl.LineLoop, gl.Points}[r.IntN(4)])
		for _, corner := range [...][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
			c.Vertex2(size*corner[0], size*corner[1])
		}
		c.End()
	}
	return headless.Pixels(c, 0, 0, scatterSide, scatterSide)
}

func TestRegroupingAllocatesNothingOnceWarm(t *testing.T) {
	c := newContext(t)
	solidTexture(c, green)
	c.Enable(gl.Texture2D)
	useCover(c)
	wantFewAllocations(t, c, 4, func() {
		for i := range 200 {
			if c.Disable(gl.Fog); i%2 == 0 {
				c.Enable(gl.Fog)
			}
			c.LoadIdentity()
			c.Translate(float32(i%20)/10-1, 0, -float32(i)/200)
			if i%10 != 0 {
				c.Scale(0.01, 0.01, 1)
			}
			c.DrawArrays(gl.Triangles, 0, 3)
		}
	})
}

func TestPointsLinesAndTrianglesThatTakeTurnsAreRegrouped(t *testing.T) {
	const size, cells = 256, 16
	c := headless.New(t, size, size)
	inPixels(c, 0, 0, size, size)
	c.Enable(gl.Lighting)
	for i := range cells * cells {
		x, y := float32(i%cells*size/cells+4), float32(i/cells*size/cells+4)
		c.Material(gl.Front, gl.Emission, float32(i)/(cells*cells), 0, 0, 1)
		for _, mode := range []gl.Enum{gl.Triangles, gl.LineLoop, gl.Points} {
			drawVertices(c, mode, xyz{x, y, 0}, xyz{x + 8, y, 0}, xyz{x, y + 8, 0})
		}
	}
	if bound := c.PipelinesBound(); bound < cells*cells != headless.OnCPU(t) || c.Err() != nil {
		t.Errorf("%d pipelines were bound (%v)", bound, c.Err())
	}
}

// mosaic fills a grid with meshes of any length, lists among strips, in two setups that take turns.
func mosaic(c *gl.Context, size, cells int) []byte {
	r := seeded(5)
	light(c)
	c.Enable(gl.CullFace)
	c.BlendFunc(gl.One, gl.One)
	for i := range cells * cells {
		if c.Disable(gl.Blend); i%2 == 0 {
			c.Enable(gl.Blend)
		}
		c.LoadIdentity()
		c.Translate(float32(2*(i%cells)+1)/float32(cells)-1, float32(2*(i/cells)+1)/float32(cells)-1, 0)
		c.Scale(1/float32(cells), 1/float32(cells), 1)
		c.Material(gl.Front, gl.Emission, r.numbers(4, 0, 0.5)...)
		mode := [...]gl.Enum{gl.Triangles, gl.TriangleStrip, gl.Quads}[r.IntN(3)]
		randomMesh(r, mode, 4+r.IntN(200), 1).vertexByVertex(c)
	}
	return headless.Pixels(c, 0, 0, size, size)
}

func TestRegroupedNeighboursAreDrawnAsOne(t *testing.T) {
	const size, cells = 512, 20
	plain, fast := headless.New(t, size, size), headless.New(t, size, size)
	var want []byte
	withoutTraits(func() { want = mosaic(plain, size, cells) })
	if wrong := headless.Differing(mosaic(fast, size, cells), want, 2*compactTolerance(t)); wrong > 0 {
		t.Errorf("%d pixels differ", wrong)
	}
	joined := fast.Stats().VulkanDraws < cells*cells/3 && fast.RendererStats().Sifted > 1000
	if joined != headless.OnCPU(t) || fast.Err() != nil {
		t.Errorf("%+v, %+v (%v)", fast.Stats(), fast.RendererStats(), fast.Err())
	}
}

func TestRegroupingChangesNoPixel(t *testing.T) {
	tolerance := 2 * compactTolerance(t) // Blending adds up the errors of shapes that overlap.
	for _, samples := range []int{0, 4} {
		open := func() *gl.Context {
			return headless.New(t, scatterSide, scatterSide, gl.WithSamples(samples))
		}
		plain, fast := open(), open()
		for seed := range 4 {
			var want, got []byte
			withoutTraits(func() { want = scatter(plain, seeded(seed)) })
			got = scatter(fast, seeded(seed))
			if wrong := headless.Differing(got, want, tolerance); wrong > 0 {
				t.Errorf("%d samples, seed %d: %d pixels differ", samples, seed, wrong)
			}
		}
		if fewer := fast.PipelinesBound() < plain.PipelinesBound()*7/8; fewer != headless.OnCPU(t) || fast.Err() != nil {
			t.Errorf("%d pipelines were bound, and %d in order (%v)", fast.PipelinesBound(), plain.PipelinesBound(), fast.Err())
		}
	}
}
