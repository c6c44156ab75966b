package displaylist

import (
	"hash/maphash"
	"runtime"
	"slices"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// primitive is the elements of one Begin and End.
type primitive struct {
	mode         translate.Mode
	first, count int
}

// Mesh is primitives of one topology. Equal vertices are stored once, so a device shades them once.
type Mesh struct {
	vertices vertex.Arrays
	// lowered draws all the primitives as one list.
	lowered      vertex.Primitives
	primitives   []primitive
	elements     []uint32
	storage      *buffer.Object
	outline      outline
	hasDiagonals bool
}

// Arrays returns the vertices.
func (m *Mesh) Arrays() *vertex.Arrays { return &m.vertices }

// HasDiagonals reports whether a mesh of polygons, as one list, has edges that they have not.
func (m *Mesh) HasDiagonals() bool { return m.hasDiagonals }

// Topology returns the kind of the primitives.
func (m *Mesh) Topology() translate.Topology { return m.lowered.Mode.Topology() }

// Draw hands the mesh to draw: as one list or, if whole is set, as the primitives that were given.
func (m *Mesh) Draw(whole bool, draw func(*vertex.Arrays, *vertex.Primitives)) {
	defer runtime.KeepAlive(m) // Another context may delete the list meanwhile.
	if !whole {
		draw(&m.vertices, &m.lowered)
		return
	}
	part := vertex.Primitives{IndexType: translate.Uint32}
	for _, p := range m.primitives {
		if elements := m.elements[p.first:][:p.count]; p.count > 0 {
			part.Mode, part.Count, part.Indices = p.mode, p.count, translate.Bytes(elements)
			part.Lowest, part.Highest = int(slices.Min(elements)), int(slices.Max(elements))
			draw(&m.vertices, &part)
		}
	}
}

// Delete frees the mesh's copy on the device.
func (m *Mesh) Delete() {
	m.storage.Delete()
	m.outline.delete()
	hostmem.Dropped(cap(m.elements) * indexBytes)
}

// FromArrays copies what a draw, of at least one element, reads.
func FromArrays(v *vertex.Arrays, p *vertex.Primitives) (*Mesh, error) {
	var m meshBuilder
	var values [shaders.InputCount]linear.Vec4
	m.begin(p.Mode, v.Enabled)
	for n := 0; n < p.Count && m.err == nil; n++ {
		element := p.Element(n)
		for _, a := range m.attributes {
			values[a] = v.Inputs[a].At(element)
		}
		m.add(&values)
	}
	return m.build(true)
}

type meshBuilder struct {
	inputs     shaders.AttributeSet
	attributes []shaders.Attribute
	rows       []linear.Vec4 // a value of each attribute for each distinct vertex
	distinct   int
	places     []uint32 // a hash table of one more than each vertex's place, at most half full
	primitives []primitive
	elements   []uint32
	err        error // after which nothing more is added
}

const vectorBytes, indexBytes = 16, 4

func (m *meshBuilder) begin(mode translate.Mode, inputs shaders.AttributeSet) {
	if m.err != nil {
		return
	}
	if len(m.primitives) == 0 {
		m.inputs, m.attributes = inputs, slices.Collect(inputs.All)
	}
	if m.primitives, m.err = grow(m.primitives, 1); m.err == nil {
		m.primitives = append(m.primitives, primitive{mode: mode, first: len(m.elements)})
	}
}

// reserveVertex reports whether there is memory for another vertex.
func (m *meshBuilder) reserveVertex() bool {
	if m.err == nil && cap(m.rows)-len(m.rows) < len(m.attributes) {
		m.rows, m.err = grow(m.rows, len(m.attributes))
	}
	if m.err == nil && cap(m.elements) == len(m.elements) {
		m.elements, m.err = grow(m.elements, 1)
	}
	if m.err == nil && 2*m.distinct >= len(m.places) {
		m.growPlaces()
	}
	return m.err == nil
}

func (m *meshBuilder) growPlaces() {
	if m.places, m.err = hostmem.Make[uint32](max(4*len(m.places), 16)); m.err != nil {
		return
	}
	for place := range m.distinct {
		*m.slotOf(m.row(place)) = uint32(place) + 1
	}
}

func (m *meshBuilder) row(place int) []byte {
	width := len(m.attributes)
	return translate.Bytes(m.rows[place*width:][:width])
}

var seed = maphash.MakeSeed()

// slotOf returns the entry of places that has a vertex, or else the free one for it.
func (m *meshBuilder) slotOf(row []byte) *uint32 {
	for at := maphash.Bytes(seed, row); ; at++ {
		slot := &m.places[at&uint64(len(m.places)-1)]
		if *slot == 0 || string(row) == string(m.row(int(*slot-1))) {
			return slot
		}
	}
}

func (m *meshBuilder) add(values *[shaders.InputCount]linear.Vec4) {
	if !m.reserveVertex() {
		return
	}
	row := m.rows[len(m.rows):][:len(m.attributes)]
	for i, a := range m.attributes {
		row[i] = values[a]
	}
	slot := m.slotOf(translate.Bytes(row))
	if *slot == 0 {
		m.rows = m.rows[:len(m.rows)+len(row)]
		m.distinct++
		*slot = uint32(m.distinct)
	}
	m.elements = append(m.elements, *slot-1)
	m.primitives[len(m.primitives)-1].count++
}

// constant returns an attribute's value if all the vertices have the same.
func (m *meshBuilder) constant(a shaders.Attribute) (linear.Vec4, bool) {
	column := slices.Index(m.attributes, a)
	if column < 0 || a == shaders.Position {
		return linear.Vec4{}, false
	}
	for i := column; i < len(m.rows); i += len(m.attributes) {
		if m.rows[i] != m.rows[column] {
			return linear.Vec4{}, false
		}
	}
	return m.rows[column], true
}

var listModes = [...]translate.Mode{
	translate.PointList: translate.Points, translate.LineList: translate.Lines, translate.TriangleList: translate.Triangles,
}

// build puts the attributes, one after the other, and then the list's indices in one buffer.
func (m *meshBuilder) build(keepConstants bool) (*Mesh, error) {
	defer hostmem.Dropped(cap(m.rows)*vectorBytes + len(m.places)*indexBytes)
	if m.err == nil {
		m.err = hostmem.Claim(int(unsafe.Sizeof(Mesh{}) + unsafe.Sizeof(buffer.Object{})))
	}
	if m.err != nil {
		return nil, m.err
	}
	mesh := &Mesh{primitives: m.primitives, elements: m.elements, storage: buffer.New(0)}
	count, indices := m.distinct, 0
	for _, p := range m.primitives {
		indices += p.mode.IndexCount(p.count)
		mesh.hasDiagonals = mesh.hasDiagonals || !p.mode.MakesTriangles(p.count)
	}
	varying := slices.DeleteFunc(slices.Clone(m.attributes), func(a shaders.Attribute) bool {
		_, constant := m.constant(a)
		return constant && !keepConstants
	})
	if err := mesh.storage.Resize(len(varying)*count*vectorBytes + indices*indexBytes); err != nil {
		return nil, err
	}
	bytes, offset := mesh.storage.Bytes, 0
	for _, a := range varying {
		plane, column := translate.View[linear.Vec4](bytes[offset:])[:count], slices.Index(m.attributes, a)
		for i := range plane {
			plane[i] = m.rows[i*len(m.attributes)+column]
		}
		mesh.vertices.Enabled |= 1 << a
		mesh.vertices.Inputs[a] = vertex.Array{Array: translate.VectorArray(plane), Buffer: mesh.storage, Offset: offset}
		offset += count * vectorBytes
	}
	mesh.lowered = vertex.Primitives{
		Mode: listModes[m.primitives[0].mode.Topology()], Count: indices, Highest: count - 1,
		Indices: bytes[offset:], IndexType: translate.Uint32, IndexBuffer: mesh.storage, IndexOffset: offset,
	}
	list := translate.View[uint32](bytes[offset:])
	for _, p := range m.primitives {
		translate.AssembleElements(list, p.mode, translate.ProvokingLast, m.elements[p.first:][:p.count], 0)
		list = list[p.mode.IndexCount(p.count):]
	}
	return mesh, nil
}
