package translate

// Mode is a primitive mode of Begin and the draw commands, with GL's value.
type Mode uint8

// The primitive modes (GL 1.5 §2.6.1).
const (
	Points Mode = iota
	Lines
	LineLoop
	LineStrip
	Triangles
	TriangleStrip
	TriangleFan
	Quads
	QuadStrip
	Polygon
	// The edges of each polygon of a mode, as lines. GL has no values for these: Outline returns them.
	trianglesOutline
	triangleStripOutline
	triangleFanOutline
	quadsOutline
	quadStripOutline
)

// Outline returns the mode that draws the edges of m's polygons.
func (m Mode) Outline() Mode {
	if m == Polygon {
		return LineLoop
	}
	return m - Triangles + trianglesOutline
}

func (m Mode) isOutline() bool { return m > Polygon }

// filled undoes Outline, but for a loop.
func (m Mode) filled() Mode {
	if m.isOutline() {
		return m - trianglesOutline + Triangles
	}
	return m
}

// Overlap returns how many vertices a piece of a long draw shares with the one before it, the draw's first vertex apart.
func (m Mode) Overlap() int {
	switch m.filled() {
	case TriangleStrip, QuadStrip:
		return 2
	case LineStrip, LineLoop, TriangleFan, Polygon:
		return 1
	}
	return 0
}

// MakesTriangles reports whether the polygons of some vertices all have three corners.
func (m Mode) MakesTriangles(vertices int) bool {
	return m >= Triangles && m <= TriangleFan || m == Polygon && vertices <= 3
}

// HasApex reports whether every polygon has the first vertex.
func (m Mode) HasApex() bool { return m.filled() == TriangleFan || m == Polygon }

// Topology is the kind of list that a Mode is lowered to.
type Topology uint8

// The topologies that every device draws.
const (
	PointList Topology = iota
	LineList
	TriangleList
)

// Provoking says which vertex of a primitive gives the device its flat values.
type Provoking uint8

// The two conventions. Plain Vulkan's is ProvokingFirst.
const (
	ProvokingFirst Provoking = iota
	ProvokingLast
)

// Topology returns the kind of list that m is lowered to.
func (m Mode) Topology() Topology {
	switch {
	case m == Points:
		return PointList
	case m <= LineStrip || m.isOutline():
		return LineList
	}
	return TriangleList
}

// Complete returns how many of the vertices belong to whole primitives.
func (m Mode) Complete(vertices int) int {
	least := 3
	switch m.filled() {
	case Points:
		least = 1
	case Lines:
		vertices, least = vertices&^1, 2
	case LineLoop, LineStrip:
		least = 2
	case Triangles:
		vertices -= vertices % 3
	case Quads:
		vertices &^= 3
	case QuadStrip:
		vertices &^= 1
	}
	if vertices < least {
		return 0
	}
	return vertices
}

// IndexCount returns the length of the list that the vertices are lowered to.
// Leftover vertices count for nothing.
func (m Mode) IndexCount(vertices int) int {
	n := m.Complete(vertices)
	if n == 0 {
		return 0
	}
	if m.isOutline() {
		shape := &outlines[m.filled()]
		return (n - shape.shared) / shape.step * 2 * len(shape.corners[0])
	}
	switch m {
	case Points, Lines, Triangles:
		return n
	case LineLoop:
		return 2 * n
	case LineStrip:
		return 2 * (n - 1)
	case Quads:
		return n / 4 * 6
	}
	return 3 * (n - 2)
}

// IsList reports whether lowering m leaves its vertices as they are.
func (m Mode) IsList(p Provoking) bool {
	return m <= Lines || m == Triangles && p == ProvokingLast
}
