package render

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// deriveLights leaves the block alone while lighting is off, so that switching it costs no upload.
func (r *Renderer) deriveLights() {
	l, key := &r.state.Lighting, &r.general.Pipeline.Shaders.Vertex
	key.Lights, r.lightSpecular = [shaders.MaxLights]shaders.LightKind{}, false
	if !l.Enabled {
		return
	}
	block, count := shaders.Lighting{Ambient: l.Ambient}, 0
	for i := range l.Lights {
		if light := &l.Lights[i]; light.Enabled {
			key.Lights[count] = describeLight(&block.Lights[count], light)
			r.lightSpecular = r.lightSpecular || !isBlack(light.Specular)
			count++
		}
	}
	setUniforms(r, vkbackend.LightingBlock, &r.uniforms.lighting, &block)
}

func describeLight(out *shaders.Light, l *state.Light) shaders.LightKind {
	kind := shaders.LightOn
	out.Ambient, out.Diffuse, out.Specular = l.Ambient, l.Diffuse, l.Specular
	out.Attenuation = linear.Vec4{l.Constant, l.Linear, l.Quadratic, l.SpotExponent}
	if w := l.Position[3]; w == 0 {
		out.Position = l.Position.Unit3()
		out.Half = out.Position.Add(linear.Vec4{2: 1}).Unit3()
	} else {
		kind |= shaders.LightPositional
		out.Position = linear.Vec4{l.Position[0] / w, l.Position[1] / w, l.Position[2] / w}
		if l.Constant != 1 || l.Linear != 0 || l.Quadratic != 0 {
			kind |= shaders.LightAttenuated
		}
	}
	if l.SpotCutoff != 180 {
		kind |= shaders.LightSpot
		out.Spot = l.SpotDirection.Unit3()
		out.Spot[3] = float32(math.Sin(float64(90-l.SpotCutoff) * math.Pi / 180)) // Exactly zero at 90.
	}
	return kind
}

func (r *Renderer) deriveVertexKey() {
	s, key := r.state, &r.general.Pipeline.Shaders.Vertex
	l := &s.Lighting
	key.Lit, key.TwoSide, key.Tracked = l.Enabled, l.Enabled && l.TwoSide, [2]shaders.MaterialSet{}
	if l.Enabled {
		if key.Tracked = l.Tracked(); !l.TwoSide {
			key.Tracked[state.Back] = 0
		}
	}
	key.Specular = r.lightSpecular
	key.LocalViewer = key.Specular && l.LocalViewer
	key.SeparateSpecular = key.Specular && l.ColorControl == glenum.SEPARATE_SPECULAR_COLOR
	key.Normalize = s.Transform.Normalize && key.UsesNormal()
	key.FogFromCoord = s.Fog.Enabled && s.Fog.Source == glenum.FOG_COORD
}

func (r *Renderer) deriveTransform() {
	s, key := r.state, &r.general.Pipeline.Shaders.Vertex
	block := shaders.Transform{Projection: s.Matrices.Projection.Top}
	key.ClipPlanes = 0
	for i, enabled := range s.Transform.ClipEnabled {
		if enabled {
			block.ClipPlanes[key.ClipPlanes] = s.Transform.ClipPlanes[i]
			key.ClipPlanes++
		}
	}
	key.ClipByDiscard = key.ClipPlanes > 0 && !r.caps.ClipDistances
	block.Point = r.pointSizes()
	copy(block.PointAttenuation[:], s.Point.Attenuation[:])
	setUniforms(r, vkbackend.TransformBlock, &r.uniforms.transform, &block)
}

func (r *Renderer) pointKind() shaders.PointKind {
	if r.state.Point.Attenuation == [3]float32{1} {
		return shaders.PointFixed
	}
	return shaders.PointAttenuated
}

// pointSizes returns the size, the least size and the greatest (GL 1.5 §3.3).
func (r *Renderer) pointSizes() linear.Vec4 {
	p := &r.state.Point
	size, least, greatest := p.Size, p.MinSize, min(p.MaxSize, state.MaxPointSize)
	if !r.multisampled() && (p.Sprite || !p.Smooth) {
		least, greatest = max(least, 1), max(greatest, 1)
	}
	if r.pointKind() == shaders.PointFixed {
		size = min(max(size, least), greatest)
		if !r.multisampled() && !p.Sprite && !p.Smooth {
			size = float32(math.Round(float64(size)))
		}
	}
	return linear.Vec4{size, least, greatest}
}

func texGenMode(mode glenum.Enum) shaders.TexGen {
	switch mode {
	case glenum.OBJECT_LINEAR:
		return shaders.GenObjectLinear
	case glenum.EYE_LINEAR:
		return shaders.GenEyeLinear
	case glenum.SPHERE_MAP:
		return shaders.GenSphereMap
	case glenum.REFLECTION_MAP:
		return shaders.GenReflectionMap
	}
	return shaders.GenNormalMap
}

// describeCoords fills in a unit's numbers where its key reads them, and reports whether it does.
func describeCoords(s *state.State, unit int, key *shaders.CoordKey, numbers *shaders.Coord) (used bool) {
	*key = shaders.CoordKey{}
	for i := range key.Gen {
		gen := &s.Texture.Units[unit].Gen[i]
		if !gen.Enabled {
			continue
		}
		switch key.Gen[i] = texGenMode(gen.Mode); key.Gen[i] {
		case shaders.GenObjectLinear:
			numbers.Planes[i], used = gen.ObjectPlane, true
		case shaders.GenEyeLinear:
			numbers.Planes[i], used = gen.EyePlane, true
		}
	}
	if matrix := &s.Matrices.Texture[unit].Top; *matrix != identity.ModelView {
		key.Matrix, numbers.Matrix, used = true, *matrix, true
	}
	return used
}

func (r *Renderer) deriveCoords() {
	key := &r.general.Pipeline.Shaders.Vertex
	key.Coords, r.objectLinear = [shaders.MaxTextureUnits]shaders.CoordKey{}, false
	for unit := range key.Coords {
		if r.units>>unit&1 == 0 {
			continue
		}
		numbers := r.uniforms.coords[unit]
		if describeCoords(r.state, unit, &key.Coords[unit], &numbers) && numbers != r.uniforms.coords[unit] {
			block := r.uniforms.coords
			block[unit] = numbers
			setUniforms(r, vkbackend.CoordsBlock, &r.uniforms.coords, &block)
		}
		for _, gen := range key.Coords[unit].Gen {
			r.objectLinear = r.objectLinear || gen == shaders.GenObjectLinear
		}
	}
}
