package batch

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// tableThreshold is the number of times that materials must cut batches short, between two
// clears, before the table's extra pipelines are worth building.
const tableThreshold = 24

// materialTable lets draws with different materials merge: each vertex has the index of its record.
type materialTable struct {
	materials     *shaders.Materials // GL's current ones
	interruptions int
	records       [shaders.TableSize]linear.Vec4
	used          int
	last          uint32 // the index of the newest record
	lastIsCurrent bool
}

// WantsTable reports whether materials change often enough for the table to pay.
func (b *Batcher) WantsTable() bool { return b.table.interruptions >= tableThreshold }

// NewFrame keeps the table on for good once a frame has needed it.
func (b *Batcher) NewFrame() {
	if !b.WantsTable() {
		b.table.interruptions = 0
	}
}

// MaterialsChanged says that the next vertices need a new record.
func (b *Batcher) MaterialsChanged() { b.table.lastIsCurrent = false }

// setTable comes before batches are recorded. Those that wait to be regrouped share the table with the open one.
func (b *Batcher) setTable() {
	if t := &b.table; t.used > 0 {
		stage, binding := program.TableBlock.Place()
		b.rec.SetUniforms(stage, binding, translate.Bytes(t.records[:t.used]))
	}
}

// reserveWithRecord is reserve for vertices that may need a record too.
func (b *Batcher) reserveWithRecord(vertices, indices int) bool {
	t := &b.table
	if b.program.Reads.Has(shaders.Record) && !t.lastIsCurrent && t.used+b.program.RecordSize > len(t.records) {
		b.flush()
	}
	return b.reserve(vertices, indices)
}

// addRecords gives the next vertices the current materials.
func (b *Batcher) addRecords(count int) {
	t := &b.table
	if !t.lastIsCurrent {
		record := translate.View[linear.Vec4](program.Bytes(t.materials))[:b.program.RecordSize]
		t.last, t.lastIsCurrent = uint32(t.used), true
		t.used += copy(t.records[t.used:], record)
	}
	indices := translate.View[uint32](b.streams.attributes[shaders.Record].Take(count * recordBytes))
	for i := range indices {
		indices[i] = t.last
	}
}
