package translate

// outline is how the polygons of a mode follow each other.
type outline struct {
	// corners has those of the even and of the odd polygons in winding order, counted from the polygon's number times step.
	corners      [2][]int
	step, shared int
}

var outlines = [...]outline{
	Triangles:     {[2][]int{{0, 1, 2}, {0, 1, 2}}, 3, 0},
	TriangleStrip: {[2][]int{{0, 1, 2}, {1, 0, 2}}, 1, 2},
	TriangleFan:   {[2][]int{{0, 1, 2}, {0, 1, 2}}, 1, 2},
	Quads:         {[2][]int{{0, 1, 2, 3}, {0, 1, 2, 3}}, 4, 0},
	QuadStrip:     {[2][]int{{0, 1, 3, 2}, {0, 1, 3, 2}}, 2, 2},
}

// assembleOutline fills dst with the edges of the listed vertices or, if there is no list, of those from zero on. It adds bias to each.
func assembleOutline[I uint16 | uint32](dst []I, m Mode, elements []uint32, bias uint32) {
	shape, apex := &outlines[m.filled()], m.HasApex()
	index := func(vertex int) I {
		if elements == nil {
			return I(bias + uint32(vertex))
		}
		return I(bias + elements[vertex])
	}
	for polygon := 0; len(dst) > 0; polygon++ {
		corners, start := shape.corners[polygon%2], polygon*shape.step
		first := index(start + corners[0])
		if apex {
			first = index(0)
		}
		edges := dst[:2*len(corners)]
		edges[0] = first
		for i := 1; i < len(corners); i++ {
			corner := index(start + corners[i])
			edges[2*i-1], edges[2*i] = corner, corner
		}
		edges[len(edges)-1] = first
		dst = dst[len(edges):]
	}
}
