package pixel

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// Operations are the pixel transfer operations of GL 1.5 §3.6.5.
type Operations struct {
	Transfer *Transfer
	Maps     *Maps
	// Unclamped lets colours that end as floating-point numbers lie outside [0, 1].
	Unclamped bool
}

var (
	defaultTransfer = DefaultTransfer()
	defaultMaps     = DefaultMaps()
)

// NoOperations returns operations that change nothing.
func NoOperations() Operations {
	return Operations{Transfer: &defaultTransfer, Maps: &defaultMaps, Unclamped: true}
}

// Clone returns operations that later changes of the state do not reach.
func (o Operations) Clone() Operations {
	transfer, maps := *o.Transfer, *o.Maps
	return Operations{&transfer, &maps, o.Unclamped}
}

// ChangesColor reports whether RGBA groups are scaled, biased or mapped.
func (o Operations) ChangesColor() bool {
	t := o.Transfer
	return t.MapColor || t.Scale != defaultTransfer.Scale || t.Bias != defaultTransfer.Bias
}

func (o Operations) changesDepth() bool {
	return o.Transfer.DepthScale != 1 || o.Transfer.DepthBias != 0
}

func (o Operations) changesStencil() bool {
	return o.Transfer.IndexShift != 0 || o.Transfer.IndexOffset != 0 || o.Transfer.MapStencil
}

// byteTables returns what each byte of each channel becomes.
func (o Operations) byteTables() (tables [4][256]byte) {
	for c := range tables {
		for value := range tables[c] {
			tables[c][value] = toByte(o.color(channel(c), float64(value)/255))
		}
	}
	return tables
}

// ApplyToStencil transfers stencil values in place.
func (o Operations) ApplyToStencil(values []byte) {
	for i, value := range values {
		values[i] = byte(o.stencil(float64(value)))
	}
}

// color transfers one component, and leaves it to the caller to clamp it.
func (o Operations) color(c channel, value float64) float64 {
	value = value*float64(o.Transfer.Scale[c]) + float64(o.Transfer.Bias[c])
	if !o.Transfer.MapColor {
		return value
	}
	table := o.Maps[RedToRed+Map(c)]
	return float64(table[int(linear.Saturate(value)*float64(len(table)-1)+0.5)])
}

// colors is color for many components of one channel.
func (o Operations) colors(c channel, values []float64) {
	scale, bias := float64(o.Transfer.Scale[c]), float64(o.Transfer.Bias[c])
	switch {
	case o.Transfer.MapColor:
		for x, value := range values {
			values[x] = o.color(c, value)
		}
	case scale != 1 || bias != 0:
		for x, value := range values {
			values[x] = value*scale + bias
		}
	}
}

// finals is the clamp that ends the transfer of colour components.
func (o Operations) finals(values []float64) {
	if !o.Unclamped {
		saturate(values)
	}
}

// keepsColors reports whether colours in a storage come through unchanged.
func (o Operations) keepsColors(s Storage) bool {
	return !o.ChangesColor() && (o.Unclamped || !s.holdsAnyNumber())
}

func (o Operations) depth(value float64) float64 {
	return linear.Saturate(value*float64(o.Transfer.DepthScale) + float64(o.Transfer.DepthBias))
}

func (o Operations) stencil(value float64) int64 {
	index := o.index(value)
	if o.Transfer.MapStencil {
		return wholePart(math.Round(o.lookUp(StencilToStencil, index)))
	}
	return index
}

// index shifts and offsets a colour or stencil index.
func (o Operations) index(value float64) int64 {
	if shift := o.Transfer.IndexShift; shift != 0 {
		const beyondAnyFloat = 512
		value = math.Ldexp(value, max(-beyondAnyFloat, min(shift, beyondAnyFloat)))
	}
	return wholePart(value) + int64(o.Transfer.IndexOffset)
}

func (o Operations) lookUp(m Map, index int64) float64 {
	table := o.Maps[m]
	return float64(table[index&int64(len(table)-1)])
}

// wholePart rounds down. Numbers too large for that have no low bits, and become zero as NaN does.
func wholePart(x float64) int64 {
	if math.Abs(x) < 1<<62 {
		return int64(math.Floor(x))
	}
	return 0
}

func toByte(fraction float64) byte { return byte(linear.Saturate(fraction)*255 + 0.5) }
