package render

import (
	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// Input is an array of one attribute.
type Input struct {
	translate.Array
	// Buffer, if not nil, holds Data at Offset.
	Buffer *buffer.Object
	Offset int
}

// Vertices are the inputs of a draw. Those that are not enabled take their current values.
type Vertices struct {
	Enabled shaders.AttributeSet
	Inputs  [state.InputCount]Input
	// Changes are the materials set between Begin and End, starting with those of vertex zero.
	Changes []geometry.MaterialChange
}

// Primitives say which vertices a draw takes, all of which the arrays hold, and how it joins them.
type Primitives struct {
	Mode  translate.Mode
	Count int
	// Lowest and Highest are the range of the vertices. With no Indices, they are taken in order.
	Lowest, Highest int
	Indices         []byte
	IndexType       translate.Type
	// IndexBuffer, if not nil, holds Indices at IndexOffset.
	IndexBuffer *buffer.Object
	IndexOffset int
}

// maxBaked is the number of vertices up to which transforming them here costs less than a draw of their own.
const maxBaked = 256

// NeedsWholePrimitives reports whether the current state would show that a mode was lowered to a list.
func (r *Renderer) NeedsWholePrimitives(t translate.Topology) bool {
	r.derive()
	return r.needsCPU[t]
}

// Draw draws primitives. It has read all that it needs when it returns.
func (r *Renderer) Draw(v *Vertices, p *Primitives) {
	if r.state.Dirty != 0 {
		r.derive()
	}
	topology, count := p.Mode.Topology(), p.Mode.Complete(p.Count)
	switch {
	case count == 0 || !v.Enabled.Has(shaders.Position):
	case r.Sink == nil && (!r.canShow() || !r.inViewport):
	case r.needsCPU[topology] || len(v.Changes) > 0:
		r.drawOnCPU(v, p)
	case count > maxMerged && r.drawResident(v, p):
	default:
		small := min(count, p.Highest-p.Lowest+1) <= maxBaked
		r.specialise(variant{topology: topology, passesAlpha: r.passesAlphaTest(v), table: small && r.materials.wanted() && r.state.Lighting.Enabled})
		r.chooseSpace(small)
		r.addPrimitives(v, p, count)
		if r.large.wanted && r.state.Dirty == 0 { // A failure sets every bit.
			r.findLarge(v, p, count)
		}
	}
	if r.setup.Pipeline.Shaders.Fragment.LogicOp != 0 {
		r.flush() // The next draw needs a new copy of the destination.
	}
}

// chooseSpace decides whether the CPU or the shader applies the model-view matrix.
// Both give the same bits, so the choice never shows.
func (r *Renderer) chooseSpace(small bool) {
	b := &r.batch
	bake := small && !r.objectLinear && (r.moved || b.baked && b.vertices > 0)
	if bake != b.baked || r.moved && !bake {
		r.endBatch(true)
	}
	b.baked, r.moved = bake, false
	if b.hasNormal {
		r.objectWithNormal()
	}
	if !bake && b.vertices == 0 {
		b.object = r.object
	}
}

// addVertices packs the listed elements or, if there is no list, count of them from first on.
// The caller has reserved room, and adds them to the batch's count.
func (r *Renderer) addVertices(v *Vertices, first, count int, elements []uint32) {
	b := &r.batch
	for _, a := range b.attributes {
		dst := b.takeVectors(a, count)
		var matrix *linear.Mat4
		if b.baked && a == shaders.Position {
			matrix = &r.object.ModelView
		} else if n := &r.object.Normal; b.baked && a == shaders.Normal {
			matrix = &linear.Mat4{n[0], n[1], n[2]}
		}
		array := &v.Inputs[a].Array
		switch {
		case !v.Enabled.Has(a) && matrix != nil:
			translate.Fill(dst, matrix.Apply(r.state.Current[a]))
		case !v.Enabled.Has(a):
			translate.Fill(dst, r.state.Current[a])
		case matrix != nil:
			unbaked := r.pieces.unbaked[:count]
			read(array, unbaked, first, elements)
			matrix.ApplyAll(dst, unbaked)
		default:
			read(array, dst, first, elements)
		}
	}
	if b.hasRecords {
		r.addRecords(count)
	}
}

func read(a *translate.Array, dst []linear.Vec4, first int, elements []uint32) {
	if elements == nil {
		a.Pack(dst, first)
	} else {
		a.Gather(dst, elements)
	}
}
