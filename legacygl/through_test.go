package legacygl_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

// A software device copies a large picture where it can, and draws small ones always.
func TestALargePictureIsAsItsHalvesAre(t *testing.T) {
	const window, size = 160, 130
	c := headless.New(t, window, window)
	source := noiseOf(seeded(1), size*size)
	solidTexture(c, green)
	query := name(c.GenQueries)
	enable := func(capability gl.Enum) func() { return func() { c.Enable(capability) } }
	c.BlendFunc(gl.SrcAlpha, gl.One)
	c.AlphaFunc(gl.Greater, 0.5)
	c.DepthFunc(gl.Never)
	c.StencilFunc(gl.Never, 0, 0)
	c.LogicOp(gl.Xor)
	c.Scissor(0, 0, 100, window)
	c.Fog(gl.FogMode, float32(gl.Linear))
	c.Fog(gl.FogStart, -1)
	for title, change := range map[string]func(){
		"nothing": func() {}, "blending": enable(gl.Blend), "the alpha test": enable(gl.AlphaTest), "the depth test": enable(gl.DepthTest),
		"the stencil test": enable(gl.StencilTest), "a logic op": enable(gl.ColorLogicOp), "the scissor": enable(gl.ScissorTest),
		"a texture": enable(gl.Texture2D), "fog": enable(gl.Fog),
		"a mask":       func() { c.ColorMask(true, false, true, true) },
		"both buffers": func() { c.DrawBuffer(gl.FrontAndBack); c.ReadBuffer(gl.Front) },
		"a query":      func() { c.BeginQuery(gl.SamplesPassed, query) },
	} {
		draw := func(rows int) (pixels []byte, draws int) {
			c.DrawBuffer(gl.FrontAndBack)
			clearToBytes(c, rgba{10, 20, 30, 40})
			c.DrawBuffer(gl.Back)
			c.PushAttrib(gl.AllAttribBits)
			defer c.PopAttrib()
			change()
			before := c.Stats().VulkanDraws
			for y := 0; y < size; y += rows {
				c.WindowPos(3.5, 7.25+float32(y), 0)
				c.DrawPixels(size, rows, gl.RGBA, gl.UnsignedByte, gl.Slice(source[4*size*y:]))
			}
			if title == "a query" {
				c.EndQuery(gl.SamplesPassed)
			}
			return headless.Pixels(c, 0, 0, window, window), c.Stats().VulkanDraws - before
		}
		want, _ := draw(size / 2)
		got, draws := draw(size)
		if wrong := headless.Differing(got, want, 0); wrong > 0 {
			t.Errorf("with %s, %d pixels differ", title, wrong)
		}
		isCPU := headless.FromDevice(t, func(d *vkbackend.Device) bool { return d.CPU })
		if copied := draws == 0; copied != (isCPU && title == "nothing") {
			t.Errorf("with %s there are %d draws", title, draws)
		}
	}
	wantErrorCode(t, c, "drawing", gl.NoError)
}

// noiseOf returns random RGBA pixels.
func noiseOf(r random, pixels int) []byte {
	noise := make([]byte, 4*pixels)
	for i := range noise {
		noise[i] = byte(r.Uint32())
	}
	return noise
}

// compareWithQuads checks a command against itself under a depth test that always passes, which takes a quad.
// It reports whether there was no draw without that test.
func compareWithQuads(t *testing.T, c *gl.Context, size int, title string, reset, do func()) (transferred bool) {
	t.Helper()
	c.DepthFunc(gl.Always)
	var pictures [2][]byte
	for i, set := range []func(gl.Enum){c.Enable, c.Disable} {
		reset()
		set(gl.DepthTest)
		before := c.DeviceStats().Draws
		do()
		transferred = c.DeviceStats().Draws == before
		pictures[i] = headless.Pixels(c, 0, 0, size, size)
	}
	if wrong := headless.Differing(pictures[1], pictures[0], 0); wrong > 0 || c.Err() != nil {
		t.Errorf("%s: %d pixels differ (%v)", title, wrong, c.Err())
	}
	return transferred
}

