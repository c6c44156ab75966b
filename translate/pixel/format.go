package pixel

import (
	"fmt"

	"github.com/fixedfunc/glvk/internal/glenum"
)

// Kind is what the pixels of a format stand for.
type Kind uint8

// The kinds of pixel.
const (
	Color Kind = iota
	ColorIndex
	Depth
	Stencil
	DepthStencil
)

// channel is where a component belongs in an RGBA group.
type channel uint8

const (
	red channel = iota
	green
	blue
	alpha
	luminance // red, green and blue at once
)

// group is one of GL's formats (GL 1.5 table 3.6).
type group struct {
	kind     Kind
	count    int
	channels [4]channel
}

var groups = map[glenum.Enum]group{
	glenum.COLOR_INDEX:     {kind: ColorIndex, count: 1},
	glenum.STENCIL_INDEX:   {kind: Stencil, count: 1},
	glenum.DEPTH_COMPONENT: {kind: Depth, count: 1},
	glenum.DEPTH_STENCIL:   {kind: DepthStencil, count: 2},
	glenum.RED:             {Color, 1, [4]channel{red}},
	glenum.GREEN:           {Color, 1, [4]channel{green}},
	glenum.BLUE:            {Color, 1, [4]channel{blue}},
	glenum.ALPHA:           {Color, 1, [4]channel{alpha}},
	glenum.RG:              {Color, 2, [4]channel{red, green}},
	glenum.RGB:             {Color, 3, [4]channel{red, green, blue}},
	glenum.BGR:             {Color, 3, [4]channel{blue, green, red}},
	glenum.RGBA:            {Color, 4, [4]channel{red, green, blue, alpha}},
	glenum.BGRA:            {Color, 4, [4]channel{blue, green, red, alpha}},
	glenum.LUMINANCE:       {Color, 1, [4]channel{luminance}},
	glenum.LUMINANCE_ALPHA: {Color, 2, [4]channel{luminance, alpha}},
}

// number is how the bits of a component are read.
type number uint8

const (
	unsigned number = iota
	signed
	floating
	halfFloating
	// floatAndIndex is a float32, and then a word whose low eight bits are a stencil index.
	floatAndIndex
)

// field is the place of one component in a packed element.
type field struct{ shift, bits uint8 }

// element is one of GL's types (GL 1.5 tables 3.5 and 3.8).
type element struct {
	bits   int
	number number
	// packed counts the components that share the element, if any do.
	packed int
	fields [4]field
}

var elements = map[glenum.Enum]element{
	glenum.BITMAP:                      {bits: 1},
	glenum.UNSIGNED_BYTE:               {bits: 8},
	glenum.BYTE:                        {bits: 8, number: signed},
	glenum.UNSIGNED_SHORT:              {bits: 16},
	glenum.SHORT:                       {bits: 16, number: signed},
	glenum.UNSIGNED_INT:                {bits: 32},
	glenum.INT:                         {bits: 32, number: signed},
	glenum.FLOAT:                       {bits: 32, number: floating},
	glenum.HALF_FLOAT:                  {bits: 16, number: halfFloating},
	glenum.UNSIGNED_BYTE_3_3_2:         fromTop(3, 3, 2),
	glenum.UNSIGNED_BYTE_2_3_3_REV:     fromBottom(3, 3, 2),
	glenum.UNSIGNED_SHORT_5_6_5:        fromTop(5, 6, 5),
	glenum.UNSIGNED_SHORT_5_6_5_REV:    fromBottom(5, 6, 5),
	glenum.UNSIGNED_SHORT_4_4_4_4:      fromTop(4, 4, 4, 4),
	glenum.UNSIGNED_SHORT_4_4_4_4_REV:  fromBottom(4, 4, 4, 4),
	glenum.UNSIGNED_SHORT_5_5_5_1:      fromTop(5, 5, 5, 1),
	glenum.UNSIGNED_SHORT_1_5_5_5_REV:  fromBottom(5, 5, 5, 1),
	glenum.UNSIGNED_INT_8_8_8_8:        fromTop(8, 8, 8, 8),
	glenum.UNSIGNED_INT_8_8_8_8_REV:    fromBottom(8, 8, 8, 8),
	glenum.UNSIGNED_INT_10_10_10_2:     fromTop(10, 10, 10, 2),
	glenum.UNSIGNED_INT_2_10_10_10_REV: fromBottom(10, 10, 10, 2),
	glenum.UNSIGNED_INT_24_8:           fromTop(24, 8),

	glenum.FLOAT_32_UNSIGNED_INT_24_8_REV: {bits: 32, number: floatAndIndex},
}

