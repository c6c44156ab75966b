package geometry

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// towardViewer is the direction to a viewer at infinity.
var towardViewer = linear.Vec4{0, 0, 1, 0}

// tracking returns the material with its tracked colours replaced.
func tracking(m shaders.Material, tracked shaders.MaterialSet, color linear.Vec4) shaders.Material {
	for bit, field := range [...]*linear.Vec4{&m.Emission, &m.Ambient, &m.Diffuse, &m.Specular} {
		if tracked&(shaders.TrackEmission<<bit) != 0 {
			*field = color
		}
	}
	return m
}

// lit returns the colours of one side (GL 1.5 §2.14.1).
func (s *FixedStage) lit(point, normal linear.Vec4, m shaders.Material) Colors {
	ambient := s.Lighting.Ambient
	var diffuse, specular linear.Vec4
	for i, kind := range s.Key.Lights {
		if kind == 0 {
			break
		}
		light := &s.Lighting.Lights[i]
		toLight, strength := incidence(kind, light, point)
		ambient = ambient.Add(light.Ambient.Scale(strength))
		if cosine := normal.Dot3(toLight); cosine > 0 {
			diffuse = diffuse.Add(light.Diffuse.Scale(cosine * strength))
			if s.Key.Specular {
				highlight := power(normal.Dot3(s.halfway(kind, light, toLight, point)), m.Shininess[0])
				specular = specular.Add(light.Specular.Scale(highlight * strength))
			}
		}
	}
	primary, secondary := m.Emission.Add(m.Ambient.Mul(ambient)).Add(m.Diffuse.Mul(diffuse)), m.Specular.Mul(specular)
	if !s.Key.SeparateSpecular {
		primary, secondary = primary.Add(secondary), linear.Vec4{}
	}
	primary[3], secondary[3] = m.Diffuse[3], 1
	colors := Colors{primary, secondary}
	colors.clamp(&s.Key)
	return colors
}

// incidence returns the unit vector to a light, and its attenuation times its spot factor.
func incidence(kind shaders.LightKind, light *shaders.Light, point linear.Vec4) (toLight linear.Vec4, strength float32) {
	toLight, strength = light.Position, 1
	if kind&shaders.LightPositional != 0 {
		offset := toLight.Sub(point)
		toLight = offset.Unit3()
		if kind&shaders.LightAttenuated != 0 {
			strength /= quadratic(light.Attenuation, offset.Length3())
		}
	}
	if kind&shaders.LightSpot == 0 {
		return toLight, strength
	}
	if cosine := -toLight.Dot3(light.Spot); cosine >= light.Spot[3] {
		return toLight, strength * power(cosine, light.Attenuation[3])
	}
	return toLight, 0
}

// halfway returns the unit vector between the directions to a light and to the viewer.
func (s *FixedStage) halfway(kind shaders.LightKind, light *shaders.Light, toLight, point linear.Vec4) linear.Vec4 {
	switch {
	case s.Key.LocalViewer:
		return toLight.Sub(point.Unit3()).Unit3()
	case kind&shaders.LightPositional != 0:
		return toLight.Add(towardViewer).Unit3()
	}
	return light.Half
}

// power returns max(base, 0) to the exponent, with GL's 0⁰ = 1.
func power(base, exponent float32) float32 {
	return float32(math.Pow(float64(max(base, 0)), float64(exponent)))
}
