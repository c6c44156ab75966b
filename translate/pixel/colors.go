package pixel

import (
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// Word is how one channel of a colour is kept.
type Word uint8

// The words. The first two hold fractions in [0, 1].
const (
	Unorm8 Word = iota
	Unorm16
	Float16
	Float32
)

var wordElements = [...]element{
	Unorm8: elements[glenum.UNSIGNED_BYTE], Unorm16: elements[glenum.UNSIGNED_SHORT],
	Float16: elements[glenum.HALF_FLOAT], Float32: elements[glenum.FLOAT],
}

// Bits returns the word's size.
func (w Word) Bits() int { return wordElements[w].bits }

// Storage is how a colour is kept. The zero value is RGBA8.
type Storage struct {
	Word Word
	// Omitted counts the channels at the end of RGBA that are not kept. With Unorm8 there are none.
	Omitted int
}

func (s Storage) channels() int { return 4 - s.Omitted }

func (s Storage) pixelBytes() int { return s.channels() * s.Word.Bits() / 8 }

// holdsAnyNumber reports whether channels can lie outside [0, 1].
func (s Storage) holdsAnyNumber() bool { return s.Word == Float16 || s.Word == Float32 }

// Format returns that of client images whose pixels are the same.
func (s Storage) Format() Format {
	kept := group{kind: Color, count: s.channels()}
	copy(kept.channels[:kept.count], RGBA8.group.channels[:])
	return Format{kept, wordElements[s.Word]}
}

// Colors are pixels in tight rows.
type Colors struct {
	Storage
	Bytes []byte
}

// Len returns the number of pixels.
func (c Colors) Len() int { return len(c.Bytes) / c.pixelBytes() }

// Image returns the same memory as a client image.
func (c Colors) Image(width, height int) Image { return Tight(c.Format(), width, height, c.Bytes) }

// At returns pixel i. Omitted channels have their values from (0, 0, 0, 1).
func (c Colors) At(i int) [4]float64 {
	rgba := [4]float64{alpha: 1}
	for k := range c.channels() {
		switch at := c.channels()*i + k; c.Word {
		case Unorm8:
			rgba[k] = float64(c.Bytes[at]) / 0xFF
		case Unorm16:
			rgba[k] = float64(translate.View[uint16](c.Bytes)[at]) / 0xFFFF
		case Float16:
			rgba[k] = float64(translate.View[linear.Half](c.Bytes)[at].Float())
		case Float32:
			rgba[k] = float64(translate.View[float32](c.Bytes)[at])
		}
	}
	return rgba
}

// set replaces pixel i. Only fractions are clamped.
func (c Colors) set(i int, rgba [4]float64) {
	for k, value := range rgba[:c.channels()] {
		switch at := c.channels()*i + k; c.Word {
		case Unorm8:
			c.Bytes[at] = toByte(value)
		case Unorm16:
			translate.View[uint16](c.Bytes)[at] = uint16(linear.Saturate(value)*0xFFFF + 0.5)
		case Float16:
			translate.View[linear.Half](c.Bytes)[at] = linear.ToHalf(float32(value))
		case Float32:
			translate.View[float32](c.Bytes)[at] = float32(value)
		}
	}
}

// Reset gives channel k of every pixel its value from (0, 0, 0, 1).
func (c Colors) Reset(k int) {
	switch {
	case k >= c.channels():
	case c.Word == Unorm8:
		c.Bytes = c.Bytes[4*resetVector(c.Bytes, channel(k)):]
		resetChannel[byte](c, k, 0xFF)
	case c.Word == Unorm16:
		resetChannel[uint16](c, k, 0xFFFF)
	case c.Word == Float16:
		resetChannel(c, k, linear.ToHalf(1))
	default:
		resetChannel[float32](c, k, 1)
	}
}

func resetChannel[T any](c Colors, k int, one T) {
	words, value := translate.View[T](c.Bytes), [4]T{alpha: one}[k]
	for i := k; i < len(words); i += c.channels() {
		words[i] = value
	}
}
