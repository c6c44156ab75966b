package glsl

import (
	"fmt"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// addLookups adds section 8.7, and the functions of ARB_texture_rectangle and ARB_shader_texture_lod.
func (lib library) addLookups() {
	for _, family := range []struct {
		name, sampler, coordinates string
		projective                 []string
	}{
		{"texture1D", "sampler1D", "float", []string{"vec2", "vec4"}},
		{"texture2D", "sampler2D", "vec2", []string{"vec3", "vec4"}},
		{"texture3D", "sampler3D", "vec3", []string{"vec4"}},
		{"textureCube", "samplerCube", "vec3", nil},
		{"texture2DRect", "sampler2DRect", "vec2", []string{"vec3", "vec4"}},
		{"shadow1D", "sampler1DShadow", "vec3", []string{"vec4"}},
		{"shadow2D", "sampler2DShadow", "vec3", []string{"vec4"}},
		{"shadow2DRect", "sampler2DRectShadow", "vec3", []string{"vec4"}},
	} {
		sampler := basicTypes[family.sampler]
		lib.addDetails(family.name, lookup{sampler: sampler}, family.coordinates)
		for _, coordinates := range family.projective {
			lib.addDetails(family.name+"Proj", lookup{sampler: sampler, projective: true}, coordinates)
		}
	}
}

// addDetails adds a lookup with each way to its level of detail.
func (lib library) addDetails(name string, k lookup, coordinates string) {
	add := func(suffix string, detail ir.Detail, needs requirement, extra string) {
		k.detail = detail
		form := fmt.Sprintf("vec4 %s %s %s", k.sampler, coordinates, extra)
		lib.define(name+suffix, function{compute: k.compute, impure: true, needs: needs}, form)
	}
	gradient := vectorOf(ir.Float, k.sampler.target.Dimensions())
	add("", ir.Implicit, k.sampler.needs, "")
	add("GradARB", ir.Gradients, requirement{extension: textureLOD}, fmt.Sprint(gradient, gradient))
	if k.sampler.target != ir.TextureRectangle {
		add("", ir.Biased, inFragment, "float")
		add("Lod", ir.Level, requirement{extension: textureLOD, freeInVertex: true}, "float")
	}
}

// lookup is one of the functions that read a texture.
type lookup struct {
	sampler    *dataType
	projective bool
	detail     ir.Detail
}

func (k lookup) compute(l *lowering, args []value) value {
	slot, point := args[0][0], args[1][0]
	if k.projective {
		last := point.Type.Size - 1
		point = l.div(l.slice(point, 0, last), l.slice(point, last, 1))
	}
	operands := []*ir.Value{l.slice(point, 0, k.sampler.target.Dimensions())}
	if k.sampler.shadow {
		operands = append(operands, l.Swizzle(point, 2))
	}
	for _, arg := range args[2:] {
		operands = append(operands, arg[0])
	}
	read := func(slot int) *ir.Value {
		sampler := l.AddSampler(ir.Sampler{Target: k.sampler.target, Shadow: k.sampler.shadow, Unit: slot, InUniform: true})
		l.step(1)
		return l.Lookup(sampler, k.detail, operands...)
	}
	if slot.IsConstant() {
		return value{read(int(slot.Bits[0]))}
	}
	// Vulkan 1.0 cannot index samplers, so each that the slot can be gets a branch.
	result := l.NewVariable(ir.Vec4, 1)
	for _, choice := range l.samplerChoices[slot] {
		l.If(l.Apply(ir.OpEqual, slot, l.Int(int32(choice))), func() { l.Store(result, nil, read(choice)) }, nil)
	}
	return value{l.Load(result, nil)}
}
