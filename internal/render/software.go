package render

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// software is the path for what a device cannot draw: the CPU transforms, clips and expands.
type software struct {
	pipeline geometry.Pipeline
	expander geometry.Expander
	input    geometry.Input
	coords   shaders.Coords
	elements []uint32
	flags    []linear.Vec4
	captured capture
}

// maxKeptVertices bounds the scratch memory that stays after a very long draw.
const maxKeptVertices = 1 << 18

// scratchPerVertex is a vertex's inputs and its results.
const scratchPerVertex = int(state.InputCount)*vectorBytes + int(unsafe.Sizeof(geometry.Vertex{}))

// lineWidth returns the width that lines are drawn with (GL 1.5 §3.4.2).
func (r *Renderer) lineWidth() float32 {
	width := min(r.state.Line.Width, state.MaxLineWidth)
	if r.state.Line.Smooth || r.multisampled() {
		return width
	}
	return max(float32(math.Round(float64(width))), 1)
}

// plainLines reports whether the device can rasterize the current kind of line.
func (r *Renderer) plainLines() bool {
	l := &r.state.Line
	if l.Stipple && l.StipplePattern != math.MaxUint16 {
		return false
	}
	if r.multisampled() {
		return l.Width == 1
	}
	return !l.Smooth && r.lineWidth() <= r.caps.MaxLineWidth && r.buffers.Samples == 0
}

func (r *Renderer) derivePaths() {
	s, sizes := r.state, r.pointSizes()
	largest := sizes[0]
	if r.pointKind() == shaders.PointAttenuated {
		largest = sizes[2]
	}
	front, back := r.face(state.Front), r.face(state.Back)
	r.needsCPU = [...]bool{
		translate.PointList: largest > r.caps.MaxPointSize || r.buffers.Samples > 0 || s.Point.Smooth && !s.Point.Sprite,
		// A line cannot be turned round to put its provoking vertex first.
		translate.LineList:     !r.plainLines() || s.Lighting.ShadeModel == glenum.FLAT && !r.caps.ProvokingLast,
		translate.TriangleList: front.Outlined() || back.Outlined(),
	}
	if r.Sink != nil {
		r.needsCPU = [...]bool{true, true, true}
	}
}

func (r *Renderer) face(side int) (f geometry.Face) {
	const depthUnit = 1.0 / (1<<24 - 1)
	p, offset := &r.state.Polygon, false
	switch {
	case r.culled()&(vkbackend.FrontFaces<<side) != 0:
		f.Mode = geometry.Culled
	case p.Modes[side] == glenum.LINE:
		f.Mode, offset = geometry.Outline, p.OffsetLine
	case p.Modes[side] == glenum.POINT:
		f.Mode, offset = geometry.Corners, p.OffsetPoint
	}
	if offset && r.Sink == nil {
		// Twice the unit covers the rounding of depths that the CPU and the device each compute.
		f.Offset = geometry.Offset{Factor: float64(p.OffsetFactor), Depth: float64(p.OffsetUnits) * 2 * depthUnit}
	}
	return f
}

// Viewport returns the mapping to window coordinates.
func (r *Renderer) Viewport() geometry.Viewport {
	v := &r.state.Viewport
	return geometry.Viewport{X: float64(v.X), Y: float64(v.Y), Width: float64(v.Width), Height: float64(v.Height), Near: v.Near, Far: v.Far}
}

// stage returns the per-vertex state, with the coordinates of the first units whether or not they texture.
func (r *Renderer) stage(units int) geometry.Stage {
	s, key := r.state, r.general.Pipeline.Shaders.Vertex
	for unit := range units {
		describeCoords(s, unit, &key.Coords[unit], &r.software.coords[unit])
	}
	key.Normalize, key.Point, key.FogFromCoord = s.Transform.Normalize, r.pointKind(), s.Fog.Source == glenum.FOG_COORD
	return geometry.Stage{
		Key: key, Units: units, Object: r.objectWithNormal(), Transform: &r.uniforms.transform,
		Lighting: &r.uniforms.lighting, Materials: &s.Lighting.Materials, Coords: &r.software.coords,
	}
}

func (r *Renderer) drawOnCPU(v *Vertices, p *Primitives) {
	sw, s := &r.software, r.state
	if p.Count > maxKeptVertices && !r.succeeded(hostmem.Claim(p.Count*scratchPerVertex)) {
		return
	}
	pipeline := &sw.pipeline
	pipeline.Rules = geometry.Rules{
		Viewport: r.Viewport(), Front: r.face(state.Front), Back: r.face(state.Back),
		Clockwise: s.Polygon.FrontFace == glenum.CW, Flat: s.Lighting.ShadeModel == glenum.FLAT,
	}
	if pipeline.Sink = r.Sink; r.Sink != nil {
		pipeline.Stage = r.stage(1)
		r.Sink.SetViewport(pipeline.Rules.Viewport)
	} else {
		pipeline.Stage, pipeline.Sink = r.stage(bits.Len8(r.units)), &sw.expander
		sw.expander.Style = r.expanderStyle()
		pipeline.Rules.WholeTriangles, pipeline.Rules.WholeLines = true, sw.expander.Style.Line.Thin
		pipeline.Rules.HideSideEdges = true
	}
	if p.Indices == nil {
		r.loadInput(v, p.Lowest, p.Count, nil)
		pipeline.Draw(p.Mode, &sw.input, p.Count)
	} else {
		r.drawElementsOnCPU(v, p)
	}
	sw.expander.Flush()
	if p.Count > maxKeptVertices {
		sw.input, sw.elements, sw.flags, sw.pipeline = geometry.Input{}, nil, nil, geometry.Pipeline{}
	}
}

