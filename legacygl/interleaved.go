package legacygl

import (
	"github.com/fixedfunc/glvk/shaders"
)

// interleaving is a row of GL 1.5 table 2.5: how many components each part has, in their order in memory.
type interleaving struct {
	texCoord, color, normal, position int
	colorType                         Enum
}

// interleavings start at V2F.
var interleavings = [...]interleaving{
	{0, 0, 0, 2, Float}, {0, 0, 0, 3, Float}, {0, 4, 0, 2, UnsignedByte}, {0, 4, 0, 3, UnsignedByte},
	{0, 3, 0, 3, Float}, {0, 0, 3, 3, Float}, {0, 4, 3, 3, Float},
	{2, 0, 0, 3, Float}, {4, 0, 0, 4, Float}, {2, 4, 0, 3, UnsignedByte}, {2, 3, 0, 3, Float},
	{2, 0, 3, 3, Float}, {2, 4, 3, 3, Float}, {4, 4, 3, 4, Float},
}

// interleavedArrays sets and enables the arrays that a format such as N3FV3F has, and disables the others.
//
//gl:command
func (c *Context) interleavedArrays(format Enum, stride int, data Data) {
	if stride < 0 || stride > maxStride {
		c.fail(InvalidValue, "%d is not a valid stride", stride)
		return
	}
	if !c.inRange("interleaved format", format, V2F, len(interleavings)) {
		return
	}
	if data.hasPointerElements() {
		c.failShortData(data, 0, "the arrays")
		return
	}
	f, arrays := &interleavings[format-V2F], c.arrays.bound
	if stride == 0 {
		stride = 4*(f.texCoord+f.normal+f.position) + f.color*componentType(f.colorType).Bytes()
	}
	for _, a := range [...]shaders.Attribute{shaders.EdgeFlag, shaders.ColorIndex, shaders.SecondaryColor, shaders.FogCoord} {
		arrays.enable(a, false)
	}
	offset := 0
	part := func(a shaders.Attribute, size int, typ Enum) {
		arrays.enable(a, size > 0)
		if size > 0 {
			c.setPointer(a, arrayPointer{size: size, stride: stride, typ: typ, data: data.skip(offset, c.arrays.buffer != nil)})
			offset += size * componentType(typ).Bytes()
		}
	}
	part(c.clientArray(shaders.TexCoord0), f.texCoord, Float)
	part(shaders.Color, f.color, f.colorType)
	part(shaders.Normal, f.normal, Float)
	part(shaders.Position, f.position, Float)
}
