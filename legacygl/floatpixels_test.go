package legacygl_test

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/winsys"
	gl "github.com/fixedfunc/glvk/legacygl"
)

func TestReadPixelsClampsAsItIsTold(t *testing.T) {
	c := newContext(t)
	p := floatFramebuffer(c, gl.RGBA32F, wideColor)
	p.want(t, "at first", floatPixel(c, 0), wideColor)
	var bytes rgba
	c.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.UnsignedByte, gl.Slice(bytes[:]))
	picture, err := c.Image()
	if want := (rgba{77, 0, 255, 179}); bytes != want || err != nil || rgba(picture.Pix) != (rgba{77, 0, 255, 255}) {
		t.Errorf("as bytes it is %v, want %v; as a picture, %v (%v)", bytes, want, picture, err)
	}
	c.ClampColor(gl.ClampReadColor, gl.True)
	p.want(t, "clamped", floatPixel(c, 0), saturated(wideColor))

	floatFramebuffer(c, gl.RGBA8, floatColor{1, 1, 1, 1})
	for clamp, want := range map[gl.Enum]float32{gl.FixedOnly: 1, gl.False: 3} {
		var luminance [1]float32
		c.ClampColor(gl.ClampReadColor, clamp)
		c.ReadPixels(0, 0, 1, 1, gl.Luminance, gl.Float, gl.Slice(luminance[:]))
		if luminance[0] != want {
			t.Errorf("with the clamp %v white's luminance is %v, want %v", clamp, luminance[0], want)
		}
	}
}

func TestDrawnPixelsKeepTheBuffersPrecision(t *testing.T) {
	c := newContext(t)
	for _, internal := range colorFormats[gl.RGBA] {
		for clamp, want := range map[gl.Enum]floatColor{gl.FixedOnly: wideColor, gl.True: saturated(wideColor)} {
			p := floatFramebuffer(c, internal, floatColor{})
			c.ClampColor(gl.ClampFragmentColor, clamp)
			c.WindowPos(0, 0, 0)
			c.DrawPixels(1, 1, gl.RGBA, gl.Float, gl.Slice(wideColor[:]))
			p.want(t, []gl.Enum{internal, clamp}, floatPixel(c, 0), want)
		}
	}
}

func TestCopiedPixelsKeepTheBuffersPrecision(t *testing.T) {
	c := newContext(t)
	for _, internal := range colorFormats[gl.RGBA] {
		for _, scale := range []float32{1, 2} {
			p := floatFramebuffer(c, internal, wideColor, floatColor{})
			want := floatPixel(c, 0)
			want[0] *= scale
			c.WindowPos(1, 0, 0)
			c.PixelTransfer(gl.RedScale, scale)
			c.CopyPixels(0, 0, 1, 1, gl.Color)
			c.PixelTransfer(gl.RedScale, 1)
			p.want(t, internal, floatPixel(c, 1), want)
		}
	}
}

func TestBlitsFillMissingChannelsAndDecodeWhenAsked(t *testing.T) {
	c := newContext(t)
	for _, test := range []struct {
		from   gl.Enum
		decode bool
		want   floatColor
	}{
		{gl.RG32F, false, floatColor{0.5, -2, 0, 1}},
		{gl.SRGB8, false, floatColor{0.5, 0, 1, 1}},
		{gl.SRGB8, true, floatColor{0.215, 0, 1, 1}},
		{gl.SRGB8Alpha8, true, floatColor{0.215, 0, 1, 0}},
	} {
		floatFramebuffer(c, test.from, floatColor{0.5, -2, 3, 0})
		source := gl.Name(c.Get(gl.DrawFramebufferBinding).Int(0))
		floatFramebuffer(c, gl.RGBA16F, floatColor{}, floatColor{})
		c.BindFramebuffer(gl.ReadFramebuffer, source)
		c.Disable(gl.FramebufferSRGB)
		if test.decode {
			c.Enable(gl.FramebufferSRGB)
		}
		c.BlitFramebuffer(0, 0, 1, 1, 0, 0, 2, 1, gl.ColorBufferBit, gl.Linear)
		got := firstTexels(c, gl.Texture2D, 0)[1]
		bytePrecision.want(t, test, saturated(got), test.want)
		if got[1] != test.want[1] {
			t.Errorf("%v: green is %v", test, got[1])
		}
	}
}

func TestAccumulatingAnSRGBSurfaceGivesItsPictureBack(t *testing.T) {
	c := newContext(t)
	bindSurface(t, c, winsys.Config{Alpha: true, Accum: true, DoubleBuffer: true, SRGB: true})
	c.Enable(gl.FramebufferSRGB)
	c.ClearColor(0.5, 0, 1, 1)
	c.Clear(gl.ColorBufferBit)
	c.Accum(gl.Load, 1)
	c.Accum(gl.Return, 1)
	wantCentre(t, c, rgba{188, 0, 255, 255})
}
