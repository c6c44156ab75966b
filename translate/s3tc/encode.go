package s3tc

import (
	"encoding/binary"
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Encode fills the first Size(width, height) bytes of encoded from rgba, which has tight rows.
func (f Format) Encode(encoded, rgba []byte, width, height int) {
	for at, bytes := range f.blocks(encoded, width, height) {
		var texels block
		for i := range texels { // A block that sticks out repeats the edge.
			x, y := min(at.x+i%BlockSide, width-1), min(at.y+i/BlockSide, height-1)
			texels[i] = texel(rgba[4*(y*width+x):])
		}
		switch f {
		case DXT3:
			binary.LittleEndian.PutUint64(bytes, texels.explicitAlpha())
		case DXT5:
			binary.LittleEndian.PutUint64(bytes, texels.interpolatedAlpha())
		}
		binary.LittleEndian.PutUint64(bytes[len(bytes)-8:], f.encodeColors(&texels))
	}
}

func (f Format) encodeColors(texels *block) uint64 {
	const transparentCode = 3
	isTransparent := func(t texel) bool { return f == DXT1RGBA && t[3] < 128 }
	visible := make([]texel, 0, len(texels))
	for _, t := range texels {
		if !isTransparent(t) {
			visible = append(visible, t)
		}
	}
	first, second := endpoints(visible)
	// The order of the endpoints chooses between four colours, and three with transparency.
	if wantsFour := len(visible) == len(texels); wantsFour != (first > second) {
		first, second = second, first
	}
	palette := f.colorPalette(first, second)
	choices := palette[:]
	if first <= second {
		choices = palette[:transparentCode]
	}
	encoded := uint64(first) | uint64(second)<<16
	for i, t := range texels {
		code := uint64(transparentCode)
		if !isTransparent(t) {
			code = nearest(choices, t, colorDistance)
		}
		encoded |= code << (32 + 2*i)
	}
	return encoded
}

// endpoints returns the outermost colours along the direction in which they vary most.
func endpoints(texels []texel) (first, second uint16) {
	if len(texels) == 0 {
		return 0, 0
	}
	axis := principalAxis(texels)
	low, high := texels[0], texels[0]
	for _, t := range texels {
		if along := t.vector().Dot3(axis); along < low.vector().Dot3(axis) {
			low = t
		} else if along > high.vector().Dot3(axis) {
			high = t
		}
	}
	return to565(low), to565(high)
}

// principalAxis refines the direction of the colour furthest from the mean by power iteration.
func principalAxis(texels []texel) (axis linear.Vec4) {
	var mean linear.Vec4
	for _, t := range texels {
		mean = mean.Add(t.vector().Scale(1 / float32(len(texels))))
	}
	for _, t := range texels {
		if offset := t.vector().Sub(mean); offset.Dot3(offset) > axis.Dot3(axis) {
			axis = offset
		}
	}
	for range 2 {
		var next linear.Vec4
		for _, t := range texels {
			offset := t.vector().Sub(mean)
			next = next.Add(offset.Scale(offset.Dot3(axis)))
		}
		axis = next.Unit3()
	}
	return axis
}

func (t texel) vector() linear.Vec4 { return linear.Vec4{float32(t[0]), float32(t[1]), float32(t[2])} }

func (b *block) explicitAlpha() (encoded uint64) {
	for i, t := range b {
		encoded |= (uint64(t[3]) + 8) / 17 << (4 * i)
	}
	return encoded
}

func (b *block) interpolatedAlpha() uint64 {
	low, high := b[0][3], b[0][3]
	for _, t := range b {
		low, high = min(low, t[3]), max(high, t[3])
	}
	palette := alphaPalette(high, low)
	encoded := uint64(high) | uint64(low)<<8
	for i, t := range b {
		encoded |= nearest(palette[:], t[3], distance) << (16 + 3*i)
	}
	return encoded
}

// nearest returns the index of the choice that is most like want.
func nearest[T texel | byte](choices []T, want T, distance func(a, b T) int) (index uint64) {
	least := math.MaxInt
	for i, choice := range choices {
		if d := distance(choice, want); d < least {
			index, least = uint64(i), d
		}
	}
	return index
}

func distance(a, b byte) int { return (int(a) - int(b)) * (int(a) - int(b)) }

func colorDistance(a, b texel) int {
	return distance(a[0], b[0]) + distance(a[1], b[1]) + distance(a[2], b[2])
}
