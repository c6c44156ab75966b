package model

import (
	"math"
	"math/bits"
	"slices"
)

// weld returns, for each position, the first that is equal to it. Files repeat positions along
// seams, and STL repeats every one.
func weld(positions []Vector) []int32 {
	shift := 64 - bits.Len(uint(2*len(positions)))
	slots, first := make([]int32, 1<<(64-shift)), make([]int32, len(positions))
	for i, p := range positions {
		var hash uint64
		for _, x := range p {
			if x == 0 {
				x = 0 // and not -0
			}
			hash = (hash ^ uint64(math.Float32bits(x))) * 0x9E3779B97F4A7C15
		}
		slot := int(hash >> shift)
		for slots[slot] != 0 && positions[slots[slot]-1] != p {
			slot = (slot + 1) & (len(slots) - 1)
		}
		if slots[slot] == 0 {
			slots[slot] = int32(i + 1)
		}
		first[i] = slots[slot] - 1
	}
	return first
}

func (s *soup) hasNormal(c corner) bool { return c.normal != absent && s.normals[c.normal] != Vector{} }

// completeNormals gives each corner of a face that has no normal the mean of the faces around it that are
// within the crease angle of its own.
func (s *soup) completeNormals(creaseAngle float64) {
	for i, n := range s.normals {
		s.normals[i] = normalized(n)
	}
	corners, missing := s.batches[Triangles].corners, false
	for i := range corners {
		if !s.hasNormal(corners[i]) {
			corners[i].normal, missing = absent, true
		}
	}
	if !missing {
		return
	}
	faces := make([]Vector, len(corners)/3)
	for i := range faces {
		c := corners[3*i:][:3]
		faces[i] = unit(faceCross(&s.positions[c[0].position], &s.positions[c[1].position], &s.positions[c[2].position]))
	}
	welded := weld(s.positions)
	ends, around := make([]int32, len(s.positions)+1), make([]int32, len(corners))
	for _, c := range corners {
		ends[welded[c.position]+1]++
	}
	for i := range s.positions {
		ends[i+1] += ends[i]
	}
	for i := range corners {
		end := &ends[welded[corners[i].position]]
		around[*end] = int32(i)
		*end++
	}
	s.normals = slices.Grow(s.normals, len(s.positions))
	radians, start := creaseAngle*math.Pi/180, int32(0)
	limit, halfLimit := float32(math.Cos(radians))-1e-6, float32(math.Cos(radians/2))
	for _, end := range ends[:len(s.positions)] {
		if end > start {
			s.smooth(around[start:end], faces, limit, halfLimit)
		}
		start = end
	}
}

// smooth finds the normals of the corners at one position. The limits are the cosines of the crease angle and of half of it.
func (s *soup) smooth(corners []int32, faces []Vector, limit, halfLimit float32) {
	all := s.batches[Triangles].corners
	// Faces that are all within half the angle of their mean are within the angle of each other.
	mean := meanOf(corners, faces, Vector{}, -1)
	uniform := true
	for _, c := range corners {
		uniform = uniform && dot(&faces[c/3], &mean) >= halfLimit
	}
	if uniform {
		s.normals = append(s.normals, mean)
		for _, c := range corners {
			if normal := &all[c].normal; *normal == absent {
				*normal = int32(len(s.normals) - 1)
			}
		}
		return
	}
	const maxCompared = 64 // The tip of a fine cone would take quadratic time.
	first := len(s.normals)
	for _, c := range corners {
		if all[c].normal != absent {
			continue
		}
		normal, own := mean, faces[c/3]
		if own != (Vector{}) {
			normal = own
			if len(corners) <= maxCompared {
				normal = meanOf(corners, faces, own, limit)
			}
		}
		if len(s.normals) == first || s.normals[len(s.normals)-1] != normal {
			s.normals = append(s.normals, normal)
		}
		all[c].normal = int32(len(s.normals) - 1)
	}
}

// meanOf returns the direction of the sum of the faces whose cosine with one is at least the limit.
func meanOf(corners []int32, faces []Vector, one Vector, limit float32) Vector {
	var x, y, z float32
	for _, c := range corners {
		if face := &faces[c/3]; dot(face, &one) >= limit {
			x, y, z = x+face[0], y+face[1], z+face[2]
		}
	}
	return unit(float64(x), float64(y), float64(z))
}
