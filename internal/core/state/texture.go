package state

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// TexGen is the generation of one texture coordinate.
type TexGen struct {
	Enabled               bool
	Mode                  Enum
	ObjectPlane, EyePlane linear.Vec4
}

// Combine is the RGB or the alpha half of the COMBINE environment.
type Combine struct {
	Op                Enum
	Sources, Operands [3]Enum
	Scale             float32
}

// TexEnv is a texture environment.
type TexEnv struct {
	Mode       Enum
	Color      linear.Vec4
	RGB, Alpha Combine
}

// ImageUnits is the number of places that textures are bound to. Each TextureUnit has the
// ImageUnit of its number. Only programs reach the rest.
const ImageUnits = ir.ImageUnitCount

// ImageUnit is the state that says what a lookup reads.
type ImageUnit struct {
	Bound   [texture.TargetCount]*texture.Object
	LODBias float32
}

// TextureUnit is the fixed pipeline's state for one set of coordinates and its environment.
type TextureUnit struct {
	Enabled      [texture.TargetCount]bool
	Gen          [4]TexGen // s, t, r, q
	Env          TexEnv
	CoordReplace bool
}

// Texture is the TEXTURE_BIT group, apart from the parameters of the bound textures.
type Texture struct {
	Active int
	Units  [shaders.MaxTextureUnits]TextureUnit
	Images [ImageUnits]ImageUnit
	// spare takes the settings of the image units that have no TextureUnit. No draw reads it.
	spare TextureUnit
}

// ActiveUnit returns the TextureUnit that commands set.
func (t *Texture) ActiveUnit() *TextureUnit {
	if t.Active >= len(t.Units) {
		return &t.spare
	}
	return &t.Units[t.Active]
}

func initialTexture() (t Texture) {
	rgb := Combine{
		Op:       glenum.MODULATE,
		Sources:  [3]Enum{glenum.TEXTURE, glenum.PREVIOUS, glenum.CONSTANT},
		Operands: [3]Enum{glenum.SRC_COLOR, glenum.SRC_COLOR, glenum.SRC_ALPHA},
		Scale:    1,
	}
	alpha := rgb
	alpha.Operands = [3]Enum{glenum.SRC_ALPHA, glenum.SRC_ALPHA, glenum.SRC_ALPHA}
	unit := TextureUnit{Env: TexEnv{Mode: glenum.MODULATE, RGB: rgb, Alpha: alpha}}
	for i := range unit.Gen {
		unit.Gen[i].Mode = glenum.EYE_LINEAR
		if i < 2 {
			unit.Gen[i].ObjectPlane[i], unit.Gen[i].EyePlane[i] = 1, 1
		}
	}
	for i := range t.Units {
		t.Units[i] = unit
	}
	t.spare = unit
	return t
}

// CoordQ is the index of the fourth texture coordinate.
const CoordQ = 3

// Applied returns the texture of a unit's greatest enabled target, or nil.
func (t *Texture) Applied(unit int) *texture.Object {
	if u := &t.Units[unit]; u.Enabled != [texture.TargetCount]bool{} {
		for target, enabled := range slices.Backward(u.Enabled[:]) {
			if enabled {
				return t.Images[unit].Bound[target]
			}
		}
	}
	return nil
}

var samplerTargets = [...]texture.Target{
	ir.Texture1D: texture.Target1D, ir.Texture2D: texture.Target2D, ir.Texture3D: texture.Target3D,
	ir.TextureCube: texture.TargetCube, ir.TextureRectangle: texture.TargetRectangle,
}

// Sampled returns the texture that a sampler of a shader in use reads.
func (s *State) Sampled(sampler ir.Sampler) *texture.Object {
	return s.Texture.Images[s.Programs.Unit(sampler)].Bound[samplerTargets[sampler.Target]]
}
