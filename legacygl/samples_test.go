package legacygl_test

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// drawnWith returns the picture that draw makes in a cleared framebuffer with some samples.
func drawnWith(c *gl.Context, samples int, draw func()) []byte {
	framebuffer := bindTargets(c, samples, gl.RGBA8)
	attachRenderbuffer(c, gl.DepthAttachment, gl.DepthComponent24, samples)
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
	draw()
	c.BindFramebuffer(gl.DrawFramebuffer, 0)
	c.BlitFramebuffer(0, 0, side, side, 0, 0, side, side, gl.ColorBufferBit, gl.Nearest)
	c.DeleteFramebuffers([]gl.Name{framebuffer})
	return picture(c)
}

func TestWithMultisampleOffThePictureIsThatOfOneSample(t *testing.T) {
	checkers := []byte{255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255}
	scenes := map[string]func(c *gl.Context){
		"a shaded triangle behind another": func(c *gl.Context) {
			c.Enable(gl.DepthTest)
			c.Begin(gl.Triangles)
			for i, v := range []xyz{{1.3, 2.1, -0.7}, {30.2, 5.4, 0.6}, {9.7, 29.2, 0.1}, {2.2, 9.3, -0.8}, {28.1, 1.2, -0.9}, {25.4, 27.7, -1}} {
				c.Color3(float32(i%2), float32(i%3)/2, float32(i/3))
				c.Vertex3(v[0], v[1], v[2])
			}
			c.End()
		},
		"a texel to a pixel": func(c *gl.Context) {
			c.TexImage2D(gl.Texture2D, 0, gl.RGBA, 2, 2, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(checkers))
			c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Linear))
			c.Enable(gl.Texture2D)
			c.Begin(gl.Quads)
			for _, corner := range [][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
				c.TexCoord2(corner[0]*side/2, corner[1]*side/2)
				c.Vertex2(corner[0]*side, corner[1]*side)
			}
			c.End()
		},
		"points and a stippled line": func(c *gl.Context) {
			c.PointSize(3)
			drawVertices(c, gl.Points, xyz{7.3, 8.8, 0}, xyz{20.6, 3.2, 0})
			c.Enable(gl.LineStipple)
			c.LineStipple(3, 0x3F3F)
			drawVertices(c, gl.Lines, xyz{2.5, 12.5, 0}, xyz{29.5, 25.5, 0})
		},
		"a zoomed picture": func(c *gl.Context) {
			c.WindowPos(3.25, 4.75, 0)
			c.PixelZoom(7.1, 9.9)
			c.DrawPixels(2, 2, gl.RGBA, gl.UnsignedByte, gl.Slice(checkers))
		},
	}
	for name, scene := range scenes {
		t.Run(name, func(t *testing.T) {
			c := newContext(t)
			inPixels(c, 0, 0, side, side)
			c.Disable(gl.Multisample)
			want := drawnWith(c, 0, func() { scene(c) })
			got := drawnWith(c, 4, func() { scene(c) })
			wantErrorCode(t, c, "drawing", gl.NoError)
			if headless.Differing(want, make([]byte, len(want)), 0) == 0 {
				t.Error("nothing was drawn")
			}
			if wrong := headless.Differing(got, want, 3); wrong > 0 {
				t.Errorf("%d values differ", wrong)
			}
		})
	}
}

func TestAlphaBecomesOneAfterItHasGivenTheCoverage(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.SampleAlphaToCoverage)
	c.Enable(gl.SampleAlphaToOne)
	c.Enable(gl.Blend)
	c.BlendFuncSeparate(gl.SrcAlpha, gl.Zero, gl.One, gl.Zero)
	for _, alpha := range []float32{0, 0.25, 0.5, 0.75, 1} {
		drawnWith(c, 4, func() { fillTargets(c, floatColor{1, 1, 1, alpha}) })
		share := grey(float64(alpha))[0]
		wantCentre(t, c, rgba{share, share, share, share})
	}
}
