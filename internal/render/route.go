package render

import (
	"cmp"

	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// Route is the way that a draw takes.
type Route uint8

// The routes. docs/architecture.md has a table of them.
const (
	// Skipped draws could change nothing.
	Skipped Route = iota
	// OnCPU draws are transformed, clipped and expanded in Go, because the device cannot do what GL asks.
	OnCPU
	// Resident draws use copies of their buffers that stay on the device.
	Resident
	// Streamed draws are packed into staging memory, and merge with their neighbours.
	Streamed
	RouteCount
)

// maxMerged is the length up to which a draw from buffers is streamed all the same, because
// packing it again costs less than a Vulkan draw of its own.
const maxMerged = 64

// A software device's draws cost more. There, longer ones are streamed too if they are small, once
// so many in a row could have merged.
const (
	maxMergedOnCPU  = 768
	leastMergingRun = 8
)

// isSmall reports whether a draw has so few vertices that it may merge with others, whatever their matrices and materials.
func isSmall(p *vertex.Primitives, count int) bool {
	return min(count, p.Range()) <= batch.MaxInEyeSpace
}

func fitsMergingRun(p *vertex.Primitives, count int) bool {
	return count <= maxMergedOnCPU && isSmall(p, count)
}

// paysToMerge reports whether a draw is streamed even if it could be resident.
func (r *Renderer) paysToMerge(p *vertex.Primitives, count int) bool {
	if r.mergingRun >= leastMergingRun && r.derived.Traits.EyeSpace && r.binder.caps.CPU {
		return fitsMergingRun(p, count)
	}
	return count <= maxMerged
}

// route picks the first route that fits a draw, of whose elements count make whole primitives. It changes nothing.
func (r *Renderer) route(v *vertex.Arrays, p *vertex.Primitives, count int) Route {
	d := r.derived
	switch {
	case count == 0:
		return Skipped
	case r.Sink == nil && (!d.CanShow() || !d.InViewport):
		return Skipped
	case d.NeedsCPU[p.Mode.Topology()] && !r.fitsWireframe(v, p) || len(v.Changes) > 0:
		return OnCPU
	case !r.paysToMerge(p, count) && inStableBuffers(v) && batch.FitsResident(p):
		return Resident
	}
	return Streamed
}

// inStableBuffers reports whether there are arrays, and all are in such buffers. A vertex shader can draw with none.
func inStableBuffers(v *vertex.Arrays) bool {
	for a := range v.ForShaders().All {
		if in := v.Inputs[a].Buffer; in == nil || !in.Stable() {
			return false
		}
	}
	return v.ForShaders() != 0
}

// Outlining returns how the device can outline the polygons of some arrays.
func (r *Renderer) Outlining(v *vertex.Arrays) derive.Outlining {
	way := r.derived.Outlining
	if way != derive.NoOutlining && len(v.Changes) == 0 && !v.Enabled.Has(shaders.EdgeFlag) && r.gl.Current[shaders.EdgeFlag][0] != 0 {
		return way
	}
	return derive.NoOutlining
}

func (r *Renderer) fitsWireframe(v *vertex.Arrays, p *vertex.Primitives) bool {
	return r.Outlining(v) == derive.AsWireframe && p.Mode.MakesTriangles(p.Count)
}

// Draw draws primitives. It has read all that it needs when it returns.
func (r *Renderer) Draw(v *vertex.Arrays, p *vertex.Primitives) error {
	count := p.Complete()
	if r.Outlining(v) == derive.AsLines && count > 0 && p.Mode.Topology() == translate.TriangleList {
		r.outline = *p
		p, r.outline.Mode = &r.outline, p.Mode.Outline()
	}
	route := r.route(v, p, count)
	r.stats.Routes[route]++
	r.mergingRun = min(r.mergingRun+1, leastMergingRun)
	if !fitsMergingRun(p, count) {
		r.mergingRun = 0
	}
	switch {
	case route == Skipped:
	case route == OnCPU:
		r.cpu.draw(v, p, r.Sink)
	case count >= leastCloud && p.Mode == translate.Points && r.drawsCloud(route, v, p):
	default:
		r.drawOnDevice(route, v, p, count)
	}
	if (route == Resident || route == Streamed) && count > maxMerged {
		noteReads(v, p)
	}
	return r.batch.Err()
}

func (r *Renderer) drawOnDevice(route Route, v *vertex.Arrays, p *vertex.Primitives, count int) {
	if route == Resident {
		r.drawResident(v, p)
	} else {
		r.drawStreamed(v, p, count)
	}
}

// noteReads lets buffers that have stopped changing become stable.
func noteReads(v *vertex.Arrays, p *vertex.Primitives) {
	for a := range v.ForShaders().All {
		if in := &v.Inputs[a]; in.Buffer != nil {
			in.Buffer.NoteRead(min(p.Count, p.Range()) * in.Bytes())
		}
	}
	if p.IndexBuffer != nil {
		p.IndexBuffer.NoteRead(p.Count * p.IndexType.Bytes())
	}
}

// The shortcuts below each need their trait, as does regrouping in package batch.

func (r *Renderer) variant(v *vertex.Arrays, p *vertex.Primitives) derive.Variant {
	d := r.derived
	variant := derive.Variant{Topology: p.Mode.Topology()}
	variant.NoAlphaTest = d.Traits.VertexAlpha && d.PassesAlphaTest(v.Enabled)
	countIf(&r.stats.NoAlphaTest, variant.NoAlphaTest)
	return variant
}

func (r *Renderer) drawResident(v *vertex.Arrays, p *vertex.Primitives) {
	variant := r.variant(v, p)
	variant.Resident = v.ForShaders()
	r.binder.planVariant(variant)
	if r.binder.bindPlan(&r.binder.plan.Shaders) {
		r.batch.DrawResident(v, p, r.binder.object())
	}
}

func (r *Renderer) drawStreamed(v *vertex.Arrays, p *vertex.Primitives, count int) {
	traits, variant := r.derived.Traits, r.variant(v, p)
	small := isSmall(p, count)
	variant.Table = traits.Materials && small && r.batch.WantsTable()
	variant.Compact = traits.Fixed && !r.binder.caps.CPU && r.fitsCompact(v, p)
	if r.binder.planVariant(variant) && traits.Fixed {
		r.mixes.follow(&r.binder.plan.Shaders)
	}
	key := &r.binder.plan.Shaders
	if traits.Fixed && r.mixes.mayStandIn() {
		key = cmp.Or(r.mixes.standIn(r.derived, v, p, count, r.binder.caps.CPU), key)
		r.batch.Choices = r.mixes.current.choices
	}
	if !r.binder.bindPlan(key) {
		return
	}
	// Transforming here pays only where another matrix would end the batch, or already has.
	inEyeSpace := traits.EyeSpace && small && (r.moved || r.batch.InEyeSpace())
	r.batch.SetMatrices(r.binder.object(), r.moved, inEyeSpace)
	r.batch.Stream(v, p, count)
	r.moved = false
	countIf(&r.stats.WithChoices, key.General)
	countIf(&r.stats.WithTable, variant.Table)
	countIf(&r.stats.InEyeSpace, inEyeSpace)
}

// fitsCompact is for a GPU, which reads streamed vertices over a bus. A software device gains nothing by smaller ones.
func (r *Renderer) fitsCompact(v *vertex.Arrays, p *vertex.Primitives) bool {
	key := &r.derived.General.Shaders.Vertex
	keepsW := r.gl.Matrices.ModelView.Top.KeepsW() // The CPU may apply it.
	return keepsW && r.batch.FitsCompact(v, p, key.Tracked != [2]shaders.MaterialSet{})
}

func countIf(counter *int, happened bool) {
	if happened {
		*counter++
	}
}
