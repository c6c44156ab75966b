package geometry

import (
	"math/bits"

	"github.com/fixedfunc/glvk/shaders"
)

// planeSet has a bit for each plane. Planes 2i and 2i+1 are the view volume's
// lower and upper bound on axis i; the user's planes follow.
type planeSet uint16

const (
	firstUserPlane = 6

	sidePlanes  planeSet = 1<<4 - 1
	depthPlanes planeSet = 3 << 4
	userPlanes  planeSet = (1<<shaders.MaxClipPlanes - 1) << firstUserPlane
	allPlanes   planeSet = 1<<(firstUserPlane+shaders.MaxClipPlanes) - 1
	// notFinite marks a vertex with an infinite or NaN position. Its primitives are dropped.
	notFinite planeSet = allPlanes + 1
)

func (s planeSet) first() int { return bits.TrailingZeros16(uint16(s)) }

// distance is negative outside the plane.
func (c *corner) distance(plane int) float64 {
	switch {
	case plane >= firstUserPlane:
		return float64(c.Distances[plane-firstUserPlane])
	case plane%2 == 0:
		return float64(c.Clip[3]) + float64(c.Clip[plane/2])
	}
	return float64(c.Clip[3]) - float64(c.Clip[plane/2])
}

// oneIf compiles to no branch.
func oneIf(condition bool) planeSet {
	if condition {
		return 1
	}
	return 0
}

// classify finds the planes that c is outside of.
func (c *corner) classify(userPlaneCount int) {
	x, y, z, w := c.Clip[0], c.Clip[1], c.Clip[2], c.Clip[3]
	c.outside = oneIf(x < -w) | oneIf(x > w)<<1 | oneIf(y < -w)<<2 | oneIf(y > w)<<3 | oneIf(z < -w)<<4 | oneIf(z > w)<<5
	zeroIfFinite := x*0 + y*0 + z*0 + w*0
	for plane, distance := range c.Distances[:userPlaneCount] {
		c.outside |= oneIf(distance < 0) << (firstUserPlane + plane)
		zeroIfFinite += distance * 0
	}
	if zeroIfFinite != 0 {
		c.outside = notFinite
	}
}

// extent sums up where the vertices of a primitive lie.
type extent struct{ outsideAny, outsideAll planeSet }

func extentOf(a, b *corner) extent { return extent{a.outside | b.outside, a.outside & b.outside} }

func (e extent) with(c *corner) extent {
	return extent{e.outsideAny | c.outside, e.outsideAll & c.outside}
}

func (e extent) invisible() bool { return e.outsideAll != 0 || e.outsideAny&notFinite != 0 }

// intersection returns the point where an edge meets a plane. Going from the
// inside out gives two polygons that share the edge the very same point.
func (p *Pipeline) intersection(in, out *corner, plane int) (c corner) {
	t := in.distance(plane) / (in.distance(plane) - out.distance(plane))
	if t > 0.5 {
		// Starting from the nearer end keeps the precision when the other is very far away.
		in, out = out, in
		t = in.distance(plane) / (in.distance(plane) - out.distance(plane))
	}
	c.between(&in.Vertex, &out.Vertex, t, p.outputs.Units)
	for i := range p.outputs.ClipPlanes {
		c.Distances[i] = mix(in.Distances[i], out.Distances[i], t)
	}
	if plane < firstUserPlane {
		c.Clip[plane/2] = c.Clip[3] * float32(plane%2*2-1)
	}
	return c
}

// clipLine shortens a line to what is inside the planes, and reports whether any is (GL 1.5 §2.12).
func (p *Pipeline) clipLine(a, b *corner, planes planeSet) bool {
	for ; planes != 0; planes &= planes - 1 {
		plane := planes.first()
		switch aOut, bOut := a.distance(plane) < 0, b.distance(plane) < 0; {
		case aOut && bOut:
			return false
		case aOut:
			*a = p.intersection(b, a, plane)
		case bOut:
			*b = p.intersection(a, b, plane)
		}
	}
	return true
}

// clipPolygon returns the part of p.clipped that is inside the planes.
func (p *Pipeline) clipPolygon(planes planeSet) []corner {
	for ; planes != 0; planes &= planes - 1 {
		p.clipped, p.spare = p.cut(p.spare[:0], p.clipped, planes.first()), p.clipped
	}
	return p.clipped
}

// cut appends to kept the part of a polygon inside one plane. An edge that is
// cut short keeps its flag, and the edge along the plane is a boundary (GL 1.5 §2.12).
func (p *Pipeline) cut(kept, polygon []corner, plane int) []corner {
	newEdgeShows := !p.Rules.HideSideEdges || sidePlanes&(1<<plane) == 0
	for i := range polygon {
		from, to := &polygon[i], &polygon[(i+1)%len(polygon)]
		fromInside, toInside := from.distance(plane) >= 0, to.distance(plane) >= 0
		if fromInside {
			kept = append(kept, *from)
		}
		switch {
		case fromInside && !toInside:
			if from.distance(plane) > 0 {
				kept = append(kept, p.intersection(from, to, plane))
			}
			kept[len(kept)-1].boundary = newEdgeShows
		case !fromInside && to.distance(plane) > 0:
			kept = append(kept, p.intersection(to, from, plane))
			kept[len(kept)-1].boundary = from.boundary
		}
	}
	return kept
}
