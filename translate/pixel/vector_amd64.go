//go:build !purego

package pixel

import (
	"encoding/binary"
	"math"

	"golang.org/x/sys/cpu"
)

// Each function here does the first of the work, in steps of eight pixels or numbers, and returns how
// many it did. Its caller's portable loop does the rest. None touches a byte beyond those.

var useVectors = cpu.X86.HasAVX2

const vectorLanes = 8

func inVectors(count int) int {
	if !useVectors {
		return 0
	}
	return count &^ (vectorLanes - 1)
}

// shuffle rearranges the bytes of pixels. Either from or to is four.
type shuffle struct {
	from, to int     // the bytes of a pixel
	picks    [4]byte // for each byte that is written, the one to read, or noByte
	opaque   bool    // alpha is set to one
	sumToRed bool    // green and blue are first added to red
}

// noByte makes VPSHUFB write zero, also after an offset is added to it.
const noByte = 0x80

// upperStart is where the fifth pixel is in the upper half of a vector, by the pixels' size. See the LOAD macros.
var upperStart = [...]int{1: 4, 2: 8, 3: 4, 4: 0}

func (s *shuffle) run(dst, src []byte, pixels int) {
	var control [32]byte
	picks := binary.LittleEndian.Uint32(s.picks[:])
	for half, start := range [...]int{0, upperStart[s.from]} {
		for i := range 4 {
			binary.LittleEndian.PutUint32(control[16*half+i*s.to:], picks+uint32(start+i*s.from)*0x01010101)
		}
	}
	var fill, summed uint32
	if s.opaque {
		fill = math.MaxUint8 << (8 * alpha)
	}
	if s.sumToRed {
		summed = math.MaxUint8
	}
	dst, src = dst[:pixels*s.to], src[:pixels*s.from]
	shuffleAVX2(&dst[0], &src[0], pixels, s.to, s.from, &control, fill, summed)
}

func (o byteOrder) unpackVector(rgba, row []byte) int {
	pixels := inVectors(len(rgba) / 4)
	if pixels == 0 {
		return 0
	}
	s := shuffle{from: o.count, to: 4, picks: [4]byte{noByte, noByte, noByte, noByte}}
	for k, c := range o.channels[:o.count] {
		if c == luminance {
			s.picks[red], s.picks[green], s.picks[blue] = byte(k), byte(k), byte(k)
		} else {
			s.picks[c] = byte(k)
		}
	}
	s.opaque = s.picks[alpha] == noByte
	s.run(rgba, row, pixels)
	return pixels
}

func (o byteOrder) packVector(row, rgba []byte, rule luminanceRule) int {
	pixels := inVectors(len(rgba) / 4)
	if pixels == 0 {
		return 0
	}
	s := shuffle{from: 4, to: o.count}
	for k, c := range o.channels[:o.count] {
		if c == luminance {
			c, s.sumToRed = red, rule == sumOfColors
		}
		s.picks[k] = byte(c)
	}
	s.run(row, rgba, pixels)
	return pixels
}

func resetVector(rgba []byte, c channel) int {
	pixels := inVectors(len(rgba) / 4)
	if pixels > 0 {
		s := shuffle{from: 4, to: 4, picks: [4]byte{0, 1, 2, 3}, opaque: c == alpha}
		s.picks[c] = noByte
		s.run(rgba, rgba, pixels)
	}
	return pixels
}

func (w *widening) widenVector(rgba []byte, words []uint16) int {
	count := inVectors(len(words))
	if count > 0 {
		widenAVX2(&rgba[:4*count][0], &words[0], count, w)
	}
	return count
}

func fromDepth24Vector(dst []float32, src []uint32) int {
	count := inVectors(len(dst))
	if count > 0 {
		fromDepth24AVX2(&dst[0], &src[:count][0], count)
	}
	return count
}

func toDepth24Vector(dst []uint32, src []float32) int {
	count := inVectors(len(dst))
	if count > 0 {
		toDepth24AVX2(&dst[0], &src[:count][0], count)
	}
	return count
}

func saturateVector(dst, src []float32) int {
	count := inVectors(len(dst))
	if count > 0 {
		saturateAVX2(&dst[0], &src[:count][0], count)
	}
	return count
}

func toFixedVector(dst []uint32, src []float32, limit float64) int {
	count := inVectors(len(dst))
	if count > 0 {
		toFixedAVX2(&dst[0], &src[:count][0], count, limit)
	}
	return count
}

func addBytesVector(sums []float32, bytes []byte, weight float32) int {
	count := inVectors(len(sums))
	if count > 0 {
		addBytesAVX2(&sums[0], &bytes[:count][0], count, weight)
	}
	return count
}

func adjustVector(sums []float32, scale, bias float32) int {
	count := inVectors(len(sums))
	if count > 0 {
		adjustAVX2(&sums[0], count, scale, bias)
	}
	return count
}

func roundVector(bytes []byte, sums []float32, weight float32) int {
	count := inVectors(len(sums))
	if count > 0 {
		roundAVX2(&bytes[:count][0], &sums[0], count, weight)
	}
	return count
}

//go:noescape
func shuffleAVX2(dst, src *byte, pixels, to, from int, control *[32]byte, fill, summed uint32)

//go:noescape
func widenAVX2(dst *byte, src *uint16, count int, w *widening)

//go:noescape
func fromDepth24AVX2(dst *float32, src *uint32, count int)

//go:noescape
func toDepth24AVX2(dst *uint32, src *float32, count int)

//go:noescape
func saturateAVX2(dst, src *float32, count int)

//go:noescape
func toFixedAVX2(dst *uint32, src *float32, count int, limit float64)

//go:noescape
func addBytesAVX2(dst *float32, src *byte, count int, weight float32)

//go:noescape
func adjustAVX2(dst *float32, count int, scale, bias float32)

//go:noescape
func roundAVX2(dst *byte, src *float32, count int, weight float32)
