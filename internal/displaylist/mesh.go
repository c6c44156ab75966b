package displaylist

import (
	"hash/maphash"
	"slices"

	"github.com/fixedfunc/glvk/internal/buffer"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/state"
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
	vertices render.Vertices
	// lowered draws all the primitives as one list.
	lowered    render.Primitives
	primitives []primitive
	elements   []uint32
	storage    *buffer.Object
}

// Topology returns the kind of the primitives.
func (m *Mesh) Topology() translate.Topology { return m.lowered.Mode.Topology() }

// Draw hands the mesh to draw: as one list or, if whole is set, as the primitives that were given.
func (m *Mesh) Draw(whole bool, draw func(*render.Vertices, *render.Primitives)) {
	if !whole {
		draw(&m.vertices, &m.lowered)
		return
	}
	part := render.Primitives{IndexType: translate.Uint32}
	for _, p := range m.primitives {
		if elements := m.elements[p.first:][:p.count]; p.count > 0 {
			part.Mode, part.Count, part.Indices = p.mode, p.count, translate.Bytes(elements)
			part.Lowest, part.Highest = int(slices.Min(elements)), int(slices.Max(elements))
			draw(&m.vertices, &part)
		}
	}
}

// Delete frees the mesh's copy on the device.
func (m *Mesh) Delete() { m.storage.Delete() }

// FromArrays copies what a draw, of at least one element, reads.
func FromArrays(v *render.Vertices, p *render.Primitives) *Mesh {
	var m meshBuilder
	var values [state.InputCount]linear.Vec4
	m.begin(p.Mode, v.Enabled)
	for n := range p.Count {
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
	places     map[uint64]uint32
	primitives []primitive
	elements   []uint32
}

func (m *meshBuilder) begin(mode translate.Mode, inputs shaders.AttributeSet) {
	if len(m.primitives) == 0 {
		m.inputs, m.places = inputs, map[uint64]uint32{}
		for a := range state.InputCount {
			if inputs.Has(a) {
				m.attributes = append(m.attributes, a)
			}
		}
	}
	m.primitives = append(m.primitives, primitive{mode: mode, first: len(m.elements)})
}

var seed = maphash.MakeSeed()

func (m *meshBuilder) add(values *[state.InputCount]linear.Vec4) {
	start, width := len(m.rows), len(m.attributes)
	for _, a := range m.attributes {
		m.rows = append(m.rows, values[a])
	}
	row := translate.Bytes(m.rows[start:])
	hash := maphash.Bytes(seed, row)
	place, seen := m.places[hash]
	if seen && string(row) == string(translate.Bytes(m.rows[int(place)*width:][:width])) {
		m.rows = m.rows[:start]
	} else {
		place = uint32(start / width)
		m.places[hash] = place
	}
	m.elements = append(m.elements, place)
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
func (m *meshBuilder) build(keepConstants bool) *Mesh {
	const vectorBytes, indexBytes = 16, 4
	mesh := &Mesh{primitives: m.primitives, elements: m.elements, storage: buffer.New(0)}
	count, indices := len(m.rows)/len(m.attributes), 0
	for _, p := range m.primitives {
		indices += p.mode.IndexCount(p.count)
	}
	varying := slices.DeleteFunc(slices.Clone(m.attributes), func(a shaders.Attribute) bool {
		_, constant := m.constant(a)
		return constant && !keepConstants
	})
	bytes, offset := make([]byte, len(varying)*count*vectorBytes+indices*indexBytes), 0
	for _, a := range varying {
		plane, column := translate.View[linear.Vec4](bytes[offset:])[:count], slices.Index(m.attributes, a)
		for i := range plane {
			plane[i] = m.rows[i*len(m.attributes)+column]
		}
		mesh.vertices.Enabled |= 1 << a
		mesh.vertices.Inputs[a] = render.Input{Array: translate.VectorArray(plane), Buffer: mesh.storage, Offset: offset}
		offset += count * vectorBytes
	}
	mesh.storage.Bytes, mesh.lowered = bytes, render.Primitives{
		Mode: listModes[m.primitives[0].mode.Topology()], Count: indices, Highest: count - 1,
		Indices: bytes[offset:], IndexType: translate.Uint32, IndexBuffer: mesh.storage, IndexOffset: offset,
	}
	list := translate.View[uint32](bytes[offset:])
	for _, p := range m.primitives {
		translate.AssembleElements(list, p.mode, translate.ProvokingLast, m.elements[p.first:][:p.count], 0)
		list = list[p.mode.IndexCount(p.count):]
	}
	return mesh
}
