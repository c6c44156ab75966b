package pixel

import (
	"encoding/binary"
	"math/bits"
)

// byteOrder describes colour pixels that have an unsigned byte to a component.
// These are most of what programs use, and need no arithmetic.
type byteOrder struct {
	count    int
	channels [4]channel // in the order of memory
}

var (
	orderRGBA = byteOrder{4, [4]channel{red, green, blue, alpha}}
	orderBGRA = byteOrder{4, [4]channel{blue, green, red, alpha}}
	orderRGB  = byteOrder{3, [4]channel{red, green, blue}}
)

// byteOrder returns the order of the image's bytes, if each is one component.
func (im *Image) byteOrder() (order byteOrder, ok bool) {
	if im.group.kind != Color || im.element.number != unsigned || im.componentBits(0) != 8 {
		return order, false
	}
	order = byteOrder{im.group.count, im.group.channels}
	if im.element.packed != 0 {
		var probe [4]byte
		for k, c := range im.group.channels {
			im.setComponent(probe[:], 0, k, uint32(c))
		}
		for i, c := range probe {
			order.channels[i] = channel(c)
		}
	}
	return order, true
}

func (o byteOrder) unpack(rgba, row []byte) {
	switch o {
	case orderRGBA:
		copy(rgba, row)
	case orderBGRA:
		exchangeRedAndBlue(rgba, row)
	case orderRGB:
		for ; len(row) >= 3 && len(rgba) >= 4; row, rgba = row[3:], rgba[4:] {
			rgba[0], rgba[1], rgba[2], rgba[3] = row[0], row[1], row[2], 255
		}
	default:
		o.unpackAny(rgba, row)
	}
}

func (o byteOrder) unpackAny(rgba, row []byte) {
	var spread [4]uint32 // multiplies a byte into its places in the pixel
	absent := uint32(0xFF000000)
	for k, c := range o.channels[:o.count] {
		spread[k] = 1 << (8 * c)
		if c == luminance {
			spread[k] = 0x010101
		}
		absent &^= 255 * spread[k]
	}
	for ; len(rgba) >= 4; row, rgba = row[o.count:], rgba[4:] {
		pixel := absent
		for k, value := range row[:o.count] {
			pixel |= uint32(value) * spread[k]
		}
		binary.LittleEndian.PutUint32(rgba, pixel)
	}
}

// pack is for orders with no luminance.
func (o byteOrder) pack(row, rgba []byte) {
	switch o {
	case orderRGBA:
		copy(row, rgba)
	case orderBGRA:
		exchangeRedAndBlue(row, rgba)
	case orderRGB:
		for ; len(row) >= 3 && len(rgba) >= 4; row, rgba = row[3:], rgba[4:] {
			row[0], row[1], row[2] = rgba[0], rgba[1], rgba[2]
		}
	default:
		for ; len(rgba) >= 4; row, rgba = row[o.count:], rgba[4:] {
			for k, c := range o.channels[:o.count] {
				row[k] = rgba[c]
			}
		}
	}
}

func exchangeRedAndBlue(dst, src []byte) {
	for ; len(dst) >= 4 && len(src) >= 4; dst, src = dst[4:], src[4:] {
		binary.LittleEndian.PutUint32(dst, bits.RotateLeft32(binary.BigEndian.Uint32(src), -8))
	}
}
