package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// FragmentShader returns the fragment shader for a key.
func FragmentShader(k *Key) []uint32 { return aroundBody(k, (*fragmentShader).fixedColor) }

// aroundBody writes what GL does to a fragment whichever way its colour is computed. The body does that, from the varyings.
func aroundBody(k *Key, body func(*fragmentShader) color) []uint32 {
	m := spirv.New(spirv.FragmentStage)
	s := &fragmentShader{
		Module:  m,
		key:     &k.Fragment,
		needs:   k.needs(),
		numbers: spirv.UniformBlock[Fragment](m, FragmentSet, 0),
	}
	s.in = k.varyings(&s.needs)
	s.distances = s.in.readDistances(m)
	for _, distance := range s.distances[:k.Vertex.discardPlanes()] {
		s.DiscardIf(distance.Less(s.Const(0)))
	}
	if s.key.Stipple {
		s.applyStipple()
	}
	s.raster = s.input(s.in.raster, 4)
	s.output(body(s), uint32(k.Samplers()-1))
	return s.Assemble()
}

// fixedColor is texturing, the colour sum and fog (GL 1.5 §3.8 to §3.10).
func (s *fragmentShader) fixedColor() color {
	primary := s.applyImage(s.facingColor(s.in.primary, 4), s.raster.XY())
	c := s.textured(split(primary), &s.in)
	if s.needs.secondary {
		c.rgb = c.rgb.Add(s.facingColor(s.in.secondary, 3)).Saturate()
	}
	if s.needs.fog {
		distance := s.distances[len(s.distances)-1].Abs()
		c.rgb = s.numbers.Get("FogColor").XYZ().Mix(c.rgb, s.fogFactor(distance))
	}
	return c
}

// output applies the later operations that Vulkan lacks. With a logic op, the destination's copy is at a binding.
func (s *fragmentShader) output(c color, destination uint32) {
	if s.key.Coverage != FullCoverage {
		coverage := s.coverage(s.raster)
		s.DiscardIf(coverage.LessEqual(s.Const(0)))
		c.alpha = c.alpha.Mul(coverage)
	}
	if s.key.AlphaTest != NoAlphaTest {
		s.DiscardIf(s.failsAlphaTest(c.alpha))
	}
	if s.key.AlphaToOne {
		c.alpha = s.Const(1)
	}
	result := spirv.Vector(c.rgb, c.alpha)
	if s.key.LogicOp != 0 {
		result = s.applyLogicOp(result, destination)
	}
	for location := range uint32(s.key.Outputs) {
		s.Output(spirv.Slot{Location: location, Size: 4}, result)
	}
}

// fragmentShader is a fragment shader being written.
type fragmentShader struct {
	*spirv.Module
	key     *FragmentKey
	needs   needs
	numbers spirv.Uniform

	in        varyings
	distances []spirv.Float
	raster    spirv.Float
}

// color keeps RGB and alpha apart, as the combiners do.
type color struct{ rgb, alpha spirv.Float }

func split(rgba spirv.Float) color { return color{rgba.XYZ(), rgba.W()} }

// input reads a slot that may not be in use.
func (s *fragmentShader) input(slot spirv.Slot, size int) spirv.Float {
	if slot.Size == 0 {
		return s.Absent(size)
	}
	return s.Input(slot)
}

func (s *fragmentShader) facingColor(sides [2]spirv.Slot, size int) spirv.Float {
	front := s.input(sides[0], size)
	if sides[1].Size == 0 {
		return front
	}
	return s.FrontFacing().Select(front, s.Input(sides[1]))
}

func (s *fragmentShader) applyStipple() {
	last := s.ConstUint(31)
	x, y := s.FragCoord().X().Uint().And(last), s.FragCoord().Y().Uint().And(last)
	s.DiscardIf(s.numbers.Field("Stipple").Word(y).ShiftRight(x).And(s.ConstUint(1)).IsZero())
}

