package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// combineSources holds the colour of each CombineSource.
type combineSources [FromTexture0 + MaxTextureUnits]color

// textured applies the texture environments in turn (GL 1.5 §3.8.13).
func (s *fragmentShader) textured(primary color, in *varyings) color {
	sources := combineSources{FromPrevious: primary, FromPrimary: primary}
	for i := range s.key.Units {
		if s.key.Units[i].Target != NoTexture {
			sources[int(FromTexture0)+i] = s.sourceColor(i, in.coords[i])
		}
	}
	for i := range s.key.Units {
		unit := &s.key.Units[i]
		if unit.Target == NoTexture {
			continue
		}
		sources[FromConstant] = split(s.numbers.Field("Units").At(i).Get("Constant"))
		rgb := sources.combine(&unit.RGB, false)
		alpha := unit.Alpha
		if unit.RGB.Op == Dot3RGBA {
			alpha.Op, alpha.Args = Dot3RGBA, unit.RGB.Args
		}
		sources[FromPrevious] = color{rgb.Splat(3), sources.combine(&alpha, alpha.Op != Dot3RGBA)}
	}
	return sources[FromPrevious]
}

// combine returns a scalar if all the components of its result are equal.
func (sources *combineSources) combine(c *Combiner, alpha bool) spirv.Float {
	var args [3]spirv.Float
	for i, arg := range c.Args[:c.Op.Arguments()] {
		args[i] = sources[arg.Source].rgb
		if alpha || arg.Alpha {
			args[i] = sources[arg.Source].alpha
		}
		if arg.Invert {
			args[i] = args[i].OneMinus()
		}
	}
	result := args[0]
	switch c.Op {
	case Modulate:
		result = args[0].Mul(args[1])
	case Add:
		result = args[0].Add(args[1])
	case AddSigned:
		result = args[0].Add(args[1]).Plus(-0.5)
	case Interpolate:
		result = args[1].Mix(args[0], args[2])
	case Subtract:
		result = args[0].Sub(args[1])
	case Dot3RGB, Dot3RGBA:
		result = args[0].Plus(-0.5).Splat(3).Dot(args[1].Plus(-0.5).Splat(3)).Scale(4)
	}
	if c.Shift == 0 && (c.Op == Replace || c.Op == Modulate || c.Op == Interpolate) {
		return result // These cannot leave [0, 1].
	}
	return result.Scale(float32(int(1) << c.Shift)).Saturate()
}
