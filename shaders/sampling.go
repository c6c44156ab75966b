package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// sourceColor returns a unit's texture source colour (GL 1.5 table 3.21).
func (s *fragmentShader) sourceColor(unit int, slot spirv.Slot) color {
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
	if slot.Size == 0 {
		return []spirv.Float{s.Absent(1), s.Absent(1), s.Absent(1)}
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
	at, detail := lookup(u, coords, scale.Z())
	binding := uint32(s.key.unitBinding(unit))
	sampler := s.Sampler(SamplerSet, binding, image)
	if u.Shadow {
		passed := sampler.Compare(at, reference, detail)
		if u.Border {
			withFarBorder := s.Sampler(SamplerSet, binding+1, image).Compare(at, reference, detail)
			passed = reference.LessEqual(numbers.Get("Border").X()).Select(withFarBorder, passed)
		}
		return passed.Splat(4)
	}
	texel := sampler.Sample(at, detail)
	if u.Border {
		weight := s.Sampler(SamplerSet, binding+1, image).Sample(at, detail).Sub(texel)
		texel = texel.Add(weight.Mul(numbers.Get("Border")))
	}
	return texel
}

// lookup returns where to sample and at what level of detail.
func lookup(u *UnitKey, coords []spirv.Float, bias spirv.Float) (spirv.Float, spirv.Detail) {
	at := spirv.Vector(coords...)
	// A cube map's coordinates are a direction, which must not be clamped.
	if u.Clamp == 0 || u.Target == TextureCube {
		if u.Bias {
			return at, spirv.Biased(bias)
		}
		return at, spirv.Detail{}
	}
	dx, dy := at.DerivativeX(), at.DerivativeY()
	if u.Bias {
		dx, dy = dx.Mul(bias.Exp2()), dy.Mul(bias.Exp2())
	}
	clamped := make([]spirv.Float, len(coords))
	for i, coord := range coords {
		clamped[i] = coord
		if coordSet(u.Clamp).has(i) {
			clamped[i] = coord.Saturate()
		}
	}
	return spirv.Vector(clamped...), spirv.Gradients(dx, dy)
}
