package spirv

import (
	"fmt"
	"reflect"
	"slices"
)

// Uniform is a uniform or push constant block, or a part of one. Its layout
// is that of a Go type made of structs, arrays, float32 and uint32, which must
// follow std140. [4]float32 is a vec4, and [4n]uint32 is n uvec4s.
type Uniform struct {
	m       *Module
	storage literal
	path    []operand // the variable and the indices of an access chain
	layout  reflect.Type
}

// UniformBlock declares a uniform buffer that holds a T.
func UniformBlock[T any](m *Module, set, binding uint32) Uniform {
	u := block[T](m, storageUniform)
	m.bind(u.path[0].(id), set, binding)
	return u
}

// PushConstants declares push constants that hold a T.
func PushConstants[T any](m *Module) Uniform { return block[T](m, storagePushConstant) }

// block wraps T, because a block must be a struct and T may be an array.
func block[T any](m *Module, storage literal) Uniform {
	layout := reflect.TypeFor[struct{ Contents T }]()
	blockType := m.structType(layout)
	m.decorate(blockType, decorationBlock)
	return Uniform{m, storage, []operand{m.variable(storage, blockType)}, layout}.Field("Contents")
}

func (m *Module) bind(variable id, set, binding uint32) {
	m.decorate(variable, decorationDescriptorSet, literal(set))
	m.decorate(variable, decorationBinding, literal(binding))
}

func (m *Module) layoutType(t reflect.Type) id {
	result, ok := m.layouts[t]
	if ok {
		return result
	}
	switch {
	case t.Kind() == reflect.Float32:
		result = m.floatType(1)
	case t.Kind() == reflect.Uint32:
		result = m.uintType(1)
	case t.Kind() == reflect.Struct:
		result = m.structType(t)
	case t.Elem().Kind() == reflect.Float32:
		result = m.floatType(t.Len())
	case t.Elem().Kind() == reflect.Uint32:
		result = m.arrayType(m.uintType(4), t.Len()/4, 16)
	default:
		result = m.arrayType(m.layoutType(t.Elem()), t.Len(), t.Elem().Size())
	}
	m.layouts[t] = result
	return result
}

func (m *Module) arrayType(element id, length int, stride uintptr) id {
	array := m.add(&m.globals, opTypeArray, 0, element, m.ConstUint(uint32(length)).id)
	m.decorate(array, decorationArrayStride, literal(stride))
	return array
}

func (m *Module) structType(t reflect.Type) id {
	fields := members(t)
	types := make([]operand, len(fields))
	for i, field := range fields {
		types[i] = m.layoutType(field.Type)
	}
	result := m.add(&m.globals, opTypeStruct, 0, types...)
	for i, field := range fields {
		m.decorations = append(m.decorations, instruction{
			op: opMemberDecorate, operands: []operand{result, literal(i), decorationOffset, literal(field.Offset)},
		})
	}
	return result
}

// members returns the fields of a struct that are not padding.
func members(t reflect.Type) (fields []reflect.StructField) {
	for field := range t.Fields() {
		if field.Name != "_" {
			fields = append(fields, field)
		}
	}
	return fields
}

func (u Uniform) part(index Uint, layout reflect.Type) Uniform {
	return Uniform{u.m, u.storage, append(slices.Clip(u.path), index.id), layout}
}

// Field returns a field of a struct, by its name in Go.
func (u Uniform) Field(name string) Uniform {
	for i, field := range members(u.layout) {
		if field.Name == name {
			return u.part(u.m.ConstUint(uint32(i)), field.Type)
		}
	}
	panic(fmt.Sprintf("spirv: %v has no field %s", u.layout, name))
}

// At returns element i of an array.
func (u Uniform) At(i int) Uniform { return u.Index(u.m.ConstUint(uint32(i))) }

// Index returns the element of an array that the shader chooses.
func (u Uniform) Index(i Uint) Uniform { return u.part(i, u.layout.Elem()) }

func (u Uniform) load(valueType id) id {
	pointer := u.m.compute(opAccessChain, u.m.pointerType(u.storage, valueType), u.path...)
	return u.m.compute(opLoad, valueType, pointer)
}

// Float loads a float32 or a vector.
func (u Uniform) Float() Float {
	size := int(u.layout.Size() / 4)
	return Float{u.m, u.load(u.m.floatType(size)), size}
}

// Get loads a field that is a float32 or a vector.
func (u Uniform) Get(field string) Float { return u.Field(field).Float() }

// Uint loads a uint32.
func (u Uniform) Uint() Uint { return Uint{u.m, u.load(u.m.uintType(1))} }

// Word loads element i of an array of uint32.
func (u Uniform) Word(i Uint) Uint {
	m := u.m
	four := u.part(i.ShiftRight(m.ConstUint(2)), nil)
	return four.part(i.And(m.ConstUint(3)), nil).Uint() // A software device loads each word of each pixel by itself.
}
