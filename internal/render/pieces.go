package render

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
)

// pieceSize is the number of vertices that a long draw is cut at. It ends a primitive in every mode.
// Pieces keep staging memory small, and let the device start before the draw is all packed.
const pieceSize = 8160

// pieces is the scratch memory of one piece.
type pieces struct {
	elements, distinct [pieceSize + 3]uint32
	// seen has, for each hash of an element, its last place in distinct. A stale entry does no harm.
	seen    [4096]uint16
	unbaked [maxBaked]linear.Vec4
}

// overlap returns how many vertices a piece shares with the one before it, the first vertex apart.
func overlap(m translate.Mode) int {
	switch m {
	case translate.TriangleStrip, translate.QuadStrip:
		return 2
	case translate.LineStrip, translate.LineLoop, translate.TriangleFan, translate.Polygon:
		return 1
	}
	return 0
}

// elementsOf fills dst with a draw's elements from the nth on, and returns their range.
func (p *Primitives) elementsOf(dst []uint32, n int) (lowest, highest uint32) {
	if p.Indices != nil {
		return translate.WidenIndices(dst, p.Indices[n*p.IndexType.Bytes():], p.IndexType)
	}
	first := uint32(p.Lowest + n)
	translate.Assemble(dst, translate.Points, 0, len(dst), first)
	return first, first + uint32(len(dst)) - 1
}

// Element returns a draw's nth element.
func (p *Primitives) Element(n int) int {
	var element [1]uint32
	p.elementsOf(element[:], n)
	return int(element[0])
}

// addPrimitives adds the first count vertices of a draw, which are whole primitives.
func (r *Renderer) addPrimitives(v *Vertices, p *Primitives, count int) {
	shared := overlap(p.Mode)
	for start := 0; start+shared < count; start += pieceSize {
		mode, length := p.Mode, min(pieceSize+shared, count-start)
		if mode == translate.LineLoop && length < count {
			mode = translate.LineStrip
		}
		needsApex := start > 0 && (mode == translate.TriangleFan || mode == translate.Polygon)
		switch {
		case needsApex:
			r.addWithFirst(v, p, mode, 0, start, length)
		case p.Indices == nil:
			r.addRun(v, mode, p.Lowest+start, length)
		default:
			elements := r.pieces.elements[:length]
			lowest, highest := p.elementsOf(elements, start)
			r.addElements(v, mode, elements, lowest, highest)
		}
	}
	if p.Mode == translate.LineLoop && count > pieceSize+shared {
		r.addWithFirst(v, p, translate.Lines, count-1, 0, 1)
	}
}

// addWithFirst adds a piece that is one vertex followed by a run of others.
func (r *Renderer) addWithFirst(v *Vertices, p *Primitives, mode translate.Mode, first, start, length int) {
	elements := r.pieces.elements[:1+length]
	only, _ := p.elementsOf(elements[:1], first)
	lowest, highest := p.elementsOf(elements[1:], start)
	r.addElements(v, mode, elements, min(only, lowest), max(only, highest))
}

func (r *Renderer) reserveFor(vertices, indices int) bool {
	if r.batch.hasRecords {
		r.reserveRecord()
	}
	return r.reserve(vertices, indices)
}

func (r *Renderer) addRun(v *Vertices, mode translate.Mode, first, count int) {
	b, indices := &r.batch, mode.IndexCount(count)
	if !r.reserveFor(count, indices) {
		return
	}
	r.addVertices(v, first, count, nil)
	if mode.IsList(r.provoking) {
		b.addList(count)
		return
	}
	translate.Assemble(b.takeIndices(indices), mode, r.provoking, count, uint16(b.vertices))
	b.vertices += count
}

// addElements packs the whole range of the elements if that is short, and else only those in use.
func (r *Renderer) addElements(v *Vertices, mode translate.Mode, elements []uint32, lowest, highest uint32) {
	b, indices := &r.batch, mode.IndexCount(len(elements))
	count := int(highest-lowest) + 1
	var distinct []uint32
	if count > len(elements) {
		distinct = r.pieces.renumber(elements)
		count, lowest = len(distinct), 0
	}
	if !r.reserveFor(count, indices) {
		return
	}
	r.addVertices(v, int(lowest), count, distinct)
	translate.AssembleElements(b.takeIndices(indices), mode, r.provoking, elements, uint32(b.vertices)-lowest)
	b.vertices += count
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
