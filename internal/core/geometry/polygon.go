package geometry

import "math"

// polygon draws p.corners. It is given the corner that provokes as a rule, and the one that does with FirstProvokes.
func (p *Pipeline) polygon(provoking, first int) {
	corners, apex := p.corners, &p.corners[provoking]
	if p.Rules.Flat {
		source := apex
		if p.Rules.FirstProvokes {
			source = &corners[first]
		}
		for i := range corners {
			corners[i].Colors, corners[i].Back = source.Colors, source.Back
		}
	}
	// With nothing but filling, each triangle faces its own way, as on the device.
	outlined := p.Rules.Front.Outlined() || p.Rules.Back.Outlined()
	var front bool
	if outlined {
		front = p.isFront(polygonArea(corners))
		if p.face(front).Outlined() {
			p.outline(front)
			return
		}
	}
	// Fanning out from the provoking vertex makes the triangles of translate.Assemble.
	for i := 1; i < len(corners)-1; i++ {
		a, b := &corners[(provoking+i)%len(corners)], &corners[(provoking+i+1)%len(corners)]
		if !outlined {
			front = p.isFront(area(a, b, apex))
		}
		if p.face(front).Mode == Fill {
			p.triangle(a, b, apex, front)
		}
	}
}

// fillsInPlace spares a triangle the copies of its vertices, unless they must be changed. It reports whether it could.
func (p *Pipeline) fillsInPlace(first, second, third int) bool {
	if p.Rules.Flat || p.Rules.Front.Outlined() || p.Rules.Back.Outlined() {
		return false
	}
	a, b, c := p.vertex(first), p.vertex(second), p.vertex(third)
	if a == b || b == c || c == a { // One may have displaced another.
		return false
	}
	if front := p.isFront(area(a, b, c)); p.face(front).Mode == Fill {
		p.triangle(a, b, c, front)
	}
	return true
}

// Outlined reports whether the face is drawn as lines or points.
func (f *Face) Outlined() bool { return f.Mode == Outline || f.Mode == Corners }

func (p *Pipeline) face(front bool) *Face {
	if front {
		return &p.Rules.Front
	}
	return &p.Rules.Back
}

// isFront takes a polygon with no area for back-facing (GL 1.5 §2.14.1).
func (p *Pipeline) isFront(area float64) bool {
	if p.Rules.Clockwise {
		return area < 0
	}
	return area > 0
}

// area returns twice a triangle's signed area in normalized device coordinates.
// If it reaches behind the eye only the sign counts, which is that of the visible part.
func area(a, b, c *corner) float64 {
	ax, ay, aw := float64(a.Clip[0]), float64(a.Clip[1]), float64(a.Clip[3])
	bx, by, bw := float64(b.Clip[0]), float64(b.Clip[1]), float64(b.Clip[3])
	cx, cy, cw := float64(c.Clip[0]), float64(c.Clip[1]), float64(c.Clip[3])
	determinant := aw*(bx*cy-by*cx) + bw*(cx*ay-cy*ax) + cw*(ax*by-ay*bx)
	if aw > 0 && bw > 0 && cw > 0 {
		return determinant / (aw * bw * cw)
	}
	return determinant
}

func polygonArea(corners []corner) (sum float64) {
	for i := 2; i < len(corners); i++ {
		sum += area(&corners[0], &corners[i-1], &corners[i])
	}
	return sum
}

func (p *Pipeline) showsBackColors(front bool) bool {
	return !front && p.outputs.TwoSided
}

// selectSide tells p.clipped which side shows, and gives it that side's colours.
func (p *Pipeline) selectSide(front bool) {
	for i := range p.clipped {
		c := &p.clipped[i]
		c.OfBackFace = !front
		if p.showsBackColors(front) {
			c.Colors = c.Back
		}
	}
}

func (p *Pipeline) triangle(a, b, c *corner, front bool) {
	e := extentOf(a, b).with(c)
	if e.invisible() {
		return
	}
	planes := e.outsideAny & planesToClip(p.Rules.WholeTriangles)
	if planes == 0 && !p.showsBackColors(front) {
		a.OfBackFace, b.OfBackFace, c.OfBackFace = !front, !front, !front
		p.Sink.Triangle(&a.Vertex, &b.Vertex, &c.Vertex)
		return
	}
	p.clipped = append(p.clipped[:0], *a, *b, *c)
	p.selectSide(front)
	fan := p.clipPolygon(planes)
	for i := 2; i < len(fan); i++ {
		p.Sink.Triangle(&fan[0].Vertex, &fan[i-1].Vertex, &fan[i].Vertex)
	}
}

// outline draws the boundary edges of p.corners, or the vertices that start them.
func (p *Pipeline) outline(front bool) {
	e := extent{outsideAll: allPlanes}
	for i := range p.corners {
		e = e.with(&p.corners[i])
	}
	if e.invisible() {
		return
	}
	p.clipped, p.corners = p.corners, p.clipped
	p.selectSide(front)
	corners, face := p.clipPolygon(e.outsideAny), p.face(front)
	if face.Offset != (Offset{}) {
		p.applyOffset(corners, face.Offset)
	}
	p.reset = true
	for i := range corners {
		switch c := &corners[i]; {
		case !c.boundary:
		case face.Mode == Outline:
			p.emitLine(c, &corners[(i+1)%len(corners)])
		default:
			p.Sink.Point(&c.Vertex)
		}
	}
}

// applyOffset moves a clipped polygon in depth, but not out of the depth range.
func (p *Pipeline) applyOffset(corners []corner, offset Offset) {
	viewport := &p.Rules.Viewport
	shift := 2 * (offset.Factor*depthSlope(corners, viewport) + offset.Depth) / (viewport.Far - viewport.Near)
	if shift*0 != 0 {
		return
	}
	for i := range corners {
		clip := &corners[i].Clip
		clip[2] = min(max(float32(float64(clip[2])+shift*float64(clip[3])), -clip[3]), clip[3])
	}
}

// depthSlope returns the larger of |dz/dx| and |dz/dy| in the window, or zero for a polygon seen edge on.
func depthSlope(corners []corner, viewport *Viewport) float64 {
	var nx, ny, nz float64 // the normal, by Newell's method
	for i := range corners {
		x0, y0, z0 := viewport.Window(&corners[i].Clip)
		x1, y1, z1 := viewport.Window(&corners[(i+1)%len(corners)].Clip)
		nx += (y0 - y1) * (z0 + z1)
		ny += (z0 - z1) * (x0 + x1)
		nz += (x0 - x1) * (y0 + y1)
	}
	if nz == 0 {
		return 0
	}
	return max(math.Abs(nx), math.Abs(ny)) / math.Abs(nz)
}
