package pixel

import "math"

// luminanceRule says what a packed luminance is.
type luminanceRule uint8

const (
	sumOfColors luminanceRule = iota
	redAlone
)

// PackColor fills a Color image as ReadPixels does: luminance is the sum of red,
// green and blue. No Pack method touches the bytes or bits between rows.
func (im *Image) PackColor(src Colors, ops Operations) { im.packColor(src, ops, sumOfColors) }

// PackTexels fills a Color image as GetTexImage does: with no transfer, and with red as the luminance.
func (im *Image) PackTexels(src Colors) { im.packColor(src, NoOperations(), redAlone) }

func (im *Image) packColor(src Colors, ops Operations, rule luminanceRule) {
	unchanged, hasLuminance := ops.keepsColors(src.Storage), im.group.channels[0] == luminance
	switch order, isBytes := im.byteOrder(); {
	case unchanged && isBytes && src.Word == Unorm8:
		for before, run := range im.runs(math.MaxInt) {
			order.pack(run, src.Bytes[4*before:][:4*(len(run)/order.count)], rule)
		}
	case unchanged && im.hasFields() && src.Word == Unorm8:
		im.packFields(src.Bytes)
	case unchanged && im.hasWordsOf(Storage{Word: Float32}) && src.Word == Unorm8 && !hasLuminance:
		im.packFloats(src.Bytes)
	case unchanged && im.hasWordsOf(src.Storage) && (!hasLuminance || rule == redAlone):
		im.packWords(src)
	default:
		im.packAnyColor(src, ops, rule)
	}
}

// PackStencil fills the indices of a Stencil or DepthStencil image.
func (im *Image) PackStencil(src []byte, ops Operations) {
	if im.hasStencilBytes() && !ops.changesStencil() {
		for before, run := range im.runs(math.MaxInt) {
			copy(run, src[before:])
		}
		return
	}
	for before, row := range im.rows() {
		for x, value := range src[before:][:im.Width] {
			im.setIndex(row, x, im.group.count-1, ops.stencil(float64(value)))
		}
	}
}

// PackMask fills an image of type BITMAP from a 0 or a 1 for each pixel.
func (im *Image) PackMask(src []byte) { im.PackStencil(src, NoOperations()) }
