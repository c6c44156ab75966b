// Package immediate gathers the vertices between Begin and End into arrays.
package immediate

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

const (
	// runLength is the number of vertices after which separate primitives are drawn. It ends one in every mode.
	runLength = 4080
	maxKept   = 1 << 18
	// MaxVertices bounds one strip, fan, loop or polygon.
	MaxVertices = 1 << 24
)

// Builder holds the vertices of a primitive. Only the attributes that are set between Begin and
// End get arrays; the rest stay current values.
type Builder struct {
	Mode translate.Mode

	count, room int   // room is zero outside Begin and End
	full        error // why Grow failed; asking again at each vertex would be slow
	positions   []fields
	active      []plane // the first of planes
	planes      [shaders.InputCount]plane
	spare       [shaders.InputCount][]fields
	vertices    vertex.Arrays
	primitives  vertex.Primitives
}

// fields is a Vec4 that is copied number by number. A current value has just been stored that way, and one
// wide load of it would stall. For the same reason the larger structs here are set field by field.
type fields struct{ x, y, z, w float32 }

func vectors(values []fields) []linear.Vec4 {
	return translate.View[linear.Vec4](translate.Bytes(values))
}

type plane struct {
	attribute shaders.Attribute
	current   *fields
	values    []fields
}

// Begin starts a primitive.
func (b *Builder) Begin(mode translate.Mode) {
	if b.positions == nil {
		b.positions = make([]fields, runLength)
	}
	b.Mode, b.room, b.vertices.Enabled = mode, runLength, 1<<shaders.Position
}

// End follows the last Flush.
func (b *Builder) End() {
	if b.room > maxKept {
		hostmem.Dropped((1 + len(b.active)) * b.room * int(unsafe.Sizeof(fields{})))
		clear(b.planes[:])
		b.positions, b.active = nil, nil
	}
	for i := range b.active {
		b.spare[b.active[i].attribute] = b.active[i].values
	}
	b.active, b.room, b.full = b.active[:0], 0, nil
}

// Count returns the number of vertices.
func (b *Builder) Count() int { return b.count }

// Activate makes sure that an attribute has an array, before its current value changes.
func (b *Builder) Activate(a shaders.Attribute, current *linear.Vec4) (err error) {
	if b.vertices.Enabled.Has(a) {
		return nil
	}
	values := b.spare[a]
	if len(values) < b.room {
		if values, err = hostmem.Make[fields](b.room); err != nil {
			return err
		}
	}
	b.vertices.Enabled |= 1 << a
	if b.count > 0 {
		translate.Fill(vectors(values)[:b.count], *current)
	}
	b.active = b.planes[:len(b.active)+1]
	added := &b.active[len(b.active)-1]
	added.attribute, added.current, added.values = a, &translate.View[fields](translate.Bytes(current[:]))[0], values
	return nil
}

// Add adds a vertex with the current values, unless there is no room for it.
func (b *Builder) Add(x, y, z, w float32) bool {
	n := b.count
	if n >= b.room {
		return false
	}
	b.count++
	b.positions[n] = fields{x, y, z, w}
	for i := range b.active {
		to, from := &b.active[i].values[n], b.active[i].current
		to.x, to.y, to.z, to.w = from.x, from.y, from.z, from.w
	}
	return true
}

// Separable reports whether the vertices so far can be drawn now, apart from those to come.
func (b *Builder) Separable() bool {
	switch b.Mode {
	case translate.Points, translate.Lines, translate.Triangles, translate.Quads:
		return b.Mode.Complete(b.count) == b.count
	}
	return b.count == 0
}

// Grow makes more room.
func (b *Builder) Grow() error {
	if b.full == nil {
		b.full = b.grow()
	}
	return b.full
}

func (b *Builder) grow() error {
	if b.room >= MaxVertices {
		return fmt.Errorf("a primitive has at most %d vertices: %w", MaxVertices, hostmem.ErrOutOfMemory)
	}
	room := min(2*b.room, MaxVertices)
	if err := hostmem.Claim((1 + len(b.active)) * room * int(unsafe.Sizeof(fields{}))); err != nil {
		return err
	}
	b.room = room
	grown := func(values []fields) []fields {
		return slices.Grow(values[:b.count], b.room-b.count)[:b.room]
	}
	b.positions = grown(b.positions)
	for i := range b.active {
		b.active[i].values = grown(b.active[i].values)
	}
	return nil
}

// ChangeMaterials notes that later vertices have other materials.
func (b *Builder) ChangeMaterials(before, after *shaders.Materials) {
	changes := b.vertices.Changes
	if len(changes) == 0 {
		changes = append(changes, geometry.MaterialChange{Materials: *before})
	}
	if last := len(changes) - 1; changes[last].First == b.count {
		changes = changes[:last]
	}
	b.vertices.Changes = append(changes, geometry.MaterialChange{First: b.count, Materials: *after})
}

// Flush hands the vertices so far to draw, and goes on with none.
func (b *Builder) Flush(draw func(*vertex.Arrays, *vertex.Primitives)) {
	v := &b.vertices
	if b.count > 0 {
		v.Inputs[shaders.Position].SetVectors(vectors(b.positions))
		for i := range b.active {
			v.Inputs[b.active[i].attribute].SetVectors(vectors(b.active[i].values))
		}
		p := &b.primitives
		p.Mode, p.Count, p.Highest = b.Mode, b.count, b.count-1
		draw(v, p)
	}
	b.count, v.Changes = 0, v.Changes[:0]
}
