package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// SamplePlaces are Vulkan's standard locations of four samples, from the pixel's centre.
var SamplePlaces = [...][2]float32{{-0.125, -0.375}, {0.375, -0.125}, {-0.375, 0.125}, {0.125, 0.375}}

// dropSamples writes the sample mask, if the key asks for one.
func (s *fragmentShader) dropSamples(alpha spirv.Float) {
	var masks []spirv.Uint
	if s.key.Coverage == PointSamples {
		masks = append(masks, s.samplesInPoint())
	}
	if s.key.AlphaToCoverage {
		masks = append(masks, s.samplesOfAlpha(alpha))
	}
	if s.key.BySample {
		masks = append(masks, s.numbers.Get("Sample").Z().Uint())
	}
	if len(masks) == 0 {
		return
	}
	kept := masks[0]
	for _, mask := range masks[1:] {
		kept = kept.And(mask)
	}
	s.SetSampleMask(kept)
}

// samplesInPoint returns a bit for each sample within the point's circle (GL 1.5 §3.3.3).
func (s *fragmentShader) samplesInPoint() spirv.Uint {
	mask, radius := s.Const(0), s.raster.Z()
	for i, place := range SamplePlaces {
		offset := s.fromCentre().Add(spirv.Vector(s.Const(place[0]), s.Const(place[1])))
		mask = mask.Add(offset.Dot(offset).Less(radius.Mul(radius)).Select(s.Const(float32(int(1)<<i)), s.Const(0)))
	}
	return mask.Uint()
}

// samplesOfAlpha returns the share of the samples that is nearest to alpha (GL 1.5 §4.1.3).
func (s *fragmentShader) samplesOfAlpha(alpha spirv.Float) spirv.Uint {
	const samples = len(SamplePlaces)
	dropped := alpha.Saturate().OneMinus().Scale(float32(samples)).Plus(0.5).Uint()
	return s.ConstUint(1<<samples - 1).ShiftRight(dropped)
}

// movedToSample shifts a primitive, so that the sample being drawn sees what its pixel's centre would.
func (s *vertexShader) movedToSample(clip spirv.Float) spirv.Float {
	step := s.transform.Get("Sample").XY().Mul(clip.W())
	return spirv.Vector(clip.XY().Add(step), clip.Z(), clip.W())
}

// atCentre undoes for an interpolated value what movedToSample did.
func (s *fragmentShader) atCentre(value spirv.Float) spirv.Float {
	if !s.key.BySample {
		return value
	}
	step := s.numbers.Get("Sample")
	return value.Add(value.DerivativeX().Mul(step.X())).Add(value.DerivativeY().Mul(step.Y()))
}

// varying reads a slot that is in use.
func (s *fragmentShader) varying(slot spirv.Slot) spirv.Float {
	if slot.Interpolation == spirv.Flat {
		return s.Input(slot)
	}
	return s.atCentre(s.Input(slot))
}
