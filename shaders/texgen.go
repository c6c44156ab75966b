package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// textureCoords returns the used ones of a unit's final coordinates, packed.
func (s *vertexShader) textureCoords(unit int, used coordSet) spirv.Float {
	coords := make([]spirv.Float, 4)
	for i := range coords {
		coords[i] = s.generated(unit, i)
	}
	if s.key.Coords[unit].Matrix {
		transformed := apply(columns(s.coords.At(unit).Field("Matrix"), 4), spirv.Vector(coords...))
		for i := range coords {
			coords[i] = transformed.At(i)
		}
	}
	var packed []spirv.Float
	for i, coord := range coords {
		if used.has(i) {
			packed = append(packed, coord)
		}
	}
	return spirv.Vector(packed...)
}

// generated returns coordinate i of a unit, before the texture matrix (GL 1.5 §2.11.4).
func (s *vertexShader) generated(unit, i int) spirv.Float {
	plane := s.coords.At(unit).Field("Planes").At(i)
	switch s.key.Coords[unit].Gen[i] {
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
	}
	return s.in[TexCoord0+Attribute(unit)].At(i)
}

// reflection returns the line of sight, mirrored at the vertex.
func (s *vertexShader) reflection() spirv.Float {
	u, n := s.unit(s.eyePoint()), s.normal()
	return u.Sub(n.Mul(n.Dot(u).Scale(2)))
}
