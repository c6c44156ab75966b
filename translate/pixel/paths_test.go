package pixel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// shapes returns images with gaps and with none, whose runs are shorter and longer than a vector and than shortRun.
func shapes(r *rand.Rand, f Format) []Image {
	images := []Image{
		Store{Alignment: 8, SkipPixels: 1, RowLength: 9}.Volume(f, 7, 3, 2),
		Store{Alignment: 8, SkipPixels: 1, RowLength: 23, SwapBytes: true}.Volume(f, 19, 3, 2),
		Store{Alignment: 1, SkipRows: 1, ImageHeight: 4}.Volume(f, 11, 3, 2),
		Store{Alignment: 1, RowLength: 300}.Image(f, shortRun+9, 2),
		Store{Alignment: 1}.Volume(f, 45, 3, 2),
	}
	for i := range images {
		images[i].Data = randomBytes(r, images[i].Extent())
		if f.element.number == floating {
			copy(images[i].Data, translate.Bytes(awkwardFloats(r, images[i].Extent()/4)))
		}
	}
	return images
}

// awkwardFloats are mostly fractions.
func awkwardFloats(r *rand.Rand, count int) []float32 {
	rare := []float32{0, 1, -1, 2, 0.5, float32(math.NaN()), float32(math.Inf(1)), float32(math.Inf(-1))}
	values := make([]float32, count)
	for i := range values {
		values[i] = r.Float32()
		if r.IntN(4) == 0 {
			values[i] = rare[r.IntN(len(rare))]
		}
	}
	return values
}

func withOwnData(im Image) Image {
	im.Data = slices.Clone(im.Data)
	return im
}

func TestColorsMatchTheGeneralPath(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	scaled := operations(func(transfer *Transfer, _ *Maps) { transfer.Scale, transfer.Bias[1] = linear.Vec4{2, 1, -1, 0.3}, 0.1 })
	for _, f := range slices.DeleteFunc(allFormats(), func(f Format) bool { return f.Kind() != Color }) {
		for _, im := range shapes(r, f) {
			for rule, ops := range []Operations{sumOfColors: NoOperations(), redAlone: NoOperations(), scaled} {
				rgba := make([]byte, 4*im.Pixels())
				im.unpackAnyColor(Colors{Bytes: rgba}, ops)
				expect(t, fmt.Sprint("unpacked ", f), unpackedColor(im, ops), rgba...)

				general, fast, src := withOwnData(im), withOwnData(im), Colors{Bytes: randomBytes(r, len(rgba))}
				general.packAnyColor(src, ops, luminanceRule(rule%2))
				fast.packColor(src, ops, luminanceRule(rule%2))
				expect(t, fmt.Sprint("packed ", f), fast.Data, general.Data...)
			}
		}
	}
}

func TestTablesOfShortWordsMatchTheGeneralPath(t *testing.T) {
	words := make([]uint16, math.MaxUint16+1)
	for i := range words {
		words[i] = uint16(i)
	}
	for _, f := range allFormats() {
		im := Tight(f, 256, 256, translate.Bytes(words))
		if !im.hasFields() || f.element.bits != 16 {
			continue
		}
		rgba := make([]byte, 4*im.Pixels())
		im.unpackAnyColor(Colors{Bytes: rgba}, NoOperations())
		if !slices.Equal(unpackedColor(im, NoOperations()), rgba) {
			t.Errorf("%v differs", f)
		}
	}
	if len(shortTables.made) == 0 {
		t.Error("no table was made")
	}
}

func TestRatiosRoundExactly(t *testing.T) {
	for _, width := range []uint8{1, 2, 4, 5, 6, 10} {
		for _, bits := range [][2]uint8{{width, 8}, {8, width}} {
			r := newRatio(field{bits: bits[0]}, field{bits: bits[1]})
			for value := range largest(bits[0]) + 1 {
				want := uint32(float64(value)/float64(largest(bits[0]))*float64(largest(bits[1])) + 0.5)
				expect(t, fmt.Sprint(value, " of ", bits), []uint32{r.of(value)}, want)
			}
		}
	}
}

func TestDepthsMatchTheGeneralPath(t *testing.T) {
	r, ops := rand.New(rand.NewPCG(3, 4)), NoOperations()
	for _, f := range slices.DeleteFunc(allFormats(), func(f Format) bool { return f.Kind() != Depth && f.Kind() != DepthStencil }) {
		for _, im := range shapes(r, f) {
			for _, fixed := range []bool{false, true} {
				got, want := StoredDepths{make([]uint32, im.Pixels()), fixed}, StoredDepths{make([]uint32, im.Pixels()), fixed}
				im.UnpackDepth(got, ops)
				im.unpackDepth(want, ops, otherDepths)
				expect(t, fmt.Sprint("unpacked ", f), got.Words, want.Words...)

				want.Set(0, awkwardFloats(r, im.Pixels()))
				general, fast := withOwnData(im), withOwnData(im)
				general.packDepth(want, ops, otherDepths)
				fast.PackDepth(want, ops)
				expect(t, fmt.Sprint("packed ", f), fast.Data, general.Data...)
			}
		}
	}
}

