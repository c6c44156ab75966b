package shaders

import (
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/shaders/spirv"
)

// coverageMargin is how far outside a smooth point the centre of a pixel that it touches may be.
const coverageMargin = 0.5

// derivedSize is a point's size before any fading (GL 1.5 §3.3).
func (s *vertexShader) derivedSize() spirv.Float {
	point := s.transform.Get("Point")
	switch s.key.Point {
	case PointFromProgram:
		return s.output(ir.PointSize).X().Max(point.Y()).Min(point.Z())
	case PointAttenuated:
		factor := quadratic(s.transform.Get("PointAttenuation"), s.eyePoint().Z().Abs()).InverseSqrt()
		return point.X().Mul(factor).Max(point.Y()).Min(point.Z())
	}
	return point.X()
}

func (s *vertexShader) fadeThreshold() spirv.Float { return s.transform.Get("Point").W() }

// faded returns the colour of a multisampled point that may be smaller than the threshold.
func (s *vertexShader) faded(color spirv.Float) spirv.Float {
	size, threshold := s.derivedSize(), s.fadeThreshold()
	share := size.Less(threshold).Select(size.Div(threshold), s.Const(1))
	return spirv.Vector(color.XYZ(), color.W().Mul(share.Mul(share)))
}

// placePoint writes the size of a square that holds the point, and sets the Raster attribute of a round one.
// It returns the clip coordinates in the frame, which are outside if GL clips the point (GL 1.5 §2.12).
// Vulkan leaves it open whether a point is clipped whole or cut at the viewport.
func (s *vertexShader) placePoint(clip spirv.Float) spirv.Float {
	size := s.derivedSize()
	if s.coverage == PointSamples {
		size = size.Max(s.fadeThreshold())
	}
	xy, w := clip.XY(), clip.W()
	side := size
	if s.coverage != FullCoverage {
		s.in[Raster] = spirv.Vector(s.inWindow(clip), size.Scale(0.5), s.Const(0))
		side = size.Neg().Floor().Neg() // Whole sizes are the only ones that every device has.
	}
	if s.coverage == PointCoverage {
		side = side.Plus(2 * coverageMargin)
	}
	s.SetPointSize(side.Max(s.Const(1)))

	frame := s.transform.Get("ToFrame")
	inFrame := spirv.Vector(xy.Mul(frame.XY()).Add(spirv.Vector(frame.Z(), frame.W()).Mul(w)), clip.Z(), w)
	behindEye := spirv.Vector(s.Const(2).Splat(3), s.Const(-1))
	return clip.X().Abs().Max(clip.Y().Abs()).LessEqual(w).Select(inFrame, behindEye)
}
