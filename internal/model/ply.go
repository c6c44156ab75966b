package model

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/fixedfunc/glvk/translate"
)

type plyReader struct {
	*soup
	*scanner
	order    binary.ByteOrder // nil for text
	elements []plyElement
	// indices holds all the faces, and ends where each stops, since they may come before the vertices.
	indices     []int32
	ends        []int
	vertexCount int
}

func (s *soup) readPLY(data []byte) error {
	r := &plyReader{soup: s}
	if bytes.Contains(data[:min(len(data), 4096)], []byte("binary_")) {
		r.scanner = newScanner(s.path, data) // The bytes after the header must stay as they are.
	} else {
		r.scanner = newTextScanner(s.path, data)
	}
	r.readHeader()
	for i := range r.elements {
		if e := &r.elements[i]; e.name == "vertex" && e.has(positionField) {
			r.vertexCount += e.count
		}
	}
	if r.vertexCount == 0 {
		r.fail("the header has no vertices with x, y and z")
	}
	for i := 0; i < len(r.elements) && r.err == nil; i++ {
		r.readElement(&r.elements[i])
	}
	if r.order == nil && r.moreOnAnyLine() {
		r.fail("there is more data than the header counts")
	}
	if r.err != nil {
		return r.err
	}
	if len(s.normals) != len(s.positions) {
		s.normals = nil
	}
	if len(s.colors) != len(s.positions) {
		s.colors = nil
	}
	r.addFaces()
	return nil
}

func (r *plyReader) addFaces() {
	var face []corner
	start := 0
	for _, end := range r.ends {
		face = face[:0]
		for _, index := range r.indices[start:end] {
			c := corner{index, absent, absent}
			if r.normals != nil {
				c.normal = index
			}
			face = append(face, c)
		}
		r.addFace(face)
		start = end
	}
}

// failAt names a line of text, or a byte of binary data.
func (r *plyReader) failAt(format string, args ...any) {
	if r.order != nil && r.err == nil {
		r.err = fmt.Errorf("%s: byte %d: %s", r.soup.path, r.at, fmt.Sprintf(format, args...))
	}
	r.fail(format, args...)
}

func (r *plyReader) value(typ translate.Type) float64 {
	if r.order == nil {
		r.moreOnAnyLine()
		return r.number()
	}
	b := r.data[r.at:]
	if len(b) < typ.Bytes() {
		r.failAt("the file ends before all that its header counts")
		return 0
	}
	r.at += typ.Bytes()
	switch typ {
	case translate.Int8:
		return float64(int8(b[0]))
	case translate.Uint8:
		return float64(b[0])
	case translate.Int16:
		return float64(int16(r.order.Uint16(b)))
	case translate.Uint16:
		return float64(r.order.Uint16(b))
	case translate.Int32:
		return float64(int32(r.order.Uint32(b)))
	case translate.Uint32:
		return float64(r.order.Uint32(b))
	case translate.Float32:
		return float64(math.Float32frombits(r.order.Uint32(b)))
	}
	return math.Float64frombits(r.order.Uint64(b))
}

// readElement allocates only for what it has read, whatever the header counts.
func (r *plyReader) readElement(e *plyElement) {
	isVertex, hasNormal, hasColor := e.name == "vertex" && e.has(positionField), e.has(normalField), e.has(colorField)
	if e.name == "tristrips" {
		r.warn("%s: triangle strips are left out", r.soup.path)
	}
	for n := 0; n < e.count && r.err == nil && len(e.properties) > 0; n++ {
		r.report(n, r.at, len(r.data))
		var fields [fieldCount]float32
		for i := range e.properties {
			if p := &e.properties[i]; p.list {
				r.readList(p, e.name == "face" && (p.name == "vertex_indices" || p.name == "vertex_index"))
			} else if fields[p.field] = float32(r.value(p.typ)); p.field >= colorField && p.typ < translate.Float32 {
				fields[p.field] /= colorRange(p.typ)
			}
		}
		if !isVertex {
			continue
		}
		position := Vector(fields[positionField:])
		if r.positions = append(r.positions, position); !isFinite(position[0]) || !isFinite(position[1]) || !isFinite(position[2]) {
			r.failAt("vertex %d has a coordinate that is infinite or NaN", n)
		}
		if hasNormal {
			r.normals = append(r.normals, Vector(fields[normalField:]))
		}
		if c := fields[colorField:]; hasColor {
			r.colors = append(r.colors, [4]uint8{toByte(c[0]), toByte(c[1]), toByte(c[2]), 255})
		}
	}
}

func colorRange(typ translate.Type) float32 {
	if typ == translate.Uint16 {
		return math.MaxUint16
	}
	return math.MaxUint8
}

func (r *plyReader) readList(p *plyProperty, isFace bool) {
	length := r.value(p.lengthType)
	if length < 0 || length != math.Trunc(length) || isFace && length < 3 {
		r.failAt("%v is not a valid length of %.30q", length, p.name)
	}
	for ; length > 0 && r.err == nil; length-- {
		index := r.value(p.typ)
		if !isFace {
			continue
		}
		if index < 0 || index >= float64(r.vertexCount) || index != math.Trunc(index) {
			r.failAt("a face names vertex %v, and the file has %d, from 0 on", index, r.vertexCount)
		}
		r.indices = append(r.indices, int32(index))
	}
	if isFace {
		r.ends = append(r.ends, len(r.indices))
	}
}
