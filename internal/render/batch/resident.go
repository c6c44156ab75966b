package batch

import (
	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// maxResident keeps a buffer's copy within the largest resource. It is also the least maxDrawIndexedIndexValue.
const maxResident = vkbackend.MaxResourceSize / vectorBytes / 4

// FitsResident reports whether DrawResident can take a draw.
func FitsResident(p *vertex.Primitives) bool {
	if p.Highest >= maxResident || p.Count >= maxResident {
		return false
	}
	// Indices that are lowered afresh go piece by piece, and then no piece can reach back to the first vertex.
	needsFirst := p.Mode == translate.LineLoop || p.Mode.HasApex()
	return p.Count <= PieceSize || !needsFirst || hasStableIndices(p)
}

func hasStableIndices(p *vertex.Primitives) bool {
	return p.IndexBuffer != nil && p.IndexBuffer.Stable()
}

// DrawResident draws arrays that are all in buffers, from copies that stay on the device.
func (b *Batcher) DrawResident(v *vertex.Arrays, p *vertex.Primitives, object *shaders.Object) {
	b.flush()
	var g vkbackend.Geometry
	defer releaseInputs(&g)
	if !b.locateInputs(&g, v, p) {
		return
	}
	switch {
	case hasStableIndices(p):
		run := buffer.Run{Offset: p.IndexOffset, Count: p.Count, Type: p.IndexType, Mode: p.Mode}
		indices, err := p.IndexBuffer.Indices(b.rec, run, b.provoking)
		if !b.Succeeded(err) {
			return
		}
		g.Indices.Buffer, g.WideIndices, g.BaseVertex = indices, true, p.BaseVertex-p.Lowest
		b.recordInChunks(object, &g, p.Mode.IndexCount(p.Count))
		indices.Release()
	case p.Indices == nil && p.Mode.IsList(b.provoking):
		b.recordInChunks(object, &g, p.Complete())
	default:
		b.streamIndices(object, &g, p)
	}
}

func releaseInputs(g *vkbackend.Geometry) {
	for _, span := range g.Inputs {
		if span.Buffer != nil {
			span.Buffer.Release()
		}
	}
}

// locateInputs retains each buffer that it puts in g.
func (b *Batcher) locateInputs(g *vkbackend.Geometry, v *vertex.Arrays, p *vertex.Primitives) bool {
	for location, a := range b.program.Inputs {
		if in := &v.Inputs[a]; v.Enabled.Has(a) {
			span, err := in.Buffer.Vertices(b.rec, &in.Array, in.Offset, p.Lowest, p.Highest)
			if !b.Succeeded(err) {
				return false
			}
			g.Inputs[location] = span
			continue
		}
		stream := &b.streams.attributes[a]
		if !b.makeRoom(stream, vectorBytes) {
			return false
		}
		g.Inputs[location] = stream.Here()
		g.Inputs[location].Buffer.Retain()
		b.streams.takeVectors(a, 1)[0] = b.current[a]
		b.rec.Stats.BytesStaged += vectorBytes
	}
	return true
}

func (b *Batcher) recordInChunks(object *shaders.Object, g *vkbackend.Geometry, count int) {
	chunk := b.rec.ChunkVertices() / 6 * 6
	for ; count > 0; count -= chunk {
		g.Count = min(count, chunk)
		b.record(object, g)
		if g.Indices.Buffer == nil {
			g.BaseVertex += chunk
		} else {
			g.Indices.Offset += 4 * chunk
		}
	}
}

// streamIndices draws resident vertices with indices that are lowered afresh.
func (b *Batcher) streamIndices(object *shaders.Object, g *vkbackend.Geometry, p *vertex.Primitives) {
	stream, count, shared := &b.streams.indices, p.Complete(), p.Mode.Overlap()
	for start := 0; start+shared < count; start += PieceSize {
		elements := b.pieces.elements[:min(PieceSize+shared, count-start)]
		p.Elements(elements, start)
		g.Count, g.WideIndices = p.Mode.IndexCount(len(elements)), true
		stream.Align(4)
		if !b.makeRoom(stream, 4*g.Count) {
			return
		}
		g.Indices = stream.Here()
		translate.AssembleElements(translate.View[uint32](stream.Take(4*g.Count)), p.Mode, b.provoking, elements, -uint32(p.Lowest))
		b.rec.Stats.BytesStaged += 4 * g.Count
		b.record(object, g)
	}
}
