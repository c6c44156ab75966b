package state

import (
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// The sides of a polygon, as indices.
const (
	Front = 0
	Back  = 1
)

// Light is one light source. Its position and direction are in eye space.
type Light struct {
	Enabled                     bool
	Ambient, Diffuse, Specular  linear.Vec4
	Position, SpotDirection     linear.Vec4
	SpotExponent, SpotCutoff    float32
	Constant, Linear, Quadratic float32
}

// Lighting is the LIGHTING_BIT group.
type Lighting struct {
	Enabled               bool
	ShadeModel, Provoking Enum
	Lights                [shaders.MaxLights]Light
	Ambient               linear.Vec4
	LocalViewer, TwoSide  bool
	ColorControl          Enum
	// Materials lag behind the current colour where they track it: see State.SyncMaterials.
	Materials    shaders.Materials
	ColorIndexes [2][3]float32

	ColorMaterial                        bool
	ColorMaterialFace, ColorMaterialMode Enum
}

func initialLighting() Lighting {
	black, white, dim := linear.Vec4{3: 1}, linear.Vec4{1, 1, 1, 1}, linear.Vec4{0.2, 0.2, 0.2, 1}
	material := shaders.Material{Emission: black, Ambient: dim, Diffuse: linear.Vec4{0.8, 0.8, 0.8, 1}, Specular: black}
	l := Lighting{
		ShadeModel:        glenum.SMOOTH,
		Provoking:         glenum.LAST_VERTEX_CONVENTION,
		Ambient:           dim,
		ColorControl:      glenum.SINGLE_COLOR,
		Materials:         shaders.Materials{material, material},
		ColorIndexes:      [2][3]float32{{0, 1, 1}, {0, 1, 1}},
		ColorMaterialFace: glenum.FRONT_AND_BACK,
		ColorMaterialMode: glenum.AMBIENT_AND_DIFFUSE,
	}
	for i := range l.Lights {
		l.Lights[i] = Light{
			Ambient: black, Diffuse: black, Specular: black,
			Position: linear.Vec4{2: 1}, SpotDirection: linear.Vec4{2: -1}, SpotCutoff: 180, Constant: 1,
		}
	}
	l.Lights[0].Diffuse, l.Lights[0].Specular = white, white
	return l
}

// SeparatesSpecular reports whether lighting puts the specular term in the secondary colour.
func (l *Lighting) SeparatesSpecular() bool { return l.ColorControl == glenum.SEPARATE_SPECULAR_COLOR }

// Tracked returns the colours of each side that follow the current colour (GL 1.5 §2.14.3).
func (l *Lighting) Tracked() (tracked [2]shaders.MaterialSet) {
	if !l.ColorMaterial {
		return tracked
	}
	set := MaterialColors(l.ColorMaterialMode)
	if l.ColorMaterialFace != glenum.BACK {
		tracked[Front] = set
	}
	if l.ColorMaterialFace != glenum.FRONT {
		tracked[Back] = set
	}
	return tracked
}

// MaterialColors returns the colours that a material parameter names, if any.
func MaterialColors(parameter Enum) shaders.MaterialSet {
	switch parameter {
	case glenum.EMISSION:
		return shaders.TrackEmission
	case glenum.AMBIENT:
		return shaders.TrackAmbient
	case glenum.DIFFUSE:
		return shaders.TrackDiffuse
	case glenum.SPECULAR:
		return shaders.TrackSpecular
	case glenum.AMBIENT_AND_DIFFUSE:
		return shaders.TrackAmbient | shaders.TrackDiffuse
	}
	return 0
}

// SetColors gives the colours of m that are in the set a new value.
func SetColors(m *shaders.Material, set shaders.MaterialSet, color linear.Vec4) {
	for bit, field := range [...]*linear.Vec4{&m.Emission, &m.Ambient, &m.Diffuse, &m.Specular} {
		if set&(shaders.TrackEmission<<bit) != 0 {
			*field = color
		}
	}
}

// SyncMaterials copies the current colour into the material colours that track it. Color
// does not, to stay cheap, so this must precede reading them or changing what is tracked.
func (s *State) SyncMaterials() {
	for side, set := range s.Lighting.Tracked() {
		if set != 0 {
			SetColors(&s.Lighting.Materials[side], set, s.Current[shaders.Color])
			s.Dirty |= DirtyMaterial
		}
	}
}