func TestWholeZoomsAreWrittenAsTheyAreDrawn(t *testing.T) {
	const window = 300
	c, r := headless.New(t, window, window), seeded(2)
	source, transfers := noiseOf(r, window*window), 0
	zooms := []float32{1, -1, 2, -2, 3, -5, 1.5}
	for range 60 {
		zoomX, zoomY := zooms[r.IntN(len(zooms))], zooms[r.IntN(len(zooms))]
		place := func(zoom float32) (start float32, length int) {
			start = float32(r.IntN(40))/4 - 1
			if zoom < 0 {
				return window - start, int(-200 / zoom)
			}
			return start, int(200 / zoom)
		}
		x, width := place(zoomX)
		y, height := place(zoomY)
		c.PixelZoom(zoomX, zoomY)
		c.WindowPos(x, y, 0)
		draw := func() { c.DrawPixels(width, height, gl.RGBA, gl.UnsignedByte, gl.Slice(source)) }
		if compareWithQuads(t, c, window, fmt.Sprint(zoomX, " by ", zoomY, " at ", x, y), func() { clearToBytes(c, red) }, draw) {
			transfers++
		}
	}
	if (transfers > 20) != headless.OnCPU(t) {
		t.Errorf("%d pictures took no draw", transfers)
	}
}

func TestPlainCopiesOfPixelsAreTransfers(t *testing.T) {
	c, r := newContext(t), seeded(3)
	source := noiseOf(r, side*side)
	c.Scissor(2, 3, side-7, side-4)
	for round := range 100 {
		from := [...]gl.Enum{gl.Back, gl.Front}[round%2]
		x, y, width, height := r.IntN(side)-4, r.IntN(side)-4, 1+r.IntN(side), 1+r.IntN(side)
		toX, toY := float32(r.IntN(4*side))/4-8, float32(r.IntN(4*side))/4-8
		reset := func() {
			c.Disable(gl.ScissorTest)
			c.DrawBuffer(gl.FrontAndBack)
			c.WindowPos(0, 0, 0)
			c.DrawPixels(side, side, gl.RGBA, gl.UnsignedByte, gl.Slice(source))
			c.DrawBuffer(gl.Back)
			c.Enable(gl.ScissorTest)
			c.WindowPos(toX, toY, 0)
		}
		copyPixels := func() {
			c.ReadBuffer(from)
			c.CopyPixels(x, y, width, height, gl.Color)
			c.ReadBuffer(gl.Back)
		}
		if !compareWithQuads(t, c, side, fmt.Sprint("round ", round), reset, copyPixels) {
			t.Errorf("round %d took a draw", round)
		}
	}
}

func TestALargePictureOfStencilValuesIsWrittenUnlessMasked(t *testing.T) {
	const window, size = 160, 130
	c := headless.New(t, window, window)
	source := noiseOf(seeded(4), size*size)[:size*size]
	c.PixelStore(gl.UnpackAlignment, 1)
	c.PixelStore(gl.PackAlignment, 1)
	c.WindowPos(3, 7, 0)
	for _, mask := range []byte{0xFF, 0x3C} {
		c.Clear(gl.StencilBufferBit)
		clearDepthsTo(c, 0.5)
		c.StencilMask(uint32(mask))
		before := c.DeviceStats().Draws
		c.DrawPixels(size, size, gl.StencilIndex, gl.UnsignedByte, gl.Slice(source))
		if written := c.DeviceStats().Draws == before; written != (mask == 0xFF) {
			t.Errorf("under the mask %#x, written: %v", mask, written)
		}
		var depth [1]float32
		c.ReadPixels(50, 50, 1, 1, gl.DepthComponent, gl.Float, gl.Slice(depth[:]))
		if math.Abs(float64(depth[0])-0.5) > 1e-4 {
			t.Errorf("under the mask %#x, a depth became %v", mask, depth[0])
		}
		clearDepthsTo(c, 0.25)
		got := make([]byte, len(source))
		c.ReadPixels(3, 7, size, size, gl.StencilIndex, gl.UnsignedByte, gl.Slice(got))
		if !slices.EqualFunc(got, source, func(got, given byte) bool { return got == given&mask }) {
			t.Errorf("under the mask %#x, other values were stored (%v)", mask, c.Err())
		}
	}
}

