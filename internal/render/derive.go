package render

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// derived is what follows from GL's state, brought up to date by its dirty bits.
type derived struct {
	buffers Buffers
	// general is the setup of filled polygons. Other draws start from a copy.
	general vkbackend.Setup
	// inViewport is false if no primitive can show.
	inViewport bool
	// needsCPU says for each topology whether it takes the software path.
	needsCPU [translate.TriangleList + 1]bool

	units         uint8 // a bit for each unit that textures
	objectLinear  bool  // texture generation reads object coordinates
	lightSpecular bool
	opaquePasses  bool // the alpha test is on, and lets an alpha of one through
	fragment      shaders.Fragment

	object      shaders.Object
	normalStale bool
	moved       bool // the model-view matrix changed since the last draw
}

// variant is what, besides GL's state, decides a draw's setup.
type variant struct {
	topology    translate.Topology
	table       bool                 // materials come from the table
	passesAlpha bool                 // the alpha test is on, but cannot fail
	resident    shaders.AttributeSet // for a draw from resident buffers: the attributes that have one
}

// The dirty bits on which each part of the derived state depends.
const (
	forTextures = state.DirtyTexture | state.DirtyTextureMatrix | state.DirtyFramebuffer
	forVertex   = forTextures | state.DirtyTransform | state.DirtyLighting | state.DirtyFog
	forFragment = forTextures | state.DirtyLighting | state.DirtyFog | state.DirtyColorBuffer | state.DirtyPolygon | state.DirtyMultisample
	forOutput   = state.DirtyFramebuffer | state.DirtyColorBuffer | state.DirtyMultisample
	forTests    = state.DirtyFramebuffer | state.DirtyPolygon | state.DirtyDepth | state.DirtyStencil
	forArea     = state.DirtyFramebuffer | state.DirtyViewport | state.DirtyScissor
	forPath     = state.DirtyFramebuffer | state.DirtyPoint | state.DirtyLine | state.DirtyPolygon |
		state.DirtyLighting | state.DirtyMultisample | state.DirtyRenderMode
)

// derive is cheap when only the model-view matrix changed, as between most small draws.
func (r *Renderer) derive() {
	s := r.state
	dirty := s.Dirty
	s.Dirty = 0
	if dirty&(state.DirtyModelView|state.DirtyTransform) != 0 {
		r.object.ModelView, r.normalStale, r.moved = s.Matrices.ModelView.Top, true, true
	}
	if dirty&state.DirtyMaterial != 0 {
		r.materials.changed()
		// With the table, materials are no part of the setup.
		r.current = r.current && r.variant.table
	}
	if dirty &^= state.DirtyModelView | state.DirtyMaterial; dirty != 0 {
		r.current = false
		r.deriveSetup(dirty)
	}
}

func (r *Renderer) deriveSetup(dirty state.Dirty) {
	if dirty&forTextures != 0 {
		// Preparing a texture may move an image that is attached. So it follows the draws into
		// that image, and comes before the target is looked up.
		retarget := dirty&state.DirtyFramebuffer != 0 || r.host.Offscreen()
		if retarget {
			r.flush()
		}
		r.deriveTextures()
		if retarget {
			r.deriveTarget()
			dirty |= state.DirtyFramebuffer
		}
		r.deriveCoords()
	}
	if dirty&state.DirtyLighting != 0 {
		r.deriveLights()
	}
	if dirty&(state.DirtyProjection|state.DirtyTransform|state.DirtyPoint|state.DirtyMultisample|state.DirtyFramebuffer) != 0 {
		r.deriveTransform()
	}
	if dirty&forVertex != 0 {
		r.deriveVertexKey()
	}
	if dirty&forOutput != 0 {
		r.deriveOutput()
	}
	if dirty&forFragment != 0 {
		r.deriveFragment()
	}
	if dirty&forTests != 0 {
		r.deriveTests()
	}
	if dirty&forArea != 0 {
		r.deriveArea()
	}
	if dirty&forPath != 0 {
		r.derivePaths()
	}
}

func (r *Renderer) deriveTarget() {
	r.buffers, r.general.Target = r.host.DrawBuffers(), nil
	if r.buffers.Attachments == (vkbackend.Attachments{}) {
		return
	}
	if target, err := r.targets.get(r.buffers.Attachments, r.rec.Device().NewTarget); r.succeeded(err) {
		r.general.Target = target
		r.breakFeedbackLoops()
	}
}

