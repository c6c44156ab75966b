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
)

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
	case m <= LineStrip:
		return LineList
	}
	return TriangleList
}

// Complete returns how many of the vertices belong to whole primitives.
func (m Mode) Complete(vertices int) int {
	least := 3
	switch m {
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
