package geometry

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// towardViewer is the direction to a viewer at infinity.
var towardViewer = triple{z: 1}

// surface is one side of a vertex.
type surface struct {
	point, normal triple
	material      *shaders.Material
	tracked       shaders.MaterialSet
	color         *linear.Vec4
}

// colorOf returns one of the material's colours, or the vertex's if that is tracked.
func (s *surface) colorOf(own *linear.Vec4, which shaders.MaterialSet) *linear.Vec4 {
	if s.tracked&which != 0 {
		return s.color
	}
	return own
}

// light sets the colours of one side (GL 1.5 §2.14.1).
func (s *FixedStage) light(colors *Colors, side *surface) {
	m, ambient := side.material, tripleOf(&s.Lighting.Ambient)
	var diffuse, specular triple
	for i, kind := range &s.Key.Lights {
		if kind == 0 {
			break
		}
		light := &s.Lighting.Lights[i]
		toLight, strength := incidence(kind, light, side.point)
		ambient = ambient.add(tripleOf(&light.Ambient).scale(strength))
		if cosine := side.normal.dot(toLight); cosine > 0 {
			diffuse = diffuse.add(tripleOf(&light.Diffuse).scale(cosine * strength))
			if s.Key.Specular {
				highlight := power(side.normal.dot(s.halfway(kind, light, toLight, side.point)), m.Shininess[0])
				specular = specular.add(tripleOf(&light.Specular).scale(highlight * strength))
			}
		}
	}
	diffuseColor := side.colorOf(&m.Diffuse, shaders.TrackDiffuse)
	primary := tripleOf(side.colorOf(&m.Emission, shaders.TrackEmission))
	primary = primary.add(tripleOf(side.colorOf(&m.Ambient, shaders.TrackAmbient)).mul(ambient))
	primary = primary.add(tripleOf(diffuseColor).mul(diffuse))
	secondary := tripleOf(side.colorOf(&m.Specular, shaders.TrackSpecular)).mul(specular)
	if !s.Key.SeparateSpecular {
		primary, secondary = primary.add(secondary), triple{}
	}
	primary.store(&colors.Primary, diffuseColor[3])
	secondary.store(&colors.Secondary, 1)
	colors.clamp(&s.Key)
}

// incidence returns the unit vector to a light, and its attenuation times its spot factor.
func incidence(kind shaders.LightKind, light *shaders.Light, point triple) (toLight triple, strength float32) {
	toLight, strength = tripleOf(&light.Position), 1
	if kind&shaders.LightPositional != 0 {
		offset := toLight.sub(point)
		toLight = offset.unit()
		if kind&shaders.LightAttenuated != 0 {
			strength /= quadratic(light.Attenuation, offset.length())
		}
	}
	if kind&shaders.LightSpot == 0 {
		return toLight, strength
	}
	if cosine := -toLight.dot(tripleOf(&light.Spot)); cosine >= light.Spot[3] {
		return toLight, strength * power(cosine, light.Attenuation[3])
	}
	return toLight, 0
}

// halfway returns the unit vector between the directions to a light and to the viewer.
func (s *FixedStage) halfway(kind shaders.LightKind, light *shaders.Light, toLight, point triple) triple {
	switch {
	case s.Key.LocalViewer:
		return toLight.sub(point.unit()).unit()
	case kind&shaders.LightPositional != 0:
		return toLight.add(towardViewer).unit()
	}
	return tripleOf(&light.Half)
}

// power returns max(base, 0) to the exponent, with GL's 0⁰ = 1.
func power(base, exponent float32) float32 {
	return float32(math.Pow(float64(max(base, 0)), float64(exponent)))
}
