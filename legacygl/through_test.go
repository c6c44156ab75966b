package legacygl_test

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

// A software device copies a large picture where it can, and draws small ones always.
func TestALargePictureIsAsItsHalvesAre(t *testing.T) {
	const window, size = 160, 130
	c := headless.New(t, window, window)
	source, random := make([]byte, 4*size*size), seeded(1)
	for i := range source {
		source[i] = byte(random.Uint32())
	}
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
