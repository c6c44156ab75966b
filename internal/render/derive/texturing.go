package derive

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// spareSamplers are kept for a pixel rectangle and for the copy that a logic op may need.
const spareSamplers = 2

func (d *State) deriveTextures(images *Images) {
	d.General.TextureCount = 0
	keys := &d.General.Shaders.Fragment.Units
	for unit := range keys {
		if d.Units>>unit&1 != 0 {
			keys[unit] = shaders.UnitKey{}
		}
	}
	d.Units = 0
	for unit := range keys {
		if images.Textures[unit].Texture.Image != nil {
			d.deriveUnit(unit, images.Textures[unit])
		}
	}
	for unit := range keys {
		if d.Units>>unit&1 != 0 {
			describeEnvironment(&keys[unit], &d.gl.Texture.Units[unit].Env, unit, d.Units)
		}
	}
}

func (d *State) deriveUnit(unit int, s texture.Sampling) {
	u, g := &d.gl.Texture.Units[unit], &d.General
	s.Key.Affine = d.affine(unit)
	s.Numbers.Constant = u.Env.Color
	s.Numbers.Scale[2] = min(max(s.Numbers.Scale[2]+d.gl.Texture.Images[unit].LODBias, -texture.MaxLODBias), texture.MaxLODBias)
	s.Key.Bias = s.Numbers.Scale[2] != 0
	s.Key.Border = s.Key.Border && g.TextureCount+2+(shaders.MaxTextureUnits-1-unit) <= d.caps.StageSamplers-spareSamplers
	g.AddTexture(s.Texture)
	if s.Key.Border {
		s.Texture.Sampler.Border = vkbackend.OpaqueWhite
		g.AddTexture(s.Texture)
	}
	g.Shaders.Fragment.Units[unit], d.Fragment.Units[unit] = s.Key, s.Numbers
	d.Units |= 1 << unit
}

// affine reports whether a unit's q is known to be one.
func (d *State) affine(unit int) bool {
	s := d.gl
	m := &s.Matrices.Texture[unit].Top
	return s.Projective>>unit&1 == 0 && !s.Texture.Units[unit].Gen[state.CoordQ].Enabled &&
		linear.Vec4{m[0][3], m[1][3], m[2][3], m[3][3]} == linear.Vec4{3: 1}
}
