package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// filtered does the work of a sampler with the key's Filter (GL 2.1 §3.8.8).
func (t *texture) filtered(at, lod spirv.Float) spirv.Float {
	f := t.key.Filter
	lod = lod.Max(t.Const(float32(f.MinLOD) / LODSteps)).Min(t.Const(float32(f.MaxLOD) / LODSteps))
	interpolates := t.Const(0).Less(lod).Select(t.oneIf(f.LinearMin), t.oneIf(f.LinearMag))
	if !f.LinearMip {
		nearest := t.Const(0.5).Sub(lod).Floor().Neg()
		return t.filteredLevel(at, nearest, interpolates)
	}
	fine := lod.Floor()
	return t.filteredLevel(at, fine, interpolates).Mix(t.filteredLevel(at, fine.Plus(1), interpolates), lod.Sub(fine))
}

func (t *texture) oneIf(set bool) spirv.Float {
	if set {
		return t.Const(1)
	}
	return t.Const(0)
}

// filteredLevel weighs the four texels around a place if interpolates is one, and takes the nearest if it is zero.
func (t *texture) filteredLevel(at, level, interpolates spirv.Float) spirv.Float {
	firstSize := t.Const(1).Div(t.texelSize(at)).Plus(0.5).Floor()
	size := firstSize.Plus(0.5).Div(level.Exp2()).Floor().Max(t.Const(1))
	place := at.Mul(size).Sub(interpolates.Scale(0.5))
	corner := place.Floor()
	weight := place.Sub(corner).Mul(interpolates)
	texel := func(right, up float32) spirv.Float {
		centre := corner.Add(spirv.Vector(t.Const(right+0.5), t.Const(up+0.5)))
		return t.read(centre.Div(size), spirv.Float{}, spirv.Level(level))
	}
	lower := texel(0, 0).Mix(texel(1, 0), weight.X())
	upper := texel(0, 1).Mix(texel(1, 1), weight.X())
	return lower.Mix(upper, weight.Y())
}
