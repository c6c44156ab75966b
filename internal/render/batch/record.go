package batch

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/internal/render/regroup"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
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

func (b *Batcher) recordQueued() {
	if !b.queue.Empty() {
		b.setTable()
		b.Succeeded(b.queue.Record(b.rec))
	}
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

func (b *Batcher) enqueue(object *shaders.Object, g *vkbackend.Geometry, vertices int) bool {
	if !b.mayRegroup || vertices > regroup.MaxVertices {
		return false
	}
	if b.queue.Full() {
		b.recordQueued()
	}
	positions := translate.View[linear.Vec4](g.Inputs[0].Staged(vertices * vectorBytes))
	at := b.placement()
	queued := b.queue.Add(&b.setup, object, g, positions, &at)
	if queued {
		b.Regrouped++
	}
	return queued
}

func (b *Batcher) placement() (at regroup.Placement) {
	s, v := &b.setup, &b.setup.Numbers.Viewport
	at.Projection, at.Multisampled = b.projection(), s.Target.Multisampled()
	at.X, at.Y, at.Width, at.Height = v.X, v.Y, v.Width, v.Height
	switch s.Pipeline.Topology {
	case vkbackend.Triangles:
	case vkbackend.Points: // The device's viewport is their frame.
		t := &b.transform
		at.X, at.Y, at.Width, at.Height = t.ToWindow[2]-t.ToWindow[0], t.ToWindow[3]-t.ToWindow[1], 2*t.ToWindow[0], 2*t.ToWindow[1]
		at.Thickness = max(t.Point[0], t.Point[3], 1)
	default:
		at.Thickness = max(s.Numbers.LineWidth, 1)
	}
	return at
}

func (b *Batcher) projection() *linear.Mat4 {
	if b.program.InClipSpace {
		return &identity.ModelView
	}
	return &b.transform.Projection
}

// record draws geometry with the current setup. No earlier draw is waiting.
func (b *Batcher) record(object *shaders.Object, g *vkbackend.Geometry) {
	setup := &b.setup
	if b.maySift && g.Count >= leastSifted && g.Count <= mostSifted {
		sifted := b.sift(object, *g)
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
