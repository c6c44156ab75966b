package derive

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/vkbackend"
)

// spareSamplers are kept for a pixel rectangle and for the copy that a logic op may need.
const spareSamplers = 2

func (d *State) deriveTextures(images *Images) {
	g := &d.General
	g.TextureCount, d.vertexTextures.TextureCount = 0, 0
	for unit := range g.Shaders.Fragment.Units {
		if d.Units>>unit&1 != 0 {
			g.Shaders.Fragment.Units[unit] = shaders.UnitKey{}
		}
	}
	d.Units = 0
	g.Shaders.Vertex.Program = d.deriveSamplers(ir.Vertex, images.Textures[ir.Vertex], &d.vertexTextures, &d.Transform.Units)
	g.Shaders.Fragment.Program = d.deriveSamplers(ir.Fragment, images.Textures[ir.Fragment], &g.Setup, &d.Fragment.Units)
	if d.vertexTextures.TextureCount > 0 {
		d.Changed |= 1 << program.TransformBlock
	}
	if shader := d.shader(ir.Fragment); shader != nil {
		d.CoordsRead = coordsRead(shader)
		return
	}
	d.deriveUnits(images.Textures[ir.Fragment])
	d.CoordsRead = uint32(d.Units)
}

func (d *State) deriveUnits(images []texture.Sampling) {
	keys := &d.General.Shaders.Fragment.Units
	for unit := range images {
		if images[unit].Texture.Image == nil {
			continue
		}
		s := images[unit]
		s.Key.Affine, s.Numbers.Constant = d.affine(unit), d.fragmentColor(d.gl.Texture.Units[unit].Env.Color)
		d.addTexture(&d.General.Setup, &s, unit, len(images)-1-unit)
		keys[unit], d.Fragment.Units[unit] = s.Key, s.Numbers
		d.Units |= 1 << unit
	}
	for unit := range keys {
		if d.Units>>unit&1 != 0 {
			describeEnvironment(&keys[unit], &d.gl.Texture.Units[unit].Env, unit, d.Units)
		}
	}
}

// addTexture gives a stage its next texture, read through an image unit, and leaves room for those to come.
func (d *State) addTexture(stage *vkbackend.Setup, s *texture.Sampling, unit, toCome int) {
	s.Numbers.Scale[2] = min(max(s.Numbers.Scale[2]+d.gl.Texture.Images[unit].LODBias, -texture.MaxLODBias), texture.MaxLODBias)
	s.Key.Bias = s.Numbers.Scale[2] != 0
	s.Key.Border = s.Key.Border && stage.TextureCount+2+toCome <= d.samplerRoom(stage)
	bound := s.Texture
	if s.Key.Filter.IsSet() {
		bound.Sampler = vkbackend.Sampler{MaxLOD: texture.MaxLevels, Wrap: bound.Sampler.Wrap, Border: bound.Sampler.Border}
	}
	stage.AddTexture(bound)
	if s.Key.Border {
		bound.Sampler.Border = vkbackend.OpaqueWhite
		stage.AddTexture(bound)
	}
}

// samplerRoom returns how many samplers a stage may spend. Where they run short, border colours go first.
func (d *State) samplerRoom(stage *vkbackend.Setup) int {
	const inDraw = vkbackend.MaxTextures - spareSamplers
	switch {
	case stage == &d.vertexTextures:
		return min(d.caps.StageSamplers, inDraw-ir.MaxSamplers)
	case d.shader(ir.Fragment) != nil && d.caps.LogicOp: // A shader may have them all: it is seldom given a pixel rectangle.
		return min(d.caps.StageSamplers, inDraw-d.vertexTextures.TextureCount)
	}
	return min(d.caps.StageSamplers-spareSamplers, inDraw-d.vertexTextures.TextureCount)
}

// affine reports whether a unit's q is known to be one.
func (d *State) affine(unit int) bool {
	s := d.gl
	return d.shader(ir.Vertex) == nil && s.Projective>>unit&1 == 0 && !s.Texture.Units[unit].Gen[state.CoordQ].Enabled &&
		s.Matrices.Texture[unit].Top.KeepsW()
}
