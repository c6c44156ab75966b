package derive

import (
	"math"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// deriveFragment changes numbers only where they are in use, so that a switch alone uploads nothing.
func (d *State) deriveFragment() {
	s, key, numbers := d.gl, &d.General.Shaders.Fragment, &d.Fragment
	key.Flat = s.Lighting.ShadeModel == glenum.FLAT
	key.ColorSum = s.Fog.ColorSum
	if s.Lighting.Enabled {
		key.ColorSum = s.Lighting.ColorControl == glenum.SEPARATE_SPECULAR_COLOR
	}
	key.Fog, key.AlphaTest, key.Stipple = shaders.NoFog, shaders.NoAlphaTest, s.Polygon.Stipple
	if s.Fog.Enabled {
		key.Fog, numbers.FogColor, numbers.Fog = fogMode(s.Fog.Mode), s.Fog.Color, linear.Vec4{s.Fog.Density, s.Fog.End, 1}
		if s.Fog.End != s.Fog.Start {
			numbers.Fog[2] = 1 / (s.Fog.End - s.Fog.Start)
		}
	}
	c := &s.ColorBuffer
	if c.AlphaTest && c.AlphaFunc != glenum.ALWAYS {
		key.AlphaTest = shaders.AlphaNever + shaders.AlphaTest(c.AlphaFunc-glenum.NEVER)
		numbers.AlphaRef = float32(math.Round(float64(c.AlphaRef) * 255))
	}
	switch key.AlphaTest {
	case shaders.AlphaGreaterEqual:
		d.opaquePasses = true
	case shaders.AlphaGreater, shaders.AlphaNotEqual:
		d.opaquePasses = numbers.AlphaRef < 255
	default:
		d.opaquePasses = false
	}
	if key.Stipple {
		numbers.Stipple = s.PolygonStipple
	}
	// Coverage is taken from the alpha that the shader writes, so that must stay.
	key.AlphaToOne = d.Multisampled() && s.Multisample.AlphaToOne && !s.Multisample.AlphaToCoverage
}

func fogMode(mode glenum.Enum) shaders.FogMode {
	switch mode {
	case glenum.LINEAR:
		return shaders.FogLinear
	case glenum.EXP:
		return shaders.FogExp
	}
	return shaders.FogExp2
}
