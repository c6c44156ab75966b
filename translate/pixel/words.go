package pixel

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// hasWordsOf reports whether the image's components are those of a storage wider than a byte.
// They then need only be moved, and every bit is kept.
func (im *Image) hasWordsOf(s Storage) bool {
	return s != Unorm8 && im.group.kind == Color && im.element == storageElements[s] && !im.swapBytes
}

func (im *Image) unpackWords(dst Colors) {
	switch dst.Storage {
	case Unorm16:
		spreadWords[uint16](im, dst, math.MaxUint16)
	case Float16:
		spreadWords(im, dst, linear.ToHalf(1))
	default:
		spreadWords[float32](im, dst, 1)
	}
}

func spreadWords[T any](im *Image, dst Colors, one T) {
	pixels, channels := translate.View[[4]T](dst.Bytes), im.group.channels[:im.group.count]
	for before, row := range im.rows() {
		if im.group == RGBA8.group {
			copy(dst.Bytes[before*dst.Storage.PixelBytes():], row)
			continue
		}
		words := translate.View[T](row)
		for x := range im.Width {
			pixels[before+x] = expand(channels, words[x*len(channels):], one)
		}
	}
}

// expand makes an RGBA group of some components (GL 1.5 §3.6.4, "Final Expansion to RGBA").
func expand[T any](channels []channel, components []T, one T) [4]T {
	rgba := [4]T{alpha: one}
	for k, c := range channels {
		if value := components[k]; c == luminance {
			rgba[red], rgba[green], rgba[blue] = value, value, value
		} else {
			rgba[c] = value
		}
	}
	return rgba
}

// packWords takes red for luminance.
func (im *Image) packWords(src Colors) {
	if src.Storage == Float32 {
		gatherWords[uint32](im, src)
	} else {
		gatherWords[uint16](im, src)
	}
}

func gatherWords[T any](im *Image, src Colors) {
	pixels, channels := translate.View[[4]T](src.Bytes), im.group.channels[:im.group.count]
	for before, row := range im.rows() {
		words := translate.View[T](row)
		for k, c := range channels {
			if c == luminance {
				c = red
			}
			for x := range im.Width {
				words[x*len(channels)+k] = pixels[before+x][c]
			}
		}
	}
}
