package vkbackend

import (
	"math/bits"
	"slices"
)

// BlockSize is the size of an ordinary staging block.
const BlockSize = 256 << 10

// Stream hands out consecutive bytes of staging memory. Its block is reused once the stream has
// moved on and the device has read it. On a GPU the memory may be slow to read.
type Stream struct {
	block *Buffer
	rest  []byte
}

// Room returns how many bytes Take can give.
func (s *Stream) Room() int { return len(s.rest) }

// Here returns the place of the next byte.
func (s *Stream) Here() Span { return Span{s.block, len(s.block.bytes) - len(s.rest)} }

// IsReadable reports whether Staged can be used.
func (s Span) IsReadable() bool { return s.Buffer.bytes != nil }

// Staged returns bytes that the host has put in a buffer. Only on a CPU device are they quick to read.
func (s Span) Staged(size int) []byte { return s.Buffer.bytes[s.Offset:][:size] }

// Take returns the next bytes, for which there must be room.
func (s *Stream) Take(size int) []byte {
	taken := s.rest[:size]
	s.rest = s.rest[size:]
	return taken
}

// Align skips to a multiple of a power of two.
func (s *Stream) Align(alignment int) { s.rest = s.rest[len(s.rest)&(alignment-1):] }

// Close gives up the stream's block. Draws that use it must be recorded first.
func (s *Stream) Close() {
	if s.block != nil {
		s.block.Release()
	}
	*s = Stream{}
}

// Renew closes a stream and gives it a new block, of BlockSize.
func (r *Recorder) Renew(s *Stream) error { return r.renew(s, BlockSize) }

func (r *Recorder) renew(s *Stream, size int) error {
	s.Close()
	block, err := r.stagingBlock(size)
	if err == nil {
		*s = Stream{block, block.bytes}
		r.load.bytes += len(block.bytes)
	}
	return err
}

// stagingPool holds a recorder's idle blocks.
type stagingPool struct {
	idle  []*Buffer
	total int // with the blocks in use
}

// blockSizeFor rounds up to a quarter of a power of two, so that blocks fit again and waste little.
func blockSizeFor(size int) int { return alignUp(size, max(BlockSize, 1<<bits.Len(uint(size))/8)) }

func (r *Recorder) stagingBlock(size int) (*Buffer, error) {
	pool := &r.staging
	size = blockSizeFor(size)
	for attempt := range 2 {
		for i, block := range slices.Backward(pool.idle) {
			if len(block.bytes) == size {
				pool.idle = slices.Delete(pool.idle, i, i+1)
				block.references.Store(1)
				return block, nil
			}
		}
		if attempt == 0 {
			r.retireFinished()
		}
	}
	r.shrinkStaging(r.device.budget().staging - size)
	use := forStaging
	if size == BlockSize && !r.device.CPU { // Little of a GPU's own memory may be visible, so large uploads stay out of it.
		use = forStreams
	}
	block, err := r.device.newBuffer(size, use)
	if err != nil {
		return nil, err
	}
	pool.total += size
	block.destroy = func() {
		pool.idle = append(pool.idle, block)
		r.shrinkStaging(r.device.budget().staging)
	}
	return block, nil
}

func (r *Recorder) shrinkStaging(limit int) {
	for pool := &r.staging; pool.total > limit && len(pool.idle) > 0; {
		block := pool.idle[len(pool.idle)-1]
		pool.idle = pool.idle[:len(pool.idle)-1]
		pool.total -= len(block.bytes)
		r.device.destroyBuffer(block)
	}
}

// stage returns memory for the source of a transfer in the current submission.
func (r *Recorder) stage(size int) (Span, []byte, error) {
	s := &r.uploads
	if size > BlockSize {
		s = new(Stream)
		defer s.Close()
	}
	s.Align(16)
	if s.Room() < size {
		if err := r.renew(s, size); err != nil {
			return Span{}, nil, err
		}
	}
	r.holdBuffer(s.block)
	r.Stats.BytesStaged += size
	at := s.Here()
	return at, s.Take(size), nil
}
