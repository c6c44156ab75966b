package shaders

import "github.com/fixedfunc/glvk/shaders/spirv"

// surface is one side's material, after colour tracking.
type surface struct{ emission, ambient, diffuse, specular, shininess spirv.Float }

func (s *vertexShader) surface(side int) surface {
	var m surface
	if s.key.Source == MaterialTable {
		r := s.recorded(side*materialSize, materialSize)
		m = surface{r[0], r[1], r[2], r[3], r[4].X()}
	} else {
		u := s.materials.At(side)
		m = surface{u.Get("Emission"), u.Get("Ambient"), u.Get("Diffuse"), u.Get("Specular"), u.Get("Shininess").X()}
	}
	for bit, color := range []*spirv.Float{&m.emission, &m.ambient, &m.diffuse, &m.specular} {
		if s.key.Tracked[side]&(TrackEmission<<bit) != 0 {
			*color = s.in[Color]
		}
	}
	return m
}

// lit returns one side's primary RGBA and secondary RGB, not yet clamped
// (GL 1.5 §2.14.1). The builder shares what the two sides have in common.
func (s *vertexShader) lit(side int) (primary, secondary spirv.Float) {
	zero, material, normal := s.Const(0), s.surface(side), s.normal()
	facing := func(direction spirv.Float) spirv.Float {
		if side == 1 {
			return normal.Dot(direction).Neg()
		}
		return normal.Dot(direction)
	}
	ambient, diffuse, specular := s.lighting.Get("Ambient").XYZ(), zero, zero
	for i, kind := range s.key.Lights {
		if kind == 0 {
			break
		}
		light := s.lighting.Field("Lights").At(i)
		toLight, strength := s.incidence(kind, light)
		cosine := facing(toLight)
		highlight := zero.Less(cosine).Select(s.power(facing(s.halfway(kind, light, toLight)), material.shininess), zero)
		ambient = ambient.Add(light.Get("Ambient").XYZ().Mul(strength))
		diffuse = diffuse.Add(light.Get("Diffuse").XYZ().Mul(cosine.Max(zero).Mul(strength)))
		specular = specular.Add(light.Get("Specular").XYZ().Mul(highlight.Mul(strength)))
	}
	color := material.emission.XYZ().Add(material.ambient.XYZ().Mul(ambient)).Add(material.diffuse.XYZ().Mul(diffuse))
	secondary = material.specular.XYZ().Mul(specular)
	if s.key.Specular && !s.key.SeparateSpecular {
		color = color.Add(secondary)
	}
	return spirv.Vector(color, material.diffuse.W()), secondary
}

// incidence returns the unit vector to a light, and its attenuation times its spot factor.
func (s *vertexShader) incidence(kind LightKind, light spirv.Uniform) (toLight, strength spirv.Float) {
	toLight, strength = light.Get("Position").XYZ(), s.Const(1)
	attenuation := light.Get("Attenuation")
	if kind&LightPositional != 0 {
		offset := toLight.Sub(s.eyePoint())
		toLight = s.unit(offset)
		if kind&LightAttenuated != 0 {
			distance := offset.Dot(offset).Mul(s.inverseLength(offset))
			strength = strength.Div(quadratic(attenuation, distance))
		}
	}
	if kind&LightSpot != 0 {
		spot := light.Get("Spot")
		cosine := toLight.Dot(spot.XYZ()).Neg()
		strength = spot.W().LessEqual(cosine).Select(strength.Mul(s.power(cosine, attenuation.W())), s.Const(0))
	}
	return toLight, strength
}

// halfway returns the unit vector between the directions to a light and to the viewer.
func (s *vertexShader) halfway(kind LightKind, light spirv.Uniform, toLight spirv.Float) spirv.Float {
	switch {
	case s.key.LocalViewer:
		return s.unit(toLight.Sub(s.unit(s.eyePoint())))
	case kind&LightPositional != 0:
		return s.unit(spirv.Vector(toLight.XY(), toLight.Z().Plus(1)))
	}
	return light.Get("Half").XYZ()
}

// power returns max(base, 0) to the exponent, with GL's 0⁰ = 1.
func (s *vertexShader) power(base, exponent spirv.Float) spirv.Float {
	zero := s.Const(0)
	return zero.Less(base).Select(base.Pow(exponent), exponent.Equal(zero).Select(s.Const(1), zero))
}
