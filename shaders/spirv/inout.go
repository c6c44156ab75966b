package spirv

// Interpolation is how a value varies across a primitive.
type Interpolation uint8

// The interpolations. Vertex inputs and fragment outputs use the zero value.
const (
	Perspective Interpolation = iota
	NoPerspective
	Flat
)

// Slot describes an input or output of floats.
type Slot struct {
	Location      uint32
	Size          int
	Interpolation Interpolation
}

// interfaceVariable declares a variable that stays in the module even if it is not used.
func (m *Module) interfaceVariable(storage literal, pointee id, decoration, value literal) id {
	variable := m.variable(storage, pointee)
	m.decorate(variable, decoration, value)
	m.inOut = append(m.inOut, variable)
	return variable
}

func (m *Module) slotVariable(storage literal, s Slot) id {
	variable := m.interfaceVariable(storage, m.floatType(s.Size), decorationLocation, literal(s.Location))
	switch s.Interpolation {
	case NoPerspective:
		m.decorate(variable, decorationNoPerspective)
	case Flat:
		m.decorate(variable, decorationFlat)
	}
	return variable
}

// Input declares an input and returns its value.
func (m *Module) Input(s Slot) Float { return m.float(opLoad, s.Size, m.slotVariable(storageInput, s)) }

// InputUint declares an integer vertex input and returns its value.
func (m *Module) InputUint(location uint32) Uint {
	return m.integer(opLoad, m.interfaceVariable(storageInput, m.uintType(1), decorationLocation, literal(location)))
}

// Output declares an output and sets it.
func (m *Module) Output(s Slot, value Float) {
	m.store(m.slotVariable(storageOutput, s), value.Splat(s.Size).id)
}

func (m *Module) setBuiltIn(name literal, valueType, value id) id {
	variable := m.interfaceVariable(storageOutput, valueType, decorationBuiltIn, name)
	m.store(variable, value)
	return variable
}

// SetPosition sets the vertex's position, as an invariant output.
func (m *Module) SetPosition(position Float) {
	m.decorate(m.setBuiltIn(builtInPosition, m.floatType(4), position.id), decorationInvariant)
}

// SetPointSize sets the vertex's point size.
func (m *Module) SetPointSize(size Float) { m.setBuiltIn(builtInPointSize, m.floatType(1), size.id) }

// SetClipDistances sets one or more clip distances. The device must have that feature.
func (m *Module) SetClipDistances(distances []Float) {
	m.require(capabilityClipDistance)
	array := m.declare(opTypeArray, 0, m.floatType(1), m.ConstUint(uint32(len(distances))).id)
	variable := m.interfaceVariable(storageOutput, array, decorationBuiltIn, builtInClipDistance)
	for i, distance := range distances {
		element := m.compute(opAccessChain, m.pointerType(storageOutput, m.floatType(1)), variable, m.ConstUint(uint32(i)).id)
		m.store(element, distance.id)
	}
}

// SetSampleMask drops the fragment's samples whose bits are clear.
func (m *Module) SetSampleMask(mask Uint) {
	array := m.declare(opTypeArray, 0, m.uintType(1), m.ConstUint(1).id)
	variable := m.interfaceVariable(storageOutput, array, decorationBuiltIn, builtInSampleMask)
	m.store(m.compute(opAccessChain, m.pointerType(storageOutput, m.uintType(1)), variable, m.ConstUint(0).id), mask.id)
}

// SetFragDepth replaces the fragment's depth.
func (m *Module) SetFragDepth(depth Float) {
	m.modes = append(m.modes, modeDepthReplacing)
	m.setBuiltIn(builtInFragDepth, m.floatType(1), depth.id)
}

func (m *Module) builtIn(name literal, valueType id) id {
	variable, ok := m.builtIns[name]
	if !ok {
		variable = m.interfaceVariable(storageInput, valueType, decorationBuiltIn, name)
		m.builtIns[name] = variable
	}
	return m.compute(opLoad, valueType, variable)
}

// VertexIndex returns the number of the vertex.
func (m *Module) VertexIndex() Uint { return Uint{m, m.builtIn(builtInVertexIndex, m.uintType(1))} }

// StoreWord sets an element of a storage buffer that is an array of uint32. The device must let the stage store.
func (m *Module) StoreWord(set, binding uint32, index, word Uint) {
	const elementBytes = literal(4)
	element := m.uintType(1)
	array := m.add(&m.globals, opTypeRuntimeArray, 0, element)
	m.decorate(array, decorationArrayStride, elementBytes)
	block := m.add(&m.globals, opTypeStruct, 0, array)
	m.decorate(block, decorationBufferBlock)
	m.decorations = append(m.decorations, instruction{op: opMemberDecorate, operands: []operand{block, literal(0), decorationOffset, literal(0)}})
	buffer := m.variable(storageUniform, block)
	m.bind(buffer, set, binding)
	pointer := m.compute(opAccessChain, m.pointerType(storageUniform, element), buffer, m.ConstUint(0).id, index.id)
	m.store(pointer, word.id)
}

// FragCoord returns the fragment's position in the framebuffer.
func (m *Module) FragCoord() Float { return Float{m, m.builtIn(builtInFragCoord, m.floatType(4)), 4} }

// PointCoord returns the fragment's position in its point. It grows with FragCoord.
func (m *Module) PointCoord() Float { return Float{m, m.builtIn(builtInPointCoord, m.floatType(2)), 2} }

// FrontFacing reports whether the fragment's primitive faces the front.
func (m *Module) FrontFacing() Bool { return Bool{m, m.builtIn(builtInFrontFacing, m.boolType(1))} }
