package legacygl_test

import (
	"errors"
	"sync"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	gogl "github.com/fixedfunc/glvk/legacygl/gl"
)

func sharingWith(t *testing.T, other *gl.Context) *gl.Context {
	t.Helper()
	c, err := gl.NewHeadless(side, side, gl.SharingWith(other))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := errors.Join(c.Err(), c.Close()); err != nil {
			t.Error(err)
		}
	})
	return c
}

func wantTexture(t *testing.T, c *gl.Context, texture gl.Name, want rgba) {
	t.Helper()
	c.BindTexture(gl.Texture2D, texture)
	c.Enable(gl.Texture2D)
	c.Rect(-1, -1, 1, 1)
	wantCentre(t, c, want)
}

func TestMakeCurrentFlushesTheContextThatItReplaces(t *testing.T) {
	first := newContext(t)
	second := sharingWith(t, first)
	for _, next := range []*gl.Context{second, nil} {
		gogl.MakeCurrent(first)
		texture := solidTexture(first, green)
		gogl.MakeCurrent(next)
		wantTexture(t, second, texture, green)
	}
}

func TestMakeCurrentLeavesNoErrorInAClosedContext(t *testing.T) {
	c := newContext(t)
	if err := c.Close(); err != nil {
		t.Fatal(err)
	}
	gogl.MakeCurrent(nil)
	if err := c.Err(); err != nil {
		t.Error(err)
	}
}

func TestAnUnflushedAllocationDoesNotWipeAnotherContextsTexels(t *testing.T) {
	c := newContext(t)
	texture := name(c.GenTextures)
	c.BindTexture(gl.Texture2D, texture)
	c.TexImage2D(gl.Texture2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UnsignedByte, gl.Data{})
	loader := sharingWith(t, c)
	loader.BindTexture(gl.Texture2D, texture)
	loader.TexSubImage2D(gl.Texture2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UnsignedByte, gl.Slice(green[:]))
	loader.Finish()
	wantTexture(t, c, texture, green)
}

// Draws move data by themselves, which the program cannot know to flush.
func TestALateContextSeesWhatUnflushedDrawsHaveMoved(t *testing.T) {
	withNewDevice(t)
	t.Setenv("LEGACYGL_FAKE_DISCRETE", "1")
	c := newContext(t)
	texture := name(c.GenTextures)
	c.BindTexture(gl.Texture2D, texture)
	for _, level := range []int{1, 0} { // In this order the first draw must gather the levels.
		c.TexImage2D(gl.Texture2D, level, gl.RGBA, 2-level, 2-level, 0, gl.RGBA, gl.UnsignedByte, gl.Slice([]rgba{green, green, green, green}))
	}
	c.TexParameter(gl.Texture2D, gl.TextureMinLOD, 1)
	c.NewList(1, gl.Compile)
	for range 40 { // This is long enough to stay on the device.
		c.Begin(gl.Triangles)
		for i := 0; i < len(cover); i += 2 {
			c.Vertex2(cover[i], cover[i+1])
		}
		c.End()
	}
	c.EndList()
	c.Finish()
	c.Enable(gl.Texture2D)
	c.CallList(1)

	late := sharingWith(t, c)
	late.BindTexture(gl.Texture2D, texture)
	late.Enable(gl.Texture2D)
	late.CallList(1)
	wantCentre(t, late, green)
	wantCentre(t, c, green)
}

// This one is for the race detector.
func TestContextsJoinAndLeaveWhileAnotherDraws(t *testing.T) {
	drawing := newContext(t)
	texture := solidTexture(drawing, green)
	drawing.Finish()
	var loaders sync.WaitGroup
	for range 4 {
		loaders.Go(func() {
			c, err := gl.NewHeadless(side, side, gl.SharingWith(drawing))
			if err != nil {
				t.Error(err)
				return
			}
			solidTexture(c, red)
			wantTexture(t, c, texture, green)
			if err := c.Close(); err != nil {
				t.Error(err)
			}
		})
	}
	for range 50 {
		wantTexture(t, drawing, texture, green)
	}
	loaders.Wait()
	headless.CheckValidation(t)
}

func TestSharingWithAContextThatIsClosing(t *testing.T) {
	for range 20 {
		closing, err := gl.NewHeadless(side, side)
		if err != nil {
			t.Fatal(err)
		}
		texture := solidTexture(closing, green)
		closing.Finish()
		var closer sync.WaitGroup
		closer.Go(func() { _ = closing.Close() })
		if c, err := gl.NewHeadless(side, side, gl.SharingWith(closing)); err == nil {
			wantTexture(t, c, texture, green)
			_ = c.Close()
		}
		closer.Wait()
	}
}
