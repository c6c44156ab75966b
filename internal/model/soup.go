package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/fixedfunc/glvk/internal/tessellate"
)

// absent is the index of a normal or of texture coordinates that a corner lacks.
const absent = -1

// corner has the indices of one corner of a face.
type corner struct{ position, normal, texCoord int32 }

// soup is what the readers make: triangles whose corners index separate lists.
type soup struct {
	path     string
	progress func(float64)

	positions, normals []Vector
	colors             [][4]uint8 // by position
	texCoords          [][2]float32
	corners            []corner
	parts              []Part
	warnings           []string
}

func (s *soup) warn(format string, args ...any) {
	const maxWarnings = 20
	if message := fmt.Sprintf(format, args...); len(s.warnings) < maxWarnings && !slices.Contains(s.warnings, message) {
		s.warnings = append(s.warnings, message)
	}
}

// report is called for each record of a file.
func (s *soup) report(record, at, size int) {
	if record%(1<<18) == 0 && s.progress != nil {
		s.progress(float64(at) / float64(size))
	}
}

func (s *soup) useMaterial(m *Material) {
	s.parts = append(s.parts, Part{Material: m, First: len(s.corners)})
}

func toByte(fraction float32) uint8 { return uint8(min(max(fraction, 0), 1)*255 + 0.5) }

func dot(a, b *Vector) float32 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// faceCross works in float64, so that neither tiny nor huge models lose their normals.
func faceCross(a, b, c *Vector) (x, y, z float64) {
	ux, uy, uz := float64(b[0])-float64(a[0]), float64(b[1])-float64(a[1]), float64(b[2])-float64(a[2])
	vx, vy, vz := float64(c[0])-float64(a[0]), float64(c[1])-float64(a[1]), float64(c[2])-float64(a[2])
	return uy*vz - uz*vy, uz*vx - ux*vz, ux*vy - uy*vx
}

// unit returns zero for a vector with no direction.
func unit(x, y, z float64) Vector {
	squared := x*x + y*y + z*z
	if squared == 0 || math.IsNaN(squared) || math.IsInf(squared, 0) {
		return Vector{}
	}
	scale := 1 / math.Sqrt(squared)
	return Vector{float32(x * scale), float32(y * scale), float32(z * scale)}
}

func normalized(v Vector) Vector { return unit(float64(v[0]), float64(v[1]), float64(v[2])) }

// addFace adds a polygon whose positions exist.
func (s *soup) addFace(face []corner) {
	if len(face) > 3 && !s.fansOut(face) && s.addConcave(face) {
		return
	}
	for i := 2; i < len(face); i++ {
		s.corners = append(s.corners, face[0], face[i-1], face[i])
	}
}

// fansOut reports whether the triangles from the first corner all face one way.
func (s *soup) fansOut(face []corner) bool {
	var sumX, sumY, sumZ float64
	for i := 2; i < len(face); i++ {
		x, y, z := faceCross(&s.positions[face[0].position], &s.positions[face[i-1].position], &s.positions[face[i].position])
		if x*sumX+y*sumY+z*sumZ < 0 {
			return false
		}
		sumX, sumY, sumZ = sumX+x, sumY+y, sumZ+z
	}
	return true
}

// addConcave gives up on a face that crosses itself. Its edges are tested in pairs, so it also gives up on a huge one.
func (s *soup) addConcave(face []corner) bool {
	const maxCorners = 10000
	if len(face) > maxCorners {
		s.warn("%s: a concave face of %d corners is drawn as if it were convex", s.path, len(face))
		return false
	}
	contour := make([]tessellate.Point, len(face))
	for i, c := range face {
		p := s.positions[c.position]
		contour[i] = tessellate.Point{float64(p[0]), float64(p[1]), float64(p[2])}
	}
	triangles, simple := tessellate.Simple(contour)
	for _, t := range triangles {
		s.corners = append(s.corners, face[t[0]], face[t[1]], face[t[2]])
	}
	return simple
}

// finish makes one vertex of each distinct corner.
func (s *soup) finish(creaseAngle float64) *Model {
	m := &Model{Warnings: s.warnings}
	if len(s.corners) == 0 {
		m.Positions, m.Normals, m.Colors = s.positions, s.normals, s.colors
		return m
	}
	s.completeNormals(creaseAngle)
	// The vertices at one position form a chain, which is nearly always short.
	type vertex struct {
		corner
		next int32
	}
	const maxChain = 16
	first, vertices := make([]int32, len(s.positions)), make([]vertex, 1, len(s.positions)+1)
	m.Indices = make([]uint32, len(s.corners))
	for i, c := range s.corners {
		at := first[c.position]
		for steps := 0; at != 0 && vertices[at].corner != c; steps++ {
			if at = vertices[at].next; steps == maxChain {
				at = 0
			}
		}
		if at == 0 {
			at, vertices = int32(len(vertices)), append(vertices, vertex{c, first[c.position]})
			first[c.position] = at
		}
		m.Indices[i] = uint32(at - 1)
	}
	count := len(vertices) - 1
	m.Positions, m.Normals = make([]Vector, count), make([]Vector, count)
	if s.colors != nil {
		m.Colors = make([][4]uint8, count)
	}
	if s.texCoords != nil {
		m.TexCoords = make([][2]float32, count)
	}
	for i, v := range vertices[1:] {
		m.Positions[i], m.Normals[i] = s.positions[v.position], s.normals[v.normal]
		if s.colors != nil {
			m.Colors[i] = s.colors[v.position]
		}
		if v.texCoord != absent {
			m.TexCoords[i] = s.texCoords[v.texCoord]
		}
	}
	m.Parts = s.countedParts()
	return m
}

func (s *soup) countedParts() []Part {
	parts, end := append([]Part{{Material: NewMaterial()}}, s.parts...), len(s.corners)
	for i := range slices.Backward(parts) {
		parts[i].Count, end = end-parts[i].First, parts[i].First
	}
	return slices.DeleteFunc(parts, func(p Part) bool { return p.Count == 0 })
}
