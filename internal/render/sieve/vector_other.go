//go:build !amd64 || purego

package sieve

func (*Sieve) siftByVectors(_, _ []uint16) (done, kept int) { return 0, 0 }