func TestStoredDepthsAreClampedAndRounded(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	depths, got := awkwardFloats(r, 1003), make([]float32, 1003)
	floats, fixed := FloatDepths(make([]float32, len(depths))), StoredDepths{make([]uint32, len(depths)), true}
	floats.Set(0, depths)
	fixed.Set(0, depths)
	for i, depth := range depths {
		depth = linear.Saturate(depth)
		expect(t, "words", []uint32{floats.Words[i], fixed.Words[i]}, math.Float32bits(depth), uint32(math.Round(float64(depth)*maxDepth24)))
		depths[i] = float32(float64(fixed.Words[i]) / maxDepth24)
		fixed.Words[i] |= r.Uint32() << 24
	}
	fixed.Get(got, 0)
	expect(t, "fractions", got, depths...)
}

func TestStencilBytesMatchTheGeneralPath(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	wrapping := operations(func(transfer *Transfer, _ *Maps) { transfer.IndexOffset = 256 })
	for _, im := range shapes(r, StencilValues) {
		expect(t, "unpacked", unpacked(im, NoOperations()), unpacked(im, wrapping)...)
		general, values := withOwnData(im), randomBytes(r, im.Pixels())
		general.PackStencil(values, wrapping)
		im.PackStencil(values, NoOperations())
		expect(t, "packed", im.Data, general.Data...)
	}
}

func TestResetTouchesOneChannel(t *testing.T) {
	for k, value := range [4]byte{alpha: 255} {
		want := randomBytes(rand.New(rand.NewPCG(9, 10)), 4*21)
		colors := Colors{Bytes: slices.Clone(want)}
		colors.Reset(k)
		for i := k; i < len(want); i += 4 {
			want[i] = value
		}
		expect(t, "bytes", colors.Bytes, want...)
	}
}

func TestSums(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	before, rgba, got := awkwardFloats(r, 4*51), randomBytes(r, 4*51), make([]byte, 4*51)
	sums := Sums(slices.Clone(before))
	sums.Add(rgba, -0.25)
	sums.Adjust(-2, 1)
	sums.Round(got, 0.75)
	for i := range got {
		want := 255 * linear.Saturate(((float64(before[i])-0.25*float64(rgba[i])/255)*-2+1)*0.75)
		if math.Abs(float64(got[i])-want) > 0.501 {
			t.Errorf("%v and %v gave %v, want %v", before[i], rgba[i], got[i], want)
		}
	}
}

// BenchmarkConversions has RGBA bytes, which are only copied, for comparison.
func BenchmarkConversions(b *testing.B) {
	const side = 512
	stored := Colors{Bytes: make([]byte, 4*side*side)}
	depths := StoredDepths{translate.View[uint32](stored.Bytes), true}
	for _, pair := range [][2]glenum.Enum{
		{glenum.RGBA, glenum.UNSIGNED_BYTE}, {glenum.RGB, glenum.UNSIGNED_BYTE}, {glenum.BGRA, glenum.UNSIGNED_INT_8_8_8_8_REV},
		{glenum.LUMINANCE, glenum.UNSIGNED_BYTE}, {glenum.RGB, glenum.UNSIGNED_SHORT_5_6_5}, {glenum.RGB, glenum.FLOAT},
		{glenum.DEPTH_COMPONENT, glenum.FLOAT}, {glenum.DEPTH_COMPONENT, glenum.UNSIGNED_INT},
	} {
		f, _ := ParseFormat(pair[0], pair[1])
		im := Tight(f, side, side, make([]byte, side*side*f.pixelBits()/8))
		pack, unpack := func() { im.PackColor(stored, NoOperations()) }, func() { im.UnpackColor(stored, NoOperations()) }
		if f.Kind() == Depth {
			pack, unpack = func() { im.PackDepth(depths, NoOperations()) }, func() { im.UnpackDepth(depths, NoOperations()) }
		}
		for i, work := range []func(){pack, unpack} {
			b.Run(fmt.Sprint([]string{"pack", "unpack"}[i], pair), func(b *testing.B) {
				for b.Loop() {
					work()
				}
			})
		}
	}
}
