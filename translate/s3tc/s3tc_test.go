package s3tc

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestDecodeFirstRow(t *testing.T) {
	const codes = 0b11_10_01_00
	redToBlue := []byte{0x00, 0xF8, 0x1F, 0x00, codes, 0, 0, 0}
	blueToRed := []byte{0x1F, 0x00, 0x00, 0xF8, codes, 0, 0, 0}
	const alphaCodes = 0o7621
	for _, c := range []struct {
		name    string
		format  Format
		encoded []byte
		want    [4]texel
	}{
		{"four colours", DXT1RGBA, redToBlue, [4]texel{{255, 0, 0, 255}, {0, 0, 255, 255}, {170, 0, 85, 255}, {85, 0, 170, 255}}},
		{"black", DXT1RGB, blueToRed, [4]texel{{0, 0, 255, 255}, {255, 0, 0, 255}, {128, 0, 128, 255}, {0, 0, 0, 255}}},
		{"transparent", DXT1RGBA, blueToRed, [4]texel{{0, 0, 255, 255}, {255, 0, 0, 255}, {128, 0, 128, 255}, {}}},
		{"explicit alpha", DXT3, slices.Concat([]byte{0x10, 0xF8, 7: 0}, blueToRed),
			[4]texel{{0, 0, 255, 0}, {255, 0, 0, 17}, {85, 0, 170, 136}, {170, 0, 85, 255}}},
		{"eight alphas", DXT5, slices.Concat([]byte{70, 0, alphaCodes & 255, alphaCodes >> 8, 7: 0}, make([]byte, 8)),
			[4]texel{{3: 0}, {3: 60}, {3: 20}, {3: 10}}},
		{"six alphas", DXT5, slices.Concat([]byte{10, 60, alphaCodes & 255, alphaCodes >> 8, 7: 0}, make([]byte, 8)),
			[4]texel{{3: 60}, {3: 20}, {3: 0}, {3: 255}}},
	} {
		got := make([]byte, 16)
		c.format.Decode(got, c.encoded, 4, 1)
		if !bytes.Equal(got, slices.Concat(c.want[0][:], c.want[1][:], c.want[2][:], c.want[3][:])) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func roundTrip(f Format, rgba []byte, width, height int) []byte {
	encoded, decoded := make([]byte, f.Size(width, height)), make([]byte, len(rgba))
	f.Encode(encoded, rgba, width, height)
	f.Decode(decoded, encoded, width, height)
	return decoded
}

func TestGradientsSurviveEncoding(t *testing.T) {
	const width, height = 13, 6
	var rgba []byte
	for i := range width * height {
		step := byte(i%width + i/width)
		rgba = append(rgba, 5*step, 250-4*step, 90, 255-3*step)
	}
	for f := DXT1RGB; f <= DXT5; f++ {
		for i, got := range roundTrip(f, rgba, width, height) {
			want := rgba[i]
			if i%4 == 3 && f <= DXT1RGBA {
				want = 255
			}
			if distance(got, want) > 9*9 {
				t.Fatalf("format %d, byte %d: got %d, want about %d", f, i, got, want)
			}
		}
	}
}

func TestTwoColorsAndHolesAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		choices := []texel{from565(uint16(r.Uint32())), from565(uint16(r.Uint32())), {}}[:1+r.IntN(3)]
		var rgba []byte
		for range 16 {
			rgba = append(rgba, choices[r.IntN(len(choices))][:]...)
		}
		if got := roundTrip(DXT1RGBA, rgba, 4, 4); !bytes.Equal(got, rgba) {
			t.Fatalf("got %v, want %v", got, rgba)
		}
	}
}
