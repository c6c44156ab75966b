package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// sourceColor returns a unit's texture source colour (GL 1.5 table 3.21).
func (s *fragmentShader) sourceColor(unit int, slot spirv.Slot) color {
	if slot.Size == 0 && !s.key.Units[unit].Sprite {
		return split(s.Absent(4)) // Nothing reads the texel.
	}
	texel := s.sample(unit, s.unitCoords(unit, slot))
	red, one, black := texel.X(), s.Const(1), s.Const(0).Splat(3)
	switch s.key.Units[unit].Format {
	case TexelRGB:
		return color{texel.XYZ(), one}
	case TexelAlpha:
		return color{black, texel.W()}
	case TexelLuminance:
		return color{red.Splat(3), one}
	case TexelLuminanceAlpha:
		return color{red.Splat(3), texel.W()}
	case TexelIntensity:
		return color{red.Splat(3), red}
	case TexelRedAsAlpha:
		return color{black, red}
	}
	return split(texel)
}

// unitCoords returns s/q, t/q and r/q.
func (s *fragmentShader) unitCoords(unit int, slot spirv.Slot) []spirv.Float {
	zero := s.Const(0)
	if u := &s.key.Units[unit]; u.Sprite {
		// Images are in GL's row order, so Vulkan's t = 0 is GL's bottom.
		t := s.PointCoord().Y()
		if !u.SpriteFromBottom {
			t = t.OneMinus()
		}
		return []spirv.Float{s.PointCoord().X(), t, zero}
	}
	packed, used := s.Input(slot), s.needs.coords[unit]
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

// sample returns a unit's filtered texel.
func (s *fragmentShader) sample(unit int, coords []spirv.Float) spirv.Float {
	u, numbers := &s.key.Units[unit], s.numbers.Field("Units").At(unit)
	image := spirv.ImageType{Dimension: spirv.Image2D, Depth: u.Shadow}
	scale, reference := numbers.Get("Scale"), coords[2].Saturate()
	switch u.Target {
	case Texture1D:
		coords = []spirv.Float{coords[0], s.Const(0.5)}
	case Texture2D:
		coords = coords[:2]
	case TextureRectangle:
		coords = []spirv.Float{coords[0].Mul(scale.X()), coords[1].Mul(scale.Y())}
	case Texture3D:
		image.Dimension = spirv.Image3D
	case TextureCube:
		image.Dimension = spirv.ImageCube
	}
	binding := uint32(s.key.unitBinding(unit))
	sampler, other := s.Sampler(SamplerSet, binding, image), s.Sampler(SamplerSet, binding+1, image)
	read := func(at spirv.Float) spirv.Float {
		detail := levelOfDetail(u, at, scale.Z())
		at = clamped(u, at)
		if u.Shadow {
			passed := sampler.Compare(at, reference, detail)
			if u.Border {
				passed = reference.LessEqual(numbers.Get("Border").X()).Select(other.Compare(at, reference, detail), passed)
			}
			return passed.Splat(4)
		}
		texel := sampler.Sample(at, detail)
		if u.Border {
			texel = texel.Add(other.Sample(at, detail).Sub(texel).Mul(numbers.Get("Border")))
		}
		return texel
	}
	if u.Probes != 0 {
		return s.anisotropic(spirv.Vector(coords...), sampler.Size(), u.Probes, read)
	}
	return read(spirv.Vector(coords...))
}

// clamps reports whether the shader clamps coordinates. A cube map's are a direction, which it must not.
func (u *UnitKey) clamps() bool { return u.Clamp != 0 && u.Target != TextureCube }

func clamped(u *UnitKey, at spirv.Float) spirv.Float {
	if !u.clamps() {
		return at
	}
	coords := make([]spirv.Float, at.Size())
	for i := range coords {
		coords[i] = at.At(i)
		if coordSet(u.Clamp).has(i) {
			coords[i] = coords[i].Saturate()
		}
	}
	return spirv.Vector(coords...)
}

func levelOfDetail(u *UnitKey, at, bias spirv.Float) spirv.Detail {
	switch {
	case u.OneLevel:
	case u.clamps() && u.Bias:
		return spirv.Gradients(at.DerivativeX().Mul(bias.Exp2()), at.DerivativeY().Mul(bias.Exp2()))
	case u.clamps():
		return spirv.Gradients(at.DerivativeX(), at.DerivativeY())
	case u.Bias:
		return spirv.Biased(bias)
	}
	return spirv.Detail{}
}
