package pixel

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
)

func memory[T uint8 | int8 | uint16 | int16 | uint32 | int32 | float32](values ...T) []byte {
	data, _ := binary.Append(nil, binary.NativeEndian, values)
	return data
}

func randomBytes(r *rand.Rand, n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(r.Uint32())
	}
	return data
}

func operations(change func(*Transfer, *Maps)) Operations {
	transfer, maps := DefaultTransfer(), DefaultMaps()
	change(&transfer, &maps)
	return Operations{Transfer: &transfer, Maps: &maps}
}

func unpackedColor(im Image, ops Operations) []byte {
	rgba := make([]byte, 4*im.Pixels())
	im.UnpackColor(Colors{Bytes: rgba}, ops)
	return rgba
}

func expect[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestUnpackOneColor(t *testing.T) {
	nan := float32(math.NaN())
	for _, c := range []struct {
		format, typ glenum.Enum
		data        []byte
		want        [4]byte
	}{
		{glenum.GREEN, glenum.UNSIGNED_BYTE, []byte{7}, [4]byte{0, 7, 0, 255}},
		{glenum.ALPHA, glenum.UNSIGNED_BYTE, []byte{7}, [4]byte{0, 0, 0, 7}},
		{glenum.LUMINANCE_ALPHA, glenum.UNSIGNED_BYTE, []byte{7, 9}, [4]byte{7, 7, 7, 9}},
		{glenum.BGR, glenum.UNSIGNED_BYTE, []byte{1, 2, 3}, [4]byte{3, 2, 1, 255}},
		{glenum.RGBA, glenum.BYTE, memory[int8](127, 0, -128, 63), [4]byte{255, 1, 0, 127}},
		{glenum.RGB, glenum.SHORT, memory[int16](32767, -1, 8192), [4]byte{255, 0, 64, 255}},
		{glenum.BGRA, glenum.UNSIGNED_SHORT, memory[uint16](0, 0x0101, 0xFFFF, 0x8080), [4]byte{255, 1, 0, 128}},
		{glenum.LUMINANCE, glenum.UNSIGNED_INT, memory[uint32](0x33333333), [4]byte{51, 51, 51, 255}},
		{glenum.RED, glenum.INT, memory[int32](math.MaxInt32), [4]byte{255, 0, 0, 255}},
		{glenum.RGBA, glenum.FLOAT, memory(2, -1, 0.2, nan), [4]byte{255, 0, 51, 0}},
		{glenum.RGB, glenum.UNSIGNED_BYTE_3_3_2, []byte{0b111_001_10}, [4]byte{255, 36, 170, 255}},
		{glenum.RGB, glenum.UNSIGNED_BYTE_2_3_3_REV, []byte{0b10_001_111}, [4]byte{255, 36, 170, 255}},
		{glenum.RGB, glenum.UNSIGNED_SHORT_5_6_5, memory[uint16](0b11111_000001_00001), [4]byte{255, 4, 8, 255}},
		{glenum.RGB, glenum.UNSIGNED_SHORT_5_6_5_REV, memory[uint16](0b11111_000001_00001), [4]byte{8, 4, 255, 255}},
		{glenum.RGBA, glenum.UNSIGNED_SHORT_4_4_4_4, memory[uint16](0x1234), [4]byte{0x11, 0x22, 0x33, 0x44}},
		{glenum.BGRA, glenum.UNSIGNED_SHORT_4_4_4_4_REV, memory[uint16](0x1234), [4]byte{0x22, 0x33, 0x44, 0x11}},
		{glenum.RGBA, glenum.UNSIGNED_SHORT_5_5_5_1, memory[uint16](0b11111_00001_00000_1), [4]byte{255, 8, 0, 255}},
		{glenum.BGRA, glenum.UNSIGNED_SHORT_1_5_5_5_REV, memory[uint16](0b0_11111_00001_00000), [4]byte{255, 8, 0, 0}},
		{glenum.RGBA, glenum.UNSIGNED_INT_8_8_8_8, memory[uint32](0x01020304), [4]byte{1, 2, 3, 4}},
		{glenum.BGRA, glenum.UNSIGNED_INT_8_8_8_8_REV, memory[uint32](0x01020304), [4]byte{2, 3, 4, 1}},
		{glenum.RGBA, glenum.UNSIGNED_INT_10_10_10_2, memory[uint32](1023<<22 | 4<<2 | 1), [4]byte{255, 0, 1, 85}},
		{glenum.RGBA, glenum.UNSIGNED_INT_2_10_10_10_REV, memory[uint32](1<<30 | 4<<20 | 1023), [4]byte{255, 0, 1, 85}},
	} {
		im := Tight(mustParse(t, c.format, c.typ), 1, 1, c.data)
		expect(t, c.format.String()+" "+c.typ.String(), unpackedColor(im, NoOperations()), c.want[:]...)

		swapped := Store{Alignment: 1, SwapBytes: true}.Image(im.Format, 1, 1)
		swapped.Data = slices.Clone(c.data)
		for element := range slices.Chunk(swapped.Data, im.ElementBytes()) {
			slices.Reverse(element)
		}
		expect(t, "swapped "+c.typ.String(), unpackedColor(swapped, NoOperations()), c.want[:]...)
	}
}

func TestColorsAreScaledBeforeTheyAreClampedAndMapped(t *testing.T) {
	im := Tight(mustParse(t, glenum.RGB, glenum.FLOAT), 1, 1, memory[float32](2, -1, 0.5))
	ops := operations(func(transfer *Transfer, maps *Maps) {
		transfer.Scale, transfer.Bias = linear.Vec4{0.1, -0.4, 1, 0.5}, linear.Vec4{0, 0, 0.1, 0.3}
		maps[RedToRed], maps[GreenToGreen] = []float32{0.2, 1, 1}, []float32{0, 0.4, 1}
		maps[AlphaToAlpha] = []float32{1, 0.6}
	})
	expect(t, "scaled", unpackedColor(im, ops), 51, 102, 153, 204)
	ops.Transfer.MapColor = true
	expect(t, "mapped", unpackedColor(im, ops), 51, 102, 0, 153)
}

func TestColorIndicesGoThroughTheMapsOnly(t *testing.T) {
	ops := operations(func(transfer *Transfer, maps *Maps) {
		transfer.IndexShift, transfer.IndexOffset, transfer.Scale = 1, 1, linear.Vec4{}
		maps[IndexToRed], maps[IndexToAlpha] = []float32{0, 0.2, 0, 1}, []float32{0, 0.4}
	})
	im := Tight(mustParse(t, glenum.COLOR_INDEX, glenum.SHORT), 2, 1, memory[int16](2, -1))
	expect(t, "shorts", unpackedColor(im, ops), 51, 0, 0, 102, 255, 0, 0, 102)
	expect(t, "bits", unpackedColor(Tight(Bitmap, 2, 1, []byte{0x40}), ops), 51, 0, 0, 102, 255, 0, 0, 102)
}

func TestUnpackDepthAndStencil(t *testing.T) {
	im := Tight(mustParse(t, glenum.DEPTH_STENCIL, glenum.UNSIGNED_INT_24_8), 2, 1, memory[uint32](0xFFFFFF81, 0x06))
	ops := operations(func(transfer *Transfer, maps *Maps) {
		transfer.DepthScale, transfer.DepthBias, transfer.IndexShift, transfer.IndexOffset = 2, 0.25, -1, 200
		maps[StencilToStencil] = []float32{300, 1, 2, 9}
	})
	depths, stencils := make([]float32, 2), make([]byte, 2)
	im.UnpackDepth(FloatDepths(depths), ops)
	expect(t, "depth", depths, 1, 0.25)
	im.UnpackStencil(stencils, ops)
	expect(t, "stencil", stencils, (0x40+200)%256, 203)
	ops.Transfer.MapStencil = true
	im.UnpackStencil(stencils, ops)
	expect(t, "mapped stencil", stencils, 300%256, 9)
}

func TestUnpackMask(t *testing.T) {
	for lsbFirst, want := range map[bool][]byte{false: {1, 0, 0, 0, 0, 1}, true: {0, 0, 1, 1, 0, 0}} {
		im := Store{Alignment: 4, SkipPixels: 6, LSBFirst: lsbFirst}.Image(Bitmap, 3, 2)
		im.Data = []byte{0x02, 0x01, 0xFF, 0xFF, 0x40, 0x80}
		im = im.CloneInto(make([]byte, im.CloneBytes()))
		mask := make([]byte, 6)
		im.UnpackMask(mask)
		expect(t, "mask", mask, want...)
	}
}

// unpacked returns whatever the image holds, as bytes.
func unpacked(im Image, ops Operations) []byte {
	if im.Kind() <= ColorIndex {
		return unpackedColor(im, ops)
	}
	depths, stencils := make([]float32, im.Pixels()), make([]byte, im.Pixels())
	if im.Kind() != Stencil {
		im.UnpackDepth(FloatDepths(depths), ops)
	}
	if im.Kind() != Depth {
		im.UnpackStencil(stencils, ops)
	}
	return append(memory(depths...), stencils...)
}

// FuzzUnpack checks that no state reaches past the extent, and that a clone holds the same pixels.
func FuzzUnpack(f *testing.F) {
	formats := allFormats()
	r := rand.New(rand.NewPCG(3, 4))
	for i := range formats {
		f.Add(uint8(i), r.Uint64(), int32(i-50), r.Float32(), randomBytes(r, 64))
	}
	f.Add(uint8(6), uint64(math.MaxUint64), int32(math.MaxInt32), float32(math.NaN()), []byte{0xFF})
	f.Fuzz(func(t *testing.T, which uint8, choices uint64, shift int32, scale float32, pattern []byte) {
		choose := func(bits uint) int {
			value := choices & (1<<bits - 1)
			choices >>= bits
			return int(value)
		}
		store := Store{choose(1) == 1, choose(1) == 1, choose(4), choose(3), choose(2), choose(4), choose(1), 1 << choose(2)}
		im := store.Volume(formats[int(which)%len(formats)], choose(4), choose(3), choose(2))
		im.Data = bytes.Repeat(append(pattern, 1), im.Extent()/(len(pattern)+1)+1)[:im.Extent():im.Extent()]
		ops := operations(func(transfer *Transfer, maps *Maps) {
			transfer.IndexShift, transfer.Scale[0], transfer.DepthScale = int(shift), scale, scale
			transfer.MapColor, transfer.MapStencil = choose(1) == 1, choose(1) == 1
			maps[RedToRed], maps[StencilToStencil], maps[IndexToRed] = []float32{1, 0, 0.5}, []float32{scale, 3}, []float32{0, 1}
		})
		expect(t, "clone", unpacked(im.CloneInto(make([]byte, im.CloneBytes())), ops), unpacked(im, ops)...)
	})
}
