package derive

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// gatherer reads the parameters of one shader from GL's state.
type gatherer struct {
	*State
	stage ir.Stage
	// matrix is the last that a parameter named, since its rows come one after another.
	matrix      linear.Mat4
	matrixNamed ir.Parameter
}

// gather returns the values of a stage's parameters, in the memory of values.
func (d *State) gather(values []ir.Bits, stage ir.Stage) []ir.Bits {
	g, parameters := gatherer{State: d, stage: stage}, d.shader(stage).Parameters
	values = values[:0]
	for i := range parameters {
		switch p := &parameters[i]; p.Source {
		case ir.Literal:
			values = append(values, p.Bits)
		case ir.Uniform:
			values = append(values, d.gl.Programs.InUse.Values[p.Index])
		default:
			values = append(values, ir.FloatBits(g.value(p)))
		}
	}
	return values
}

func (d *State) deriveParameters() {
	d.FollowsColor = false
	for stage := range ir.StageCount {
		if p := &d.Stages[stage]; p.Shader != nil {
			p.Parameters = d.gather(p.Parameters, stage)
		}
	}
}

func (g *gatherer) value(p *ir.Parameter) linear.Vec4 {
	switch {
	case p.Source == ir.Env:
		return orZero(g.gl.Programs.ARB[g.stage].Env, p.Index)
	case p.Source == ir.Local:
		return orZero(g.gl.Programs.ARB[g.stage].Bound.Local, p.Index)
	case p.Source <= ir.ProgramMatrix:
		return g.row(p)
	case p.Source <= ir.NormalScale:
		return g.normal(p)
	case p.Source >= ir.LightAmbient && p.Source <= ir.LightSpotCutoff:
		return lightParameter(&g.gl.Lighting.Lights[p.Index], p.Source)
	case p.Source <= ir.ProductSpecular:
		return g.materialParameter(p)
	}
	return g.otherParameter(p)
}

func orZero(values []linear.Vec4, index int) linear.Vec4 {
	if index >= len(values) {
		return linear.Vec4{}
	}
	return values[index]
}

func (g *gatherer) row(p *ir.Parameter) linear.Vec4 {
	if named := (ir.Parameter{Source: p.Source, Index: p.Index, Inverse: p.Inverse}); named != g.matrixNamed {
		g.matrixNamed, g.matrix = named, namedMatrix(&g.gl.Matrices, p)
		if p.Inverse {
			g.matrix = inverse(&g.matrix)
		}
	}
	m := &g.matrix
	if p.Transpose {
		return m[p.Row]
	}
	return linear.Vec4{m[0][p.Row], m[1][p.Row], m[2][p.Row], m[3][p.Row]}
}

// inverse gives the identity for a singular matrix, whose inverse GL leaves undefined.
func inverse(m *linear.Mat4) linear.Mat4 {
	if inverted, ok := m.Inverse(); ok {
		return inverted
	}
	return linear.Identity()
}

func namedMatrix(m *state.Matrices, p *ir.Parameter) linear.Mat4 {
	switch p.Source {
	case ir.ModelViewMatrix:
		return m.ModelView.Top
	case ir.ProjectionMatrix:
		return m.Projection.Top
	case ir.TextureMatrix:
		return m.Texture[p.Index].Top
	case ir.ProgramMatrix:
		return m.Program[p.Index].Top
	}
	product := m.Projection.Top
	product.Multiply(&m.ModelView.Top)
	return product
}

func (g *gatherer) normal(p *ir.Parameter) linear.Vec4 {
	if g.matrixNamed.Source != ir.NormalMatrix {
		g.matrixNamed = ir.Parameter{Source: ir.NormalMatrix}
		m := &g.gl.Matrices.ModelView.Top
		m.NormalMatrix((*[3]linear.Vec4)(g.matrix[:]), false)
		if m.HasPerspective() { // Mesa and piglit then invert the whole matrix.
			whole := inverse(m)
			g.matrix = whole.Transposed()
		}
	}
	if p.Source == ir.NormalScale { // GL 2.1 §2.11.3.
		return linear.Vec4{1 / g.matrix[2].Length3()}
	}
	return g.matrix[p.Row]
}

