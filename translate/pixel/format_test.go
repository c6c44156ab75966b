package pixel

import (
	"maps"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/glenum"
)

func mustParse(t testing.TB, format, typ glenum.Enum) Format {
	t.Helper()
	f, fault := ParseFormat(format, typ)
	if fault != nil {
		t.Fatal(fault.Reason)
	}
	return f
}

// allFormats returns every valid pair, in a fixed order.
func allFormats() (all []Format) {
	for _, format := range slices.Sorted(maps.Keys(groups)) {
		for _, typ := range slices.Sorted(maps.Keys(elements)) {
			if f, fault := ParseFormat(format, typ); fault == nil {
				all = append(all, f)
			}
		}
	}
	return all
}

func TestValidPairs(t *testing.T) {
	const plain, bitmap, packedRGB, packedRGBA, depthStencil = 14 * 8, 2, 4, 2 * 8, 2
	if got, want := len(allFormats()), plain+bitmap+packedRGB+packedRGBA+depthStencil; got != want {
		t.Errorf("%d pairs are valid, want %d", got, want)
	}
}

func TestRefusedPairs(t *testing.T) {
	for _, c := range []struct{ format, typ, want glenum.Enum }{
		{glenum.INTENSITY, glenum.UNSIGNED_BYTE, glenum.INVALID_ENUM},
		{glenum.RGBA, glenum.DOUBLE, glenum.INVALID_ENUM},
		{glenum.RGBA, glenum.BITMAP, glenum.INVALID_ENUM},
		{glenum.DEPTH_STENCIL, glenum.UNSIGNED_INT, glenum.INVALID_ENUM},
		{glenum.DEPTH_COMPONENT, glenum.UNSIGNED_INT_24_8, glenum.INVALID_OPERATION},
		{glenum.LUMINANCE_ALPHA, glenum.UNSIGNED_INT_24_8, glenum.INVALID_OPERATION},
		{glenum.RG, glenum.UNSIGNED_INT_24_8, glenum.INVALID_OPERATION},
		{glenum.RG, glenum.FLOAT_32_UNSIGNED_INT_24_8_REV, glenum.INVALID_OPERATION},
		{glenum.RGBA, glenum.UNSIGNED_SHORT_5_6_5, glenum.INVALID_OPERATION},
		{glenum.BGR, glenum.UNSIGNED_SHORT_5_6_5, glenum.INVALID_OPERATION},
		{glenum.RGB, glenum.UNSIGNED_INT_8_8_8_8, glenum.INVALID_OPERATION},
	} {
		if _, fault := ParseFormat(c.format, c.typ); fault == nil || fault.Code != c.want {
			t.Errorf("%v with %v: got %v, want %v", c.format, c.typ, fault, c.want)
		}
	}
}
