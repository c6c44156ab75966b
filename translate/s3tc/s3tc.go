// Package s3tc converts between RGBA8 and the block formats of EXT_texture_compression_s3tc.
//
// It is a part of the layer, not API for users.
package s3tc

import "iter"

// Format is a block format.
type Format uint8

// The formats, each at its enum's offset from COMPRESSED_RGB_S3TC_DXT1_EXT.
const (
	DXT1RGB Format = iota
	DXT1RGBA
	DXT3
	DXT5
)

// BlockSide is the width and height of a block, in texels.
const BlockSide = 4

// texel is red, green, blue and alpha.
type texel [4]byte

// block holds its texels row by row.
type block [BlockSide * BlockSide]texel

// BlockBytes returns the size of one encoded block.
func (f Format) BlockBytes() int {
	if f <= DXT1RGBA {
		return 8
	}
	return 16
}

// Size returns the number of bytes in an encoded image.
func (f Format) Size(width, height int) int {
	blocks := func(texels int) int { return (texels + BlockSide - 1) / BlockSide }
	return blocks(width) * blocks(height) * f.BlockBytes()
}

// corner is the first texel of a block.
type corner struct{ x, y int }

// blocks yields the corner and the bytes of each block of an encoded image.
func (f Format) blocks(encoded []byte, width, height int) iter.Seq2[corner, []byte] {
	return func(yield func(corner, []byte) bool) {
		for y := 0; y < height; y += BlockSide {
			for x := 0; x < width; x += BlockSide {
				if !yield(corner{x, y}, encoded[:f.BlockBytes()]) {
					return
				}
				encoded = encoded[f.BlockBytes():]
			}
		}
	}
}

// colorPalette returns the four colours that a block's endpoints stand for.
func (f Format) colorPalette(first, second uint16) [4]texel {
	a, b := from565(first), from565(second)
	mix := func(weightA, weightB int) (t texel) {
		for c := range t {
			t[c] = blend(a[c], b[c], weightA, weightB)
		}
		return t
	}
	switch {
	case first > second || f >= DXT3:
		return [4]texel{a, b, mix(2, 1), mix(1, 2)}
	case f == DXT1RGB:
		return [4]texel{a, b, mix(1, 1), {3: 255}}
	}
	return [4]texel{a, b, mix(1, 1), {}}
}

// alphaPalette returns the eight values that the endpoints of a DXT5 block stand for.
func alphaPalette(first, second byte) [8]byte {
	palette, steps := [8]byte{0: first, 1: second, 7: 255}, 5
	if first > second {
		steps = 7
	}
	for i := 1; i < steps; i++ {
		palette[1+i] = blend(first, second, steps-i, i)
	}
	return palette
}

func blend(a, b byte, weightA, weightB int) byte {
	total := weightA + weightB
	return byte((int(a)*weightA + int(b)*weightB + total/2) / total)
}

func from565(color uint16) texel {
	r, g, b := byte(color>>11), byte(color>>5&63), byte(color&31)
	return texel{r<<3 | r>>2, g<<2 | g>>4, b<<3 | b>>2, 255}
}

func to565(t texel) uint16 {
	narrow := func(value byte, largest uint16) uint16 { return (uint16(value)*largest + 127) / 255 }
	return narrow(t[0], 31)<<11 | narrow(t[1], 63)<<5 | narrow(t[2], 31)
}
