package batch

import (
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

const (
	vectorBytes = 16
	indexBytes  = 2
	recordBytes = 4
	// maxVertices is what one block holds, and is within the reach of 16-bit indices.
	maxVertices = vkbackend.BlockSize / vectorBytes
	// MaxInEyeSpace is the number of vertices up to which transforming them on the CPU costs less than a draw of their own.
	MaxInEyeSpace = 256
)

// open is the batch being gathered.
type open struct {
	geometry          vkbackend.Geometry
	vertices, indices int
	vertexRoom        int
	pace              pace
	// indexed is false while the vertices are a plain list.
	indexed bool
	// inEyeSpace says that the CPU applies the matrices, so that draws with any can join.
	inEyeSpace bool
	object     shaders.Object  // unless inEyeSpace
	matrices   *shaders.Object // of the draw being added, if inEyeSpace
}

// streams take the vertices and indices straight to staging memory.
type streams struct {
	attributes [shaders.AttributeCount]vkbackend.Stream
	indices    vkbackend.Stream
}

func (s *streams) close() {
	for a := range s.attributes {
		s.attributes[a].Close()
	}
	s.indices.Close()
}

// takeVectors returns the memory for an attribute of the next vertices.
func (s *streams) takeVectors(a shaders.Attribute, count int) []linear.Vec4 {
	return translate.View[linear.Vec4](s.attributes[a].Take(count * vectorBytes))
}

// InEyeSpace reports whether the open batch has vertices that the CPU has transformed.
func (b *Batcher) InEyeSpace() bool { return b.open.inEyeSpace && b.open.vertices > 0 }

// SetMatrices comes before Stream. Moved says whether they have changed since the last call, and
// inEyeSpace whether the CPU applies them, to at most MaxInEyeSpace vertices. It gets the shader's bits.
func (b *Batcher) SetMatrices(object *shaders.Object, moved, inEyeSpace bool) {
	o := &b.open
	if inEyeSpace != o.inEyeSpace || moved && !inEyeSpace {
		b.endBatch(moreToCome)
	}
	o.inEyeSpace, o.matrices = inEyeSpace, object
	if !inEyeSpace && o.vertices == 0 {
		o.object = *object
	}
}

// reserve makes room for more vertices and indices.
func (b *Batcher) reserve(vertices, indices int) bool {
	o := &b.open
	if o.vertices > 0 && o.indices >= o.pace.nextLook && vertices <= MaxInEyeSpace {
		b.feedDevice()
	}
	if o.vertices > 0 {
		needed := indices
		if !o.indexed {
			needed += o.indices
		}
		if o.vertices+vertices <= o.vertexRoom && needed*indexBytes <= b.streams.indices.Room() && o.indices < b.rec.ChunkVertices() {
			return true
		}
		b.flush()
	}
	o.vertexRoom, o.pace = maxVertices, pace{nextLook: lookEvery}
	for location, a := range b.program.Inputs {
		stream, size := &b.streams.attributes[a], b.program.Formats[location].Bytes()
		if !b.makeRoom(stream, vertices*size) {
			return false
		}
		o.geometry.Inputs[location], o.vertexRoom = stream.Here(), min(o.vertexRoom, stream.Room()/size)
	}
	if !b.makeRoom(&b.streams.indices, indices*indexBytes) {
		return false
	}
	o.geometry.Indices = b.streams.indices.Here()
	return true
}

func (b *Batcher) makeRoom(s *vkbackend.Stream, size int) bool {
	if s.Room() >= size {
		return true
	}
	b.recordQueued() // Their vertices are in the block that is given up.
	return b.Succeeded(b.rec.Renew(s))
}

// takeIndices returns the memory for the next indices.
func (b *Batcher) takeIndices(count int) []uint16 {
	o, stream := &b.open, &b.streams.indices
	if !o.indexed {
		o.indexed = true
		if o.indices > 0 {
			translate.Assemble(translate.View[uint16](stream.Take(o.indices*indexBytes)), translate.Points, 0, o.indices, 0)
		}
	}
	o.indices += count
	return translate.View[uint16](stream.Take(count * indexBytes))
}

// addList adds the next vertices as they are, as a list of primitives.
func (b *Batcher) addList(count int) {
	o := &b.open
	if o.indexed {
		translate.Assemble(b.takeIndices(count), translate.Points, 0, count, uint16(o.vertices))
	} else {
		o.indices += count
	}
	o.vertices += count
}

// addVertices packs the listed elements or, if there is no list, count of them from first on.
// The caller has reserved room, and adds them to the batch's count.
func (b *Batcher) addVertices(v *vertex.Arrays, first, count int, elements []uint32) {
	mayCopy := elements == nil && !b.open.inEyeSpace // Between Begin and End, vertices are gathered in the device's form.
	for location, a := range b.program.Inputs {
		switch format := b.program.Formats[location]; {
		case format == vkbackend.Vec4Input && mayCopy && v.Enabled.Has(a) && v.Inputs[a].HoldsVectors():
			copy(b.streams.attributes[a].Take(count*vectorBytes), v.Inputs[a].Data[first*vectorBytes:])
		case format == vkbackend.Vec4Input:
			b.pack(b.streams.takeVectors(a, count), v, a, first, elements)
		case format == vkbackend.UintInput:
			b.addRecords(count)
		default:
			wide := b.pieces.wide[:count]
			b.pack(wide, v, a, first, elements)
			narrow(b.streams.attributes[a].Take(count*format.Bytes()), wide, format)
		}
	}
}

// pack fills dst with an attribute of the listed elements or, if there is no list, of those from first on.
func (b *Batcher) pack(dst []linear.Vec4, v *vertex.Arrays, a shaders.Attribute, first int, elements []uint32) {
	o := &b.open
	var matrix *linear.Mat4
	if o.inEyeSpace && a == shaders.Position {
		matrix = &o.matrices.ModelView
	} else if o.inEyeSpace && a == shaders.Normal {
		n := &o.matrices.Normal
		matrix = &linear.Mat4{n[0], n[1], n[2]}
	}
	switch {
	case a == shaders.Choices:
		translate.Fill(dst, b.Choices)
	case !v.Enabled.Has(a) && matrix != nil:
		translate.Fill(dst, matrix.Apply(b.current[a]))
	case !v.Enabled.Has(a):
		translate.Fill(dst, b.current[a])
	case matrix != nil:
		given := b.pieces.inObjectSpace[:len(dst)]
		v.Inputs[a].Read(given, first, elements)
		matrix.ApplyAll(dst, given)
	default:
		v.Inputs[a].Read(dst, first, elements)
	}
}

// AddClipSpace adds a list of at most PieceSize vertices that the CPU has processed. An attribute with one value is constant.
func (b *Batcher) AddClipSpace(attributes *[shaders.AttributeCount][]linear.Vec4, count int) {
	if b.program.ReadsDestination {
		b.addApart(attributes, count)
	} else {
		b.addClipSpace(attributes, 0, count)
	}
}

// addClipSpace adds count of the vertices from first on, and reports whether it could.
func (b *Batcher) addClipSpace(attributes *[shaders.AttributeCount][]linear.Vec4, first, count int) bool {
	if !b.reserve(count, count) {
		return false
	}
	for _, a := range b.program.Inputs {
		dst, src := b.streams.takeVectors(a, count), attributes[a]
		if len(src) == 1 {
			translate.Fill(dst, src[0])
		} else {
			copy(dst, src[first:])
		}
	}
	b.addList(count)
	return true
}
