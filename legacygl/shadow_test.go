package legacygl_test

import (
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// Vulkan's samplers have a border depth of only zero or one.
func TestAShadowComparesWithAnyBorderDepth(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.Texture2D)
	c.TexImage2D(gl.Texture2D, 0, gl.DepthComponent, 1, 1, 0, gl.DepthComponent, gl.Float, gl.Slice([]float32{0.9}))
	c.TexParameter(gl.Texture2D, gl.TextureWrapS, float32(gl.ClampToBorder))
	c.TexParameter(gl.Texture2D, gl.TextureBorderColor, 0.25, 0, 0, 0)
	c.TexParameter(gl.Texture2D, gl.TextureCompareMode, float32(gl.CompareRToTexture))
	c.Color3(0, 1, 0)
	for compare, passes := range map[gl.Enum][2]bool{gl.LEqual: {true, false}, gl.Less: {true, false}, gl.GEqual: {false, true}, gl.Greater: {false, true}} {
		c.TexParameter(gl.Texture2D, gl.TextureCompareFunc, float32(compare))
		for i, reference := range []float32{0.2, 0.3} {
			c.TexCoord4(-5, 0.5, reference, 1)
			c.Rect(-1, -1, 1, 1)
			if got := centre(c); (got == green) != passes[i] {
				t.Errorf("%v with a reference of %v gives %v", compare, reference, got)
			}
		}
	}
}
