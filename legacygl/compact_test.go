package legacygl_test

import (
	"bytes"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// fullVertices has arrays of positions, normals, colours and 2D coordinates, for a context that uses them all.
type fullVertices struct{ positions, normals, colors, coords []float32 }

// compactTolerance is how far a pixel may move when a GPU gets its vertices' colours in 16 bits.
func compactTolerance(t *testing.T) byte {
	if headless.OnCPU(t) {
		return 0
	}
	return 1
}

func withDiscreteDevice(t *testing.T) {
	withNewDevice(t)
	t.Setenv("LEGACYGL_FAKE_DISCRETE", "1")
}

func newFullVertices(t *testing.T, count int) (*gl.Context, *fullVertices) {
	c, r := newContext(t), seeded(1)
	light(c)
	c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Linear))
	c.TexImage2D(gl.Texture2D, 0, gl.RGB, 2, 2, 0, gl.RGB, gl.Float, gl.Slice(r.numbers(12, 0.5, 1)))
	c.Enable(gl.Texture2D)
	for _, array := range []gl.Enum{gl.VertexArray, gl.NormalArray, gl.ColorArray, gl.TextureCoordArray} {
		c.EnableClientState(array)
	}
	v := &fullVertices{r.numbers(4*count, -0.9, 0.9), r.numbers(3*count, 0, 1), r.numbers(4*count, 0, 1), r.numbers(2*count, 0, 1)}
	for i := range count {
		v.positions[4*i+3] = 1
	}
	c.VertexPointer(4, gl.Float, 0, gl.Slice(v.positions))
	c.NormalPointer(gl.Float, 0, gl.Slice(v.normals))
	c.ColorPointer(4, gl.Float, 0, gl.Slice(v.colors))
	c.TexCoordPointer(2, gl.Float, 0, gl.Slice(v.coords))
	return c, v
}

func TestAStreamedVertexTakesFortyBytesAndOnePipelineOnAGPU(t *testing.T) {
	const count = 9000
	withDiscreteDevice(t)
	c, v := newFullVertices(t, count)
	c.Viewport(0, 0, 2, 2)
	c.DrawArrays(gl.Triangles, 0, 3)
	pipelines, mostBytes := c.Stats().PipelinesBuilt, 40
	if !deviceCaps(t).ProvokingLast {
		mostBytes += 2 // An index turns each triangle round.
	}
	draw := func() { c.DrawArrays(gl.Triangles, 0, count) }
	for _, way := range []struct {
		name string
		draw func()
	}{
		{"floats", draw},
		{"Begin and End", func() {
			c.Begin(gl.Triangles)
			for i := range count {
				c.ArrayElement(i)
			}
			c.End()
		}},
		{"other formats", func() {
			c.VertexPointer(3, gl.Float, 16, gl.Slice(v.positions))
			c.ColorPointer(4, gl.UnsignedByte, 0, gl.Slice(v.colors))
			draw()
		}},
		{"a constant colour", func() {
			c.DisableClientState(gl.ColorArray)
			draw()
		}},
	} {
		if staged := bytesStaged(c, way.draw); staged/count > mostBytes || c.Stats().PipelinesBuilt != pipelines {
			t.Errorf("%s: %d vertices took %d bytes, and %d new pipelines", way.name, count, staged, c.Stats().PipelinesBuilt-pipelines)
		}
	}
}

func TestCompactVerticesDrawWhatWideOnesDo(t *testing.T) {
	const count = 12
	withDiscreteDevice(t)
	for name, change := range map[string]func(*gl.Context, *fullVertices){
		"all fit":             func(*gl.Context, *fullVertices) {},
		"a w":                 func(_ *gl.Context, v *fullVertices) { v.positions[4*count-1] = 2 },
		"a bright lit colour": func(_ *gl.Context, v *fullVertices) { v.colors[4*count-2] = 3 },
		"a dark lit colour":   func(_ *gl.Context, v *fullVertices) { v.colors[4*count-2] = -3 },
		"a bright current colour": func(c *gl.Context, _ *fullVertices) {
			c.DisableClientState(gl.ColorArray)
			c.Color3(2, 0, 0)
		},
		"a bright unlit colour": func(c *gl.Context, v *fullVertices) {
			c.Disable(gl.Lighting)
			v.colors[4*count-2] = 3
		},
		"a texture matrix that reads r": func(c *gl.Context, v *fullVertices) {
			c.TexCoordPointer(3, gl.Float, 0, gl.Slice(v.normals))
			c.MatrixMode(gl.Texture)
			c.Rotate(90, 1, 0, 0)
			c.MatrixMode(gl.Modelview)
		},
		"a projective model-view matrix": func(c *gl.Context, _ *fullVertices) { c.Frustum(-1, 1, -1, 1, 0.5, 9); c.Translate(0, 0, -1.5) },
	} {
		t.Run(name, func(t *testing.T) {
			render := func() (colors, depths []byte) {
				c, v := newFullVertices(t, count)
				change(c, v)
				c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
				c.DrawArrays(gl.Triangles, 0, count)
				depths = make([]byte, 4*side*side)
				c.ReadPixels(0, 0, side, side, gl.DepthComponent, gl.Float, gl.Slice(depths))
				return picture(c), depths
			}
			colors, depths := render()
			withoutTraits(func() {
				wantColors, wantDepths := render()
				if wrong := headless.Differing(colors, wantColors, 1); wrong > 0 || !bytes.Equal(depths, wantDepths) {
					t.Errorf("%d colours differ, or some depth does", wrong)
				}
			})
		})
	}
}