// applyImage does the work of a pixel rectangle, and returns the primary colour.
func (s *fragmentShader) applyImage(primary, at spirv.Float) spirv.Float {
	binding := uint32(s.key.unitBinding(MaxTextureUnits))
	image := spirv.ImageType{Dimension: spirv.Image2D}
	texel := func() spirv.Float { return s.Sampler(SamplerSet, binding, image).Sample(at, spirv.Level(s.Const(0))) }
	switch s.key.Image {
	case ImageColor:
		return texel()
	case ImageMask:
		s.DiscardIf(toByte(texel().X()).Uint().And(s.numbers.Field("ImageBits").Uint()).IsZero())
	case ImageDepth:
		s.SetFragDepth(texel().Pack().FloatFromBits())
	case ImageFetchDepth:
		image.Multisampled, image.Depth = true, true
		return s.Sampler(SamplerSet, binding, image).Fetch(s.FragCoord().XY()).X().Bits().Unpack()
	case ImageFetchStencil:
		image.Multisampled, image.Integer = true, true
		return s.Sampler(SamplerSet, binding, image).FetchUint(s.FragCoord().XY()).Unpack()
	}
	return primary
}

// toByte returns the 8-bit value of a colour component.
func toByte(component spirv.Float) spirv.Float { return component.Scale(255).Plus(0.5).Floor() }

// fogFactor is f of GL 1.5 §3.10.
func (s *fragmentShader) fogFactor(distance spirv.Float) spirv.Float {
	fog := s.numbers.Get("Fog")
	depth := fog.X().Mul(distance)
	switch s.key.Fog {
	case FogExp:
		return depth.Neg().Exp().Saturate()
	case FogExp2:
		return depth.Mul(depth).Neg().Exp().Saturate()
	}
	return fog.Y().Sub(distance).Mul(fog.Z()).Saturate()
}

// coverage estimates how much of the pixel a round point or a line's rectangle covers.
func (s *fragmentShader) coverage(raster spirv.Float) spirv.Float {
	if s.key.Coverage == PointCoverage {
		return overlap(raster.XY().Length(), raster.Z())
	}
	return overlap(raster.X(), raster.Z()).Mul(overlap(raster.Y(), raster.W()))
}

// overlap returns how much of a pixel's width around x lies within reach of zero.
func overlap(x, reach spirv.Float) spirv.Float {
	return x.Plus(0.5).Min(reach).Sub(x.Plus(-0.5).Max(reach.Neg())).Saturate()
}

func (s *fragmentShader) failsAlphaTest(alpha spirv.Float) spirv.Bool {
	value, reference := toByte(alpha), s.numbers.Get("AlphaRef")
	switch s.key.AlphaTest {
	case AlphaLess:
		return reference.LessEqual(value)
	case AlphaEqual:
		return value.Equal(reference).Not()
	case AlphaLessEqual:
		return reference.Less(value)
	case AlphaGreater:
		return value.LessEqual(reference)
	case AlphaNotEqual:
		return value.Equal(reference)
	case AlphaGreaterEqual:
		return value.Less(reference)
	}
	return s.True()
}

// applyLogicOp uses that an operation's offset from CLEAR is its truth table.
func (s *fragmentShader) applyLogicOp(rgba spirv.Float, binding uint32) spirv.Float {
	source := rgba.Pack()
	destination := s.Sampler(SamplerSet, binding, spirv.ImageType{Dimension: spirv.Image2D}).Fetch(s.FragCoord().XY()).Pack()
	rows := []spirv.Uint{
		source.And(destination), source.And(destination.Not()),
		source.Not().And(destination), source.Or(destination).Not(),
	}
	result := s.ConstUint(0)
	for bit, row := range rows {
		if (s.key.LogicOp-1)>>bit&1 != 0 {
			result = result.Or(row)
		}
	}
	return result.Unpack()
}
