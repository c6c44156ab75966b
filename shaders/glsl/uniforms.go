package glsl

import (
	"fmt"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// layOutUniforms checks that the stages agree about their uniforms, and lists the active ones.
func (k *linker) layOutUniforms() {
	shared := map[string]*variable{}
	var uniforms []*variable
	k.eachUniform(func(v *variable) {
		if earlier := shared[v.name]; earlier != nil {
			merge(earlier, v, &k.budget)
			earlier.used = earlier.used || v.used
			return
		}
		own := *v
		shared[v.name] = &own
		uniforms = append(uniforms, &own)
	})
	k.eachUniform(func(v *variable) { v.typ = activeType(shared[v.name]) })
	for _, v := range uniforms {
		if v.used || v.initial != nil { // Mesa keeps any that has an initialiser, and programs ask for their locations.
			k.addUniform(v)
		}
	}
}

// activeType cuts an array short after the last element that is used (OpenGL 2.1, section 2.15.3).
func activeType(v *variable) *dataType {
	if v.typ.class == classArray && v.wholeUses == 0 && v.initial == nil {
		return arrayOf(v.typ.element, max(v.reach, 1))
	}
	return v.sizedType()
}

func (k *linker) eachUniform(visit func(*variable)) {
	for _, u := range k.units {
		if u == nil {
			continue
		}
		for _, v := range u.declared {
			if v.storage == storageUniform {
				visit(v)
			}
		}
	}
}

// addUniform gives each lane a run of slots. A member that is an array or a matrix then has neighbouring slots too.
func (k *linker) addUniform(v *variable) {
	t := activeType(v)
	members := uniformLister{linker: k, initial: v.initial}
	if v.builtIn == nil {
		if len(k.program.Initial)+t.size > maxUniformSlots {
			failAt(v.at, "with `%s`, the uniforms need more than %d vectors", v.name, maxUniformSlots)
		}
		for _, shape := range appendShapes(nil, t, 1) {
			members.slots = append(members.slots, len(k.program.Initial))
			k.program.Initial = append(k.program.Initial, make([]ir.Bits, shape.length)...)
		}
		k.slots[v.name] = members.slots
	}
	members.list(v.name, t, 0, 0)
}

// uniformLister takes one uniform apart as GL names its members (OpenGL 2.1, section 2.15.3).
type uniformLister struct {
	*linker
	slots   []int // nil for built-in state
	initial value // what is left of it
}

// list adds the members of a part, which is the element'th of its kind and starts at a lane.
func (u *uniformLister) list(name string, t *dataType, lane, element int) {
	u.spend(1 + len(name)/bytesPerStep)
	switch leaf := t.withoutArray(); {
	case t.class == classStruct:
		for _, f := range t.fields {
			u.list(name+"."+f.name, f.typ, lane+f.lane, element)
		}
	case leaf.class == classStruct:
		for i := range t.length {
			u.list(fmt.Sprintf("%s[%d]", name, i), leaf, lane, element*t.length+i)
		}
	default:
		member := Uniform{
			Name: name, Type: leaf.enum, Column: leaf.column, Columns: leaf.columns,
			IsSampler: leaf.hasSampler, IsArray: t != leaf, Length: max(t.length, 1), Slot: -1,
		}
		if u.slots != nil {
			member.Slot = u.slots[lane] + element*t.size
		}
		if u.initial != nil {
			for i, column := range u.initial[:t.size] {
				u.program.Initial[member.Slot+i] = column.Bits
			}
			u.initial = u.initial[t.size:]
		}
		u.program.Uniforms = append(u.program.Uniforms, member)
	}
}

func (k *linker) placeUniform(l *lowering, v *variable) place {
	l.spareParameters -= v.typ.size
	return l.newPlace(v.typ, func(index int, shape laneShape) lane {
		p := &parameterLane{column: shape.typ.column, length: shape.length, expectsDynamic: v.indexedDynamically}
		if v.builtIn != nil {
			p.parameter, p.component = v.builtIn.state[index].parameter, v.builtIn.state[index].component
			return p
		}
		first := k.slots[v.name][index]
		if shape.typ.hasSampler {
			samplers := &valueLane{isSampler: true}
			for i := range shape.length {
				samplers.values = append(samplers.values, l.Int(int32(first+i)))
			}
			return samplers
		}
		p.parameter = func(column int) ir.Parameter { return ir.Parameter{Source: ir.Uniform, Index: first + column} }
		return p
	})
}
