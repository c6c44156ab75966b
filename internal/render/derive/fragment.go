package derive

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// deriveFragment changes numbers only where they are in use, so that a switch alone uploads nothing.
func (d *State) deriveFragment() {
	s, key, numbers := d.gl, &d.General.Shaders.Fragment, &d.Fragment
	key.Flat = s.Lighting.ShadeModel == glenum.FLAT
	key.AlphaTest, key.Stipple = shaders.NoAlphaTest, s.Polygon.Stipple
	d.deriveColorSumAndFog()
	c := &s.ColorBuffer
	if c.AlphaTest && c.AlphaFunc != glenum.ALWAYS {
		key.AlphaTest = shaders.AlphaNever + shaders.AlphaTest(c.AlphaFunc-glenum.NEVER)
		numbers.AlphaRef = d.fragmentColor(linear.Vec4{c.AlphaRef})[0]
		if !key.FloatTargets {
			numbers.AlphaRef = float32(math.Round(float64(numbers.AlphaRef) * 255))
		}
	}
	switch key.AlphaTest {
	case shaders.AlphaGreaterEqual:
		d.opaquePasses = c.AlphaRef <= 1
	case shaders.AlphaGreater, shaders.AlphaNotEqual:
		d.opaquePasses = c.AlphaRef < 1 && numbers.AlphaRef < 255
	default:
		d.opaquePasses = false
	}
	if key.Stipple {
		numbers.Stipple = s.PolygonStipple
	}
	key.AlphaToOne = d.Multisampled() && s.Multisample.AlphaToOne
	key.AlphaToCoverage = key.AlphaToOne && s.Multisample.AlphaToCoverage
	key.BySample = d.Buffers.Samples > 0 && !s.Multisample.Enabled
}

func (d *State) deriveColorSumAndFog() {
	s, key := d.gl, &d.General.Shaders.Fragment
	vertex, fragment := d.shader(ir.Vertex), d.shader(ir.Fragment)
	switch {
	case fragment != nil:
		key.ColorSum = false
	case vertex != nil:
		key.ColorSum = d.sumsColors(vertex)
	case s.Lighting.Enabled:
		key.ColorSum = s.Lighting.SeparatesSpecular()
	default:
		key.ColorSum = s.Fog.ColorSum
	}
	key.Fog = shaders.NoFog
	if fragment != nil {
		key.Fog = shaders.FogMode(fragment.Fog)
	} else if s.Fog.Enabled {
		key.Fog = fogMode(s.Fog.Mode)
	}
	key.FogKeepsSign = (s.Fog.Enabled || fragment != nil) && (vertex != nil || s.Fog.Source == glenum.FOG_COORD)
	if key.Fog != shaders.NoFog {
		d.Fragment.FogColor, d.Fragment.Fog = d.fragmentColor(s.Fog.Color), linear.Vec4{s.Fog.Density, s.Fog.End, fogScale(&s.Fog)}
	}
}

func fogScale(f *state.Fog) float32 {
	if f.End == f.Start {
		return 1
	}
	return 1 / (f.End - f.Start)
}

// fragmentColor clamps one of the fragment stage's constants, if that stage clamps (ARB_color_buffer_float).
func (d *State) fragmentColor(color linear.Vec4) linear.Vec4 {
	if d.General.Shaders.Fragment.Unclamped {
		return color
	}
	return color.Saturate()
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
