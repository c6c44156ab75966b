package pixel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomColors(r *rand.Rand, storage Storage, count int) Colors {
	colors := Colors{storage, make([]byte, count*storage.pixelBytes())}
	for i := range count {
		colors.set(i, [4]float64{r.Float64(), r.NormFloat64(), 100 * r.NormFloat64(), r.Float64()})
	}
	return colors
}

func TestWordsMatchTheGeneralPath(t *testing.T) {
	r, matched := rand.New(rand.NewPCG(5, 6)), 0
	for _, f := range allFormats() {
		for _, storage := range []Storage{{Unorm16, 0}, {Unorm16, 3}, {Float16, 0}, {Float16, 2}, {Float32, 0}, {Float32, 3}} {
			im := Store{Alignment: 8, SkipPixels: 1, RowLength: 9}.Volume(f, 7, 3, 2)
			if !im.hasWordsOf(storage) {
				continue
			}
			matched++
			im.Data = randomBytes(r, im.Extent())
			general, fast := im, randomColors(r, storage, im.Pixels())
			general.Data = slices.Clone(im.Data)
			general.packAnyColor(fast, NoOperations(), redAlone)
			im.packWords(fast)
			expect(t, "packed", im.Data, general.Data...)

			slow := randomColors(r, storage, im.Pixels())
			im.unpackAnyColor(slow, NoOperations())
			im.unpackWords(fast)
			expect(t, "unpacked", fast.Bytes, slow.Bytes...)
		}
	}
	if matched == 0 {
		t.Error("no format has the words of a storage")
	}
}
