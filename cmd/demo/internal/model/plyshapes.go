package model

import "slices"

// plyShapes holds the faces or the edges of a PLY file.
type plyShapes struct {
	primitive Primitive
	indices   []int32
	ends      []int    // where each shape's indices stop
	colors    []Vector // of each shape, if the file has them
}

func (r *plyReader) addShapes() {
	if len(r.normals) != len(r.points) {
		r.normals = nil
	}
	r.colors = toColors(r.vertexColors, len(r.points))
	// Programs that save both kinds of colour fill the unused kind with one value.
	if slices.ContainsFunc(r.colors, func(c [4]uint8) bool { return c != r.colors[0] }) {
		r.faces.colors = nil
	}
	r.addAll(&r.faces)
	r.addAll(&r.edges)
	if r.isEmpty() {
		r.addCloud()
	}
}

func (r *plyReader) addAll(shapes *plyShapes) {
	colors := toColors(shapes.colors, len(shapes.ends))
	if colors != nil && r.colors == nil {
		r.colors = slices.Repeat([][4]uint8{toColor(r.material.Diffuse, 1)}, len(r.points))
	}
	var corners []corner
	start := 0
	for i, end := range shapes.ends {
		corners = corners[:0]
		for _, index := range shapes.indices[start:end] {
			c := corner{index, absent, absent}
			if r.normals != nil {
				c.normal = index
			}
			if colors != nil {
				c.position = r.paintedCopy(index, colors[i])
			}
			corners = append(corners, c)
		}
		r.addShape(shapes.primitive, corners)
		start = end
	}
}

// paintedCopy adds a position in another colour, since the shapes that meet there each have their own.
func (s *soup) paintedCopy(position int32, color [4]uint8) int32 {
	s.points = append(s.points, s.points[position])
	s.colors = append(s.colors, color)
	return int32(len(s.points) - 1)
}
