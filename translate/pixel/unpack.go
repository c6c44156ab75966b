package pixel

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// UnpackColor writes a Color or ColorIndex image to dst. Components that the
// format lacks are 0, and 1 for alpha; luminance goes to red, green and blue.
func (im *Image) UnpackColor(dst Colors, ops Operations) {
	switch order, isBytes := im.byteOrder(); {
	case im.hasFields() && !isBytes && dst.Word == Unorm8 && !ops.ChangesColor():
		im.unpackFields(dst.Bytes)
	case dst.Word == Unorm8 && im.repaysTable() && (!isBytes || ops.ChangesColor()):
		im.unpackByTable(dst.Bytes, ops)
	case isBytes && dst.Word == Unorm8:
		im.unpackBytes(dst.Bytes, order, ops)
	case im.hasWordsOf(Storage{Word: Float32}) && dst.Word == Unorm8 && !ops.ChangesColor():
		im.unpackFloats(dst.Bytes)
	case im.hasWordsOf(dst.Storage) && ops.keepsColors(dst.Storage):
		im.unpackWords(dst)
	case im.group.kind == ColorIndex:
		im.unpackIndexed(dst, ops)
	default:
		im.unpackAnyColor(dst, ops)
	}
}

// IsBytes reports whether the image is colours with an unsigned byte to a component.
func (im *Image) IsBytes() bool {
	_, isBytes := im.byteOrder()
	return isBytes
}

// unpackIndexed looks colours up. They are not scaled, biased or mapped again.
func (im *Image) unpackIndexed(dst Colors, ops Operations) {
	size := dst.pixelBytes()
	palette := Colors{dst.Storage, make([]byte, MaxMapSize*size)}
	for index := range MaxMapSize {
		var rgba [4]float64
		for c := range rgba {
			rgba[c] = ops.lookUp(IndexToRed+Map(c), int64(index))
		}
		palette.set(index, rgba)
	}
	for before, row := range im.rows() {
		for x := range im.Width {
			index := int(ops.index(im.index(row, x, 0)) & (MaxMapSize - 1))
			copy(dst.Bytes[(before+x)*size:], palette.Bytes[index*size:][:size])
		}
	}
}

// UnpackStencil writes the low 8 bits of the indices of a Stencil or DepthStencil image to dst.
func (im *Image) UnpackStencil(dst []byte, ops Operations) {
	if im.hasStencilBytes() && !ops.changesStencil() {
		for before, run := range im.runs(math.MaxInt) {
			copy(dst[before:], run)
		}
		return
	}
	for before, row := range im.rows() {
		for x := range im.Width {
			dst[before+x] = byte(ops.stencil(im.index(row, x, im.group.count-1)))
		}
	}
}

// UnpackMask writes an image of type BITMAP to dst, as a 0 or a 1 for each pixel.
func (im *Image) UnpackMask(dst []byte) {
	inWholeBytes := im.Width &^ 7
	if im.firstBit != 0 {
		inWholeBytes = 0
	}
	for before, row := range im.rows() {
		for x := 0; x < inWholeBytes; x += 8 {
			eight := row[x/8]
			if im.lsbFirst {
				eight = bits.Reverse8(eight)
			}
			// Each copy of the byte starts nine bits after the last, which puts its next lower bit at the top of the next byte.
			binary.LittleEndian.PutUint64(dst[before+x:], uint64(eight)*0x8040_2010_0804_0201>>7&0x0101_0101_0101_0101)
		}
		for x := inWholeBytes; x < im.Width; x++ {
			at, shift := im.locateBit(x)
			dst[before+x] = row[at] >> shift & 1
		}
	}
}