func resized[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }

func (r *Renderer) drawElementsOnCPU(v *Vertices, p *Primitives) {
	sw := &r.software
	sw.elements = resized(sw.elements, p.Count)
	p.elementsOf(sw.elements, 0)
	if span := p.Highest - p.Lowest + 1; span <= p.Count {
		r.loadInput(v, p.Lowest, span, nil)
		for i := range sw.elements {
			sw.elements[i] -= uint32(p.Lowest)
		}
		sw.pipeline.DrawElements(p.Mode, &sw.input, sw.elements)
		return
	}
	r.loadInput(v, 0, p.Count, sw.elements)
	sw.pipeline.Draw(p.Mode, &sw.input, p.Count)
}

func (r *Renderer) loadInput(v *Vertices, first, count int, elements []uint32) {
	sw, stage := &r.software, &r.software.pipeline.Stage
	load := func(plane []linear.Vec4, a shaders.Attribute) []linear.Vec4 {
		if !v.Enabled.Has(a) {
			return append(plane[:0], r.state.Current[a])
		}
		plane = resized(plane, count)
		read(&v.Inputs[a].Array, plane, first, elements)
		return plane
	}
	for a := range sw.input.Attributes {
		// An array that is not needed is not read: programs leave stale ones enabled.
		if a >= int(shaders.TexCoord0)+stage.Units || a == int(shaders.Normal) && !stage.Key.UsesNormal() {
			continue
		}
		sw.input.Attributes[a] = load(sw.input.Attributes[a], shaders.Attribute(a))
	}
	sw.flags, sw.input.EdgeFlags, sw.input.Changes = load(sw.flags, state.EdgeFlag), sw.input.EdgeFlags[:0], v.Changes
	for _, flag := range sw.flags {
		sw.input.EdgeFlags = append(sw.input.EdgeFlags, flag[0] != 0)
	}
}

func (r *Renderer) antialiasing(smooth bool) geometry.Antialiasing {
	switch {
	case r.multisampled():
		return geometry.Multisampled
	case smooth:
		return geometry.Smooth
	}
	return geometry.Aliased
}

func (r *Renderer) expanderStyle() geometry.Style {
	s := r.state
	key := shaders.Key{Vertex: shaders.VertexKey{Source: shaders.ClipSpace}, Fragment: r.general.Pipeline.Shaders.Fragment}
	style := geometry.Style{
		Viewport: r.Viewport(), Frame: geometry.Viewport{Width: float64(r.buffers.Width), Height: float64(r.buffers.Height)},
		Attributes: key.Attributes(), Units: bits.Len8(r.units), Provoking: r.provoking,
		Line: geometry.LineStyle{Antialiasing: r.antialiasing(s.Line.Smooth), Width: float64(r.lineWidth()), Thin: r.plainLines()},
		Point: geometry.PointStyle{
			Antialiasing: r.antialiasing(s.Point.Smooth), MaxSize: state.MaxPointSize, FadeThreshold: float64(s.Point.FadeThreshold),
			Sprite: s.Point.Sprite, SpriteFromBottom: s.Point.SpriteOrigin == glenum.LOWER_LEFT,
		},
	}
	if s.Line.Stipple {
		style.Line.Pattern, style.Line.Repeat = s.Line.StipplePattern, s.Line.StippleRepeat
	}
	for unit := range s.Texture.Units {
		if s.Texture.Units[unit].CoordReplace {
			style.Point.Replaced |= 1 << unit
		}
	}
	return style
}

// drawExpanded takes the expander's output.
func (r *Renderer) drawExpanded(b *geometry.Batch) {
	setup := r.clipSpaceSetup()
	switch b.Kind {
	case geometry.Faces:
	case geometry.ThinLines:
		r.forLines(&setup)
		setup.Numbers.LineWidth = r.lineWidth()
	case geometry.SmoothLines:
		r.forWindowShapes(&setup)
		setup.Pipeline.Shaders.Fragment.Coverage = shaders.LineCoverage
	case geometry.SmoothPoints:
		r.forWindowShapes(&setup)
		setup.Pipeline.Shaders.Fragment.Coverage = shaders.PointCoverage
	default:
		r.forWindowShapes(&setup)
	}
	r.apply(&setup)
	r.applyFragment(&r.fragment)
	r.addClipSpace(&b.Attributes, b.Count)
}

// forWindowShapes is for triangles that stand for something else, and may reach the whole framebuffer.
func (r *Renderer) forWindowShapes(s *vkbackend.Setup) {
	withoutPolygonState(s)
	v := &s.Numbers.Viewport
	v.X, v.Y, v.Width, v.Height = 0, 0, float32(r.buffers.Width), float32(r.buffers.Height)
}

// capture is the sink that keeps one point.
type capture struct {
	geometry.Sink
	vertex  geometry.Vertex
	visible bool
}

func (c *capture) Point(v *geometry.Vertex) { c.vertex, c.visible = *v, true }

var noArrays Vertices

// Project processes a point with the current values, as RasterPos does. It reports false if the point is clipped.
func (r *Renderer) Project(position linear.Vec4) (geometry.Vertex, bool) {
	r.derive()
	sw := &r.software
	sw.pipeline.Stage, sw.pipeline.Sink = r.stage(shaders.MaxTextureUnits), &sw.captured
	r.loadInput(&noArrays, 0, 1, nil)
	sw.input.Attributes[shaders.Position][0], sw.captured.visible = position, false
	sw.pipeline.Draw(translate.Points, &sw.input, 1)
	return sw.captured.vertex, sw.captured.visible
}
