package pixel

import (
	"encoding/binary"
	"math"
	"sync"

	"github.com/fixedfunc/glvk/translate"
)

// A pixel of one or two bytes has few values. In a large image each is converted once, and then looked up.

// table has the RGBA8 colour for each value.
type table [math.MaxUint16 + 1]uint32

var tables = sync.Pool{New: func() any { return new(table) }}

// allBytes and allShorts return every value of a pixel, in order.
var (
	allBytes  = sync.OnceValue(countUp[uint8])
	allShorts = sync.OnceValue(countUp[uint16])
)

func countUp[T uint8 | uint16]() []byte {
	values := make([]T, int(^T(0))+1)
	for i := range values {
		values[i] = T(i)
	}
	return translate.Bytes(values)
}

// repaysTable reports whether the image has at least twice as many pixels as they have values.
func (im *Image) repaysTable() bool {
	bits := im.pixelBits()
	return (bits == 8 || bits == 16) && im.Pixels() >= 2<<bits
}

func (im *Image) unpackByTable(rgba []byte, ops Operations) {
	t := tables.Get().(*table)
	defer tables.Put(t)
	bits := im.pixelBits()
	values := allBytes
	if bits == 16 {
		values = allShorts
	}
	samples := Tight(im.Format, 1<<bits, 1, values())
	samples.swapBytes = im.swapBytes
	samples.UnpackColor(Colors{Bytes: translate.Bytes(t[:])}, ops)
	for before, run := range im.runs(math.MaxInt) {
		if bits == 8 {
			lookUp(rgba[4*before:], run, t)
		} else {
			lookUp(rgba[4*before:], translate.View[uint16](run), t)
		}
	}
}

func lookUp[T uint8 | uint16](rgba []byte, values []T, t *table) {
	for i, value := range values {
		binary.NativeEndian.PutUint32(rgba[4*i:], t[value])
	}
}
