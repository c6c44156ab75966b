package legacygl_test

import (
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

func clearDepthsTo(c *gl.Context, depth float32) {
	c.ClearDepth(float64(depth))
	c.Clear(gl.DepthBufferBit)
}

// writeDepths draws over the whole view.
func writeDepths(c *gl.Context, depth float32) {
	c.Enable(gl.DepthTest)
	c.DepthFunc(gl.Always)
	z := 2*depth - 1
	drawVertices(c, gl.Triangles, xyz{-1, -1, z}, xyz{3, -1, z}, xyz{-1, 3, z})
	c.Disable(gl.DepthTest)
}

func wantFirstDepth(t *testing.T, c *gl.Context, when string, want float32) {
	t.Helper()
	var got [1]float32
	c.ReadPixels(0, 0, 1, 1, gl.DepthComponent, gl.Float, gl.Slice(got[:]))
	if math.Abs(float64(got[0]-want)) > 1e-4 {
		t.Errorf("%s the depth is %v, want %v (%v)", when, got[0], want, c.Err())
	}
}

// drawIntoDepths binds a new framebuffer that has only a texture of depths.
func drawIntoDepths(c *gl.Context, texture gl.Name) {
	c.BindFramebuffer(gl.Framebuffer, name(c.GenFramebuffers))
	c.FramebufferTexture2D(gl.Framebuffer, gl.DepthAttachment, gl.Texture2D, texture, 0)
	c.DrawBuffer(gl.None)
	c.ReadBuffer(gl.None)
}

func newDepthTexture(c *gl.Context, size int) gl.Name {
	texture := name(c.GenTextures)
	c.BindTexture(gl.Texture2D, texture)
	c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Nearest))
	c.TexImage2D(gl.Texture2D, 0, gl.DepthComponent24, size, size, 0, gl.DepthComponent, gl.Float, gl.Data{})
	return texture
}

func TestASoftwareDeviceLeavesOutAClearThatChangesNoDepth(t *testing.T) {
	c := newContext(t)
	clearDepthsTo(c, 0.5)
	c.Rect(-1, -1, 1, 1)
	c.Finish()
	before := c.DeviceStats().Passes
	c.Clear(gl.DepthBufferBit | gl.StencilBufferBit)
	if leftOut := c.DeviceStats().Passes == before; leftOut != headless.OnCPU(t) {
		t.Errorf("left out: %v", leftOut)
	}
	wantFirstDepth(t, c, "after two clears", 0.5)
}

func TestAClearOfStencilValuesKeepsTheDepths(t *testing.T) {
	for _, write := range []func(*gl.Context, float32){clearDepthsTo, writeDepths} {
		c := newContext(t)
		clearDepthsTo(c, 0.75)
		write(c, 0.5)
		c.ClearDepth(0.25)
		for _, value := range []byte{7, 0} {
			c.ClearStencil(int(value))
			c.Clear(gl.StencilBufferBit)
			wantFirstDepth(t, c, "after a clear of stencil values", 0.5)
			if got := readAs(c, storedForms[2], 0, 0, 1, 1)[0]; got != value {
				t.Errorf("the stencil value is %d, want %d", got, value)
			}
		}
	}
}

func TestTheSameClearUndoesEachWriteOfDepths(t *testing.T) {
	const size, cleared, written = 256, 0.5, 0.25 // Small areas are cleared by drawing.
	fromWindow := func(c *gl.Context, do func()) {
		own := gl.Name(c.Get(gl.FramebufferBinding).Int(0))
		c.BindFramebuffer(gl.Framebuffer, 0)
		clearDepthsTo(c, written)
		c.BindFramebuffer(gl.DrawFramebuffer, own)
		do()
		c.BindFramebuffer(gl.Framebuffer, own)
	}
	for title, write := range map[string]func(c *gl.Context){
		"a draw":        func(c *gl.Context) { writeDepths(c, written) },
		"another clear": func(c *gl.Context) { clearDepthsTo(c, written) },
		"a clear of a part": func(c *gl.Context) {
			c.Enable(gl.ScissorTest)
			c.Scissor(0, 0, size, size-1)
			clearDepthsTo(c, written)
			c.Disable(gl.ScissorTest)
		},
		"an upload": func(c *gl.Context) {
			c.TexSubImage2D(gl.Texture2D, 0, 0, 0, 1, 1, gl.DepthComponent, gl.Float, gl.Slice([]float32{written}))
		},
		"a copy": func(c *gl.Context) {
			fromWindow(c, func() { c.CopyTexSubImage2D(gl.Texture2D, 0, 0, 0, 0, 0, 4, 4) })
		},
		"a blit": func(c *gl.Context) {
			fromWindow(c, func() { c.BlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, gl.DepthBufferBit, gl.Nearest) })
		},
	} {
		for _, between := range []func(*gl.Context){func(*gl.Context) {}, (*gl.Context).Finish} {
			c := newContext(t)
			drawIntoDepths(c, newDepthTexture(c, size))
			clearDepthsTo(c, cleared)
			between(c)
			write(c)
			wantFirstDepth(t, c, "after "+title, written)
			clearDepthsTo(c, cleared)
			wantFirstDepth(t, c, "after "+title+" and a clear", cleared)
		}
	}
}

func TestAClearOfAPartDoesNotStandForTheWhole(t *testing.T) {
	const size = 256
	c := newContext(t)
	drawIntoDepths(c, newDepthTexture(c, size))
	c.Enable(gl.ScissorTest)
	c.Scissor(1, 0, size, size)
	clearDepthsTo(c, 0.5)
	c.Disable(gl.ScissorTest)
	clearDepthsTo(c, 0.5)
	wantFirstDepth(t, c, "outside the part", 0.5)
}

func TestAClearDoesNotRelyOnWhatAnotherContextHasYetToFlush(t *testing.T) {
	c := newContext(t)
	other := headless.New(t, side, side, gl.SharingWith(c))
	texture := newDepthTexture(c, side)
	drawIntoDepths(c, texture)
	writeDepths(c, 0.25)
	c.Finish()
	drawIntoDepths(other, texture)
	clearDepthsTo(other, 0.5)
	clearDepthsTo(c, 0.5)
	wantFirstDepth(t, c, "before the other's clear", 0.5)

	writeDepths(other, 0.25)
	other.DeviceStats() // That records the draw.
	clearDepthsTo(c, 0.5)
	c.Finish()
	other.Finish()
	clearDepthsTo(c, 0.5)
	wantFirstDepth(t, c, "after the other's late draw", 0.5)
}

func TestAClearThatWasDroppedIsNotReliedOn(t *testing.T) {
	c := newContext(t)
	clearDepthsTo(c, 0.25)
	c.Finish()
	vkbackend.Testing.DropCommands.Store(true)
	clearDepthsTo(c, 0.5)
	c.Finish()
	vkbackend.Testing.DropCommands.Store(false)
	clearDepthsTo(c, 0.5)
	wantFirstDepth(t, c, "after the second clear", 0.5)
}
