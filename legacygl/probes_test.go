package legacygl_test

import (
	"bytes"
	"fmt"
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

// storedForms read a colour, a depth and a stencil value as four bytes each.
var storedForms = [...][2]gl.Enum{{gl.RGBA, gl.UnsignedByte}, {gl.DepthComponent, gl.Float}, {gl.StencilIndex, gl.UnsignedInt}}

func readAs(c *gl.Context, form [2]gl.Enum, x, y, width, height int) []byte {
	values := make([]byte, 4*width*height)
	c.ReadPixels(x, y, width, height, form[0], form[1], gl.Slice(values))
	return values
}

func TestProbesGiveWhatAWholeReadDoesAndSeldomWait(t *testing.T) {
	for _, samples := range []int{0, 4} {
		t.Run(fmt.Sprint(samples, " samples"), func(t *testing.T) {
			c, r := headless.New(t, side, side, gl.WithSamples(samples)), seeded(samples)
			c.Enable(gl.DepthTest)
			c.DepthFunc(gl.Always)
			c.Enable(gl.StencilTest)
			c.StencilOp(gl.Keep, gl.Keep, gl.Incr)
			for round := range 4 {
				c.Color3(r.Float32(), r.Float32(), r.Float32())
				drawVertices(c, gl.Triangles, xyz{-1, r.between(-1, 1), -1}, xyz{1, -1, r.Float32()}, xyz{r.between(-1, 1), 1, 1})
				var probes [len(storedForms)][]byte
				before := c.HostWaits()
				for i := range side * side {
					for kind, form := range storedForms {
						probes[kind] = append(probes[kind], readAs(c, form, (i+5)%side, (i/side+9)%side, 1, 1)...)
					}
				}
				if waits := c.HostWaits() - before; waits > 2*len(storedForms) {
					t.Errorf("the probes waited %d times", waits)
				}
				drawVertices(c, gl.Triangles, xyz{}, xyz{}, xyz{}) // It changes no pixel, but the next read is from the device.
				for kind, form := range storedForms {
					whole := readAs(c, form, 0, 0, side, side)
					for i := range side * side {
						at := (i/side+9)%side*side + (i+5)%side
						if got, want := probes[kind][4*i:][:4], whole[4*at:][:4]; !bytes.Equal(got, want) {
							t.Fatalf("round %d: pixel %d of %v is %v, want %v", round, at, form[0], got, want)
						}
					}
				}
			}
		})
	}
}

func TestSmallReadsOfSamplesAfterEachDrawGiveWhatAWholeReadDoes(t *testing.T) {
	const side = 64 // The whole is then too large for the way that the parts take.
	c, r := headless.New(t, side, side, gl.WithSamples(4)), seeded(1)
	c.Enable(gl.DepthTest)
	c.DepthFunc(gl.Always)
	c.Enable(gl.StencilTest)
	c.StencilOp(gl.Keep, gl.Keep, gl.Incr)
	for round := range 300 {
		c.Color4(r.Float32(), r.Float32(), r.Float32(), r.Float32())
		drawVertices(c, gl.Triangles, xyz{-1, r.between(-1, 1), -1}, xyz{1, -1, r.Float32()}, xyz{r.between(-1, 1), 1, 1})
		form, width, height := storedForms[round%len(storedForms)], 1+r.IntN(36), 1+r.IntN(36)
		x, y := r.IntN(side+1-width), r.IntN(side+1-height)
		part, whole := readAs(c, form, x, y, width, height), readAs(c, form, 0, 0, side, side)
		for row := range height {
			if got, want := part[4*width*row:][:4*width], whole[4*((y+row)*side+x):][:4*width]; !bytes.Equal(got, want) {
				t.Fatalf("round %d: row %d of %v is %v, want %v", round, row, form[0], got, want)
			}
		}
	}
}

func TestAFewPixelsAreNotResolvedOnLavapipe(t *testing.T) {
	c := headless.New(t, side, side, gl.WithSamples(4))
	clearToBytes(c, red)
	want := 2 // to an image of its own, and resolved
	if headless.FromDevice(t, func(d *vkbackend.Device) bool { return d.Extracts }) {
		want = 0
	}
	before := c.DeviceStats()
	wantCentre(t, c, red)
	if after := c.DeviceStats(); after.Copies-before.Copies != want || after.HostWaits-before.HostWaits != 1 {
		t.Errorf("the counts went from %+v to %+v, want %d copies and one wait", before, after, want)
	}
}

func TestProbesSeeWhatAnotherContextHasFinishedSince(t *testing.T) {
	reader := newContext(t)
	writer, texture := sharingWith(t, reader), name(reader.GenTextures)
	reader.BindTexture(gl.Texture2D, texture)
	reader.TexImage2D(gl.Texture2D, 0, gl.RGBA, side, side, 0, gl.RGBA, gl.UnsignedByte, gl.Data{})
	for _, c := range []*gl.Context{reader, writer} {
		c.BindFramebuffer(gl.Framebuffer, name(c.GenFramebuffers))
		c.FramebufferTexture2D(gl.Framebuffer, gl.ColorAttachment0, gl.Texture2D, texture, 0)
	}
	for _, color := range []rgba{red, green} {
		clearToBytes(writer, color)
		for range 5 {
			centre(reader)
		}
		writer.Finish()
		wantCentre(t, reader, color)
	}
}

func TestSmallClearsWriteWhatWholeOnesDo(t *testing.T) {
	const all = gl.ColorBufferBit | gl.DepthBufferBit | gl.StencilBufferBit
	c, r := newContext(t), seeded(5)
	c.DepthRange(0.25, 0.5)
	c.Enable(gl.CullFace)
	c.CullFace(gl.FrontAndBack)
	for range 20 {
		before := readAs(c, storedForms[0], 0, 0, 1, 1)
		c.ClearColor(float32(r.IntN(256))/255, float32(r.IntN(256))/255, 1, 0.2)
		c.ClearDepth(float64(r.IntN(5)) / 4 * oneOf(r, 1, r.Float64()))
		c.ClearStencil(r.IntN(256))
		c.Enable(gl.ScissorTest)
		c.Scissor(3, 4, 5, 6)
		c.Clear(all)
		if after := readAs(c, storedForms[0], 0, 0, 1, 1); !bytes.Equal(after, before) {
			t.Fatalf("a pixel outside has changed from %v to %v", before, after)
		}
		color, stencil, depth := readAs(c, storedForms[0], 3, 4, 5, 6), readAs(c, storedForms[2], 3, 4, 5, 6), depthAt(c, 7, 9)
		c.Disable(gl.ScissorTest)
		c.Clear(all)
		if !bytes.Equal(color, readAs(c, storedForms[0], 3, 4, 5, 6)) || !bytes.Equal(stencil, readAs(c, storedForms[2], 3, 4, 5, 6)) {
			t.Fatalf("the colour is %v and the stencil value %d", color[:4], stencil[0])
		}
		if want := depthAt(c, 7, 9); math.Abs(float64(depth-want)) > 1.0/(1<<23) { // Vulkan may round either way.
			t.Errorf("the depth is %v, want %v", depth, want)
		}
	}
}

func depthAt(c *gl.Context, x, y int) float32 {
	var depth [1]float32
	c.ReadPixels(x, y, 1, 1, gl.DepthComponent, gl.Float, gl.Slice(depth[:]))
	return depth[0]
}

func TestScissoredWidgetsLookTheSameWhenRegrouped(t *testing.T) {
	scene := func() (colors, depths []byte, stats render.Stats) {
		c, r := newContext(t), seeded(6)
		c.Enable(gl.DepthTest)
		colors, depths = frame(c, func() {
			c.Enable(gl.ScissorTest)
			for range 200 {
				x, y := r.IntN(side)-2, r.IntN(side)-2
				c.Scissor(x, y, 5, 4)
				c.ClearColor(r.Float32(), r.Float32(), 0, 1)
				c.Clear(oneOf(r, gl.ColorBufferBit, gl.DepthBufferBit, gl.ColorBufferBit|gl.DepthBufferBit))
				c.Color3(0, r.Float32(), 1)
				at := func(pixel int) float32 { return (float32(pixel)+r.between(-1, 1))*2/side - 1 }
				c.Rect(at(x), at(y), at(x+5), at(y+4))
				c.WindowPos(float32(x+r.IntN(4)), float32(y+1), 0.25)
				c.DrawPixels(2, 2, gl.RGBA, gl.UnsignedByte, gl.Slice(r.noise(16)))
			}
		})
		return colors, depths, c.RendererStats()
	}
	var wantColors, wantDepths []byte
	withoutTraits(func() { wantColors, wantDepths, _ = scene() })
	colors, depths, stats := scene()
	if !bytes.Equal(colors, wantColors) || !bytes.Equal(depths, wantDepths) || headless.OnCPU(t) != (stats.Regrouped > 500) {
		t.Errorf("%d colours and %d depths differ, with %d batches regrouped",
			headless.Differing(colors, wantColors, 0), headless.Differing(depths, wantDepths, 0), stats.Regrouped)
	}
}
