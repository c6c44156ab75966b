package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/translate/pixel"
)

func (c *Context) pixelOperations() pixel.Operations {
	return pixel.Operations{Transfer: &c.state.Pixel.Transfer, Maps: &c.state.PixelMaps}
}

// transferFactors are the names of the scales and the biases, in the order of factorFields.
var transferFactors = [...]Enum{RedScale, GreenScale, BlueScale, AlphaScale, RedBias, GreenBias, BlueBias, AlphaBias, DepthScale, DepthBias}

func factorFields(t *pixel.Transfer) [len(transferFactors)]*float32 {
	return [...]*float32{&t.Scale[0], &t.Scale[1], &t.Scale[2], &t.Scale[3], &t.Bias[0], &t.Bias[1], &t.Bias[2], &t.Bias[3], &t.DepthScale, &t.DepthBias}
}

// pixelTransfer sets how pixels are scaled, biased, shifted and mapped on their way in and out.
//
//gl:command list
func (c *Context) pixelTransfer(name Enum, value float32) {
	switch t := &c.state.Pixel.Transfer; name {
	case MapColor:
		t.MapColor = value != 0
	case MapStencil:
		t.MapStencil = value != 0
	case IndexShift:
		t.IndexShift = roundToInt(value)
	case IndexOffset:
		t.IndexOffset = roundToInt(value)
	default:
		for i, factor := range transferFactors {
			if name == factor {
				*factorFields(t)[i] = value
				return
			}
		}
		c.failEnum("transfer mode", name)
	}
}

// pixelZoom sets the size in the window of each pixel of DrawPixels and CopyPixels. A negative one mirrors.
//
//gl:command list
func (c *Context) pixelZoom(x, y float32) { c.state.Pixel.ZoomX, c.state.Pixel.ZoomY = x, y }

func (c *Context) isMapType(typ Enum) bool {
	return c.oneOf("type", typ, Float, UnsignedInt, UnsignedShort)
}

// PixelMap sets a table, such as PixelMapRToR, from size values of the type Float, UnsignedInt or UnsignedShort.
func (c *Context) PixelMap(name Enum, size int, typ Enum, values Data) {
	m := pixel.Map(name - PixelMapIToI)
	switch {
	case !c.compiling && !c.outsideBeginEnd() || !c.isMapType(typ):
		return
	case name-PixelMapIToI >= Enum(pixel.MapCount):
		c.refuse(InvalidEnum, "%v is not a valid pixel map", name)
		return
	case size < 1 || size > pixel.MaxMapSize || m.TakesIndices() && size&(size-1) != 0:
		c.refuse(InvalidValue, "%v cannot have %d entries", name, size)
		return
	}
	array := translate.Array{Format: translate.Format{Type: componentType(typ), Size: 1, Normalized: !m.GivesIndices()}}
	array.Stride = array.Bytes()
	var ok bool
	if array.Data, ok = c.resolve(values, c.pixelStore.unpackBuffer, size*array.Stride, "the table"); !ok {
		return
	}
	table := make([]float32, size)
	for i := range table {
		table[i] = array.At(i)[0]
		if !m.GivesIndices() {
			table[i] = linear.Saturate(table[i])
		}
	}
	install := func(c *Context) {
		if c.outsideBeginEnd() {
			c.state.PixelMaps[m] = table
		}
	}
	if !c.compiling || !c.record(install) {
		install(c)
	}
}

// getPixelMap copies a table to client memory or to the pack buffer.
//
//gl:command
func (c *Context) getPixelMap(name, typ Enum, values Data) {
	if !c.inRange("pixel map", name, PixelMapIToI, int(pixel.MapCount)) || !c.isMapType(typ) {
		return
	}
	m, size := pixel.Map(name-PixelMapIToI), componentType(typ).Bytes()
	table := c.state.PixelMaps[m]
	room, ok := c.packedBytes(values, len(table)*size)
	for i := 0; ok && i < len(table); i++ {
		value := float64(table[i])
		if !m.GivesIndices() {
			value *= float64(int64(1)<<(8*size) - 1)
		}
		switch whole := int64(math.Round(value)); typ {
		case Float:
			copy(room[i*size:], translate.Bytes(table[i:i+1]))
		case UnsignedInt:
			copy(room[i*size:], translate.Bytes([]uint32{uint32(whole)}))
		default:
			copy(room[i*size:], translate.Bytes([]uint16{uint16(whole)}))
		}
	}
}

func init() {
	addQueries(queryTable{
		MapColor:         func(c *Context) Value { return booleans(c.state.Pixel.Transfer.MapColor) },
		MapStencil:       func(c *Context) Value { return booleans(c.state.Pixel.Transfer.MapStencil) },
		IndexShift:       func(c *Context) Value { return numbers(c.state.Pixel.Transfer.IndexShift) },
		IndexOffset:      func(c *Context) Value { return numbers(c.state.Pixel.Transfer.IndexOffset) },
		ZoomX:            func(c *Context) Value { return numbers(c.state.Pixel.ZoomX) },
		ZoomY:            func(c *Context) Value { return numbers(c.state.Pixel.ZoomY) },
		MaxPixelMapTable: constant(pixel.MaxMapSize),
	})
	for i, name := range transferFactors {
		queries[name] = func(c *Context) Value { return numbers(*factorFields(&c.state.Pixel.Transfer)[i]) }
	}
	for m := range pixel.MapCount {
		queries[PixelMapIToISize+Enum(m)] = func(c *Context) Value { return numbers(len(c.state.PixelMaps[m])) }
	}
}
