package legacygl_test

import (
	"image"
	"image/color"
	"log/slog"
	"regexp"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

func logged(t *testing.T, do func(c *gl.Context)) string {
	var log strings.Builder
	c := headless.New(t, side, side, gl.WithLogger(slog.New(slog.NewTextHandler(&log, nil))))
	do(c)
	c.GetError()
	return log.String()
}

func TestAnErrorIsLoggedWithItsCallAndLine(t *testing.T) {
	log := logged(t, func(c *gl.Context) { c.DepthFunc(gl.Fog) })
	if !regexp.MustCompile(`call=DepthFunc code=GL_INVALID_ENUM reason="GL_FOG is not a valid comparison" caller=\S+debug_test.go:\d+`).MatchString(log) {
		t.Error(log)
	}
}

func TestSilentMistakesAreReportedOnce(t *testing.T) {
	for want, mistake := range map[string]func(c *gl.Context){
		"texture is incomplete": func(c *gl.Context) {
			c.Enable(gl.Texture2D)
			c.TexImage2D(gl.Texture2D, 0, gl.RGBA, 2, 2, 0, gl.RGBA, gl.UnsignedByte, fewBytes)
		},
		"no light is":      func(c *gl.Context) { c.Enable(gl.Lighting) },
		"normal of zero":   func(c *gl.Context) { light(c); c.Normal(0, 0, 0) },
		"enable NORMALIZE": func(c *gl.Context) { light(c); c.Disable(gl.Normalize); c.Scale(2, 2, 2) },
		"":                 func(c *gl.Context) { light(c); c.Scale(2, 2, 2) },
	} {
		log := logged(t, func(c *gl.Context) {
			mistake(c)
			c.Rect(0, 0, 1, 1)
			c.Rect(0, 0, 1, 1)
		})
		if strings.Count(log, "\n") != min(len(want), 1) || !strings.Contains(log, want) {
			t.Errorf("want %q, got %q", want, log)
		}
	}
}

func TestAnImageComesBackTheRightWayUp(t *testing.T) {
	c, source := headless.New(t, 3, 2), image.NewGray(image.Rect(5, 5, 8, 7))
	copy(source.Pix, []byte{10, 50, 90, 130, 170, 210})
	c.TexImage(source)
	c.Enable(gl.Texture2D)
	c.InterleavedArrays(gl.T2FV3F, 0, gl.Slice([]float32{0, 0, -1, -1, 0, 2, 0, 3, -1, 0, 0, 2, -1, 3, 0}))
	c.DrawArrays(gl.Triangles, 0, 3)
	got, err := c.Image()
	if err != nil {
		t.Fatal(err)
	}
	for i, grey := range source.Pix {
		if pixel := got.RGBAAt(i%3, i/3); max(pixel.R, grey)-min(pixel.R, grey) > 1 || pixel != (color.RGBA{pixel.R, pixel.R, pixel.R, 255}) {
			t.Errorf("pixel %d is %v, want %d", i, pixel, grey)
		}
	}
}
