package pixel

import (
	"bytes"
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/glenum"
)

func TestExtent(t *testing.T) {
	rgb := mustParse(t, glenum.RGB, glenum.UNSIGNED_BYTE)
	const huge = math.MaxInt32
	for name, c := range map[string]struct {
		image Image
		want  int
	}{
		"last row is not padded":  {DefaultStore().Image(rgb, 3, 2), 12 + 9},
		"empty":                   {Store{Alignment: 4, SkipRows: 9}.Image(rgb, 0, 2), 0},
		"row length and skips":    {Store{Alignment: 8, RowLength: 5, SkipRows: 1, SkipPixels: 2}.Image(rgb, 2, 2), 2*16 + 4*3},
		"2D ignores image skips":  {Store{Alignment: 1, ImageHeight: 7, SkipImages: 3}.Image(rgb, 1, 1), 3},
		"3D":                      {Store{Alignment: 4, ImageHeight: 3, SkipImages: 1}.Volume(rgb, 1, 2, 2), 2*12 + 4 + 3},
		"skipped bits spill over": {Store{Alignment: 2, SkipPixels: 13}.Image(Bitmap, 4, 2), 2 + 3},
		"overflow":                {Store{Alignment: 8, RowLength: huge, SkipImages: huge}.Volume(RGBA8, huge, huge, huge), math.MaxInt},
	} {
		if got := c.image.Extent(); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestBoxAndCloneKeepThePixels(t *testing.T) {
	im := Store{Alignment: 4, SkipImages: 1}.Volume(mustParse(t, glenum.ALPHA, glenum.UNSIGNED_BYTE), 3, 2, 3)
	for i := range im.Extent() {
		im.Data = append(im.Data, byte(i))
	}
	if got, want := im.Box(1, 1, 1, 2, 1, 2).CloneInto(make([]byte, 4)).Data, []byte{21, 22, 29, 30}; !bytes.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