// objectWithNormal returns the current matrices. The normal matrix is computed only for draws that read it.
func (r *Renderer) objectWithNormal() *shaders.Object {
	if t := &r.state.Transform; r.normalStale {
		r.object.ModelView.NormalMatrix(&r.object.Normal, t.RescaleNormal && !t.Normalize)
		r.normalStale = false
	}
	return &r.object
}

// specialise applies the setup for a kind of draw.
func (r *Renderer) specialise(v variant) {
	if r.current && r.variant == v {
		return
	}
	next := r.general
	key := &next.Pipeline
	if vertex := &key.Shaders.Vertex; vertex.Lit {
		r.specialiseLighting(vertex, v)
	}
	if v.passesAlpha {
		key.Shaders.Fragment.AlphaTest = shaders.NoAlphaTest
	}
	switch v.topology {
	case translate.PointList:
		r.forPoints(&next)
	case translate.LineList:
		r.forLines(&next)
		next.Numbers.LineWidth = r.lineWidth()
	}
	if v.resident != 0 {
		key.Constant = key.Shaders.Attributes() &^ v.resident
	}
	r.apply(&next)
	r.applyFragment(&r.fragment)
	r.variant, r.current, r.large.wanted = v, true, r.rec.WantsLarge(&next)
}

func (r *Renderer) specialiseLighting(key *shaders.VertexKey, v variant) {
	if v.topology != translate.TriangleList {
		key.TwoSide, key.Tracked[state.Back] = false, 0
	}
	if v.table {
		key.Source = shaders.MaterialTable
		return
	}
	materials := &r.state.Lighting.Materials
	shines := func(side int) bool {
		return key.Tracked[side]&shaders.TrackSpecular != 0 || !isBlack(materials[side].Specular)
	}
	key.Specular = key.Specular && (shines(state.Front) || key.TwoSide && shines(state.Back))
	key.SeparateSpecular = key.SeparateSpecular && key.Specular
	if waiting := r.batch.vertices > 0; setUniforms(r, vkbackend.MaterialsBlock, &r.uniforms.materials, materials) && waiting {
		r.materials.interruptions++
	}
}

func isBlack(color linear.Vec4) bool { return color[0] == 0 && color[1] == 0 && color[2] == 0 }

// withoutPolygonState takes out what applies to polygons alone.
func withoutPolygonState(s *vkbackend.Setup) {
	key := &s.Pipeline
	key.Tests.Cull, key.Tests.Clockwise, key.DepthBias, key.Shaders.Fragment.Stipple = 0, false, false, false
	s.Numbers.DepthBias = vkbackend.DepthBias{}
}

func (r *Renderer) forLines(s *vkbackend.Setup) {
	withoutPolygonState(s)
	s.Pipeline.Topology, s.Pipeline.RectangularLines = vkbackend.Lines, r.multisampled()
}

func (r *Renderer) forPoints(s *vkbackend.Setup) {
	withoutPolygonState(s)
	key, point := &s.Pipeline.Shaders, &r.state.Point
	s.Pipeline.Topology, key.Vertex.Point, key.Fragment.Flat = vkbackend.Points, r.pointKind(), false
	for i := range key.Fragment.Units {
		if unit := &key.Fragment.Units[i]; point.Sprite && unit.Target != shaders.NoTexture && r.state.Texture.Units[i].CoordReplace {
			unit.Sprite, unit.SpriteFromBottom = true, point.SpriteOrigin == glenum.LOWER_LEFT
		}
	}
}

// clipSpaceSetup returns the setup for vertices that the CPU has processed.
func (r *Renderer) clipSpaceSetup() vkbackend.Setup {
	s := r.general
	key := &s.Pipeline.Shaders
	key.Vertex, key.Fragment.Flat = shaders.VertexKey{Source: shaders.ClipSpace}, false
	s.Pipeline.Tests.Cull, s.Pipeline.Tests.Clockwise = 0, false
	return s
}

func (r *Renderer) multisampled() bool { return r.buffers.Samples > 0 && r.state.Multisample.Enabled }
