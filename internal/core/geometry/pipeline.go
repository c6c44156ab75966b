package geometry

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// PolygonMode is how one face of polygons is drawn (GL 1.5 §3.5.4).
type PolygonMode uint8

// The polygon modes.
const (
	Fill PolygonMode = iota
	Outline
	Corners
	Culled
)

// Offset is the polygon offset of the Outline and Corners modes (GL 1.5 §3.5.5).
type Offset struct {
	Factor float64
	// Depth is GL's units times the least resolvable difference of depths.
	Depth float64
}

// Face is the treatment of front- or back-facing polygons.
type Face struct {
	Mode   PolygonMode
	Offset Offset
}

// Rules is the state from primitive assembly on.
type Rules struct {
	Viewport    Viewport
	Front, Back Face
	Clockwise   bool // front faces are clockwise
	Flat        bool
	// FirstProvokes takes flat colours from the first vertex, but for quads (ARB_provoking_vertex).
	FirstProvokes bool
	// DepthClamp leaves out the near and the far plane.
	DepthClamp bool
	// WholeLines and WholeTriangles leave clipping at the view volume to the
	// Sink, so that a device gets the vertices that its own shader would make.
	WholeLines, WholeTriangles bool
	// HideSideEdges leaves out the edges that clipping makes along the viewport's
	// sides. They run between two rows of pixels, so a thin one may as well fall outside.
	HideSideEdges bool
}

// cacheSize is the number of processed vertices that are kept for reuse within a draw.
const cacheSize = 256

// Pipeline turns draws into clipped primitives. Start follows each change of its exported fields.
// A draw is a call of Locate, and then one of Draw or DrawElements.
type Pipeline struct {
	Stage Stage
	Rules Rules
	Sink  Sink

	input    *Input
	elements []uint32
	outputs  Outputs
	planes   planeSet // those that clip
	reset    bool     // the next line resets the stipple counter

	// outside has sides of the view that each of the draw's elements is known to be outside of, before it is processed.
	// A primitive that is wholly outside one of them costs nothing more.
	outside             []linear.Sides
	byVertex, byElement []linear.Sides // hold outside

	cache  [cacheSize]corner
	cached [cacheSize]int // one more than the index of the vertex in cache

	corners, clipped, spare []corner
}

// Resized returns scratch memory of a length, which is that of s if there is enough.
func Resized[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }

// Start takes up the stage and the rules.
func (p *Pipeline) Start() {
	p.outputs, p.planes = p.Stage.Start(), allPlanes
	if p.Rules.DepthClamp {
		p.planes &^= depthPlanes
	}
}

// ResetStipple comes before a draw that does not go on with the strip of the one before.
func (p *Pipeline) ResetStipple() { p.reset = true }

// Locate takes the positions of count vertices, as a plane of Input. It reports false if
// nothing that is made of them can be in view, so that no other input need be read.
func (p *Pipeline) Locate(positions []linear.Vec4, count int) bool {
	outside := Resized(p.byVertex, count)
	p.byVertex = outside
	clip := p.Stage.Locate(positions)
	if len(clip) != len(outside) {
		clear(outside)
		return true
	}
	sides := linear.AllSides
	if p.Rules.DepthClamp {
		sides &^= linear.DepthSides
	}
	return linear.Outside(outside, clip, sides) == 0
}

// Draw assembles the vertices in order (GL 1.5 §2.6.1).
func (p *Pipeline) Draw(mode translate.Mode, in *Input) {
	p.outside = p.byVertex
	p.run(mode, in, nil)
}

// DrawElements assembles the listed vertices.
func (p *Pipeline) DrawElements(mode translate.Mode, in *Input, elements []uint32) {
	byVertex, outside := p.byVertex, Resized(p.byElement, len(elements))
	for n, element := range elements {
		outside[n] = byVertex[element]
	}
	p.outside, p.byElement = outside, outside
	p.run(mode, in, elements)
}

func (p *Pipeline) run(mode translate.Mode, in *Input, elements []uint32) {
	p.input, p.elements = in, elements
	clear(p.cached[:min(len(p.byVertex), cacheSize)])
	count := mode.Complete(len(p.outside))
	switch {
	case count == 0:
	case mode == translate.Points:
		p.points(count)
	case mode.Topology() == translate.LineList:
		p.lines(mode, count)
	default:
		p.polygons(mode, count)
	}
	p.input, p.elements = nil, nil
}

