package derive

import (
	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Plan is a draw's setup, with the key of its program in place of the program.
type Plan struct {
	vkbackend.Setup
	Shaders shaders.Key
}

// Variant is what, besides GL's state, decides the plan of primitives that the device transforms.
type Variant struct {
	Topology  translate.Topology
	Shortcuts // apart, because Go keeps a struct in registers only if it has at most four fields
	// Resident has, for a draw from buffers that stay on the device, the attributes that have one.
	Resident shaders.AttributeSet
}

// Shortcuts are those that change a draw's plan.
type Shortcuts struct {
	Table       bool // materials come from the table
	Compact     bool // the vertices fit the program's Compact form
	NoAlphaTest bool // the test is on, but cannot fail
}

// ForVariant sets the plan of primitives that the device transforms.
func (d *State) ForVariant(p *Plan, v Variant) {
	*p = d.General
	if v.Topology != translate.TriangleList {
		p.Shaders.Vertex.TwoSide, p.Shaders.Vertex.Tracked[state.Back] = false, 0
	}
	if count := d.vertexTextures.TextureCount; count > 0 {
		copy(p.Textures[count:], d.General.Textures[:d.General.TextureCount])
		p.TextureCount += copy(p.Textures[:], d.vertexTextures.Textures[:count])
	}
	if p.Shaders.Vertex.Lit {
		d.narrowLighting(&p.Shaders.Vertex, v)
	}
	if v.NoAlphaTest {
		p.Shaders.Fragment.AlphaTest = shaders.NoAlphaTest
	}
	switch v.Topology {
	case translate.PointList:
		d.forPoints(p)
	case translate.LineList:
		d.forLines(p)
	case translate.TriangleList:
		if d.Outlining == AsWireframe {
			d.forWireframe(p)
		}
	}
}

func (d *State) narrowLighting(key *shaders.VertexKey, v Variant) {
	if v.Table {
		key.Source = shaders.MaterialTable
		return
	}
	shines := func(side int) bool {
		return key.Tracked[side]&shaders.TrackSpecular != 0 || !isBlack(d.gl.Lighting.Materials[side].Specular)
	}
	key.Specular = key.Specular && (shines(state.Front) || key.TwoSide && shines(state.Back))
	key.SeparateSpecular = key.SeparateSpecular && key.Specular
}

// PassesAlphaTest reports whether the test is on, and the front colour of every vertex is known to pass it.
// Programs leave it on for opaque things, where it would cost a pipeline and early depth testing.
func (d *State) PassesAlphaTest(arrays shaders.AttributeSet) bool {
	if !d.opaquePasses {
		return false
	}
	key := &d.General.Shaders.Vertex
	if key.Lit && key.Tracked[state.Front]&shaders.TrackDiffuse == 0 {
		return d.gl.Lighting.Materials[state.Front].Diffuse[3] >= 1
	}
	return !arrays.Has(shaders.Color) && d.gl.Current[shaders.Color][3] >= 1
}

// withoutPolygonState takes out what applies to polygons alone.
func (p *Plan) withoutPolygonState() {
	t, numbers := &p.Pipeline.Tests, &p.Numbers
	t.Cull, t.Clockwise, p.Pipeline.DepthBias, p.Shaders.Fragment.Stipple = 0, false, false, false
	t.Stencil[state.Back], numbers.Stencil[state.Back] = t.Stencil[state.Front], numbers.Stencil[state.Front]
	p.Shaders.Offset, numbers.DepthBias = false, vkbackend.DepthBias{}
}

// drawIn replaces the viewport, but for its depth range.
func (p *Plan) drawIn(r vkbackend.Rect) {
	v := &p.Numbers.Viewport
	v.X, v.Y, v.Width, v.Height = float32(r.X), float32(r.Y), float32(r.Width), float32(r.Height)
}

// forWindowShapes is for triangles that stand for something else, and may reach the whole framebuffer.
func (d *State) forWindowShapes(p *Plan) {
	p.withoutPolygonState()
	p.drawIn(d.Buffers.Bounds())
}

func (d *State) clipSpaceKey() shaders.VertexKey {
	return shaders.VertexKey{Source: shaders.ClipSpace, Unclamped: d.General.Shaders.Vertex.Unclamped}
}

// ForClipSpace returns the plan of primitives that the CPU has processed. Back says that they outline back faces.
func (d *State) ForClipSpace(kind geometry.Kind, back bool) Plan {
	p := d.General
	p.Shaders.Vertex, p.Shaders.Fragment.Flat = d.clipSpaceKey(), false
	if back {
		p.Pipeline.Tests.Stencil[state.Front], p.Numbers.Stencil[state.Front] = p.Pipeline.Tests.Stencil[state.Back], p.Numbers.Stencil[state.Back]
	}
	p.Pipeline.Tests.Cull = 0
	switch kind {
	case geometry.Faces:
	case geometry.ThinLines:
		d.forLines(&p)
	case geometry.SmoothLines:
		d.forWindowShapes(&p)
		p.Shaders.Fragment.Coverage = shaders.LineCoverage
	case geometry.SmoothPoints:
		d.forWindowShapes(&p)
		p.Shaders.Fragment.Coverage = shaders.PointCoverage
	case geometry.SmoothStrokes:
		d.forStrokes(&p)
		p.Pipeline.RectangularLines, p.Numbers.LineWidth = true, geometry.StrokeWidth(d.LineWidth())
		p.Shaders.Fragment.Coverage = shaders.LineCoverage
	case geometry.StippledStrokes:
		d.forStrokes(&p)
		p.Shaders.Fragment.Coverage = shaders.LineDashes
	default:
		d.forWindowShapes(&p)
	}
	return p
}

// ForRasterPosition returns the plan of rectangles whose fragments have the raster position's depth.
func (d *State) ForRasterPosition() Plan {
	p := d.ForClipSpace(geometry.Shapes, false)
	depth := linear.Saturate(d.gl.Raster.Position[2])
	p.Numbers.Viewport.Near, p.Numbers.Viewport.Far = depth, depth
	return p
}

// Direct returns the plan of rectangles that write colours under a mask, with no test but a scissor's.
func Direct(target *vkbackend.Target, bounds, scissor vkbackend.Rect, colorMask uint8) (p Plan) {
	p.Target, p.Numbers.Scissor = target, scissor
	p.Numbers.Viewport = vkbackend.Viewport{Width: float32(bounds.Width), Height: float32(bounds.Height)}
	p.Pipeline.Topology, p.Pipeline.Output.WriteMask = vkbackend.Triangles, colorMask
	p.Shaders.Vertex.Source, p.Shaders.Fragment.Outputs = shaders.ClipSpace, uint8(target.ColorCount())
	return p
}

// ReplaceStencil makes the plan write some bits of a stencil value.
func (p *Plan) ReplaceStencil(value, mask uint8) {
	face, values := vkbackend.StencilFace{Compare: vkbackend.Always, Pass: vkbackend.Replace}, vkbackend.StencilValues{Reference: value, WriteMask: mask}
	p.Pipeline.Tests.StencilTest, p.Pipeline.Tests.Stencil = true, [2]vkbackend.StencilFace{face, face}
	p.Numbers.Stencil = [2]vkbackend.StencilValues{values, values}
}