// fromBottom describes a packed type whose first component has the lowest bits.
func fromBottom(widths ...uint8) element {
	e := element{packed: len(widths)}
	for i, width := range widths {
		e.fields[i] = field{shift: uint8(e.bits), bits: width}
		e.bits += int(width)
	}
	return e
}

// fromTop describes a packed type whose first component has the highest bits.
func fromTop(widths ...uint8) element {
	e := fromBottom(widths...)
	for i, f := range e.fields[:e.packed] {
		e.fields[i].shift = uint8(e.bits) - f.shift - f.bits
	}
	return e
}

// Format is a valid pair of a GL format and type.
type Format struct {
	group   group
	element element
}

// Formats that the layer itself uses.
var (
	// RGBA8 has one byte each of red, green, blue and alpha.
	RGBA8 = Format{groups[glenum.RGBA], elements[glenum.UNSIGNED_BYTE]}
	// BGRA8 has them as X servers do.
	BGRA8 = Format{groups[glenum.BGRA], elements[glenum.UNSIGNED_BYTE]}
	// Depths are float32, and StencilValues are bytes.
	Depths        = Format{groups[glenum.DEPTH_COMPONENT], elements[glenum.FLOAT]}
	StencilValues = Format{groups[glenum.STENCIL_INDEX], elements[glenum.UNSIGNED_BYTE]}
	// Bitmap has one bit to a pixel, as bitmaps and stipples do.
	Bitmap = Format{groups[glenum.COLOR_INDEX], elements[glenum.BITMAP]}
)

// Fault is why a format and a type were refused.
type Fault struct {
	Code   glenum.Enum // INVALID_ENUM or INVALID_OPERATION
	Reason string
}

// ParseFormat checks a format and a type. It returns a nil Fault if they go together.
func ParseFormat(format, typ glenum.Enum) (Format, *Fault) {
	g, isFormat := groups[format]
	e, isType := elements[typ]
	isPair := typ == glenum.UNSIGNED_INT_24_8 || typ == glenum.FLOAT_32_UNSIGNED_INT_24_8_REV
	mismatch := func(code glenum.Enum) (Format, *Fault) {
		return Format{}, &Fault{code, fmt.Sprintf("type %v does not go with format %v", typ, format)}
	}
	switch {
	case !isFormat && e.packed == 0:
		return Format{}, &Fault{glenum.INVALID_ENUM, fmt.Sprintf("%v is not a pixel format", format)}
	case !isType:
		return Format{}, &Fault{glenum.INVALID_ENUM, fmt.Sprintf("%v is not a pixel type", typ)}
	case typ == glenum.BITMAP && g.kind != ColorIndex && g.kind != Stencil,
		g.kind == DepthStencil && !isPair:
		return mismatch(glenum.INVALID_ENUM)
	case isPair && g.kind != DepthStencil,
		e.packed != 0 && (e.packed != g.count || format == glenum.BGR):
		return mismatch(glenum.INVALID_OPERATION)
	}
	return Format{g, e}, nil
}

// Kind returns what the pixels stand for.
func (f Format) Kind() Kind { return f.group.kind }

// ElementBytes returns the size of the type, of which an offset into a buffer must be a multiple.
func (f Format) ElementBytes() int { return (f.element.bits + 7) / 8 }

// holdsAnyNumber reports whether components can lie outside [0, 1] when they are packed.
func (f *Format) holdsAnyNumber() bool {
	return f.element.number == floating || f.element.number == halfFloating
}

func (f *Format) hasStencilBytes() bool { return f.element.bits == 8 && f.element.number == unsigned }

func (f *Format) pixelBits() int {
	if f.element.packed != 0 {
		return f.element.bits
	}
	return f.element.bits * f.group.count
}