// vertex returns the draw's nth vertex. It is valid until a call returns the same place in the cache.
func (p *Pipeline) vertex(n int) *corner {
	if p.elements != nil {
		n = int(p.elements[n])
	}
	slot := uint(n) % cacheSize
	if p.cached[slot] != n+1 {
		p.cached[slot] = n + 1
		c := &p.cache[slot]
		p.Stage.Process(&c.Result, p.input, n)
		c.classify(p.outputs.ClipPlanes)
		c.outside &= p.planes | notFinite
		c.boundary, c.OfBackFace = p.input.edgeFlag(n), false
	}
	return &p.cache[slot]
}

// gather copies vertices to p.corners.
func (p *Pipeline) gather(vertices ...int) {
	p.corners = Resized(p.corners, len(vertices))
	for i, n := range vertices {
		p.corners[i].set(p.vertex(n), &p.outputs)
	}
}

func (p *Pipeline) points(count int) {
	for n, outside := range p.outside[:count] {
		if outside != 0 {
			continue
		}
		if c := p.vertex(n); c.outside == 0 && c.Clip[3] > 0 {
			p.Sink.Point(&c.Vertex)
		}
	}
}

func (p *Pipeline) lines(mode translate.Mode, count int) {
	for n := 1; n < count; n++ {
		p.line(n-1, n)
		if mode == translate.Lines {
			n++
			p.reset = true
		}
	}
	if mode == translate.LineLoop {
		p.line(count-1, 0)
	}
}

func (p *Pipeline) line(from, to int) {
	if p.outside[from]&p.outside[to] != 0 {
		return
	}
	a := p.vertex(from)
	b := p.vertex(to)
	if a != b && a.outside|b.outside == 0 && !p.Rules.Flat { // Neither has displaced the other, and neither will change.
		p.emitLine(a, b)
		return
	}
	p.gather(from, to)
	a, b = &p.corners[0], &p.corners[1]
	e := extentOf(a, b)
	if p.Rules.Flat && p.Rules.FirstProvokes {
		b.Colors = a.Colors
	} else if p.Rules.Flat {
		a.Colors = b.Colors
	}
	if !e.invisible() && p.clipLine(a, b, e.outsideAny&planesToClip(p.Rules.WholeLines)) {
		p.emitLine(a, b)
	}
}

func (p *Pipeline) emitLine(a, b *corner) {
	p.Sink.Line(&a.Vertex, &b.Vertex, p.reset)
	p.reset = false
}

func planesToClip(whole bool) planeSet {
	if whole {
		return userPlanes
	}
	return allPlanes
}

// polygons gives each polygon its vertices in winding order, and its provoking vertex (GL 1.5 table 2.12).
func (p *Pipeline) polygons(mode translate.Mode, count int) {
	outside := p.outside[:count]
	switch mode {
	case translate.Triangles:
		for n := 0; n < count; n += 3 {
			if outside[n]&outside[n+1]&outside[n+2] == 0 && !p.fillsInPlace(n, n+1, n+2) {
				p.gather(n, n+1, n+2)
				p.polygon(2, 0)
			}
		}
	case translate.Quads:
		for n := 0; n < count; n += 4 {
			if outside[n]&outside[n+1]&outside[n+2]&outside[n+3] == 0 {
				p.gather(n, n+1, n+2, n+3)
				p.polygon(3, 3)
			}
		}
	case translate.TriangleStrip:
		for n := range count - 2 {
			if outside[n]&outside[n+1]&outside[n+2] == 0 && !p.fillsInPlace(n+n%2, n+1-n%2, n+2) {
				p.linkedPolygon(n%2, n+n%2, n+1-n%2, n+2)
			}
		}
	case translate.TriangleFan:
		for n := range count - 2 {
			if outside[0]&outside[n+1]&outside[n+2] == 0 {
				p.linkedPolygon(1, 0, n+1, n+2)
			}
		}
	case translate.QuadStrip:
		for n := 0; n < count-2; n += 2 {
			if outside[n]&outside[n+1]&outside[n+2]&outside[n+3] == 0 {
				p.linkedPolygon(2, n, n+1, n+3, n+2)
			}
		}
	default:
		p.corners = Resized(p.corners, count)
		for n := range count {
			p.corners[n].set(p.vertex(n), &p.outputs)
		}
		p.polygon(0, 0)
	}
}

// linkedPolygon draws a part of a strip or fan. Edge flags do not apply, and the third vertex is the last to come.
func (p *Pipeline) linkedPolygon(first int, vertices ...int) {
	p.gather(vertices...)
	for i := range p.corners {
		p.corners[i].boundary = true
	}
	p.polygon(2, first)
}
