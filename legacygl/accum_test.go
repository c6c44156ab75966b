package legacygl_test

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/winsys"
	gl "github.com/fixedfunc/glvk/legacygl"
)

func clearToBytes(c *gl.Context, color rgba) {
	c.ClearColor(float32(color[0])/255, float32(color[1])/255, float32(color[2])/255, float32(color[3])/255)
	c.Clear(gl.ColorBufferBit)
}

func TestEachAccumulationOperation(t *testing.T) {
	c := newContext(t)
	// The buffer starts with (0.4, 0.2, -0.2, 0), and the picture with (0.2, 0.4, 0.8, 1) (GL 1.5 §4.2.4).
	c.ClearAccum(0.4, 0.2, -0.2, 0)
	for _, test := range []struct {
		op              gl.Enum
		value, returned float32
		want            rgba
	}{
		{gl.Load, 0.5, 1, rgba{26, 51, 102, 128}},
		{gl.Load, -1, -1, rgba{51, 102, 204, 255}},
		{gl.Accum, 0.5, 1, rgba{128, 102, 51, 128}},
		{gl.Accum, -0.25, 1, rgba{89, 26, 0, 0}},
		{gl.Add, 0.4, 1, rgba{204, 153, 51, 102}},
		{gl.Add, 0.4, 2, rgba{255, 255, 102, 204}},
		{gl.Mult, 2, 0.5, rgba{102, 51, 0, 0}},
		{gl.Mult, -2, 1, rgba{0, 0, 102, 0}},
	} {
		c.Clear(gl.AccumBufferBit)
		clearToBytes(c, rgba{51, 102, 204, 255})
		c.Accum(test.op, test.value)
		c.Accum(gl.Return, test.returned)
		got := centre(c)
		if headless.Differing(got[:], test.want[:], 1) > 0 {
			t.Errorf("%v by %v, returned by %v: got %v, want %v", test.op, test.value, test.returned, got, test.want)
		}
	}
}

func TestAccumulationAveragesFramesPixelByPixel(t *testing.T) {
	c := newContext(t)
	c.Clear(gl.AccumBufferBit)
	const frames = 16
	for i := range frames {
		c.Clear(gl.ColorBufferBit)
		c.Rect(-1, -1, -1+2*float32(i+1)/frames, -0.5)
		c.Accum(gl.Accum, 1.0/frames)
	}
	for range 2 { // Returning leaves the buffer as it is.
		clearToBytes(c, red)
		c.Accum(gl.Return, 1)
		wantEveryPixel(t, c, 1, func(x, y int) rgba {
			if y >= side/4 {
				return rgba{}
			}
			grey := byte(255 * (frames - x*frames/side) / frames)
			return rgba{grey, grey, grey, grey}
		})
	}
}

func TestAccumulationStaysInTheScissorBox(t *testing.T) {
	c := newContext(t)
	before := rgba{102, 102, 102, 102}
	for title, test := range map[string]struct {
		do     func()
		inside rgba
	}{
		"Clear": {func() { c.Clear(gl.AccumBufferBit) }, rgba{}},
		"Load":  {func() { c.Accum(gl.Load, 0.5) }, rgba{51, 51, 51, 51}},
		"Accum": {func() { c.Accum(gl.Accum, 1) }, rgba{204, 204, 204, 204}},
		"Add":   {func() { c.Accum(gl.Add, 0.2) }, rgba{153, 153, 153, 153}},
		"Mult":  {func() { c.Accum(gl.Mult, 0.5) }, rgba{51, 51, 51, 51}},
		"Return": {func() {
			c.Accum(gl.Return, 2)
			c.Disable(gl.ScissorTest)
			c.Accum(gl.Load, 1)
		}, rgba{204, 204, 204, 204}},
	} {
		t.Run(title, func(t *testing.T) {
			clearToBytes(c, before)
			c.Accum(gl.Load, 1)
			c.Scissor(20, 3, 100, 7)
			c.Enable(gl.ScissorTest)
			test.do()
			c.Disable(gl.ScissorTest)
			c.Accum(gl.Return, 1)
			wantEveryPixel(t, c, 1, func(x, y int) rgba {
				if x >= 20 && y >= 3 && y < 10 {
					return test.inside
				}
				return before
			})
		})
	}
}

func TestTheColorMaskAppliesOnlyToReturn(t *testing.T) {
	c := newContext(t)
	clearToBytes(c, rgba{40, 80, 120, 160})
	c.ColorMask(true, false, true, false)
	c.Accum(gl.Load, 0.5)
	c.Accum(gl.Return, 1)
	wantCentre(t, c, rgba{20, 80, 60, 160})
	c.ColorMask(true, true, true, true)
	c.Accum(gl.Return, 1)
	wantCentre(t, c, rgba{20, 40, 60, 80})
}

