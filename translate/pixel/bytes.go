package pixel

import (
	"encoding/binary"
	"math"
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

// unpackBytes is UnpackColor for an image of bytes. It never reads dst, which may be uncached.
func (im *Image) unpackBytes(dst []byte, order byteOrder, ops Operations) {
	if !ops.ChangesColor() {
		for before, run := range im.runs(math.MaxInt) {
			order.unpack(dst[4*before:][:4*(len(run)/order.count)], run)
		}
		return
	}
	var room [4 * shortRun]byte
	tables := ops.byteTables()
	for before, run := range im.runs(shortRun) {
		rgba := room[:4*(len(run)/order.count)]
		order.unpack(rgba, run)
		for i, value := range rgba {
			rgba[i] = tables[i%4][value]
		}
		copy(dst[4*before:], rgba)
	}
}

func (o byteOrder) unpack(rgba, row []byte) {
	if o != orderRGBA {
		done := o.unpackVector(rgba, row)
		rgba, row = rgba[4*done:], row[o.count*done:]
	}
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

func (o byteOrder) pack(row, rgba []byte, rule luminanceRule) {
	if o != orderRGBA {
		done := o.packVector(row, rgba, rule)
		row, rgba = row[o.count*done:], rgba[4*done:]
	}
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
		o.packAny(row, rgba, rule)
	}
}

func (o byteOrder) packAny(row, rgba []byte, rule luminanceRule) {
	for ; len(rgba) >= 4; row, rgba = row[o.count:], rgba[4:] {
		for k, c := range o.channels[:o.count] {
			switch {
			case c != luminance:
				row[k] = rgba[c]
			case rule == redAlone:
				row[k] = rgba[red]
			default:
				row[k] = byte(min(int(rgba[red])+int(rgba[green])+int(rgba[blue]), math.MaxUint8))
			}
		}
	}
}

func exchangeRedAndBlue(dst, src []byte) {
	for ; len(dst) >= 4 && len(src) >= 4; dst, src = dst[4:], src[4:] {
		binary.LittleEndian.PutUint32(dst, bits.RotateLeft32(binary.BigEndian.Uint32(src), -8))
	}
}
