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
				im.unpackPlainly(Colors{Bytes: rgba}, ops)
				expect(t, fmt.Sprint("unpacked ", f), unpackedColor(im, ops), rgba...)

				general, fast, src := withOwnData(im), withOwnData(im), Colors{Bytes: randomBytes(r, len(rgba))}
				general.packPlainly(src, ops, luminanceRule(rule%2))
				fast.packColor(src, ops, luminanceRule(rule%2))
				expect(t, fmt.Sprint("packed ", f), fast.Data, general.Data...)
			}
		}
	}
}

func transfers() map[string]Operations {
	scaled := operations(func(transfer *Transfer, _ *Maps) { transfer.Scale, transfer.Bias[1] = linear.Vec4{2, 1, -1, 0.3}, 0.1 })
	unclamped := scaled
	unclamped.Unclamped = true
	mapped := operations(func(transfer *Transfer, maps *Maps) {
		transfer.MapColor, transfer.Scale[2], transfer.IndexShift, transfer.IndexOffset = true, 0.5, -1, 3
		for m := IndexToRed; m < MapCount; m++ {
			maps[m] = []float32{0.9, 0.1 * float32(m), 0, 0.4}
		}
	})
	return map[string]Operations{"none": NoOperations(), "scaled": scaled, "unclamped": unclamped, "mapped": mapped}
}

func TestPlanesMatchThePlainPathInEveryStorage(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	for _, f := range slices.DeleteFunc(allFormats(), func(f Format) bool { return f.Kind() != Color }) {
		for _, storage := range []Storage{{}, {Unorm16, 0}, {Unorm16, 3}, {Float16, 2}, {Float32, 0}} {
			for name, ops := range transfers() {
				images := shapes(r, f)
				im, what := images[r.IntN(len(images))], fmt.Sprint(f, storage, name)
				got := Colors{storage, make([]byte, im.Pixels()*storage.pixelBytes())}
				want := Colors{storage, slices.Clone(got.Bytes)}
				im.unpackAnyColor(got, ops)
				im.unpackPlainly(want, ops)
				expectSameNumbers(t, "unpacked "+what, got.Image(im.Pixels(), 1), want.Image(im.Pixels(), 1))

				plain, fast, rule := withOwnData(im), withOwnData(im), luminanceRule(r.IntN(2))
				plain.packPlainly(want, ops, rule)
				fast.packAnyColor(want, ops, rule)
				expectSameNumbers(t, "packed "+what, fast, plain)
			}
		}
	}
}

// expectSameNumbers takes no account of the sign of a zero, or of the bits of a NaN.
func expectSameNumbers(t *testing.T, what string, got, want Image) {
	t.Helper()
	numbers := func(im Image) (all []float64) {
		for _, row := range im.rows() {
			for i := range im.Width * im.group.count {
				all = append(all, im.fraction(row, i/im.group.count, i%im.group.count))
			}
		}
		return all
	}
	if slices.Compare(numbers(got), numbers(want)) != 0 {
		t.Errorf("%s differs", what)
	}
}

func TestEveryValueOfASmallPixelMatchesThePlainPath(t *testing.T) {
	for _, f := range allFormats() {
		bits := f.pixelBits()
		if f.Kind() != Color && f.Kind() != ColorIndex || bits != 8 && bits != 16 {
			continue
		}
		values := map[int][]byte{8: allBytes(), 16: allShorts()}[bits]
		for name, ops := range transfers() {
			twice := Store{Alignment: 1, SwapBytes: name == "mapped"}.Image(f, 1<<bits, 2)
			twice.Data = slices.Concat(values, values)
			once, want := twice.Rect(0, 0, 1<<bits, 1), Colors{Bytes: make([]byte, 4<<bits)}
			if f.Kind() == Color {
				once.unpackPlainly(want, ops)
			} else {
				once.unpackIndexed(want, ops)
			}
			if !twice.repaysTable() || !slices.Equal(unpackedColor(twice, ops), slices.Concat(want.Bytes, want.Bytes)) {
				t.Errorf("%v differs with the transfer %q, or has no table", f, name)
			}
		}
	}
}

func TestTransferredDepthsMatchThePlainPath(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 16))
	ops := operations(func(transfer *Transfer, _ *Maps) { transfer.DepthScale, transfer.DepthBias = -1.5, 1.25 })
	for _, f := range slices.DeleteFunc(allFormats(), func(f Format) bool { return f.Kind() != Depth && f.Kind() != DepthStencil }) {
		for _, im := range shapes(r, f) {
			got, want, plain := make([]float32, im.Pixels()), make([]float32, im.Pixels()), withOwnData(im)
			im.UnpackDepth(FloatDepths(got), ops)
			for before, row := range plain.rows() {
				for x := range im.Width {
					want[before+x] = float32(ops.depth(plain.fraction(row, x, 0)))
					plain.setFraction(row, x, 0, ops.depth(float64(want[before+x])))
				}
			}
			expect(t, fmt.Sprint("unpacked ", f), got, want...)
			im.PackDepth(FloatDepths(want), ops)
			expect(t, fmt.Sprint("packed ", f), im.Data, plain.Data...)
		}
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
		expect(t, "words", []uint32{floats.Words[i], fixed.Words[i]}, math.Float32bits(depth), uint32(math.RoundToEven(float64(depth*maxDepth24))))
		depths[i] = float32(float64(fixed.Words[i]) / maxDepth24)
		fixed.Words[i] |= r.Uint32() << 24
	}
	fixed.Get(got, 0)
	expect(t, "fractions", got, depths...)
}

func TestEveryFixedDepthComesBackFromAFloat(t *testing.T) {
	const run = 1<<12 + 7 // Some are left over for the plain loop.
	stored, depths := StoredDepths{make([]uint32, run), true}, make([]float32, run)
	for first := uint32(0); first <= maxDepth24; first += run {
		for i := range stored.Words {
			stored.Words[i] = (first + uint32(i)) & maxDepth24
		}
		stored.Get(depths, 0)
		stored.Set(0, depths)
		for i, word := range stored.Words {
			if want := (first + uint32(i)) & maxDepth24; word != want {
				t.Fatalf("%#x became %#x", want, word)
			}
		}
	}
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
		{glenum.LUMINANCE, glenum.UNSIGNED_SHORT}, {glenum.RGB, glenum.UNSIGNED_SHORT}, {glenum.RGBA, glenum.INT},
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
