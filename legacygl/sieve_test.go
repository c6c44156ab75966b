package legacygl_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// crumpledSheet has triangles of about a pixel, which face both ways. Some are behind the eye, or far out of view.
func crumpledSheet(r random) (positions, colors []float32, indices []uint32) {
	const cells = 70
	for i := range (cells + 1) * (cells + 1) {
		x, y := float32(i%(cells+1))/cells*3-1.5, float32(i/(cells+1))/cells*3-1.5
		z := -2 + 2.5*float32(math.Pow(float64(x*y)/2.25, 8))
		positions, colors = append(positions, x+r.between(-0.04, 0.04), y+r.between(-0.04, 0.04), z), append(colors, r.numbers(3, 0, 0.3)...)
	}
	for i := range uint32(cells * cells) {
		at := i/cells*(cells+1) + i%cells
		indices = append(indices, at, at+1, at+cells+1, at+1, at+cells+2, at+cells+1)
	}
	return positions, colors, indices
}

func TestSiftingKeepsEveryFragment(t *testing.T) {
	least := 500
	if deviceCaps(t).SubpixelBits < 8 {
		least = 200 // A coarse grid leaves more triangles in doubt.
	}
	for seed := range 16 {
		scene := func() (colors, depths []byte, sifted int) {
			c, r := headless.New(t, side, side, gl.WithSamples(seed/12*4)), seeded(seed)
			positions, tints, indices := crumpledSheet(r)
			c.MatrixMode(gl.Projection)
			c.Frustum(-0.3, 0.3, -0.3, 0.3, 0.5, 5)
			c.Viewport(r.IntN(9)-4, r.IntN(9)-4, side+r.IntN(9), side-r.IntN(9))
			if seed%3 != 0 || seed >= 12 {
				c.Enable(gl.CullFace)
			}
			c.CullFace(oneOf(r, gl.Front, gl.Back))
			c.FrontFace(oneOf(r, gl.CW, gl.CCW))
			c.Enable(gl.DepthTest)
			c.DepthFunc(gl.Always)
			c.Enable(gl.Blend)
			c.BlendFunc(gl.One, gl.One)
			c.EnableClientState(gl.VertexArray)
			c.EnableClientState(gl.ColorArray)
			vertexData, colorData, indexData := gl.Slice(positions), gl.Slice(tints), gl.Slice(indices)
			if seed&1 != 0 {
				fillBuffer(c, gl.ArrayBuffer, append(positions, tints...), 4)
				fillBuffer(c, gl.ElementArrayBuffer, indices, 4)
				vertexData, colorData, indexData = gl.Offset(0), gl.Offset(4*len(positions)), gl.Offset(0)
			}
			c.VertexPointer(3, gl.Float, 0, vertexData)
			c.ColorPointer(3, gl.Float, 0, colorData)
			colors, depths = frame(c, func() {
				c.DrawElements(gl.Triangles, len(indices), gl.UnsignedInt, indexData)
				c.DrawArrays(gl.Triangles, 300, 3000)
			})
			return colors, depths, c.RendererStats().Sifted
		}
		var wantColors, wantDepths []byte
		withoutTraits(func() { wantColors, wantDepths, _ = scene() })
		colors, depths, sifted := scene()
		if !bytes.Equal(colors, wantColors) || !bytes.Equal(depths, wantDepths) {
			t.Errorf("seed %d: %d colours and %d depths differ", seed, headless.Differing(colors, wantColors, 0), headless.Differing(depths, wantDepths, 0))
		}
		if headless.OnCPU(t) != (sifted > least) {
			t.Errorf("seed %d: %d triangles were dropped", seed, sifted)
		}
	}
}

// On lavapipe, the chunks of a long draw are joined while the device is busy.
func TestEveryChunkOfALongDrawIsDrawnAndCountedOnce(t *testing.T) {
	const layers = 200
	c := newContext(t)
	var pixels []float32
	for i := range layers * side * side {
		x, y := float32(i%side)*2/side-1, float32(i/side%side)*2/side-1
		pixels = append(pixels, x, y, x+2.5/side, y, x, y+2.5/side)
	}
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(2, gl.Float, 0, gl.Slice(pixels))
	c.Enable(gl.Blend)
	c.BlendFunc(gl.One, gl.One)
	c.Color4(1.0/255, 0, 0, 0)
	query := name(c.GenQueries)
	c.BeginQuery(gl.SamplesPassed, query)
	c.DrawArrays(gl.Triangles, 0, len(pixels)/2)
	c.EndQuery(gl.SamplesPassed)
	wantEveryPixel(t, c, 0, func(_, _ int) rgba { return rgba{layers} })
	if samples := c.GetQueryObject(query, gl.QueryResult).Int(0); samples != layers*side*side {
		t.Errorf("%d samples were counted", samples)
	}
}
