package legacygl_test

import (
	"bytes"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// groupScene shows something of every group that draws depend on.
func groupScene(c *gl.Context) []byte {
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
	drawVertices(c, gl.Triangles, xyz{-0.9, -0.9, 0.5}, xyz{0.9, -0.9, 0.5}, xyz{0, 0.2, -0.5})
	drawVertices(c, gl.Lines, xyz{-0.9, 0.5, 0}, xyz{0.9, 0.5, 0})
	drawVertices(c, gl.Points, xyz{0, 0.8, 0})
	return picture(c)
}

func TestDrawsFollowWhatPopAttribRestores(t *testing.T) {
	c := newContext(t)
	other := solidTexture(c, red)
	solidTexture(c, rgba{90, 255, 200, 255})
	for _, capability := range []gl.Enum{gl.Texture2D, gl.Lighting, gl.Light0, gl.DepthTest, gl.ScissorTest, gl.StencilTest, gl.ClipPlane0} {
		c.Enable(capability)
	}
	want := groupScene(c)
	for name, row := range map[string]struct {
		group  gl.Enum
		change func()
	}{
		"the normal":    {gl.CurrentBit, func() { c.Normal(1, 0, 0) }},
		"a clip plane":  {gl.TransformBit, func() { c.ClipPlane(gl.ClipPlane0, [4]float64{1}) }},
		"a light":       {gl.LightingBit, func() { c.Light(gl.Light0, gl.Diffuse, 1, 0, 0, 1) }},
		"a material":    {gl.LightingBit, func() { c.Material(gl.Front, gl.Diffuse, 1, 0, 0, 1) }},
		"the viewport":  {gl.ViewportBit, func() { c.Viewport(0, 0, 9, 9) }},
		"a point size":  {gl.PointBit, func() { c.PointSize(4) }},
		"a line width":  {gl.LineBit, func() { c.LineWidth(3) }},
		"an outline":    {gl.PolygonBit, func() { c.PolygonMode(gl.FrontAndBack, gl.Line) }},
		"a binding":     {gl.TextureBit, func() { c.BindTexture(gl.Texture2D, other) }},
		"a parameter":   {gl.TextureBit, func() { c.TexParameter(gl.Texture2D, gl.TextureBaseLevel, 3) }},
		"a combiner":    {gl.TextureBit, func() { c.TexEnv(gl.TextureEnv, gl.TextureEnvMode, float32(gl.Add)) }},
		"fog":           {gl.FogBit, func() { c.Enable(gl.Fog) }},
		"the scissor":   {gl.ScissorBit, func() { c.Scissor(0, 0, 9, 9) }},
		"the stencil":   {gl.StencilBufferBit, func() { c.StencilFunc(gl.Never, 0, 0) }},
		"the depth":     {gl.DepthBufferBit, func() { c.DepthFunc(gl.Never) }},
		"a mask":        {gl.ColorBufferBit, func() { c.ColorMask(true, false, true, true) }},
		"a draw buffer": {gl.ColorBufferBit, func() { c.DrawBuffer(gl.None) }},
		"a switch":      {gl.EnableBit, func() { c.Disable(gl.Lighting) }},
		"a unit":        {gl.EnableBit, func() { c.Disable(gl.Texture2D) }},
	} {
		c.ClearColor(0, 0, 0, 0)
		c.Clear(gl.ColorBufferBit)
		c.PushAttrib(row.group)
		row.change()
		changed := groupScene(c)
		c.PopAttrib()
		if restored := groupScene(c); bytes.Equal(changed, want) || !bytes.Equal(restored, want) {
			t.Errorf("%s made no difference, or was not restored (%v)", name, c.Err())
		}
	}
}

func TestPoppingEqualValuesLeavesNothingToDerive(t *testing.T) {
	c := newContext(t)
	solidTexture(c, green)
	c.Enable(gl.Texture2D)
	wantFewAllocations(t, c, 4, func() {
		for range 20 {
			c.PushAttrib(gl.AllAttribBits)
			c.Color3(1, 0, 0)
			c.MatrixMode(gl.Projection)
			c.Rect(0, 0, 0.1, 0.1)
			c.PopAttrib()
			if c.IsDirty() {
				t.Fatal("the state is dirty")
			}
		}
	})
}
