package shaders

import (
	"slices"

	"github.com/fixedfunc/glvk/shaders/spirv"
)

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
		if unit.chosen {
			sources[FromPrevious] = s.chosenEnvironment(&sources, i)
			continue
		}
		rgb := s.combine(&sources, &unit.RGB, false)
		alpha := unit.Alpha
		if unit.RGB.Op == Dot3RGBA {
			alpha.Op, alpha.Args = Dot3RGBA, unit.RGB.Args
		}
		sources[FromPrevious] = color{rgb.Splat(3), s.combine(&sources, &alpha, alpha.Op != Dot3RGBA)}
	}
	return sources[FromPrevious]
}

func (s *fragmentShader) chosenEnvironment(sources *combineSources, unit int) color {
	var colors, alphas [environmentCount]spirv.Float
	for e := range environmentCount {
		rgb, alpha := e.Combiners(s.key.Units[unit].Format, unit)
		colors[e], alphas[e] = s.combine(sources, &rgb, false).Splat(3), s.combine(sources, &alpha, true)
	}
	environment := choiceEnvironment.in(s.Module, s.choices.At(1+unit))
	return color{pick(environment, colors[:]...), pick(environment, alphas[:]...)}
}

// combine returns a scalar if all the components of its result are equal.
func (s *fragmentShader) combine(sources *combineSources, c *Combiner, alpha bool) spirv.Float {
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
	// As in Mesa, a float texture is not clamped before it is combined.
	unbounded := slices.ContainsFunc(s.key.Units[:], func(u UnitKey) bool { return u.Unbounded })
	if c.Shift == 0 && !unbounded && (c.Op == Replace || c.Op == Modulate || c.Op == Interpolate) {
		return result // These cannot leave [0, 1].
	}
	return s.clamp(result.Scale(float32(int(1) << c.Shift)))
}

// sourceColor returns a unit's texture source colour (GL 1.5 table 3.21).
func (s *fragmentShader) sourceColor(unit int, slot spirv.Slot) color {
	key := &s.key.Units[unit]
	if slot.Size == 0 && !key.Sprite {
		return split(s.Absent(4)) // Nothing reads the texel.
	}
	coords := s.unitCoords(unit, slot)
	t := newTexture(s.Module, key, s.firstBinding+bindings(s.key.Units[:unit]), s.numbers.Field("Units").At(unit))
	return t.color(lookup{coords: spirv.Vector(coords[:key.Target.dimensions()]...), reference: coords[2]})
}

// spriteCoords returns the place of the fragment in its point.
func (s *fragmentShader) spriteCoords(fromBottom bool) spirv.Float {
	// Images are in GL's row order, so Vulkan's t = 0 is GL's bottom.
	t := s.PointCoord().Y()
	if !fromBottom {
		t = t.OneMinus()
	}
	return spirv.Vector(s.PointCoord().X(), t, s.Const(0), s.Const(1))
}

// unitCoords returns s/q, t/q and r/q.
func (s *fragmentShader) unitCoords(unit int, slot spirv.Slot) []spirv.Float {
	zero := s.Const(0)
	if u := &s.key.Units[unit]; u.Sprite {
		sprite := s.spriteCoords(u.SpriteFromBottom)
		return []spirv.Float{sprite.X(), sprite.Y(), zero}
	}
	packed, used := s.varying(slot), s.needs.coords[unit]
	if used&coordQ != 0 {
		packed = packed.Mul(s.Const(1).Div(packed.At(slot.Size - 1)))
	}
	coords, next := []spirv.Float{zero, zero, zero}, 0
	for i := range coords {
		if used.has(i) {
			coords[i] = packed.At(next)
			next++
		}
	}
	return coords
}
