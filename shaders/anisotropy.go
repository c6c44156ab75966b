package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

const (
	// probeReach is the length of a row of probes, in pixels. A little overlap leaves less aliasing.
	probeReach = 1.3
	// leastElongation is the ratio of a footprint's sides below which one lookup will do.
	leastElongation = 1.4
)

// anisotropic averages a row of probes along the longer side of the fragment's footprint, as
// EXT_texture_filter_anisotropic suggests. size is the texture's, in texels.
//
// Stating a level of detail makes a lookup four times as slow on lavapipe. So two neighbours along
// that side work together: each lookup takes two adjacent probes for one of them, and the short
// distance between the two gives the level.
func (t *texture) anisotropic(at, size spirv.Float, most uint8, read func(at spirv.Float) spirv.Float) spirv.Float {
	zero, one, places := t.Const(0), t.Const(1), t.placeInQuad()
	dx, dy := at.FineDerivativeX(), at.FineDerivativeY()
	count, vertical := t.planProbes(dx.Mul(size).Length(), dy.Mul(size).Length(), most)
	axis, place := vertical.Select(dy, dx), vertical.Select(places.Y(), places.X())
	alone, share := count.Equal(zero), one.Div(count.Max(one))

	return t.Sum(count, 4, func(i spirv.Float) spirv.Float {
		even := roundDownToEven(i)
		served := i.Sub(even).Plus(-0.5) // the place of the fragment that this lookup is for
		probe := even.Add(place).Plus(1).Mul(share).Plus(-0.5).Scale(probeReach)
		texel := read(at.Add(axis.Mul(alone.Select(zero, served.Sub(place).Add(probe)))))
		meanOfPair := texel.Sub(vertical.Select(texel.FineDerivativeY(), texel.FineDerivativeX()).Mul(place))
		return alone.Select(texel, meanOfPair.Mul(served.Equal(place).Select(share.Scale(2), zero)))
	})
}

// planProbes takes the footprint's sides in texels. It returns an even number of probes, or zero for
// one plain lookup, and their direction. Both are the same across the quad.
func (t *texture) planProbes(alongX, alongY spirv.Float, most uint8) (count spirv.Float, vertical spirv.Bool) {
	zero, one, places := t.Const(0), t.Const(1), t.placeInQuad()
	elongation := alongX.Max(alongY).Div(alongX.Min(alongY).Max(one))
	count = roundDownToEven(elongation.Plus(3 - leastElongation).Min(t.Const(float32(most))))

	// As one small whole number, the plan passes through derivatives exactly. NaN gives zero.
	plan := t.Const(leastElongation).Less(elongation).Select(count.Add(alongX.Less(alongY).Select(one, zero)), zero)
	plan = plan.Max(plan.Sub(plan.FineDerivativeX().Mul(places.X()).Scale(2)))
	plan = plan.Max(plan.Sub(plan.FineDerivativeY().Mul(places.Y()).Scale(2)))
	count = roundDownToEven(plan)
	return count, count.Less(plan)
}

// placeInQuad returns -½ or ½ for x and for y: where the fragment is from the middle of its quad.
func (t *texture) placeInQuad() spirv.Float {
	pixel := t.FragCoord().XY().Floor()
	odd := pixel.Sub(roundDownToEven(pixel))
	// The derivative is -1 if quads start at odd pixels, which Vulkan does not rule out.
	return odd.Plus(-0.5).Mul(spirv.Vector(odd.X().FineDerivativeX(), odd.Y().FineDerivativeY()))
}

func roundDownToEven(x spirv.Float) spirv.Float { return x.Scale(0.5).Floor().Scale(2) }
