package pixel

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// hasWordsOf reports whether the image's components are the words of a storage, and wider than a byte.
// They then need only be moved, and every bit is kept.
func (im *Image) hasWordsOf(s Storage) bool {
	return s.Word != Unorm8 && im.group.kind == Color && im.element == wordElements[s.Word] && !im.swapBytes
}

// isLaidOutAs reports whether the pixels of an image with a storage's words are that storage's too.
func (im *Image) isLaidOutAs(s Storage) bool {
	return im.Format == s.Format() || s.channels() == 1 && im.group.count == 1 && im.group.channels[0] == luminance
}

func (im *Image) unpackWords(dst Colors) {
	switch {
	case im.isLaidOutAs(dst.Storage):
		for before, row := range im.rows() {
			copy(dst.Bytes[before*dst.pixelBytes():], row)
		}
	case dst.Word == Unorm16:
		spreadWords[uint16](im, dst, math.MaxUint16)
	case dst.Word == Float16:
		spreadWords(im, dst, linear.ToHalf(1))
	default:
		spreadWords[float32](im, dst, 1)
	}
}

func spreadWords[T any](im *Image, dst Colors, one T) {
	stored, kept, channels := translate.View[T](dst.Bytes), dst.channels(), im.group.channels[:im.group.count]
	for before, row := range im.rows() {
		words := translate.View[T](row)
		for x := range im.Width {
			rgba := expand(channels, words[x*len(channels):], one)
			copy(stored[(before+x)*kept:], rgba[:kept])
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
	switch {
	case im.isLaidOutAs(src.Storage):
		for before, row := range im.rows() {
			copy(row, src.Bytes[before*src.pixelBytes():])
		}
	case src.Word == Unorm16:
		gatherWords[uint16](im, src, math.MaxUint16)
	case src.Word == Float16:
		gatherWords(im, src, linear.ToHalf(1))
	default:
		gatherWords[float32](im, src, 1)
	}
}

func gatherWords[T any](im *Image, src Colors, one T) {
	stored, kept, channels := translate.View[T](src.Bytes), src.channels(), im.group.channels[:im.group.count]
	for before, row := range im.rows() {
		words := translate.View[T](row)
		for x := range im.Width {
			values := [luminance + 1]T{alpha: one}
			copy(values[:kept], stored[(before+x)*kept:])
			values[luminance] = values[red]
			for k, c := range channels {
				words[x*len(channels)+k] = values[c]
			}
		}
	}
}
