package pixel

// This file converts between RGBA8 and the common types whose components are not bytes.

import (
	"encoding/binary"
	"math"

	"github.com/fixedfunc/glvk/translate"
)

// hasFields reports whether the image is colours that are packed into words of 16 or 32 bits.
func (im *Image) hasFields() bool {
	return im.group.kind == Color && im.element.packed != 0 && im.element.bits >= 16 && !im.swapBytes
}

// ratio moves a fraction from one field of a word to a field of another width, and rounds it.
type ratio struct {
	from, to     uint32 // the fields' shifts
	mask, factor uint32
}

// ratioBits is enough to round every field of up to ten bits exactly, and leaves room for the product.
const ratioBits = 22

func newRatio(from, to field) ratio {
	mask := largest(from.bits)
	return ratio{uint32(from.shift), uint32(to.shift), mask, (largest(to.bits)<<ratioBits + mask/2) / mask}
}

// of gives zero for the zero ratio.
func (r *ratio) of(word uint32) uint32 {
	return ((word>>(r.from&31)&r.mask)*r.factor + 1<<(ratioBits-1)) >> ratioBits << (r.to & 31)
}

func byteField(c channel) field { return field{shift: 8 * uint8(c), bits: 8} }

// widening is how to make RGBA8 of a packed word.
type widening struct {
	ratios [4]ratio
	absent uint32
}

func (w *widening) of(word uint32) uint32 {
	r := &w.ratios
	return r[0].of(word) | r[1].of(word) | r[2].of(word) | r[3].of(word) | w.absent
}

func (im *Image) unpackFields(rgba []byte) {
	var w widening
	for k, c := range im.group.channels[:im.group.count] {
		w.ratios[k] = newRatio(im.element.fields[k], byteField(c))
	}
	if im.group.count == 3 {
		w.absent = math.MaxUint8 << (8 * alpha)
	}
	for before, run := range im.runs(math.MaxInt) {
		dst := rgba[4*before:]
		if im.element.bits == 16 {
			words := translate.View[uint16](run)
			done := w.widenVector(dst, words)
			widenFields(dst[4*done:], words[done:], &w)
		} else {
			widenFields(dst, translate.View[uint32](run), &w)
		}
	}
}

func widenFields[T uint16 | uint32](rgba []byte, words []T, w *widening) {
	for i, word := range words {
		binary.LittleEndian.PutUint32(rgba[4*i:], w.of(uint32(word)))
	}
}

func (im *Image) packFields(rgba []byte) {
	var ratios [4]ratio
	for k, c := range im.group.channels[:im.group.count] {
		ratios[k] = newRatio(byteField(c), im.element.fields[k])
	}
	for before, run := range im.runs(math.MaxInt) {
		if im.element.bits == 16 {
			narrowFields(translate.View[uint16](run), rgba[4*before:], &ratios)
		} else {
			narrowFields(translate.View[uint32](run), rgba[4*before:], &ratios)
		}
	}
}

func narrowFields[T uint16 | uint32](words []T, rgba []byte, r *[4]ratio) {
	for i := range words {
		word := binary.LittleEndian.Uint32(rgba[4*i:])
		words[i] = T(r[0].of(word) | r[1].of(word) | r[2].of(word) | r[3].of(word))
	}
}

func (im *Image) unpackFloats(rgba []byte) {
	order := byteOrder{im.group.count, im.group.channels}
	var room [4 * shortRun]byte
	for before, run := range im.runs(shortRun) {
		bytes := room[:len(run)/4]
		for i, value := range translate.View[float32](run) {
			bytes[i] = toByte(float64(value))
		}
		order.unpack(rgba[4*before:][:4*(len(bytes)/order.count)], bytes)
	}
}

var byteFractions = func() (all [math.MaxUint8 + 1]float32) {
	for value := range all {
		all[value] = float32(value) / math.MaxUint8
	}
	return all
}()

// packFloats is for formats with no luminance.
func (im *Image) packFloats(rgba []byte) {
	order := byteOrder{im.group.count, im.group.channels}
	var room [4 * shortRun]byte
	for before, run := range im.runs(shortRun) {
		floats := translate.View[float32](run)
		order.pack(room[:len(floats)], rgba[4*before:][:4*(len(floats)/order.count)], redAlone)
		for i, value := range room[:len(floats)] {
			floats[i] = byteFractions[value]
		}
	}
}
