package pixel

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/fixedfunc/glvk/internal/linear"
)

// load returns element i of a row.
func (im *Image) load(row []byte, i int) uint32 {
	switch im.element.bits {
	case 1:
		at, shift := im.locateBit(i)
		return uint32(row[at] >> shift & 1)
	case 8:
		return uint32(row[i])
	case 16:
		return im.ordered(uint32(binary.NativeEndian.Uint16(row[2*i:])))
	}
	return im.ordered(binary.NativeEndian.Uint32(row[4*i:]))
}

// store sets element i of a row.
func (im *Image) store(row []byte, i int, value uint32) {
	switch im.element.bits {
	case 1:
		at, shift := im.locateBit(i)
		row[at] = row[at]&^(1<<shift) | byte(value&1)<<shift
	case 8:
		row[i] = byte(value)
	case 16:
		binary.NativeEndian.PutUint16(row[2*i:], uint16(im.ordered(value)))
	default:
		binary.NativeEndian.PutUint32(row[4*i:], im.ordered(value))
	}
}

func (im *Image) locateBit(i int) (at int, shift uint) {
	bit := uint(im.firstBit + i)
	if im.lsbFirst {
		return int(bit / 8), bit % 8
	}
	return int(bit / 8), 7 - bit%8
}

// ordered applies SWAP_BYTES to an element.
func (im *Image) ordered(value uint32) uint32 {
	if im.swapBytes {
		return bits.ReverseBytes32(value) >> (32 - im.element.bits)
	}
	return value
}

// component returns the bits of component k of pixel x, and how many they are.
func (im *Image) component(row []byte, x, k int) (value uint32, width uint8) {
	if im.element.packed == 0 {
		return im.load(row, x*im.group.count+k), uint8(im.element.bits)
	}
	f := im.element.fields[k]
	return im.load(row, x) >> f.shift & largest(f.bits), f.bits
}

// setComponent replaces component k of pixel x.
func (im *Image) setComponent(row []byte, x, k int, value uint32) {
	if im.element.packed == 0 {
		im.store(row, x*im.group.count+k, value)
		return
	}
	f := im.element.fields[k]
	im.store(row, x, im.load(row, x)&^(largest(f.bits)<<f.shift)|value<<f.shift)
}

func (im *Image) componentBits(k int) uint8 {
	if im.element.packed == 0 {
		return uint8(im.element.bits)
	}
	return im.element.fields[k].bits
}

// largest returns the greatest unsigned number of that many bits.
func largest(width uint8) uint32 { return math.MaxUint32 >> (32 - width) }

// numberOf returns how component k is read.
func (im *Image) numberOf(k int) number {
	if im.element.number == floatAndIndex {
		return [...]number{floating, unsigned}[k]
	}
	return im.element.number
}

// significant returns the bits of component k that hold an index.
func (im *Image) significant(k int) uint32 {
	if im.element.number == floatAndIndex {
		return math.MaxUint8
	}
	return largest(im.componentBits(k))
}

// index reads a component as the number that it is.
func (im *Image) index(row []byte, x, k int) float64 {
	value, width := im.component(row, x, k)
	switch im.numberOf(k) {
	case signed:
		return float64(int32(value<<(32-width)) >> (32 - width))
	case floating:
		return float64(math.Float32frombits(value))
	case halfFloating:
		return float64(linear.Half(value).Float())
	}
	return float64(value & im.significant(k))
}

// setIndex writes an index, masked as in GL 1.5 table 4.6.
func (im *Image) setIndex(row []byte, x, k int, index int64) {
	value := uint32(index) & im.significant(k)
	switch im.numberOf(k) {
	case signed:
		value &= largest(im.componentBits(k) - 1)
	case floating:
		value = math.Float32bits(float32(index))
	case halfFloating:
		value = uint32(linear.ToHalf(float32(index)))
	}
	im.setComponent(row, x, k, value)
}

// fraction reads a colour or depth component (GL 1.5 table 2.9).
func (im *Image) fraction(row []byte, x, k int) float64 {
	value := im.index(row, x, k)
	switch im.numberOf(k) {
	case signed:
		value = 2*value + 1
	case floating, halfFloating:
		return value
	}
	return value / float64(largest(im.componentBits(k)))
}

// setFraction writes a colour or depth component (GL 1.5 table 4.7). For an integer type it is in [0, 1].
func (im *Image) setFraction(row []byte, x, k int, fraction float64) {
	scaled := fraction * float64(largest(im.componentBits(k)))
	value := uint32(scaled + 0.5)
	switch im.numberOf(k) {
	case signed:
		value = uint32(scaled / 2) // (scaled - 1) / 2, rounded
	case floating:
		value = math.Float32bits(float32(fraction))
	case halfFloating:
		value = uint32(linear.ToHalf(float32(fraction)))
	}
	im.setComponent(row, x, k, value)
}
