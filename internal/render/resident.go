package render

import (
	"math/bits"

	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// maxMerged is the length up to which a draw from buffer objects is packed again and merged,
// because that costs less than a Vulkan draw of its own.
const maxMerged = 64

const shaderInputs shaders.AttributeSet = 1<<shaders.Raster - 1

// settled reports whether all the arrays are in buffers that are worth keeping on the device.
func (v *Vertices) settled(p *Primitives) bool {
	settled := true
	for set := v.Enabled & shaderInputs; set != 0; set &= set - 1 {
		in := &v.Inputs[bits.TrailingZeros16(uint16(set))]
		if in.Buffer == nil {
			return false
		}
		settled = in.Buffer.Settled(min(p.Count, p.Highest-p.Lowest+1)*in.Bytes()) && settled
	}
	return settled
}

// drawResident draws from copies that stay on the device, and reports whether it could.
func (r *Renderer) drawResident(v *Vertices, p *Primitives) bool {
	const maxVertices = vkbackend.MaxResourceSize / vectorBytes / 4 // Also the least maxDrawIndexedIndexValue.
	if p.Highest >= maxVertices || p.Count >= maxVertices || !v.settled(p) {
		return false
	}
	indexedOnDevice := p.IndexBuffer != nil && p.IndexBuffer.Settled(p.Count*p.IndexType.Bytes())
	if !indexedOnDevice && p.Count > pieceSize && needsFirstVertex(p.Mode) {
		return false
	}
	r.flush()
	r.specialise(variant{topology: p.Mode.Topology(), passesAlpha: r.passesAlphaTest(v), resident: v.Enabled & shaderInputs})
	var g vkbackend.Geometry
	defer func() {
		for _, span := range g.Inputs {
			if span.Buffer != nil {
				span.Buffer.Release()
			}
		}
	}()
	if !r.succeeded(r.locateInputs(&g, v, p)) {
		return true
	}
	if r.batch.hasNormal {
		r.objectWithNormal()
	}
	if r.large.wanted {
		r.findLarge(v, p, p.Mode.Complete(p.Count))
	}
	switch {
	case indexedOnDevice:
		run := buffer.Run{Offset: p.IndexOffset, Count: p.Count, Type: p.IndexType, Mode: p.Mode}
		if indices, err := p.IndexBuffer.Indices(r.rec, run, r.provoking); r.succeeded(err) {
			g.Indices.Buffer, g.WideIndices, g.BaseVertex = indices, true, -p.Lowest
			r.recordInChunks(&g, p.Mode.IndexCount(p.Count))
			indices.Release()
		}
	case p.Indices == nil && p.Mode.IsList(r.provoking):
		r.recordInChunks(&g, p.Mode.Complete(p.Count))
	default:
		r.streamIndices(&g, p)
	}
	return true
}

func needsFirstVertex(m translate.Mode) bool {
	return m == translate.LineLoop || m == translate.TriangleFan || m == translate.Polygon
}

// locateInputs retains each buffer that it puts in g.
func (r *Renderer) locateInputs(g *vkbackend.Geometry, v *Vertices, p *Primitives) (err error) {
	b := &r.batch
	for _, a := range b.attributes {
		if in := &v.Inputs[a]; v.Enabled.Has(a) {
			if g.Inputs[a], err = in.Buffer.Vertices(r.rec, &in.Array, in.Offset, p.Lowest, p.Highest); err != nil {
				return err
			}
			continue
		}
		if b.streams[a].Room() < vectorBytes {
			if err := r.rec.Renew(&b.streams[a]); err != nil {
				return err
			}
		}
		g.Inputs[a] = b.streams[a].Here()
		g.Inputs[a].Buffer.Retain()
		b.takeVectors(a, 1)[0] = r.state.Current[a]
		r.rec.Stats.BytesStaged += vectorBytes
	}
	return nil
}

func (r *Renderer) recordInChunks(g *vkbackend.Geometry, count int) {
	chunk := r.rec.ChunkVertices() / 6 * 6
	for ; count > 0; count -= chunk {
		g.Count = min(count, chunk)
		r.record(&r.object, g)
		if g.Indices.Buffer == nil {
			g.BaseVertex += chunk
		} else {
			g.Indices.Offset += 4 * chunk
		}
	}
}

// streamIndices draws resident vertices with indices that are lowered afresh.
func (r *Renderer) streamIndices(g *vkbackend.Geometry, p *Primitives) {
	stream, count, shared := &r.batch.indexStream, p.Mode.Complete(p.Count), overlap(p.Mode)
	for start := 0; start+shared < count; start += pieceSize {
		elements := r.pieces.elements[:min(pieceSize+shared, count-start)]
		p.elementsOf(elements, start)
		g.Count, g.WideIndices = p.Mode.IndexCount(len(elements)), true
		if stream.Align(4); stream.Room() < 4*g.Count && !r.succeeded(r.rec.Renew(stream)) {
			return
		}
		g.Indices = stream.Here()
		translate.AssembleElements(translate.View[uint32](stream.Take(4*g.Count)), p.Mode, r.provoking, elements, -uint32(p.Lowest))
		r.rec.Stats.BytesStaged += 4 * g.Count
		r.record(&r.object, g)
	}
}
