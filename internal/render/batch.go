package render

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

const (
	vectorBytes = 16
	indexBytes  = 2
	recordBytes = 4
	// maxBatchVertices is what one block holds, and is within the reach of 16-bit indices.
	maxBatchVertices = vkbackend.BlockSize / vectorBytes
)

var identity = shaders.Object{ModelView: linear.Identity(), Normal: [3]linear.Vec4{{0: 1}, {1: 1}, {2: 1}}}

// batch is the draw being gathered. Its vertices and indices go straight to staging memory,
// in a stream for each attribute.
type batch struct {
	attributes []shaders.Attribute // those that the shader reads
	hasRecords bool
	hasNormal  bool

	streams     [shaders.AttributeCount]vkbackend.Stream
	records     vkbackend.Stream
	indexStream vkbackend.Stream

	geometry          vkbackend.Geometry
	vertices, indices int
	vertexRoom        int
	// indexed is false while the vertices are a plain list.
	indexed bool
	// baked says that positions and normals are in eye space, so that any matrix can join.
	baked  bool
	object shaders.Object
}

func (b *batch) setInputs(key *shaders.Key) {
	set := key.Attributes()
	b.attributes = b.attributes[:0]
	for a := range shaders.AttributeCount {
		if set.Has(a) {
			b.attributes = append(b.attributes, a)
		}
	}
	b.hasNormal, b.hasRecords = set.Has(shaders.Normal), key.Vertex.Source == shaders.MaterialTable
}

func (b *batch) close() {
	for a := range b.streams {
		b.streams[a].Close()
	}
	b.records.Close()
	b.indexStream.Close()
}

// reserve makes room for more vertices and indices.
func (r *Renderer) reserve(vertices, indices int) bool {
	b := &r.batch
	if b.vertices > 0 {
		needed := indices
		if !b.indexed {
			needed += b.indices
		}
		if b.vertices+vertices <= b.vertexRoom && needed*indexBytes <= b.indexStream.Room() && b.indices < r.rec.ChunkVertices() {
			return true
		}
		r.flush()
	}
	b.vertexRoom = maxBatchVertices
	open := func(s *vkbackend.Stream, start *vkbackend.Span, size int) bool {
		if s.Room() < size {
			if r.recordParked(); !r.succeeded(r.rec.Renew(s)) {
				return false
			}
		}
		*start = s.Here()
		return true
	}
	for _, a := range b.attributes {
		if !open(&b.streams[a], &b.geometry.Inputs[a], vertices*vectorBytes) {
			return false
		}
		b.vertexRoom = min(b.vertexRoom, b.streams[a].Room()/vectorBytes)
	}
	if b.hasRecords {
		if !open(&b.records, &b.geometry.Inputs[shaders.RecordLocation], vertices*recordBytes) {
			return false
		}
		b.vertexRoom = min(b.vertexRoom, b.records.Room()/recordBytes)
	}
	return open(&b.indexStream, &b.geometry.Indices, indices*indexBytes)
}

// takeVectors returns the memory for an attribute of the next vertices.
func (b *batch) takeVectors(a shaders.Attribute, count int) []linear.Vec4 {
	return translate.View[linear.Vec4](b.streams[a].Take(count * vectorBytes))
}

// takeIndices returns the memory for the next indices.
func (b *batch) takeIndices(count int) []uint16 {
	if !b.indexed {
		b.indexed = true
		if b.indices > 0 {
			translate.Assemble(translate.View[uint16](b.indexStream.Take(b.indices*indexBytes)), translate.Points, 0, b.indices, 0)
		}
	}
	b.indices += count
	return translate.View[uint16](b.indexStream.Take(count * indexBytes))
}

// addList adds the next vertices as they are, as a list of primitives.
func (b *batch) addList(count int) {
	if b.indexed {
		translate.Assemble(b.takeIndices(count), translate.Points, 0, count, uint16(b.vertices))
	} else {
		b.indices += count
	}
	b.vertices += count
}

// flush records all the draws so far.
func (r *Renderer) flush() {
	r.endBatch(false)
	r.recordParked()
}

// endBatch records the batch, unless it may be parked and can be.
func (r *Renderer) endBatch(mayPark bool) {
	b := &r.batch
	if b.vertices == 0 {
		return
	}
	g, object := &b.geometry, &b.object
	g.Count = b.indices
	r.rec.Stats.BytesStaged += b.vertices * len(b.attributes) * vectorBytes
	if b.indexed {
		r.rec.Stats.BytesStaged += b.indices * indexBytes
	} else {
		g.Indices = vkbackend.Span{}
	}
	if b.baked {
		object = &identity
	}
	vertices := b.vertices
	b.vertices, b.indices, b.indexed = 0, 0, false
	if (mayPark || len(r.parked.draws) > 0) && r.park(object, g, vertices) {
		return
	}
	r.recordParked()
	if b.hasRecords {
		r.rec.SetUniforms(vkbackend.TableBlock, r.materials.take())
	}
	r.record(object, g)
}

// addClipSpace adds a list of primitives that the CPU has processed. An attribute with one value is constant.
func (r *Renderer) addClipSpace(attributes *[shaders.AttributeCount][]linear.Vec4, count int) {
	b := &r.batch
	if !r.reserve(count, count) {
		return
	}
	for _, a := range b.attributes {
		if dst, src := b.takeVectors(a, count), attributes[a]; len(src) == 1 {
			translate.Fill(dst, src[0])
		} else {
			copy(dst, src)
		}
	}
	b.addList(count)
}
