package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// applyCoverage trims a point or a line to its shape, and returns the factor of its alpha.
func (s *fragmentShader) applyCoverage() spirv.Float {
	coverage := s.Const(1)
	switch s.key.Coverage {
	case PointCoverage:
		// This is overlap, for a radius of at least half a pixel.
		coverage = s.raster.Z().Plus(0.5).Sub(s.fromCentre().Length()).Saturate()
		s.DiscardIf(coverage.LessEqual(s.Const(0)))
	case LineCoverage:
		coverage = s.lineCoverage()
		s.DiscardIf(coverage.LessEqual(s.Const(0)))
	case LineDashes:
		s.DiscardIf(s.outsideDashes())
	}
	return coverage
}

func (s *fragmentShader) fromCentre() spirv.Float { return s.FragCoord().XY().Sub(s.raster.XY()) }

// overlap returns how much of a pixel's width around x lies within reach of zero.
func overlap(x, reach spirv.Float) spirv.Float {
	return x.Plus(0.5).Min(reach).Sub(x.Plus(-0.5).Max(reach.Neg())).Saturate()
}

// lineCoverage estimates how much of the pixel a line's rectangle covers.
func (s *fragmentShader) lineCoverage() spirv.Float {
	offset, toEnd := s.fromCentre(), spirv.Vector(s.raster.Z(), s.raster.W())
	halfLength := toEnd.Length()
	direction := toEnd.Div(halfLength)
	along := offset.Dot(direction)
	across := offset.Y().Mul(direction.X()).Sub(offset.X().Mul(direction.Y()))
	return overlap(across, s.numbers.Get("Line").X()).Mul(overlap(along, halfLength))
}

// outsideDashes reports whether the fragment is beyond the line's ends, or the stipple leaves it out (GL 1.5 §3.4.2).
func (s *fragmentShader) outsideDashes() spirv.Bool {
	run, line := s.raster.XY(), s.numbers.Get("Line")
	direction := run.Max(s.Const(-1)).Min(s.Const(1))
	along := s.FragCoord().XY().Dot(direction).Sub(s.raster.Z())
	beyond := along.Less(s.Const(0)).Or(run.Dot(direction).Less(along))
	bit := along.Max(s.Const(0)).Add(s.raster.W()).Mul(line.Y()).Uint().And(s.ConstUint(15))
	return beyond.Or(line.Z().Uint().ShiftRight(bit).And(s.ConstUint(1)).IsZero())
}
