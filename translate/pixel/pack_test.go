package pixel

import (
	"bytes"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fixedfunc/glvk/internal/glenum"
)

func blank(t *testing.T, format, typ glenum.Enum, width int) *Image {
	im := Tight(mustParse(t, format, typ), width, 1, nil)
	im.Data = make([]byte, im.Extent())
	return &im
}

func TestPackOneColor(t *testing.T) {
	for _, c := range []struct {
		format, typ glenum.Enum
		want        []byte
	}{
		{glenum.LUMINANCE_ALPHA, glenum.UNSIGNED_BYTE, []byte{153, 255}},
		{glenum.RGBA, glenum.BYTE, memory[int8](25, 0, 51, 127)},
		{glenum.BGRA, glenum.UNSIGNED_SHORT, memory[uint16](0x6666, 0, 0x3333, 0xFFFF)},
		{glenum.ALPHA, glenum.INT, memory[int32](math.MaxInt32)},
		{glenum.ALPHA, glenum.UNSIGNED_INT, memory[uint32](math.MaxUint32)},
		{glenum.RGB, glenum.FLOAT, memory[float32](0.2, 0, 0.4)},
		{glenum.RGB, glenum.UNSIGNED_SHORT_5_6_5, memory[uint16](6<<11 | 12)},
		{glenum.BGRA, glenum.UNSIGNED_INT_8_8_8_8, memory[uint32](0x660033FF)},
	} {
		im := blank(t, c.format, c.typ, 1)
		im.PackColor(Colors{Bytes: []byte{51, 0, 102, 255}}, NoOperations())
		expect(t, c.format.String()+" "+c.typ.String(), im.Data, c.want...)
	}
}

func TestLuminanceIsTheSumOfPixelsAndTheRedOfTexels(t *testing.T) {
	im, rgba := blank(t, glenum.LUMINANCE, glenum.UNSIGNED_BYTE, 2), []byte{1, 2, 3, 4, 100, 100, 100, 0}
	im.PackColor(Colors{Bytes: rgba}, NoOperations())
	expect(t, "pixels", im.Data, 6, 255)
	im.PackTexels(Colors{Bytes: rgba})
	expect(t, "texels", im.Data, 1, 100)
}

func TestPackedIndicesAreMasked(t *testing.T) {
	ops := operations(func(transfer *Transfer, _ *Maps) { transfer.IndexShift, transfer.IndexOffset = 1, 1 })
	for typ, want := range map[glenum.Enum][]byte{
		glenum.UNSIGNED_BYTE: {0xFF}, glenum.BYTE: {0x7F}, glenum.BITMAP: {0x80},
		glenum.SHORT: memory[int16](511), glenum.FLOAT: memory[float32](511),
	} {
		im := blank(t, glenum.STENCIL_INDEX, typ, 1)
		im.PackStencil([]byte{255}, ops)
		expect(t, typ.String(), im.Data, want...)
	}
}

func TestPackLeavesPaddingAlone(t *testing.T) {
	im := Store{Alignment: 4, SkipRows: 1}.Image(mustParse(t, glenum.RGB, glenum.UNSIGNED_BYTE), 1, 2)
	im.Data = bytes.Repeat([]byte{9}, 12)
	im.PackColor(Colors{Bytes: []byte{1, 2, 3, 4, 5, 6, 7, 8}}, NoOperations())
	expect(t, "bytes", im.Data, 9, 9, 9, 9, 1, 2, 3, 9, 5, 6, 7, 9)

	im = Store{Alignment: 1, SkipPixels: 6}.Image(Bitmap, 3, 1)
	im.Data = []byte{0xFF, 0xFF}
	im.PackMask([]byte{0, 1, 0})
	expect(t, "bits", im.Data, 0xFD, 0x7F)
}

func TestDepthAndStencilSurviveARoundTrip(t *testing.T) {
	const count = 4096
	source := blank(t, glenum.DEPTH_STENCIL, glenum.UNSIGNED_INT_24_8, count)
	source.Data = randomBytes(rand.New(rand.NewPCG(5, 6)), 4*count)
	depths, stencils := make([]float32, count), make([]byte, count)
	source.UnpackDepth(FloatDepths(depths), NoOperations())
	source.UnpackStencil(stencils, NoOperations())
	im := blank(t, glenum.DEPTH_STENCIL, glenum.UNSIGNED_INT_24_8, count)
	im.PackStencil(stencils, NoOperations())
	im.PackDepth(FloatDepths(depths), NoOperations())
	if !bytes.Equal(im.Data, source.Data) {
		t.Error("the packed words differ from those that were unpacked")
	}
}
