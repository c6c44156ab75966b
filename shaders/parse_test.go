package shaders

import (
	"fmt"
	"slices"
)

// Numbers from the SPIR-V specification, independent of the builder's.
const (
	opCapability, opTypeVector, opTypeArray, opTypeStruct, opTypePointer = 17, 23, 28, 30, 32
	opVariable, opDecorate, opMemberDecorate, opFAdd, opFMul             = 59, 71, 72, 129, 133

	arrayStride, noPerspective, flat, location, binding, descriptorSet, noContraction = 6, 13, 14, 30, 33, 34, 42

	classSampler, classInput, classUniform, classOutput, classPushConstant = 0, 1, 2, 3, 9
)

// parsed has the operands of a module's instructions, by opcode.
type parsed map[uint32][][]uint32

func parse(words []uint32) parsed {
	p := parsed{}
	for words = words[5:]; len(words) > 0; words = words[words[0]>>16:] {
		p[words[0]&0xffff] = append(p[words[0]&0xffff], words[1:words[0]>>16])
	}
	return p
}

// find returns the remaining operands of the first instruction that starts with prefix, or nil.
func (p parsed) find(op uint32, prefix ...uint32) []uint32 {
	for _, operands := range p[op] {
		if len(operands) >= len(prefix) && slices.Equal(operands[:len(prefix)], prefix) {
			return operands[len(prefix):]
		}
	}
	return nil
}

// variables returns the type of each variable of a storage class.
func (p parsed) variables(class uint32) map[uint32]uint32 {
	types := map[uint32]uint32{}
	for _, v := range p[opVariable] {
		if v[2] == class {
			types[v[1]] = p.find(opTypePointer, v[0])[1]
		}
	}
	return types
}

func (p parsed) components(valueType uint32) uint32 {
	if vector := p.find(opTypeVector, valueType); vector != nil {
		return vector[1]
	}
	return 1
}

// slots describes the inputs or outputs, by location.
func (p parsed) slots(class uint32) map[uint32]string {
	slots := map[uint32]string{}
	for v, valueType := range p.variables(class) {
		if at := p.find(opDecorate, v, location); at != nil {
			slots[at[0]] = fmt.Sprint(p.components(valueType), p.find(opDecorate, v, flat) != nil, p.find(opDecorate, v, noPerspective) != nil)
		}
	}
	return slots
}

// scalarOffsets returns where each scalar of a type is, in bytes.
func (p parsed) scalarOffsets(valueType, base uint32) (offsets []uint32) {
	const opConstant, offset = 43, 35
	if members := p.find(opTypeStruct, valueType); members != nil {
		for i, member := range members {
			offsets = append(offsets, p.scalarOffsets(member, base+p.find(opMemberDecorate, valueType, uint32(i), offset)[0])...)
		}
		return offsets
	}
	if array := p.find(opTypeArray, valueType); array != nil {
		length := p[opConstant][slices.IndexFunc(p[opConstant], func(c []uint32) bool { return c[1] == array[1] })][2]
		for i := range length {
			offsets = append(offsets, p.scalarOffsets(array[0], base+i*p.find(opDecorate, valueType, arrayStride)[0])...)
		}
		return offsets
	}
	for i := range p.components(valueType) {
		offsets = append(offsets, base+4*i)
	}
	return offsets
}
