package pixel

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// StoredDepths are depths in [0, 1] as a device keeps them, in tight rows.
type StoredDepths struct {
	Words []uint32
	// Fixed words have a fraction in their low 24 bits, and anything in the others. The rest are float32.
	Fixed bool
}

const maxDepth24 = 1<<24 - 1

// FloatDepths returns the same memory as stored depths.
func FloatDepths(depths []float32) StoredDepths {
	return StoredDepths{Words: translate.View[uint32](translate.Bytes(depths))}
}

func asFloats(words []uint32) []float32 { return translate.View[float32](translate.Bytes(words)) }

// Get fills dst with the depths from the one at first.
func (s StoredDepths) Get(dst []float32, first int) {
	src := s.Words[first:][:len(dst)]
	if !s.Fixed {
		copy(dst, asFloats(src))
		return
	}
	for i := fromDepth24Vector(dst, src); i < len(dst); i++ {
		dst[i] = float32(src[i]&maxDepth24) / maxDepth24
	}
}

// Floats converts the depths in place, after which only the result is valid.
func (s StoredDepths) Floats() []float32 {
	floats := asFloats(s.Words)
	if s.Fixed {
		s.Get(floats, 0)
	}
	return floats
}

// Set replaces the depths from the one at first, and clamps them. It never reads the words.
func (s StoredDepths) Set(first int, src []float32) {
	words := s.Words[first:][:len(src)]
	if s.Fixed {
		toDepth24(words, src)
		return
	}
	dst := asFloats(words)
	for i := saturateVector(dst, src); i < len(dst); i++ {
		dst[i] = linear.Saturate(src[i])
	}
}

// toDepth24 rounds as lavapipe rounds a fragment's depth, so that one which is transferred equals one which is drawn.
func toDepth24(dst []uint32, src []float32) {
	for i := toDepth24Vector(dst, src); i < len(dst); i++ {
		dst[i] = uint32(math.RoundToEven(float64(linear.Saturate(src[i]) * maxDepth24)))
	}
}

// toFixed clamps fractions, and rounds them to integers up to some limit.
func toFixed(dst []uint32, src []float32, limit float64) {
	for i := toFixedVector(dst, src, limit); i < len(dst); i++ {
		dst[i] = uint32(float64(float64(linear.Saturate(src[i]))*limit) + 0.5)
	}
}

// depthType names the types of depths that have loops of their own.
type depthType uint8

const (
	otherDepths depthType = iota
	floatDepths
	shortDepths
	wordDepths
	depthsAboveStencil
)

func (im *Image) depthType(ops Operations) depthType {
	switch e := &im.element; {
	case im.swapBytes || ops.changesDepth():
	case e.number == floating:
		return floatDepths
	case e.number != unsigned:
	case e.packed != 0:
		return depthsAboveStencil
	case e.bits == 16:
		return shortDepths
	case e.bits == 32:
		return wordDepths
	}
	return otherDepths
}

// PackDepth fills the depths of a Depth or DepthStencil image.
func (im *Image) PackDepth(src StoredDepths, ops Operations) {
	im.packDepth(src, ops, im.depthType(ops))
}

func (im *Image) packDepth(src StoredDepths, ops Operations, kind depthType) {
	if kind == floatDepths {
		for before, run := range im.runs(math.MaxInt) {
			src.Get(translate.View[float32](run), before)
		}
		return
	}
	var room [shortRun]float32
	for before, run := range im.runs(shortRun) {
		depths := room[:im.pixelsIn(run)]
		src.Get(depths, before)
		im.packDepthRun(run, depths, ops, kind)
	}
}

func (im *Image) packDepthRun(run []byte, depths []float32, ops Operations, kind depthType) {
	var room [shortRun]uint32
	switch fixed := room[:len(depths)]; kind {
	case wordDepths:
		toFixed(translate.View[uint32](run), depths, math.MaxUint32)
	case shortDepths:
		toFixed(fixed, depths, math.MaxUint16)
		shorts := translate.View[uint16](run)
		for i, depth := range fixed {
			shorts[i] = uint16(depth)
		}
	case depthsAboveStencil:
		toFixed(fixed, depths, maxDepth24)
		words := translate.View[uint32](run)
		for i, depth := range fixed {
			words[i] = depth<<8 | words[i]&math.MaxUint8
		}
	default:
		im.packAnyDepth(run, depths, ops)
	}
}

// UnpackDepth writes the depths of a Depth or DepthStencil image to dst, clamped to [0, 1].
func (im *Image) UnpackDepth(dst StoredDepths, ops Operations) {
	im.unpackDepth(dst, ops, im.depthType(ops))
}

func (im *Image) unpackDepth(dst StoredDepths, ops Operations, kind depthType) {
	var room [shortRun]float32
	for before, run := range im.runs(shortRun) {
		depths := room[:im.pixelsIn(run)]
		switch kind {
		case floatDepths:
			depths = translate.View[float32](run)
		case shortDepths:
			fromFixed(depths, translate.View[uint16](run), 0, math.MaxUint16)
		case wordDepths:
			fromFixed(depths, translate.View[uint32](run), 0, math.MaxUint32)
		case depthsAboveStencil:
			fromFixed(depths, translate.View[uint32](run), 8, maxDepth24)
		default:
			im.unpackAnyDepth(depths, run, ops)
		}
		dst.Set(before, depths)
	}
}

func fromFixed[T uint16 | uint32](dst []float32, src []T, shift uint8, limit float64) {
	for i, word := range src {
		dst[i] = float32(float64(word>>(shift&31)) / limit)
	}
}
