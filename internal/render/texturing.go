package render

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// maxUnitSamplers leaves two for a pixel rectangle and for the copy that a logic op may need.
const maxUnitSamplers = vkbackend.MaxTextures - 2

func (r *Renderer) releaseTextures() {
	r.general.ReleaseTextures()
	r.general.TextureCount = 0
}

func (r *Renderer) deriveTextures() {
	r.releaseTextures()
	keys := &r.general.Pipeline.Shaders.Fragment.Units
	for unit := range keys {
		if r.units>>unit&1 != 0 {
			keys[unit] = shaders.UnitKey{}
		}
	}
	r.units = 0
	for unit := range keys {
		if o := r.state.Texture.Units[unit].Active(); o != nil {
			r.deriveUnit(unit, o)
		}
	}
	for unit := range keys {
		if r.units>>unit&1 != 0 {
			describeEnvironment(&keys[unit], &r.state.Texture.Units[unit].Env, unit, r.units)
		}
	}
}

// deriveUnit leaves a unit with an incomplete texture off (GL 1.5 §3.8.10).
func (r *Renderer) deriveUnit(unit int, o *texture.Object) {
	var s texture.Sampling
	if !r.succeeded(o.Prepare(r.rec, &s)) || s.Texture.Image == nil {
		return
	}
	u, g := &r.state.Texture.Units[unit], &r.general
	s.Key.Affine = r.affine(unit)
	s.Numbers.Constant = u.Env.Color
	s.Numbers.Scale[2] = min(max(s.Numbers.Scale[2]+u.LODBias, -texture.MaxLODBias), texture.MaxLODBias)
	s.Key.Bias = s.Numbers.Scale[2] != 0
	s.Key.Border = s.Key.Border && g.TextureCount+2+(shaders.MaxTextureUnits-1-unit) <= maxUnitSamplers
	addTexture(g, s.Texture)
	if s.Key.Border {
		s.Texture.Image.Retain()
		s.Texture.Sampler.Border = vkbackend.OpaqueWhite
		addTexture(g, s.Texture)
	}
	g.Pipeline.Shaders.Fragment.Units[unit], r.fragment.Units[unit] = s.Key, s.Numbers
	r.units |= 1 << unit
}

func addTexture(s *vkbackend.Setup, t vkbackend.Texture) {
	s.Textures[s.TextureCount] = t
	s.TextureCount++
}

// affine reports whether a unit's q is known to be one.
func (r *Renderer) affine(unit int) bool {
	s := r.state
	m := &s.Matrices.Texture[unit].Top
	return s.Projective>>unit&1 == 0 && !s.Texture.Units[unit].Gen[state.CoordQ].Enabled &&
		linear.Vec4{m[0][3], m[1][3], m[2][3], m[3][3]} == linear.Vec4{3: 1}
}

// breakFeedbackLoops makes draws sample a copy of a texture that they also draw into. GL leaves
// the texels undefined then; Vulkan forbids it.
func (r *Renderer) breakFeedbackLoops() {
	b := &r.buffers
	for i := range r.general.TextureCount {
		t := &r.general.Textures[i]
		for _, l := range [...]vkbackend.Layer{b.Colors[0], b.DepthStencil} {
			if l.Image != t.Image || l.Level < int(t.FirstLevel) || l.Level >= int(t.FirstLevel+t.Levels) {
				continue
			}
			duplicate, err := r.duplicate(t.Image)
			if !r.succeeded(err) {
				r.general.Target = nil
				return
			}
			duplicate.Retain()
			t.Image.Release()
			t.Image = duplicate
		}
	}
}

func (r *Renderer) duplicate(im *vkbackend.Image) (*vkbackend.Image, error) {
	duplicate, err := r.scratchImage(im.ImageInfo, textureCopy)
	for i := 0; err == nil && i < im.Levels*im.Faces(); i++ {
		from := vkbackend.Layer{Image: im, Level: i % im.Levels, Face: i / im.Levels}
		to := from
		to.Image = duplicate
		err = r.rec.Copy(to, 0, 0, from, from.Whole(), im.Aspects())
	}
	return duplicate, err
}

// Texturing reports whether any unit applies a texture.
func (r *Renderer) Texturing() bool {
	r.derive()
	return r.units != 0
}
