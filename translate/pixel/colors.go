package pixel

import (
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// Storage is how each channel of a colour is kept.
type Storage uint8

// The storages. The first two hold fractions in [0, 1].
const (
	Unorm8 Storage = iota
	Unorm16
	Float16
	Float32
)

var storageElements = [...]element{
	Unorm8: elements[glenum.UNSIGNED_BYTE], Unorm16: elements[glenum.UNSIGNED_SHORT],
	Float16: elements[glenum.HALF_FLOAT], Float32: elements[glenum.FLOAT],
}

// PixelBytes returns the size of four channels.
func (s Storage) PixelBytes() int { return 4 * storageElements[s].bits / 8 }

// Format returns that of client images whose pixels are the same.
func (s Storage) Format() Format { return Format{RGBA8.group, storageElements[s]} }

// Colors are RGBA pixels in tight rows.
type Colors struct {
	Storage Storage
	Bytes   []byte
}

// Len returns the number of pixels.
func (c Colors) Len() int { return len(c.Bytes) / c.Storage.PixelBytes() }

// Image returns the same memory as a client image.
func (c Colors) Image(width, height int) Image {
	return Tight(c.Storage.Format(), width, height, c.Bytes)
}

// At returns pixel i.
func (c Colors) At(i int) (rgba [4]float64) {
	switch c.Storage {
	case Unorm8:
		for k, value := range c.Bytes[4*i:][:4] {
			rgba[k] = float64(value) / 0xFF
		}
	case Unorm16:
		for k, value := range translate.View[[4]uint16](c.Bytes)[i] {
			rgba[k] = float64(value) / 0xFFFF
		}
	case Float16:
		for k, value := range translate.View[[4]linear.Half](c.Bytes)[i] {
			rgba[k] = float64(value.Float())
		}
	case Float32:
		for k, value := range translate.View[[4]float32](c.Bytes)[i] {
			rgba[k] = float64(value)
		}
	}
	return rgba
}

// set replaces pixel i. Only fractions are clamped.
func (c Colors) set(i int, rgba [4]float64) {
	for k, value := range rgba {
		switch at := 4*i + k; c.Storage {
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

// Reset gives one channel of every pixel its value from (0, 0, 0, 1).
func (c Colors) Reset(k int) {
	switch c.Storage {
	case Unorm8:
		fillChannel(c.Bytes, k, 0xFF)
	case Unorm16:
		fillChannel(translate.View[uint16](c.Bytes), k, 0xFFFF)
	case Float16:
		fillChannel(translate.View[linear.Half](c.Bytes), k, linear.ToHalf(1))
	case Float32:
		fillChannel(translate.View[float32](c.Bytes), k, 1)
	}
}

func fillChannel[T any](values []T, k int, one T) {
	value := [4]T{alpha: one}[k]
	for i := k; i < len(values); i += 4 {
		values[i] = value
	}
}
