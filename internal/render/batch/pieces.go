package batch

import (
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// PieceSize is the number of vertices that a long draw is cut at. It ends a primitive in every mode.
// Pieces keep staging memory small, and let the device start before the draw is all packed.
const PieceSize = 8160

// pieces is the scratch memory of one piece.
type pieces struct {
	elements, distinct [PieceSize + 3]uint32
	// seen has, for each hash of an element, its last place in distinct. A stale entry does no harm.
	seen          [4096]uint16
	wide          [PieceSize + 3]linear.Vec4 // an attribute on its way to a smaller format
	inObjectSpace [MaxInEyeSpace]linear.Vec4
}

// Stream packs a draw's first count elements, which are whole primitives, into the open batch, and into further ones if it is long.
func (b *Batcher) Stream(v *vertex.Arrays, p *vertex.Primitives, count int) {
	shared := p.Mode.Overlap()
	for start := 0; start+shared < count; start += PieceSize {
		mode, length := p.Mode, min(PieceSize+shared, count-start)
		if mode == translate.LineLoop && length < count {
			mode = translate.LineStrip
		}
		needsApex := start > 0 && mode.HasApex()
		switch {
		case needsApex:
			b.addWithFirst(v, p, mode, 0, start, length)
		case p.Indices == nil:
			b.addRun(v, mode, p.Lowest+start, length)
		default:
			elements := b.pieces.elements[:length]
			lowest, highest := p.Elements(elements, start)
			b.addElements(v, mode, elements, lowest, highest)
		}
	}
	if p.Mode == translate.LineLoop && count > PieceSize+shared {
		b.addWithFirst(v, p, translate.Lines, count-1, 0, 1)
	}
}

// addWithFirst adds a piece that is one vertex followed by a run of others.
func (b *Batcher) addWithFirst(v *vertex.Arrays, p *vertex.Primitives, mode translate.Mode, first, start, length int) {
	elements := b.pieces.elements[:1+length]
	only, _ := p.Elements(elements[:1], first)
	lowest, highest := p.Elements(elements[1:], start)
	b.addElements(v, mode, elements, min(only, lowest), max(only, highest))
}

func (b *Batcher) addRun(v *vertex.Arrays, mode translate.Mode, first, count int) {
	indices := mode.IndexCount(count)
	if !b.reserveWithRecord(count, indices) {
		return
	}
	b.addVertices(v, first, count, nil)
	if mode.IsList(b.provoking) {
		b.addList(count)
		return
	}
	translate.Assemble(b.takeIndices(indices), mode, b.provoking, count, uint16(b.open.vertices))
	b.open.vertices += count
}

// addElements packs the whole range of the elements if that is short, and else only those in use.
func (b *Batcher) addElements(v *vertex.Arrays, mode translate.Mode, elements []uint32, lowest, highest uint32) {
	indices := mode.IndexCount(len(elements))
	count := int(highest-lowest) + 1
	var distinct []uint32
	if count > len(elements) {
		distinct = b.pieces.renumber(elements)
		count, lowest = len(distinct), 0
	}
	if !b.reserveWithRecord(count, indices) {
		return
	}
	b.addVertices(v, int(lowest), count, distinct)
	translate.AssembleElements(b.takeIndices(indices), mode, b.provoking, elements, uint32(b.open.vertices)-lowest)
	b.open.vertices += count
}

// renumber replaces each element by its place in the returned list. That list has few repeats, so
// the device still shades most shared vertices once.
func (p *pieces) renumber(elements []uint32) []uint32 {
	count := uint32(0)
	for i, element := range elements {
		slot := &p.seen[element%uint32(len(p.seen))]
		place := uint32(*slot)
		if place >= count || p.distinct[place] != element {
			place, *slot, p.distinct[count] = count, uint16(count), element
			count++
		}
		elements[i] = place
	}
	return p.distinct[:count]
}
