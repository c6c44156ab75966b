package shaders

import (
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/shaders/spirv"
)

// onFace turns a cube map's lookup into that of a 2D image, and returns the image's number (GL 2.1 table 3.19).
func (t *texture) onFace(l lookup) (face spirv.Float, flat lookup) {
	direction, size := l.coords, l.coords.Abs()
	alongZ, alongY := size.X().Max(size.Y()).LessEqual(size.Z()), size.X().LessEqual(size.Y())
	byAxis := func(x, y, z spirv.Float) spirv.Float { return alongZ.Select(z, alongY.Select(y, x)) }
	negative := byAxis(direction.X(), direction.Y(), direction.Z()).Less(t.Const(0))
	sign := negative.Select(t.Const(-1), t.Const(1))
	face = byAxis(t.Const(0), t.Const(2), t.Const(4)).Add(negative.Select(t.Const(1), t.Const(0)))

	// turned gives a vector along the face's s and t, and then outward.
	turned := func(v spirv.Float) spirv.Float {
		x, y, z := v.X(), v.Y(), v.Z()
		return byAxis(
			spirv.Vector(z.Mul(sign).Neg(), y.Neg(), x.Mul(sign)),
			spirv.Vector(x, z.Mul(sign), y.Mul(sign)),
			spirv.Vector(x.Mul(sign), y.Neg(), z.Mul(sign)),
		)
	}
	distance := turned(direction).Z()
	place := turned(direction).XY().Div(distance)
	flat = l
	flat.coords = place.Scale(0.5).Plus(0.5)
	if l.detail == ir.Level || t.key.OneLevel && l.detail != ir.Gradients {
		return face, flat
	}

	// A neighbour may lie on another face, so the gradients come from the direction's.
	dx, dy := t.gradients(l, direction)
	if l.detail == ir.Biased {
		dx, dy = dx.Mul(l.details[0].Exp2()), dy.Mul(l.details[0].Exp2())
	}
	projected := func(step spirv.Float) spirv.Float {
		return turned(step).XY().Sub(place.Mul(turned(step).Z())).Div(distance).Scale(0.5)
	}
	flat.detail, flat.details = ir.Gradients, []spirv.Float{projected(dx), projected(dy)}
	return face, flat
}
