package batch

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/internal/render/regroup"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// enqueue reports whether a batch could wait to be regrouped.
func (b *Batcher) enqueue(object *shaders.Object, g *vkbackend.Geometry, vertices int) bool {
	sizesVary := b.setup.Pipeline.Topology == vkbackend.Points && !b.program.HasOnePointSize
	if !b.mayRearrange || sizesVary || vertices > regroup.MaxVertices {
		return false
	}
	if b.queue.Full() {
		b.recordQueued()
	}
	positions := translate.View[linear.Vec4](g.Inputs[0].Staged(vertices * vectorBytes))
	at := b.placement()
	queued := b.queue.Add(&b.setup, &regroup.Draw{Program: b.program, Object: *object, Geometry: *g, Vertices: vertices}, positions, &at)
	if queued {
		b.Regrouped++
		b.feedFromQueue()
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

// recordQueued empties the queue. Batches that have become neighbours there are drawn as one.
func (b *Batcher) recordQueued() {
	if b.queue.Empty() {
		return
	}
	b.setTable()
	for setup, d := range b.queue.All() {
		if !b.run.add(setup, d) {
			b.recordRun()
			b.run.add(setup, d)
		}
	}
	b.recordRun()
	b.queue.Reset()
}

func (b *Batcher) recordRun() {
	setup, first := b.run.setup, b.run.draws[0]
	g, err := b.run.join(b.rec)
	if !b.Succeeded(err) {
		return
	}
	if paysToSift(setup, first.Program, &g) {
		g = b.sift(setup, &first.Object, g)
	}
	if g.Count > 0 {
		b.Succeeded(b.rec.Draw(setup, program.Bytes(&first.Object), &g))
	}
}
