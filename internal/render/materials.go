package render

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// tableThreshold is the number of times that materials must cut batches short, between two
// clears, before the table's extra pipelines are worth building.
const tableThreshold = 24

// materialTable lets draws with different materials merge: each vertex has the index of its record.
type materialTable struct {
	interruptions int
	records       [shaders.TableSize]linear.Vec4
	used          int
	last          uint32 // the index of the newest record
	lastIsCurrent bool
}

func (t *materialTable) wanted() bool { return t.interruptions >= tableThreshold }

// newFrame keeps the table on for good once a frame has needed it.
func (t *materialTable) newFrame() {
	if !t.wanted() {
		t.interruptions = 0
	}
}

func (t *materialTable) changed() { t.lastIsCurrent = false }

// take returns the records of a batch, and starts again.
func (t *materialTable) take() []byte {
	used := t.used
	t.used, t.lastIsCurrent = 0, false
	return translate.Bytes(t.records[:used])
}

// reserveRecord comes before the batch's own reserve.
func (r *Renderer) reserveRecord() {
	if t := &r.materials; !t.lastIsCurrent && t.used+r.setup.Pipeline.Shaders.Vertex.RecordSize() > len(t.records) {
		r.flush()
	}
}

// addRecords gives the next vertices the current materials.
func (r *Renderer) addRecords(count int) {
	t := &r.materials
	if !t.lastIsCurrent {
		record := translate.View[linear.Vec4](bytesOf(&r.state.Lighting.Materials))[:r.setup.Pipeline.Shaders.Vertex.RecordSize()]
		t.last, t.lastIsCurrent = uint32(t.used), true
		t.used += copy(t.records[t.used:], record)
	}
	indices := translate.View[uint32](r.batch.records.Take(count * recordBytes))
	for i := range indices {
		indices[i] = t.last
	}
}
