package derive

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// deriveLights leaves the block alone while lighting is off, so that switching it costs no upload.
func (d *State) deriveLights() {
	l, key := &d.gl.Lighting, &d.General.Shaders.Vertex
	key.Lights, d.lightSpecular = [shaders.MaxLights]shaders.LightKind{}, false
	if !l.Enabled || d.shader(ir.Vertex) != nil {
		return
	}
	block, count := shaders.Lighting{Ambient: l.Ambient}, 0
	for i := range l.Lights {
		if light := &l.Lights[i]; light.Enabled {
			key.Lights[count] = describeLight(&block.Lights[count], light)
			d.lightSpecular = d.lightSpecular || !isBlack(light.Specular)
			count++
		}
	}
	d.Lighting = block
	d.Changed |= 1 << program.LightingBlock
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
		out.Spot[3] = cosine(l.SpotCutoff)
	}
	return kind
}

func (d *State) deriveVertexKey() {
	if d.shader(ir.Vertex) != nil {
		d.deriveProgrammedVertices()
		return
	}
	s, key := d.gl, &d.General.Shaders.Vertex
	l := &s.Lighting
	key.Lit, key.TwoSide, key.Tracked = l.Enabled, l.Enabled && l.TwoSide, [2]shaders.MaterialSet{}
	if l.Enabled {
		key.Tracked = l.Tracked()
		if !l.TwoSide {
			key.Tracked[state.Back] = 0
		}
	}
	key.Specular = d.lightSpecular
	key.LocalViewer = key.Specular && l.LocalViewer
	key.SeparateSpecular = key.Specular && l.SeparatesSpecular()
	key.Normalize = s.Transform.Normalize && key.UsesNormal()
	key.FogFromCoord = (s.Fog.Enabled || d.shader(ir.Fragment) != nil) && s.Fog.Source == glenum.FOG_COORD
}

func isBlack(color linear.Vec4) bool { return color[0] == 0 && color[1] == 0 && color[2] == 0 }

func (d *State) deriveTransform() {
	s, key := d.gl, &d.General.Shaders.Vertex
	block := &d.Transform
	block.Projection, block.ClipPlanes, key.ClipPlanes = s.Matrices.Projection.Top, [shaders.MaxClipPlanes]linear.Vec4{}, 0
	for i, enabled := range s.Transform.ClipEnabled {
		if enabled {
			block.ClipPlanes[key.ClipPlanes] = s.Transform.ClipPlanes[i]
			key.ClipPlanes++
		}
	}
	if shader := d.shader(ir.Vertex); shader != nil && key.ClipPlanes > 0 && !shader.Writes(ir.ClipVertex) {
		// GL leaves this undefined. Programs expect the planes to clip the position, as they do for ftransform.
		toEye := inverse(&block.Projection)
		for i := range key.ClipPlanes {
			block.ClipPlanes[i] = toEye.ApplyRow(block.ClipPlanes[i])
		}
	}
	key.ClipByDiscard = key.ClipPlanes > 0 && !d.caps.ClipDistances
	d.derivePointNumbers()
	d.Changed |= 1 << program.TransformBlock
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
		key.Gen[i] = texGenMode(gen.Mode)
		switch key.Gen[i] {
		case shaders.GenObjectLinear:
			numbers.Planes[i], used = gen.ObjectPlane, true
		case shaders.GenEyeLinear:
			numbers.Planes[i], used = gen.EyePlane, true
		}
	}
	if matrix := &s.Matrices.Texture[unit].Top; *matrix != linear.Identity() {
		key.Matrix, numbers.Matrix, used = true, *matrix, true
	}
	return used
}

func (d *State) deriveCoords() {
	key := &d.General.Shaders.Vertex
	key.Coords = [shaders.MaxTextureUnits]shaders.CoordKey{}
	for unit := range key.Coords {
		if d.CoordsRead>>unit&1 == 0 || d.shader(ir.Vertex) != nil {
			continue
		}
		numbers := d.Coords[unit]
		if describeCoords(d.gl, unit, &key.Coords[unit], &numbers) && numbers != d.Coords[unit] {
			d.Coords[unit] = numbers
			d.Changed |= 1 << program.CoordsBlock
		}
	}
}