func TestAccumulationIgnoresTheStateOfDrawing(t *testing.T) {
	c := newContext(t)
	color := rgba{40, 80, 120, 160}
	clearToBytes(c, color)
	c.Clear(gl.DepthBufferBit)
	solidTexture(c, green)
	c.AlphaFunc(gl.Never, 0)
	c.StencilFunc(gl.Never, 0, 0)
	c.BlendFunc(gl.Zero, gl.One)
	c.LogicOp(gl.Noop)
	for _, capability := range []gl.Enum{gl.AlphaTest, gl.StencilTest, gl.DepthTest, gl.Blend, gl.ColorLogicOp, gl.Texture2D, gl.Fog} {
		c.Enable(capability)
	}
	c.Viewport(0, 0, 1, 1)
	c.PixelZoom(2, -1)
	c.PixelTransfer(gl.RedScale, 0)
	c.RasterPos4(5, 5, 0, 1)
	c.Accum(gl.Load, 1)
	clearToBytes(c, red)
	c.Accum(gl.Return, 1)
	c.PixelTransfer(gl.RedScale, 1)
	wantEveryPixel(t, c, 1, func(_, _ int) rgba { return color })
	depth := []float32{0}
	c.ReadPixels(0, 0, 1, 1, gl.DepthComponent, gl.Float, gl.Slice(depth))
	if depth[0] != 1 {
		t.Errorf("the depth became %v", depth[0])
	}
}

func TestAccumulationInAListWaitsForTheCall(t *testing.T) {
	c := newContext(t)
	clearToBytes(c, green)
	call := compiled(c, func(c *gl.Context) {
		c.ClearAccum(0, 0, 0.4, 0)
		c.Clear(gl.AccumBufferBit)
		c.Accum(gl.Accum, 0.2)
		c.Accum(gl.Return, 1)
	})
	wantCentre(t, c, green)
	clearToBytes(c, red)
	call()
	wantCentre(t, c, rgba{51, 0, 102, 51})
}

func TestAccumulationReadsAndWritesAMultisampledPicture(t *testing.T) {
	c := headless.New(t, side, side, gl.WithSamples(4))
	c.Color3(1, 0, 0)
	c.Rect(-1, -1, 1, 1)
	c.Accum(gl.Load, 0.4)
	c.Accum(gl.Return, 1)
	wantEveryPixel(t, c, 1, func(_, _ int) rgba { return rgba{102, 0, 0, 102} })
}

func TestAccumulationErrorsAndQueries(t *testing.T) {
	c := newContext(t)
	for _, bits := range []gl.Enum{gl.AccumRedBits, gl.AccumGreenBits, gl.AccumBlueBits, gl.AccumAlphaBits} {
		got := c.Get(bits).Int(0)
		if got < 8 {
			t.Errorf("%v is %d, fewer than the picture's", bits, got)
		}
	}
	c.ClearAccum(-3, -0.5, 0.25, 3)
	c.PushAttrib(gl.AccumBufferBit)
	c.ClearAccum(0, 0, 0, 0)
	c.PopAttrib()
	for i, want := range []float32{-1, -0.5, 0.25, 1} {
		got := c.Get(gl.AccumClearValue).Float(i)
		if got != want {
			t.Errorf("channel %d of the clear value is %v, want %v", i, got, want)
		}
	}

	c.Accum(gl.Replace, 1)
	wantErrorCode(t, c, "an unknown operation", gl.InvalidEnum)
	c.Begin(gl.Points)
	c.Accum(gl.Load, 1)
	c.End()
	wantErrorCode(t, c, "Accum after Begin", gl.InvalidOperation)

	texture := solidTexture(c, red)
	c.BindFramebuffer(gl.Framebuffer, name(c.GenFramebuffers))
	c.FramebufferTexture2D(gl.Framebuffer, gl.ColorAttachment0, gl.Texture2D, texture, 0)
	wantQuery(t, c, gl.AccumRedBits, 0)
	c.Accum(gl.Load, 1)
	wantErrorCode(t, c, "Accum in a framebuffer object", gl.InvalidOperation)
}

func TestAccumulationKeepsSixteenBits(t *testing.T) {
	c := newContext(t)
	c.ClearAccum(-1, 0.5, 0.5, 0.5)
	c.Clear(gl.AccumBufferBit)
	clearToBytes(c, rgba{255, 255, 102, 0})
	const step = 1.0 / (1 << 15)
	c.Accum(gl.Accum, 5*step)
	c.Accum(gl.Add, -0.5)
	c.Accum(gl.Return, 0.2/step)
	wantCentre(t, c, rgba{0, 255, 102, 0})
}

func TestAccumulationSurvivesAResize(t *testing.T) {
	c := newContext(t)
	surface := bindSurface(t, c, winsys.Config{Accum: true, DoubleBuffer: true})
	surface.Resize(side/2, side)
	clearToBytes(c, green)
	c.Accum(gl.Load, 1)
	surface.Resize(side, side)
	c.Accum(gl.Return, 1)
	wantEveryPixel(t, c, 0, func(x, _ int) rgba {
		if x < side/2 {
			return green
		}
		return rgba{3: 255}
	})
}
