// Package spirv builds SPIR-V 1.0 shaders for Vulkan 1.0 from typed values.
//
// Equal expressions are computed once, and whatever does not reach an output
// is left out, so a generator may state a formula in full wherever it needs it.
package spirv

import (
	"encoding/binary"
	"reflect"
	"slices"
)

// Stage is a shader's execution model.
type Stage uint32

// The stages.
const (
	VertexStage   Stage = 0
	FragmentStage Stage = 4
)

// operand is one word of an instruction: an id or a literal.
type operand interface{ word() uint32 }

type (
	id      uint32
	literal uint32
)

func (i id) word() uint32      { return uint32(i) }
func (l literal) word() uint32 { return uint32(l) }

type instruction struct {
	op                 opcode
	resultType, result id // zero if there is none
	operands           []operand
}

// Module is a shader under construction.
type Module struct {
	stage        Stage
	lastID       id
	glsl         id
	capabilities []literal
	modes        []literal
	inOut        []id
	decorations  []instruction
	globals      []instruction
	locals, body []instruction
	entry, block id // the labels of the first block, and of the one that the body ends in
	discard      Bool
	builtIns     map[literal]id
	layouts      map[reflect.Type]id
	// results finds an instruction that was already made, by its encoding.
	results map[string]id
	// computed lists those of the body, in order.
	computed []string
	// splats has the value of each float constant whose components are all equal.
	splats map[id]float32
}

// New returns an empty shader, whose entry point is "main".
func New(stage Stage) *Module {
	m := &Module{
		stage:        stage,
		capabilities: []literal{capabilityShader},
		results:      map[string]id{},
		builtIns:     map[literal]id{},
		layouts:      map[reflect.Type]id{},
		splats:       map[id]float32{},
	}
	m.glsl, m.entry = m.newID(), m.newID()
	m.block = m.entry
	if stage == FragmentStage {
		m.modes = append(m.modes, modeOriginUpperLeft)
	}
	return m
}

func (m *Module) newID() id {
	m.lastID++
	return m.lastID
}

func (m *Module) require(capability literal) {
	if !slices.Contains(m.capabilities, capability) {
		m.capabilities = append(m.capabilities, capability)
	}
}

// add appends an instruction with a new result to a section.
func (m *Module) add(section *[]instruction, op opcode, resultType id, operands ...operand) id {
	result := m.newID()
	*section = append(*section, instruction{op, resultType, result, operands})
	return result
}

// intern is add, unless an equal instruction exists.
func (m *Module) intern(section *[]instruction, op opcode, resultType id, operands []operand) id {
	key := make([]byte, 0, 64)
	key = binary.LittleEndian.AppendUint16(key, uint16(op))
	key = binary.LittleEndian.AppendUint32(key, uint32(resultType))
	for _, o := range operands {
		key = binary.LittleEndian.AppendUint32(key, o.word())
	}
	result, ok := m.results[string(key)]
	if !ok {
		result = m.add(section, op, resultType, operands...)
		text := string(key)
		m.results[text] = result
		if section == &m.body {
			m.computed = append(m.computed, text)
		}
	}
	return result
}

// forgetFrom ends the reuse of the results of a nested block, which later code cannot be sure has run.
func (m *Module) forgetFrom(count int) {
	for _, key := range m.computed[count:] {
		delete(m.results, key)
	}
	m.computed = m.computed[:count]
}

// declare returns a type or a constant.
func (m *Module) declare(op opcode, resultType id, operands ...operand) id {
	return m.intern(&m.globals, op, resultType, operands)
}

// compute returns the result of an instruction that has no side effect.
func (m *Module) compute(op opcode, resultType id, operands ...operand) id {
	return m.intern(&m.body, op, resultType, operands)
}

func (m *Module) decorate(target id, decoration ...operand) {
	m.decorations = append(m.decorations, instruction{op: opDecorate, operands: append([]operand{target}, decoration...)})
}

// control adds an instruction that has no result.
func (m *Module) control(op opcode, operands ...operand) {
	m.body = append(m.body, instruction{op: op, operands: operands})
}

func (m *Module) store(pointer, value id) { m.control(opStore, pointer, value) }

func (m *Module) variable(storage literal, pointee id) id {
	return m.add(&m.globals, opVariable, m.pointerType(storage, pointee), storage)
}

func (m *Module) pointerType(storage literal, pointee id) id {
	return m.declare(opTypePointer, 0, storage, pointee)
}

func (m *Module) vectorType(scalar id, size int) id {
	if size == 1 {
		return scalar
	}
	return m.declare(opTypeVector, 0, scalar, literal(size))
}

func (m *Module) floatType(size int) id {
	return m.vectorType(m.declare(opTypeFloat, 0, literal(32)), size)
}

func (m *Module) uintType(size int) id {
	return m.vectorType(m.declare(opTypeInt, 0, literal(32), literal(0)), size)
}

func (m *Module) intType(size int) id {
	return m.vectorType(m.declare(opTypeInt, 0, literal(32), literal(1)), size)
}

func (m *Module) boolType(size int) id { return m.vectorType(m.declare(opTypeBool, 0), size) }

func repeated(value id, count int) []operand {
	operands := make([]operand, count)
	for i := range operands {
		operands[i] = value
	}
	return operands
}
