package legacygl_test

import (
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

func TestOnlyAnEyeDistanceLosesItsSignInFog(t *testing.T) {
	sources := []struct {
		name         string
		use          func(c *gl.Context, distance float32)
		whenNegative float64
	}{
		{"the eye's z", func(c *gl.Context, distance float32) { c.Translate(0, 0, distance) }, 0.25},
		{"a coordinate", func(c *gl.Context, distance float32) {
			c.Fog(gl.FogCoordSrc, float32(gl.FogCoord))
			c.FogCoord(distance)
		}, 1},
		{"a vertex shader", func(c *gl.Context, distance float32) {
			useSources(t, c, "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_Color; gl_FogFragCoord = gl_FogCoord; }", "")
			c.FogCoord(distance)
		}, 1},
	}
	for _, source := range sources {
		for distance, want := range map[float32]float64{0.75: 0.25, -0.75: source.whenNegative} {
			c := newContext(t)
			c.Enable(gl.Fog)
			c.Fog(gl.FogMode, float32(gl.Linear))
			source.use(c, distance)
			c.Rect(-1, -1, 1, 1)
			if got := centre(c); got != grey(want) {
				t.Errorf("%s of %v gives %v, want %v", source.name, distance, got, grey(want))
			}
		}
	}
}
