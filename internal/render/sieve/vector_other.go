//go:build !amd64 || purego

package sieve

import "github.com/fixedfunc/glvk/internal/linear"

func (*view) placeByVectors([]corner, []linear.Vec4) (done int) { return 0 }

func (*Sieve) siftByVectors(_, _ []uint16) (done, kept int) { return 0, 0 }
