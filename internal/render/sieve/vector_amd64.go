//go:build !purego

package sieve

import "golang.org/x/sys/cpu"

// siftByVectors takes eight triangles at a time, and returns how many indices it has read and written.
func (s *Sieve) siftByVectors(dst, triangles []uint16) (done, kept int) {
	const group = 8 * 3
	groups := (min(len(dst), len(triangles)) - 1) / group // It moves one index more than a triangle has.
	if !cpu.X86.HasAVX2 || groups == 0 {
		return 0, 0
	}
	return groups * group, siftAVX2(&s.rules, &s.corners[0], &dst[0], &triangles[0], groups)
}

//go:noescape
func siftAVX2(r *rules, corners *corner, dst, triangles *uint16, groups int) (kept int)
