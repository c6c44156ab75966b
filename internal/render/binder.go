package render

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/vkbackend"
)

// binder finds a plan's program, and hands both to the batcher. Its methods report whether they could.
type binder struct {
	gl      *state.State
	derived *derive.State
	batch   *batch.Batcher
	caps    *vkbackend.Caps

	key     shaders.Key
	program *program.Program // of key

	// variant is what plan was made for, if hasVariant is set. Most draws then need no new plan.
	variant    derive.Variant
	hasVariant bool
	plan       derive.Plan
	bound      *shaders.Key // with which the batcher was given the plan, or nil
	// raster is the same for rectangles of pixels. It is zero if the batcher was last given anything else.
	raster rasterVariant
}

// follow notes changes of GL's state.
func (b *binder) follow(dirty state.Dirty) {
	if dirty&state.DirtyMaterial != 0 {
		b.batch.MaterialsChanged()
		b.hasVariant = b.hasVariant && b.variant.Table // With the table, materials are no part of the plan.
	}
	if dirty&derive.ForPlans != 0 {
		b.hasVariant, b.raster = false, rasterVariant{}
	}
}

func (b *binder) findProgram(key *shaders.Key) bool {
	if b.program != nil && b.key == *key {
		return true
	}
	found, err := program.For(key)
	if err == nil {
		err = found.Check(b.caps)
	}
	if err == nil {
		b.key, b.program = *key, found
	}
	return b.batch.Succeeded(err)
}

// bind is for vertices that the CPU has put in clip space.
func (b *binder) bind(plan *derive.Plan, fragment *shaders.Fragment) bool {
	b.hasVariant, b.raster = false, rasterVariant{}
	if !b.findProgram(&plan.Shaders) {
		return false
	}
	b.batch.Use(b.program, &plan.Setup, program.TraitsOf(&plan.Shaders, true))
	b.setFragment(fragment)
	return true
}

// planVariant is for primitives that the device transforms. It reports whether the plan is new.
func (b *binder) planVariant(v derive.Variant) bool {
	if b.hasVariant && b.variant == v {
		return false
	}
	b.raster = rasterVariant{}
	b.derived.ForVariant(&b.plan, v)
	b.variant, b.hasVariant, b.bound = v, true, nil
	return true
}

// bindPlan follows planVariant. The key is the plan's, or a general one that stands in for it.
func (b *binder) bindPlan(key *shaders.Key) bool { return b.bound == key || b.bindNewPlan(key) }

func (b *binder) bindNewPlan(key *shaders.Key) bool {
	if !b.findProgram(key) {
		return false
	}
	b.bound = key
	plan, v := &b.plan, b.variant
	if plan.Shaders.Vertex.Lit && !v.Table {
		b.batch.SetBlock(program.MaterialsBlock, program.Bytes(&b.gl.Lighting.Materials))
	}
	if v.Resident != 0 {
		plan.Pipeline.Constant = locationsWithout(b.program, v.Resident)
	}
	form := b.program
	if v.Compact {
		form = form.Compact
	}
	b.batch.Use(form, &plan.Setup, b.derived.Traits)
	b.setFragment(&b.derived.Fragment)
	return true
}

func (b *binder) setFragment(block *shaders.Fragment) {
	units := shaders.MaxTextureUnits
	if shader := b.derived.Stages[ir.Fragment].Shader; shader != nil {
		units = max(units, len(shader.Samplers))
	}
	b.batch.SetBlock(program.FragmentBlock, program.WithUnits(block, units))
}

// locationsWithout returns a bit for each of a program's inputs that has no array.
func locationsWithout(p *program.Program, arrays shaders.AttributeSet) (locations uint32) {
	for location, a := range p.Inputs {
		if !arrays.Has(a) {
			locations |= 1 << location
		}
	}
	return locations
}

// object returns the matrices that the bound program reads.
func (b *binder) object() *shaders.Object {
	return b.derived.Object(b.program.Reads.Has(shaders.Normal) && !b.key.Vertex.Program.IsSet())
}
