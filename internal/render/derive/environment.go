package derive

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/shaders"
)

// describeEnvironment fills in a unit's combiners. Active has a bit for each unit that has a texture.
func describeEnvironment(key *shaders.UnitKey, env *state.TexEnv, unit int, active uint8) {
	if env.Mode != glenum.COMBINE {
		key.RGB, key.Alpha = environment(env.Mode).Combiners(key.Format, unit)
		return
	}
	rgb, rgbOK := combiner(&env.RGB, false, unit, active)
	alpha, alphaOK := combiner(&env.Alpha, true, unit, active)
	if rgb.Op == shaders.Dot3RGBA {
		alpha, alphaOK = (shaders.Combiner{Shift: alpha.Shift}), true
		if env.RGB.Op == glenum.DOT3_RGBA_EXT {
			alpha.Shift = 0
		}
	}
	// A unit that refers to one with no texture does not blend (ARB_texture_env_crossbar).
	if rgbOK && alphaOK {
		key.RGB, key.Alpha = rgb, alpha
	}
}

func environment(mode glenum.Enum) shaders.Environment {
	switch mode {
	case glenum.REPLACE:
		return shaders.EnvReplace
	case glenum.DECAL:
		return shaders.EnvDecal
	case glenum.BLEND:
		return shaders.EnvBlend
	case glenum.ADD:
		return shaders.EnvAdd
	}
	return shaders.EnvModulate
}

func combineOp(op glenum.Enum) shaders.CombineOp {
	switch op {
	case glenum.MODULATE:
		return shaders.Modulate
	case glenum.ADD:
		return shaders.Add
	case glenum.ADD_SIGNED:
		return shaders.AddSigned
	case glenum.INTERPOLATE:
		return shaders.Interpolate
	case glenum.SUBTRACT:
		return shaders.Subtract
	case glenum.DOT3_RGB, glenum.DOT3_RGB_EXT:
		return shaders.Dot3RGB
	case glenum.DOT3_RGBA, glenum.DOT3_RGBA_EXT:
		return shaders.Dot3RGBA
	}
	return shaders.Replace
}

func combiner(c *state.Combine, alpha bool, unit int, active uint8) (out shaders.Combiner, ok bool) {
	out.Op = combineOp(c.Op)
	if c.Op != glenum.DOT3_RGB_EXT && c.Op != glenum.DOT3_RGBA_EXT { // EXT_texture_env_dot3 ignores the scale.
		out.Shift = uint8(c.Scale) / 2
	}
	for i := range out.Op.Arguments() {
		arg, operand := &out.Args[i], c.Operands[i]
		arg.Alpha = !alpha && operand >= glenum.SRC_ALPHA
		arg.Invert = operand == glenum.ONE_MINUS_SRC_COLOR || operand == glenum.ONE_MINUS_SRC_ALPHA
		switch source := c.Sources[i]; source {
		case glenum.PREVIOUS:
		case glenum.PRIMARY_COLOR:
			arg.Source = shaders.FromPrimary
		case glenum.CONSTANT:
			arg.Source = shaders.FromConstant
		case glenum.TEXTURE:
			arg.Source = shaders.FromTexture0 + shaders.CombineSource(unit)
		default:
			if active>>(source-glenum.TEXTURE0)&1 == 0 {
				return out, false
			}
			arg.Source = shaders.FromTexture0 + shaders.CombineSource(source-glenum.TEXTURE0)
		}
	}
	return out, true
}
