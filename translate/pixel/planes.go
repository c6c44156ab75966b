package pixel

// This file is the general way between a client image and stored values. It takes a short run of pixels
// a component at a time, so that the choice by type is made outside the loops.

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// plane has room for one component of each pixel of a short run.
type plane [shortRun]float64

// pixelsIn returns the length of a run.
func (im *Image) pixelsIn(run []byte) int { return 8 * len(run) / im.pixelBits() }

// isPlain reports whether the components are an array of one of Go's types.
func (im *Image) isPlain() bool {
	e := &im.element
	return e.packed == 0 && !im.swapBytes && e.number != halfFloating && e.number != floatAndIndex
}

// fractions is fraction for component k of each pixel of a run.
func (im *Image) fractions(dst []float64, run []byte, k int) {
	step := im.group.count
	switch e := &im.element; {
	case !im.isPlain():
		for x := range dst {
			dst[x] = im.fraction(run, x, k)
		}
	case e.number == floating:
		floats := translate.View[float32](run)[k:]
		for x := range dst {
			dst[x] = float64(floats[x*step])
		}
	case e.bits == 8:
		fromIntegers[uint8, int8](dst, run[k:], step, e.number)
	case e.bits == 16:
		fromIntegers[uint16, int16](dst, translate.View[uint16](run)[k:], step, e.number)
	default:
		fromIntegers[uint32, int32](dst, translate.View[uint32](run)[k:], step, e.number)
	}
}

// fromIntegers reads unsigned words U, or their bits as the signed type S.
func fromIntegers[U uint8 | uint16 | uint32, S int8 | int16 | int32](dst []float64, words []U, step int, n number) {
	limit := float64(^U(0))
	if n == signed {
		for x := range dst {
			dst[x] = (2*float64(S(words[x*step])) + 1) / limit
		}
		return
	}
	for x := range dst {
		dst[x] = float64(words[x*step]) / limit
	}
}

// setFractions is setFraction for component k of each pixel of a run.
func (im *Image) setFractions(run []byte, k int, src []float64) {
	step := im.group.count
	switch e := &im.element; {
	case !im.isPlain():
		for x, fraction := range src {
			im.setFraction(run, x, k, fraction)
		}
	case e.number == floating:
		floats := translate.View[float32](run)[k:]
		for x, fraction := range src {
			floats[x*step] = float32(fraction)
		}
	case e.bits == 8:
		toIntegers(run[k:], step, e.number, src)
	case e.bits == 16:
		toIntegers(translate.View[uint16](run)[k:], step, e.number, src)
	default:
		toIntegers(translate.View[uint32](run)[k:], step, e.number, src)
	}
}

// toIntegers rounds fractions that lie in [0, 1].
func toIntegers[U uint8 | uint16 | uint32](words []U, step int, n number, src []float64) {
	scale, bias := float64(^U(0)), 0.5
	if n == signed {
		scale, bias = scale/2, 0
	}
	for x, fraction := range src {
		words[x*step] = U(uint32(fraction*scale + bias))
	}
}

func fill(values []float64, with float64) {
	for x := range values {
		values[x] = with
	}
}

func saturate(values []float64) {
	for x, value := range values {
		values[x] = linear.Saturate(value)
	}
}

// absentValues are those of the channels that a format or a storage lacks.
var absentValues = [4]float64{alpha: 1}

// getChannel fills dst with one channel of the pixels from the one at first.
func (c Colors) getChannel(dst []float64, first int, of channel) {
	if int(of) >= c.channels() {
		fill(dst, absentValues[of])
		return
	}
	stored := Image{Format: c.Format()}
	stored.fractions(dst, c.Bytes[first*c.pixelBytes():], int(of))
}

// setChannel is the reverse, for a channel that is kept. If that holds fractions, src has none outside [0, 1].
func (c Colors) setChannel(first int, of channel, src []float64) {
	stored := Image{Format: c.Format()}
	stored.setFractions(c.Bytes[first*c.pixelBytes():], int(of), src)
}

// sourceOf returns the component that a channel comes from, or false if the format lacks it (GL 1.5 §3.6.4).
func (g *group) sourceOf(c channel) (k int, found bool) {
	for k, given := range g.channels[:g.count] {
		if given == c || given == luminance && c != alpha {
			return k, true
		}
	}
	return 0, false
}

// unpackAnyColor never reads dst, which may be uncached.
func (im *Image) unpackAnyColor(dst Colors, ops Operations) {
	const widestPixel = 4 * 4
	var room plane
	var pixels [shortRun * widestPixel]byte
	ops.Unclamped = ops.Unclamped && dst.holdsAnyNumber()
	for before, run := range im.runs(shortRun) {
		values := room[:im.pixelsIn(run)]
		piece := Colors{dst.Storage, pixels[:len(values)*dst.pixelBytes()]}
		for c := range channel(dst.channels()) {
			if k, found := im.group.sourceOf(c); found {
				im.fractions(values, run, k)
			} else {
				fill(values, absentValues[c])
			}
			ops.colors(c, values)
			ops.finals(values)
			piece.setChannel(0, c, values)
		}
		copy(dst.Bytes[before*dst.pixelBytes():], piece.Bytes)
	}
}

func (im *Image) packAnyColor(src Colors, ops Operations, rule luminanceRule) {
	var room, greens, blues plane
	ops.Unclamped = ops.Unclamped && im.holdsAnyNumber()
	for before, run := range im.runs(shortRun) {
		transferred := func(c channel, room *plane) []float64 {
			values := room[:im.pixelsIn(run)]
			src.getChannel(values, before, c)
			ops.colors(c, values)
			return values
		}
		for k, c := range im.group.channels[:im.group.count] {
			var values []float64
			switch {
			case c != luminance:
				values = transferred(c, &room)
			case rule == redAlone:
				values = transferred(red, &room)
			default:
				values = transferred(red, &room)
				addBoth(values, transferred(green, &greens), transferred(blue, &blues))
			}
			ops.finals(values)
			im.setFractions(run, k, values)
		}
	}
}

func addBoth(sums, a, b []float64) {
	for x := range sums {
		sums[x] += a[x] + b[x]
	}
}

func (im *Image) unpackAnyDepth(dst []float32, run []byte, ops Operations) {
	var room plane
	values := room[:len(dst)]
	im.fractions(values, run, 0)
	for x, value := range values {
		dst[x] = float32(ops.depth(value))
	}
}

func (im *Image) packAnyDepth(run []byte, src []float32, ops Operations) {
	var room plane
	values := room[:len(src)]
	for x, depth := range src {
		values[x] = ops.depth(float64(depth))
	}
	im.setFractions(run, 0, values)
}