func TestALargePictureOfDepthsIsAsItsHalvesAre(t *testing.T) {
	const window, size, stencil = 160, 130, 0x5A
	c, r := headless.New(t, window, window), seeded(5)
	source, query := make([]float32, size*size), name(c.GenQueries)
	for i := range source {
		source[i] = 1.2*r.Float32() - 0.1
	}
	c.ClearStencil(stencil)
	c.AlphaFunc(gl.Never, 0)
	c.StencilFunc(gl.Never, 0, 0)
	c.Scissor(0, 0, 100, window)
	for title, change := range map[string]func(){
		"nothing": func() {}, "no test": func() { c.Disable(gl.DepthTest) }, "a real test": func() { c.DepthFunc(gl.Less) },
		"no writes": func() { c.DepthMask(false) }, "colours": func() { c.ColorMask(false, true, false, false) },
		"the alpha test": func() { c.Enable(gl.AlphaTest) }, "the stencil test": func() { c.Enable(gl.StencilTest) },
		"the scissor": func() { c.Enable(gl.ScissorTest) }, "a query": func() { c.BeginQuery(gl.SamplesPassed, query) },
	} {
		draw := func(rows int) (depths []float32, others []byte, draws int) {
			c.Clear(gl.ColorBufferBit | gl.StencilBufferBit)
			clearDepthsTo(c, 0.5)
			c.PushAttrib(gl.AllAttribBits)
			defer c.PopAttrib()
			c.Enable(gl.DepthTest)
			c.DepthFunc(gl.Always)
			c.ColorMask(false, false, false, false)
			change()
			before := c.Stats().VulkanDraws
			for y := 0; y < size; y += rows {
				c.WindowPos(3, 7+float32(y), 0)
				c.DrawPixels(size, rows, gl.DepthComponent, gl.Float, gl.Slice(source[size*y:]))
			}
			if title == "a query" {
				c.EndQuery(gl.SamplesPassed)
			}
			draws, depths, others = c.Stats().VulkanDraws-before, make([]float32, window*window), make([]byte, window*window)
			c.ReadPixels(0, 0, window, window, gl.DepthComponent, gl.Float, gl.Slice(depths))
			c.ReadPixels(0, 0, window, window, gl.StencilIndex, gl.UnsignedByte, gl.Slice(others))
			return depths, append(others, headless.Pixels(c, 0, 0, window, window)...), draws
		}
		wantDepths, wantOthers, _ := draw(size / 2)
		depths, others, draws := draw(size)
		if !slices.Equal(depths, wantDepths) || !slices.Equal(others, wantOthers) || others[50*window+50] != stencil {
			t.Errorf("with %s the depths, the stencil values or the colours differ", title)
		}
		if copied := draws == 0; copied != (headless.OnCPU(t) && title == "nothing") {
			t.Errorf("with %s there are %d draws", title, draws)
		}
	}
	wantErrorCode(t, c, "drawing", gl.NoError)
}

func TestAGreatlyZoomedPictureIsNotStagedAtItsFullSize(t *testing.T) {
	const size, zoom = 64, 40
	c := headless.New(t, size*zoom, size*zoom)
	c.PixelZoom(zoom, zoom)
	c.WindowPos(0, 0, 0)
	c.DrawPixels(size, size, gl.RGBA, gl.UnsignedByte, gl.Slice(slices.Repeat(green[:], size*size)))
	if staged := c.DeviceStats().BytesStaged; staged > 8*size*size {
		t.Errorf("%d bytes were staged", staged)
	}
	wantCentre(t, c, green)
}
