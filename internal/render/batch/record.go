package batch

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

var identity = shaders.Object{ModelView: linear.Identity(), Normal: [3]linear.Vec4{{0: 1}, {1: 1}, {2: 1}}}

// outlook says whether another batch may follow before the recorder is needed.
type outlook bool

const (
	moreToCome outlook = true
	lastBatch  outlook = false
)

// flush records all the draws so far.
func (b *Batcher) flush() {
	b.endBatch(lastBatch)
	b.recordQueued()
	b.table.used = 0
}

// endBatch hands the open batch to the queue, if it may wait there, and else to the recorder.
func (b *Batcher) endBatch(next outlook) {
	o := &b.open
	if o.vertices == 0 {
		return
	}
	g, object, vertices := &o.geometry, &o.object, o.vertices
	g.Count = o.indices
	for _, format := range b.program.Formats {
		b.rec.Stats.BytesStaged += vertices * format.Bytes()
	}
	if o.indexed {
		b.rec.Stats.BytesStaged += o.indices * indexBytes
	} else {
		g.Indices = vkbackend.Span{}
	}
	if o.inEyeSpace || b.program.InClipSpace {
		object = &identity
	}
	o.vertices, o.indices, o.indexed = 0, 0, false
	b.table.lastIsCurrent = false // The next program may read a longer record.
	worthQueueing := next == moreToCome || !b.queue.Empty()
	if worthQueueing && b.enqueue(object, g, vertices) {
		return
	}
	b.recordQueued()
	b.setTable()
	b.record(object, g)
	b.table.used = 0
}

// record draws geometry with the current setup. No earlier draw is waiting.
func (b *Batcher) record(object *shaders.Object, g *vkbackend.Geometry) {
	setup := &b.setup
	if b.mayRearrange && paysToSift(setup, b.program, g) {
		sifted := b.sift(setup, object, *g)
		if g = &sifted; g.Count == 0 {
			return
		}
	}
	if b.program.ReadsDestination {
		if !b.Succeeded(b.destination.copy(b.rec, setup)) {
			return
		}
		setup = &b.destination.setup
	}
	if b.program.BySample {
		b.drawBySample(setup, object, g)
		return
	}
	b.Succeeded(b.rec.Draw(setup, program.Bytes(object), g))
}
