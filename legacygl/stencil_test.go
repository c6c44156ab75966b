package legacygl_test

import (
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// wantStencilByFace draws a polygon that faces the front and one that faces the back.
func wantStencilByFace(t *testing.T, c *gl.Context, front, back byte) {
	t.Helper()
	c.Enable(gl.StencilTest)
	c.Clear(gl.StencilBufferBit)
	c.Rect(-1, -1, 0, 1)
	c.Rect(1, -1, 0, 1)
	var row [side]byte
	c.ReadPixels(0, side/2, side, 1, gl.StencilIndex, gl.UnsignedByte, gl.Slice(row[:]))
	if row[1] != front || row[side-2] != back {
		t.Errorf("the front wrote %d and the back %d, want %d and %d (%v)", row[1], row[side-2], front, back, c.Err())
	}
}

func TestEachFaceHasItsOwnStencilState(t *testing.T) {
	c := newContext(t)
	list := c.GenLists(1)
	c.NewList(list, gl.Compile)
	c.StencilFuncSeparate(gl.Front, gl.Always, 5, 0xFF)
	c.StencilOpSeparate(gl.Front, gl.Keep, gl.Keep, gl.Replace)
	c.StencilOpSeparate(gl.Back, gl.Incr, gl.Keep, gl.Invert)
	c.StencilMaskSeparate(gl.Back, 0x0F)
	c.EndList()
	wantStencilByFace(t, c, 0, 0)
	c.CallList(list)
	wantStencilByFace(t, c, 5, 0x0F)
	wantQuery(t, c, gl.StencilBackFail, int(gl.Incr))
	wantQuery(t, c, gl.StencilBackWriteMask, 0x0F)

	c.StencilFuncSeparateATI(gl.Always, gl.Never, 7, 0xFF)
	c.StencilFuncSeparateATI(gl.Never, gl.Keep, 9, 0xFF)
	wantErrorCode(t, c, "a bad comparison for the back", gl.InvalidEnum)
	c.StencilMaskSeparate(gl.Left, 0)
	wantErrorCode(t, c, "a bad face", gl.InvalidEnum)
	wantStencilByFace(t, c, 7, 1)
}

func TestTheOutlineOfAPolygonKeepsItsFace(t *testing.T) {
	c := newContext(t)
	c.StencilOp(gl.Keep, gl.Keep, gl.Replace)
	c.StencilFuncSeparate(gl.Front, gl.Always, 1, 0xFF)
	c.StencilFuncSeparate(gl.Back, gl.Always, 2, 0xFF)
	c.PolygonMode(gl.FrontAndBack, gl.Line)
	c.LineWidth(7)
	wantStencilByFace(t, c, 1, 2)
}

func TestTwoSidedStencilHasABackOfItsOwn(t *testing.T) {
	c := newContext(t)
	c.StencilOp(gl.Keep, gl.Keep, gl.Replace)
	c.StencilFunc(gl.Always, 1, 0xFF)
	c.StencilFuncSeparate(gl.Back, gl.Always, 2, 0xFF)
	c.ActiveStencilFace(gl.Back)
	c.StencilOp(gl.Keep, gl.Keep, gl.Replace)
	c.StencilFunc(gl.Always, 3, 0xFF)
	wantQuery(t, c, gl.StencilRef, 3)
	wantQuery(t, c, gl.StencilBackRef, 2)
	wantStencilByFace(t, c, 1, 2)
	for _, bit := range []gl.Enum{gl.EnableBit, gl.StencilBufferBit} {
		c.PushAttrib(bit)
		c.Enable(gl.StencilTestTwoSide)
		wantStencilByFace(t, c, 1, 3)
		c.PopAttrib()
		wantStencilByFace(t, c, 1, 2)
	}
}

func TestClearingDepthsKeepsStencilValuesHoweverTheyCame(t *testing.T) {
	const value = 7
	clearStencil := func(c *gl.Context) {
		c.ClearStencil(value)
		c.Clear(gl.StencilBufferBit)
	}
	attach := func(c *gl.Context, texels gl.Data) {
		texture := solidTexture(c, red)
		c.TexImage2D(gl.Texture2D, 0, gl.DepthStencil, 1, 1, 0, gl.DepthStencil, gl.UnsignedInt248, texels)
		c.BindFramebuffer(gl.DrawFramebuffer, name(c.GenFramebuffers))
		c.FramebufferTexture2D(gl.DrawFramebuffer, gl.DepthStencilAttachment, gl.Texture2D, texture, 0)
		c.DrawBuffer(gl.None)
	}
	for title, test := range map[string]struct {
		write func(*gl.Context)
		want  byte
	}{
		"no write": {func(c *gl.Context) { c.ClearStencil(value) }, 0},
		"a clear":  {clearStencil, value},
		"a draw": {func(c *gl.Context) {
			c.Enable(gl.StencilTest)
			c.StencilFunc(gl.Always, value, 0xFF)
			c.StencilOp(gl.Keep, gl.Keep, gl.Replace)
			c.Rect(-1, -1, 1, 1)
		}, value},
		"an upload": {func(c *gl.Context) { attach(c, gl.Slice([]uint32{value})) }, value},
		"a copy": {func(c *gl.Context) {
			clearStencil(c)
			attach(c, gl.Data{})
			c.CopyTexSubImage2D(gl.Texture2D, 0, 0, 0, 0, 0, 1, 1)
		}, value},
	} {
		c := newContext(t)
		test.write(c)
		c.Clear(gl.DepthBufferBit)
		if drawn := gl.Name(c.Get(gl.DrawFramebufferBinding).Int(0)); drawn != 0 {
			c.BindFramebuffer(gl.ReadFramebuffer, drawn)
			c.ReadBuffer(gl.None)
		}
		got := []byte{0xFF}
		c.ReadPixels(0, 0, 1, 1, gl.StencilIndex, gl.UnsignedByte, gl.Slice(got))
		if got[0] != test.want {
			t.Errorf("after %s the stencil value is %d, want %d (%v)", title, got[0], test.want, c.Err())
		}
	}
}
