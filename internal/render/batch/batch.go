// Package batch packs vertices into staging memory, and merges neighbouring draws that have the
// same setup into one of the back end's.
package batch

import (
	"bytes"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/internal/render/regroup"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Batcher stands before a context's recorder. It records a draw only when the next cannot join
// it, or when somebody asks for the recorder. So a failure shows later than its cause, in Err.
type Batcher struct {
	// Regrouped counts the batches that waited to be grouped by setup.
	Regrouped int
	// Sifted counts the triangles that were dropped before the device saw them.
	Sifted int
	// Choices is the attribute of that name, for the vertices to come.
	Choices linear.Vec4

	rec       *vkbackend.Recorder
	current   *state.Current
	provoking translate.Provoking
	err       error

	// What the open batch will be drawn with.
	setup     vkbackend.Setup // retains its target and textures
	program   *program.Program
	blocks    [program.BlockCount][]byte // the recorder reads these
	transform shaders.Transform          // a copy of that block
	// mayRearrange allows regrouping and sifting.
	mayRearrange bool

	open        open
	streams     streams
	table       materialTable
	queue       regroup.Queue
	queuePace   queuePace
	run         run
	destination destination
	pieces      pieces
	sifting     sifting
}

// New returns a batcher that takes the values of disabled arrays, and the table's materials, from gl.
func New(rec *vkbackend.Recorder, gl *state.State, provoking translate.Provoking) *Batcher {
	b := &Batcher{rec: rec, current: &gl.Current, provoking: provoking}
	b.table.materials = &gl.Lighting.Materials
	return b
}

// Close releases what the batcher holds, after recording its draws. The recorder stays open.
func (b *Batcher) Close() {
	b.Forget()
	b.streams.close()
	b.sifting.stream.Close()
	b.run.stream.Close()
	b.destination.close()
}

// Recorder returns the recorder, with all earlier draws in it.
func (b *Batcher) Recorder() *vkbackend.Recorder {
	b.flush()
	return b.rec
}

// WriteUnused is the recorder's. No draw depends on those texels yet, so the batch stays open.
func (b *Batcher) WriteUnused(im *vkbackend.Image, area vkbackend.Rect) ([]byte, error) {
	return b.rec.WriteUnused(vkbackend.Layer{Image: im}, area.Box())
}

// Counting reports whether draws count their samples.
func (b *Batcher) Counting() bool { return b.rec.Counting() }

// Err returns and forgets the first failure since the last call. The draws that it concerned are lost.
func (b *Batcher) Err() error {
	err := b.err
	b.err = nil
	return err
}

// Succeeded keeps a failure for Err.
func (b *Batcher) Succeeded(err error) bool {
	if b.err == nil {
		b.err = err
	}
	return err == nil
}

// Use gives the draws that follow their program and the rest of their setup.
func (b *Batcher) Use(p *program.Program, next *vkbackend.Setup, traits program.Traits) {
	next.Program = p.Program
	if !b.setup.Equal(next) {
		b.change(next)
	}
	b.program = p
	// On a software device a change of setup costs more than a small draw, and so does a hidden triangle.
	b.mayRearrange = traits.Footprint && b.rec.Device().CPU
}

// Forget records all draws, and lets go of their target and textures.
func (b *Batcher) Forget() { b.change(&vkbackend.Setup{}) }

func (b *Batcher) change(next *vkbackend.Setup) {
	s := &b.setup
	b.endBatch(moreToCome)
	if s.Target != next.Target {
		b.recordQueued()
		if next.Target != nil {
			next.Target.Retain()
		}
		if s.Target != nil {
			s.Target.Release()
		}
	}
	if !s.SameTextures(next) {
		next.RetainTextures()
		s.ReleaseTextures()
		s.TextureCount = copy(s.Textures[:], next.Textures[:next.TextureCount])
	}
	s.Target, s.Program, s.Pipeline, s.Numbers = next.Target, next.Program, next.Pipeline, next.Numbers
}

// SetBlock changes a uniform block, after the draws that were made with its old value.
func (b *Batcher) SetBlock(block program.Block, contents []byte) {
	if bytes.Equal(b.blocks[block], contents) {
		return
	}
	if block == program.MaterialsBlock && b.open.vertices > 0 {
		b.table.interruptions++
	}
	b.flush()
	b.blocks[block] = append(b.blocks[block][:0], contents...)
	if block == program.TransformBlock {
		copy(program.Bytes(&b.transform), contents)
	}
	stage, binding := block.Place()
	b.rec.SetUniforms(stage, binding, b.blocks[block])
}
