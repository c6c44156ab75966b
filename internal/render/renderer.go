// Package render turns GL's state and vertices into the back end's draws.
//
// Its caller first resolves the images, with ResolveTextures and SetTarget, and then calls Derive.
// Draw picks each draw's route. Nothing here calls back, and failures are returned.
package render

import (
	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Renderer draws for one context.
type Renderer struct {
	// Sink takes the primitives in the render modes that draw nothing.
	Sink Sink
	// Pixels does all that is no primitive: clearing, reading, and rectangles of pixels.
	Pixels Pixels

	gl      *state.State
	derived *derive.State
	batch   *batch.Batcher
	binder  binder
	images  images
	cpu     cpu
	mixes   mixes
	clouds  *clouds           // nil until one is drawn
	outline vertex.Primitives // of the draw in progress, if its polygons become lines
	moved   bool              // the model-view matrix has changed since the last streamed draw
	// mergingRun counts the draws in a row, with one plan, that a software device could merge.
	mergingRun int
	stats      Stats
}

// Sink takes clipped primitives.
type Sink interface {
	geometry.Sink
	SetViewport(geometry.Viewport)
}

// Stats count draws: by their route, and by the shortcuts that they took.
type Stats struct {
	Routes                             [RouteCount]int
	InEyeSpace, WithTable, NoAlphaTest int
	WithChoices                        int
	Regrouped                          int // batches
	Sifted                             int // triangles
	Hidden                             int // points
}

// New returns a renderer that follows gl.
func New(gl *state.State, rec *vkbackend.Recorder) *Renderer {
	r := &Renderer{gl: gl, derived: derive.New(gl, &rec.Device().Caps)}
	r.batch = batch.New(rec, gl, r.derived.Provoking)
	r.batch.SetBlock(program.CoordsBlock, program.Bytes(&r.derived.Coords)) // Derive notes only how it differs from this.
	r.binder = binder{gl: gl, derived: r.derived, batch: r.batch, caps: &rec.Device().Caps}
	r.Pixels = Pixels{binder: &r.binder, scratch: scratch{batch: r.batch}, device: rec.Device()}
	r.images = images{batch: r.batch, scratch: &r.Pixels.scratch, device: rec.Device()}
	r.cpu.init(&r.binder)
	return r
}

// Close records all draws, and releases what the renderer holds. The recorder stays open.
func (r *Renderer) Close() error {
	r.batch.Close()
	r.images.close()
	r.Pixels.close()
	return r.batch.Err()
}

// Recorder returns the recorder with all earlier draws in it, but for those that the error is about.
func (r *Renderer) Recorder() (*vkbackend.Recorder, error) {
	rec := r.batch.Recorder()
	return rec, r.batch.Err()
}

// Stats returns the counts since the renderer was made.
func (r *Renderer) Stats() Stats {
	r.stats.Regrouped, r.stats.Sifted = r.batch.Regrouped, r.batch.Sifted
	return r.stats
}

// Derive follows the changes of GL's state, and clears its dirty bits. The images must be resolved
// first if any of derive.ForImages is set. Its error is about earlier draws, which new uniforms had recorded.
func (r *Renderer) Derive() error {
	d, dirty := r.derived, r.gl.Dirty
	r.gl.Dirty = 0
	d.Update(dirty, &r.images.Images)
	r.moved = r.moved || dirty&derive.ForObject != 0
	if dirty&derive.ForPlans != 0 {
		r.mergingRun = 0
	}
	r.binder.follow(dirty)
	r.cpu.follow(dirty)
	if d.Changed&(1<<program.TransformBlock) != 0 {
		r.batch.SetBlock(program.TransformBlock, program.WithUnits(&d.Transform, len(r.images.Textures[ir.Vertex])))
	}
	if d.Changed&(1<<program.LightingBlock) != 0 {
		r.batch.SetBlock(program.LightingBlock, program.Bytes(&d.Lighting))
	}
	if d.Changed&(1<<program.CoordsBlock) != 0 {
		r.batch.SetBlock(program.CoordsBlock, program.Bytes(&d.Coords))
	}
	for stage, block := range [...]program.Block{ir.Vertex: program.VertexParameters, ir.Fragment: program.FragmentParameters} {
		if s := &d.Stages[stage]; s.Shader != nil {
			r.batch.SetBlock(block, translate.Bytes(s.Parameters))
		}
	}
	if d.FollowsColor { // Setting the colour dirties nothing.
		r.gl.Dirty |= state.DirtyParameters
	}
	return r.batch.Err()
}

// Derived returns what follows from GL's state, as of the last Derive.
func (r *Renderer) Derived() *derive.State { return r.derived }
