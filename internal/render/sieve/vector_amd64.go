//go:build !purego

package sieve

import (
	"golang.org/x/sys/cpu"

	"github.com/fixedfunc/glvk/internal/linear"
)

// placeByVectors takes eight positions at a time, and returns how many it has placed.
func (v *view) placeByVectors(corners []corner, positions []linear.Vec4) (done int) {
	const group = 8
	groups := min(len(corners), len(positions)) / group
	if !cpu.X86.HasAVX2 || groups == 0 {
		return 0
	}
	placeAVX2(v, &corners[0], &positions[0], groups)
	return groups * group
}

//go:noescape
func placeAVX2(v *view, corners *corner, positions *linear.Vec4, groups int)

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
