package model

import (
	"encoding/binary"
	"math"
	"strings"

	"github.com/fixedfunc/glvk/translate"
)

var plyTypes = map[string]translate.Type{
	"char": translate.Int8, "int8": translate.Int8, "uchar": translate.Uint8, "uint8": translate.Uint8,
	"short": translate.Int16, "int16": translate.Int16, "ushort": translate.Uint16, "uint16": translate.Uint16,
	"int": translate.Int32, "int32": translate.Int32, "uint": translate.Uint32, "uint32": translate.Uint32,
	"float": translate.Float32, "float32": translate.Float32, "double": translate.Float64, "float64": translate.Float64,
}

// field is the place of a property's value among those of a record that are used.
type field uint8

const (
	unusedField field = iota
	positionField
	normalField = positionField + 3
	endField    = normalField + 3 // the two vertices of an edge
	colorField  = endField + 2
	fieldCount  = colorField + 3
)

var plyFields = map[string]field{
	"x": positionField, "y": positionField + 1, "z": positionField + 2,
	"nx": normalField, "ny": normalField + 1, "nz": normalField + 2,
	"vertex1": endField, "vertex2": endField + 1,
	"red": colorField, "green": colorField + 1, "blue": colorField + 2,
	"r": colorField, "g": colorField + 1, "b": colorField + 2,
	"diffuse_red": colorField, "diffuse_green": colorField + 1, "diffuse_blue": colorField + 2,
}

type plyProperty struct {
	name            string
	typ, lengthType translate.Type
	list            bool
	field           field
}

type plyElement struct {
	name       string
	count      int
	properties []plyProperty
}

func (p plyProperty) listsVertices() bool {
	return p.list && (p.name == "vertex_indices" || p.name == "vertex_index")
}

// has reports whether the element has all of some fields from one on.
func (e *plyElement) has(first, count field) bool {
	found := 0
	for _, p := range e.properties {
		if !p.list && p.field-first < count {
			found |= 1 << (p.field - first)
		}
	}
	return found == 1<<count-1
}

func (e *plyElement) hasEnds() bool { return e.name == "edge" && e.has(endField, 2) }

func (r *plyReader) lowerWord() string { return strings.ToLower(string(r.word())) }

func (r *plyReader) readHeader() {
	r.moreOnAnyLine()
	if r.lowerWord() != "ply" {
		r.fail(`the file does not start with "ply": it is not PLY, or is %s`, unmarkedUTF16)
	}
	for r.nextLine(); !r.done(); r.nextLine() {
		switch r.lowerWord() {
		case "end_header":
			r.nextLine()
			return
		case "format":
			r.readFormat()
		case "element":
			name, count := r.lowerWord(), r.number()
			if count < 0 || count > math.MaxInt32 || count != math.Trunc(count) {
				r.fail("%v is not a valid count of %.30q", count, name)
			}
			r.elements = append(r.elements, plyElement{name: name, count: int(count)})
		case "property":
			r.readProperty()
		}
	}
	r.fail("the file ends before end_header")
}

func (r *plyReader) readFormat() {
	switch format := r.lowerWord(); format {
	case "ascii":
	case "binary_little_endian":
		r.order = binary.LittleEndian
	case "binary_big_endian":
		r.order = binary.BigEndian
	default:
		r.fail("%.30q is not a format of PLY", format)
	}
}

func (r *plyReader) readProperty() {
	typeNamed := func(name string) translate.Type {
		typ, known := plyTypes[name]
		if !known {
			r.fail("%.30q is not a type of PLY", name)
		}
		return typ
	}
	var p plyProperty
	name := r.lowerWord()
	if p.list = name == "list"; p.list {
		p.lengthType, name = typeNamed(r.lowerWord()), r.lowerWord()
	}
	p.typ, p.name = typeNamed(name), r.lowerWord()
	p.field = plyFields[p.name]
	if len(r.elements) == 0 {
		r.fail("a property comes before any element")
		return
	}
	last := &r.elements[len(r.elements)-1]
	last.properties = append(last.properties, p)
}
