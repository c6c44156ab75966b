package glsl

import (
	"slices"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// matchVaryings checks the fragment stage's varyings against the vertex stage's (section 4.3.6), and orders those that it uses.
func (k *linker) matchVaryings() {
	vertex, fragment := k.units[ir.Vertex], k.units[ir.Fragment]
	if vertex == nil || fragment == nil {
		return
	}
	components := 0
	for _, in := range fragment.declared {
		if in.storage != storageVarying || in.builtIn != nil {
			continue
		}
		out := vertex.globals[in.name]
		if out == nil || out.storage != storageVarying {
			continue
		}
		both := *out
		if vertex.allInvariant {
			both.invariant = in.invariant
		}
		merge(&both, in, &k.budget)
		in.typ, out.typ = both.sizedType(), both.sizedType()
		if in.used && out.used && out.writes > 0 {
			k.varyings = append(k.varyings, in)
			components += in.typ.size * in.typ.withoutArray().column.Size
			k.varyingPorts = (components + 3) / 4
			k.checkVaryingLimit()
		}
	}
	// Components are packed with no gaps. This order splits few vectors between two ports.
	rank := func(v *variable) int { return [...]int{4: 0, 2: 1, 3: 2, 1: 3}[v.typ.withoutArray().column.Size] }
	slices.SortStableFunc(k.varyings, func(a, b *variable) int { return rank(a) - rank(b) })
}

// checkUnwritten refuses a varying that the vertex stage never writes, if it can affect the fragment. One that
// cannot is let pass, since shaders that are assembled from parts often have such.
func (k *linker) checkUnwritten(l *lowering, fragment *ir.Shader) {
	vertex := k.units[ir.Vertex]
	if vertex == nil {
		return
	}
	unwritten := map[*ir.Variable]*variable{}
	for _, v := range l.unit.active {
		isWritten := vertex.writes(v.name) && vertex.globals[v.name].storage == storageVarying
		if v.storage == storageVarying && v.builtIn == nil && !isWritten {
			unwritten[l.globals[v.name].lanes[0].(*variableLane).array] = v
		}
	}
	fragment.Walk(func(instruction *ir.Value) {
		if v := unwritten[instruction.Variable]; v != nil {
			failAt(v.at, "the fragment shader reads the varying `%s`, which the vertex shader does not write", v.name)
		}
	})
}

// checkVaryingLimit counts gl_TexCoord too, once the fragment stage is lowered.
func (k *linker) checkVaryingLimit() {
	count := k.varyingPorts
	for unit := range ir.Port(textureCoords) {
		if fragment := k.program.Stages[ir.Fragment]; fragment != nil && fragment.Reads.Has(ir.TexCoord0+unit) {
			count++
		}
	}
	if limit := min(max(k.options.Varyings, textureCoords), ir.VaryingCount); count > limit {
		fail("the fragment shader reads too many varyings: they and gl_TexCoord need more than %d vectors", limit)
	}
}

// isRead reports whether a built-in varying can matter to the fragment stage.
func (k *linker) isRead(port ir.Port) bool {
	switch port {
	case ir.BackColor:
		port = ir.Color
	case ir.BackSecondaryColor:
		port = ir.SecondaryColor
	}
	fragment := k.program.Stages[ir.Fragment]
	return fragment == nil || fragment.Reads.Has(port)
}

func (k *linker) readVaryings(l *lowering) {
	var components componentStream
	for i := range ir.Port(k.varyingPorts) {
		components.rest = append(components.rest, l.Read(ir.Varying0+i))
	}
	for _, v := range k.varyings {
		input := make(value, v.typ.size)
		for i := range input {
			input[i] = components.next(l, v.typ.withoutArray().column)
		}
		l.globals[v.name] = l.initialised(v, input)
	}
}

func (k *linker) writeVaryings(l *lowering) {
	var components componentStream
	for _, v := range k.varyings {
		components.rest = append(components.rest, l.load(l.globals[v.name])...)
	}
	for i := range ir.Port(k.varyingPorts) {
		if packed := components.next(l, ir.Vec4); k.isRead(ir.Varying0 + i) {
			l.Write(ir.Varying0+i, l.padded(packed))
		}
	}
}
