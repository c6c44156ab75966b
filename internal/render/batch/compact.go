package batch

import (
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// FitsCompact reports whether a draw may take a program's Compact form. LitColors says that lighting
// reads its colours, which are then not clamped.
func (b *Batcher) FitsCompact(v *vertex.Arrays, p *vertex.Primitives, litColors bool) bool {
	if positions := &v.Inputs[shaders.Position]; positions.Size == 4 && !b.allPass(positions, p, haveUnitW) {
		return false
	}
	colors := &v.Inputs[shaders.Color]
	switch {
	case !litColors:
		return true
	case !v.Enabled.Has(shaders.Color):
		return areClamped(b.current[shaders.Color : shaders.Color+1])
	}
	return colors.Type == translate.Uint8 || b.allPass(colors, p, areClamped)
}

// allPass tests the elements of an array that a draw reads, piece by piece.
func (b *Batcher) allPass(a *vertex.Array, p *vertex.Primitives, test func([]linear.Vec4) bool) bool {
	listed, count := p.Range() > p.Count, min(p.Range(), p.Count)
	for start := 0; start < count; start += PieceSize {
		values := b.pieces.wide[:min(PieceSize, count-start)]
		var elements []uint32
		if listed {
			elements = b.pieces.elements[:len(values)]
			p.Elements(elements, start)
		}
		a.Read(values, p.Lowest+start, elements)
		if !test(values) {
			return false
		}
	}
	return true
}

func haveUnitW(positions []linear.Vec4) bool {
	for i := range positions {
		if positions[i][3] != 1 {
			return false
		}
	}
	return true
}

// areClamped compares bits, among which those of negative numbers and of NaN lie above those of one.
func areClamped(colors []linear.Vec4) bool {
	const one = 0x3F800000
	var greatest uint32
	for _, c := range translate.View[struct{ r, g, b, a uint32 }](translate.Bytes(colors)) {
		greatest = max(greatest, max(c.r, c.g, c.b, c.a))
	}
	return greatest <= one
}

func narrow(dst []byte, src []linear.Vec4, format vkbackend.InputFormat) {
	const floatBytes = 4
	if format == vkbackend.FractionsInput {
		translate.Quantize(dst, src)
	} else {
		translate.Narrow(dst, src, format.Bytes()/floatBytes)
	}
}
