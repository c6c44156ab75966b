package derive

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Programmed is what follows from the shader of one stage.
type Programmed struct {
	// Code has no Shader for the fixed pipeline.
	shaders.Code
	// Parameters has the value of each of the shader's.
	Parameters []ir.Bits
	// Textures says how each of its samplers reads.
	Textures []texture.Sampling

	key   shaders.Program
	keyed shaders.Code // what key was made from
}

// withPrograms are the parts that a change of shaders changes the meaning of.
const withPrograms = state.DirtyTexture | state.DirtyLighting | state.DirtyTransform

// shader returns that of a stage, or nil.
func (d *State) shader(stage ir.Stage) *ir.Shader { return d.Stages[stage].Shader }

// deriveSamplers adds the textures of a stage's samplers to a setup, and returns the stage's key.
func (d *State) deriveSamplers(stage ir.Stage, images []texture.Sampling, setup *vkbackend.Setup, numbers *[ir.MaxSamplers]shaders.Unit) shaders.Program {
	p := &d.Stages[stage]
	p.Textures = p.Textures[:0]
	if p.Shader == nil {
		return shaders.Program{}
	}
	p.Textures = append(p.Textures, images...)
	p.Samplers, p.VeilsConditions = [ir.MaxSamplers]shaders.UnitKey{}, d.caps.InlinesUniforms
	for i, sampler := range p.Shader.Samplers {
		s := &p.Textures[i]
		if s.Texture.Image == nil {
			continue
		}
		if s.Key.Shadow && !sampler.Shadow { // GL leaves the result undefined, and Vulkan forbids it.
			s.Key.Shadow, s.Texture.Sampler = false, vkbackend.Sampler{Wrap: s.Texture.Sampler.Wrap, Border: s.Texture.Sampler.Border}
		}
		d.addTexture(setup, s, d.gl.Programs.Unit(sampler), len(images)-1-i)
		s.Key.Unbounded = false
		p.Samplers[i], numbers[i] = s.Key, s.Numbers
	}
	if p.Code != p.keyed {
		p.key, p.keyed = shaders.NewProgram(&p.Code), p.Code
	}
	return p.key
}

// deriveProgrammedVertices is deriveVertexKey under a vertex shader.
func (d *State) deriveProgrammedVertices() {
	key := &d.General.Shaders.Vertex
	*key = shaders.VertexKey{
		Program: key.Program, TwoSide: d.gl.Programs.TwoSide,
		ClipPlanes: key.ClipPlanes, ClipByDiscard: key.ClipByDiscard, Unclamped: key.Unclamped,
	}
}

// sumsColors reports whether the fixed fragment stage adds the secondary colour of a vertex shader.
// It always does for GLSL (GL 2.1 §3.9). As in Mesa, it does for an ARB program that reads one.
func (d *State) sumsColors(vertex *ir.Shader) bool {
	s := d.gl
	isGLSL := s.Programs.InUse != nil && s.Programs.InUse.Stages[ir.Vertex] == vertex
	separate := s.Lighting.Enabled && s.Lighting.SeparatesSpecular()
	wanted := isGLSL || s.Fog.ColorSum || separate || vertex.Reads.Has(ir.InSecondaryColor)
	return wanted && (vertex.Writes(ir.SecondaryColor) || vertex.Writes(ir.BackSecondaryColor))
}

// coordsRead returns a bit for each unit's coordinates, and then each varying, that a fragment shader reads.
func coordsRead(fragment *ir.Shader) (set uint32) {
	for port := range fragment.Reads.All {
		if index := port - ir.TexCoord0; index < shaders.MaxCoords {
			set |= 1 << index
		}
	}
	return set
}
