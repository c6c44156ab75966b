package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

// linker joins the stages of a program.
type linker struct {
	budget
	options Options
	program Program
	// units has nil for a stage that has no shaders.
	units [ir.StageCount]*unit

	// slots has the first slot of each lane of each of the program's own active uniforms.
	slots     map[string][]int
	locations map[string]int
	// varyings are the program's own that pass between the stages, in the order of their components in the ports.
	varyings     []*variable
	varyingPorts int
}

// Link joins shaders into a program. It returns nil if that fails. The log has the reason.
func Link(shaders []*Shader, options Options) (program *Program, log string) {
	var messages infoLog
	messages.attempt(func() {
		k := &linker{options: options, slots: map[string][]int{}, locations: map[string]int{}}
		program = k.link(shaders)
	})
	return program, messages.text.String()
}

func (k *linker) link(shaders []*Shader) *Program {
	for _, shader := range shaders {
		if k.units[shader.stage] == nil {
			k.units[shader.stage] = newUnit(shader.stage, &k.budget)
		}
		k.units[shader.stage].add(shader)
	}
	for _, u := range k.units {
		if u != nil {
			u.finish()
		}
	}
	k.layOutUniforms()
	k.matchVaryings()
	// The fragment stage is first, since the vertex stage writes only what that reads.
	if u := k.units[ir.Fragment]; u != nil {
		k.program.Stages[ir.Fragment] = k.lower(u)
		k.checkVaryingLimit()
	}
	if u := k.units[ir.Vertex]; u != nil {
		k.placeAttributes(u)
		k.program.Stages[ir.Vertex] = k.lower(u)
	}
	program := k.program // A copy lets go of the shaders.
	return &program
}

func (k *linker) lower(u *unit) *ir.Shader {
	l := newLowering(u)
	l.spareParameters = ir.MaxParameters
	if u.stage == ir.Fragment {
		k.readVaryings(l)
	}
	for _, v := range u.active {
		if _, found := l.globals[v.name]; !found && v.storage != storageConst {
			l.globals[v.name] = k.placeGlobal(l, v)
		}
	}
	for _, f := range u.entries {
		l.inline(f)
	}
	k.writeBuiltIns(l)
	if u.stage == ir.Vertex {
		k.writeVaryings(l)
	}
	shader, err := l.Finish()
	if err != nil {
		fail("%s shader: %v", u.stage, err)
	}
	if u.stage == ir.Fragment {
		k.checkUnwritten(l, shader)
	}
	return shader
}

func (k *linker) placeGlobal(l *lowering, v *variable) place {
	switch {
	case v.storage == storageUniform:
		return k.placeUniform(l, v)
	case v.readOnly && v.builtIn != nil:
		return l.readPorts(v, func(column int) ir.Port { return v.builtIn.port + ir.Port(column) })
	case v.storage == storageAttribute:
		return l.readPorts(v, func(column int) ir.Port { return ir.Attribute(k.locations[v.name] + column) })
	case v.storage == storageVarying && v.readOnly: // No vertex shader provides it, so it is zero.
		return l.allocate(v.sizedType(), true)
	case v.initial != nil:
		return l.initialised(v, l.adopt(v.initial))
	}
	return l.allocate(v.sizedType(), v.indexedDynamically)
}

// readPorts returns the place of an input that has a port for each column.
func (l *lowering) readPorts(v *variable, portOf func(column int) ir.Port) place {
	t := v.sizedType()
	column := t.withoutArray().column
	input := make(value, t.size)
	for i := range input {
		input[i] = l.Convert(l.slice(l.Read(portOf(i)), 0, column.Size), column.Kind)
	}
	if v.name == "gl_Vertex" {
		l.vertex = input[0]
	}
	return l.initialised(v, input)
}

// writeBuiltIns sets the built-in outputs that the code assigns, and that something will read.
func (k *linker) writeBuiltIns(l *lowering) {
	for _, v := range l.unit.active {
		if v.builtIn == nil || v.readOnly {
			continue
		}
		output := l.globals[v.name].lanes[0].(*variableLane)
		for i, stored := range output.stored {
			port := v.builtIn.port + ir.Port(i)
			if (stored || output.storedAnywhere) && (v.storage == storageOutput || k.isRead(port)) {
				l.Write(port, l.padded(output.load(l, offset{fixed: i})))
			}
		}
	}
}

// padded makes a Vec4, which ends as (0, 0, 0, 1) does.
func (l *lowering) padded(v *ir.Value) *ir.Value {
	if v.Type.Size == 4 {
		return v
	}
	return l.Construct(v, l.Float([]float32{0, 0, 0, 1}[v.Type.Size:]...))
}