func lightParameter(l *state.Light, source ir.Source) linear.Vec4 {
	switch source {
	case ir.LightAmbient:
		return l.Ambient
	case ir.LightDiffuse:
		return l.Diffuse
	case ir.LightSpecular:
		return l.Specular
	case ir.LightPosition:
		return l.Position
	case ir.LightHalf:
		return withAlpha(l.Position.Unit3().Add(linear.Vec4{2: 1}).Unit3(), 1)
	case ir.LightAttenuation:
		return linear.Vec4{l.Constant, l.Linear, l.Quadratic, l.SpotExponent}
	case ir.LightSpotDirection:
		return withAlpha(l.SpotDirection, cosine(l.SpotCutoff))
	}
	return linear.Vec4{l.SpotCutoff}
}

// cosine is exactly zero at 90 degrees.
func cosine(degrees float32) float32 { return float32(math.Sin(float64(90-degrees) * math.Pi / 180)) }

func withAlpha(v linear.Vec4, alpha float32) linear.Vec4 { return linear.Vec4{v[0], v[1], v[2], alpha} }

func (g *gatherer) materialParameter(p *ir.Parameter) linear.Vec4 {
	l, m := &g.gl.Lighting, g.gl.Lighting.Materials[p.Side]
	if tracked := l.Tracked()[p.Side]; tracked != 0 {
		state.SetColors(&m, tracked, g.gl.Current[shaders.Color])
		g.FollowsColor = true
	}
	switch p.Source {
	case ir.MaterialEmission:
		return m.Emission
	case ir.MaterialAmbient:
		return m.Ambient
	case ir.MaterialDiffuse:
		return m.Diffuse
	case ir.MaterialSpecular:
		return m.Specular
	case ir.MaterialShininess:
		return linear.Vec4{m.Shininess[0], 0, 0, 1}
	case ir.SceneColor:
		return withAlpha(m.Emission.Add(m.Ambient.Mul(l.Ambient)), m.Diffuse[3])
	case ir.ProductAmbient:
		return withAlpha(m.Ambient.Mul(l.Lights[p.Index].Ambient), m.Ambient[3])
	case ir.ProductDiffuse:
		return withAlpha(m.Diffuse.Mul(l.Lights[p.Index].Diffuse), m.Diffuse[3])
	case ir.ProductSpecular:
		return withAlpha(m.Specular.Mul(l.Lights[p.Index].Specular), m.Specular[3])
	}
	return l.Ambient
}

func (g *gatherer) otherParameter(p *ir.Parameter) linear.Vec4 {
	s := g.gl
	switch p.Source {
	case ir.EyePlane:
		return s.Texture.Units[p.Index].Gen[p.Row].EyePlane
	case ir.ObjectPlane:
		return s.Texture.Units[p.Index].Gen[p.Row].ObjectPlane
	case ir.TexEnvColor:
		return g.fragmentColor(s.Texture.Units[p.Index].Env.Color)
	case ir.ClipPlane:
		return s.Transform.ClipPlanes[p.Index]
	case ir.FogColor:
		return g.fragmentColor(s.Fog.Color)
	case ir.FogParams:
		return linear.Vec4{s.Fog.Density, s.Fog.Start, s.Fog.End, fogScale(&s.Fog)}
	case ir.PointSizes:
		return linear.Vec4{s.Point.Size, s.Point.MinSize, s.Point.MaxSize, s.Point.FadeThreshold}
	case ir.PointAttenuation:
		return linear.Vec4{s.Point.Attenuation[0], s.Point.Attenuation[1], s.Point.Attenuation[2], 1}
	}
	near, far := s.Viewport.Near, s.Viewport.Far
	return linear.Vec4{float32(near), float32(far), float32(far - near), 1}
}
