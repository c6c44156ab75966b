package shaders

import (
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/shaders/spirv"
)

// finalCoords returns a unit's coordinates, or one of a program's varyings.
func (s *vertexShader) finalCoords(index int) (coords [4]spirv.Float) {
	var whole spirv.Float
	switch {
	case s.key.Program.IsSet():
		whole = s.output(ir.TexCoord0 + ir.Port(index))
	case s.key.Source == ClipSpace:
		whole = s.in[TexCoord0+Attribute(index)]
	case index >= MaxTextureUnits:
		whole = unset(s.Module)
	default:
		for i := range coords {
			coords[i] = s.generated(index, i, s.key.Coords[index].Gen[i])
		}
		if !s.key.Coords[index].Matrix {
			return coords
		}
		whole = apply(columns(s.coords.At(index).Field("Matrix"), 4), spirv.Vector(coords[:]...))
	}
	return [4]spirv.Float{whole.X(), whole.Y(), whole.Z(), whole.W()}
}

// pack joins the coordinates that are used.
func pack(coords [4]spirv.Float, used coordSet) spirv.Float {
	var packed []spirv.Float
	for i, coord := range coords {
		if used.has(i) {
			packed = append(packed, coord)
		}
	}
	return spirv.Vector(packed...)
}

// generated returns coordinate i of a unit, before the texture matrix (GL 1.5 §2.11.4).
func (s *vertexShader) generated(unit, i int, gen TexGen) spirv.Float {
	plane := s.coords.At(unit).Field("Planes").At(i)
	switch gen {
	case GenObjectLinear:
		return plane.Float().Dot(s.in[Position])
	case GenEyeLinear:
		return plane.Float().Dot(s.eye)
	case GenSphereMap:
		r := s.reflection()
		return r.At(i).Mul(s.inverseLength(spirv.Vector(r.XY(), r.Z().Plus(1)))).Scale(0.5).Plus(0.5)
	case GenReflectionMap:
		return s.reflection().At(i)
	case GenNormalMap:
		return s.normal().At(i)
	case genChosen:
		var options [genChosen]spirv.Float
		for option := range genChosen {
			options[option] = s.generated(unit, i, option)
		}
		return pick(choiceGen(i).in(s.Module, s.in[Choices].At(1+unit)), options[:]...)
	}
	return s.in[TexCoord0+Attribute(unit)].At(i)
}

// reflection returns the line of sight, mirrored at the vertex.
func (s *vertexShader) reflection() spirv.Float {
	u, n := s.unit(s.eyePoint()), s.normal()
	return u.Sub(n.Mul(n.Dot(u).Scale(2)))
}
