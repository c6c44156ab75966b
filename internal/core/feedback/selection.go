package feedback

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/linear"
)

// MaxNames is the depth of the name stack.
const MaxNames = 128

// Selection keeps the name stack and writes hit records.
type Selection struct {
	viewport geometry.Viewport

	out               output[uint32]
	names             []uint32
	records           int
	hit               bool // since the last record
	nearest, farthest float64
}

// NewSelection returns a Selection that writes its records to values.
func NewSelection(values []uint32) *Selection {
	return &Selection{out: output[uint32]{values: values}}
}

// SetViewport must come before the primitives that it applies to.
func (s *Selection) SetViewport(v geometry.Viewport) { s.viewport = v }

// Finish returns the number of records, or -1 if they did not fit, and starts again with no names.
func (s *Selection) Finish() int {
	s.InitNames()
	records := s.records
	s.records = 0
	return s.out.rewind(records)
}

// Depth returns the number of names on the stack.
func (s *Selection) Depth() int { return len(s.names) }

// InitNames empties the stack.
func (s *Selection) InitNames() {
	s.writeRecord()
	s.names = s.names[:0]
}

// PushName adds a name, unless the stack is full.
func (s *Selection) PushName(name uint32) bool {
	if len(s.names) == MaxNames {
		return false
	}
	s.writeRecord()
	s.names = append(s.names, name)
	return true
}

// PopName removes the top name, if there is one.
func (s *Selection) PopName() bool {
	if len(s.names) == 0 {
		return false
	}
	s.writeRecord()
	s.names = s.names[:len(s.names)-1]
	return true
}

// LoadName replaces the top name, if there is one.
func (s *Selection) LoadName(name uint32) bool {
	if len(s.names) == 0 {
		return false
	}
	s.writeRecord()
	s.names[len(s.names)-1] = name
	return true
}

// Hit notes something visible at a window depth.
func (s *Selection) Hit(depth float64) {
	if !s.hit {
		s.hit, s.nearest, s.farthest = true, depth, depth
	}
	s.nearest, s.farthest = min(s.nearest, depth), max(s.farthest, depth)
}

// Point notes a hit.
func (s *Selection) Point(v *geometry.Vertex) { s.Hit(s.viewport.Depth(&v.Clip)) }

// Line notes a hit.
func (s *Selection) Line(a, b *geometry.Vertex, _ bool) {
	s.Point(a)
	s.Point(b)
}

// Triangle notes a hit.
func (s *Selection) Triangle(a, b, c *geometry.Vertex) {
	s.Point(a)
	s.Point(b)
	s.Point(c)
}

func (s *Selection) writeRecord() {
	if !s.hit {
		return
	}
	scaled := func(depth float64) uint32 { return uint32(math.Round(linear.Saturate(depth) * math.MaxUint32)) }
	s.out.write(uint32(len(s.names)), scaled(s.nearest), scaled(s.farthest))
	s.out.write(s.names...)
	s.records++
	s.hit = false
}
