package model

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/fixedfunc/glvk/translate"
)

type plyReader struct {
	*soup
	*scanner
	order    binary.ByteOrder // nil for text
	elements []plyElement
	// The shapes wait here until the end, since they may come before the vertices.
	faces, edges plyShapes
	vertexColors []Vector
	vertexCount  int
}

func (s *soup) readPLY(data []byte) error {
	r := &plyReader{soup: s, faces: plyShapes{primitive: Triangles}, edges: plyShapes{primitive: Lines}}
	if bytes.Contains(data[:min(len(data), 4096)], []byte("binary_")) {
		r.scanner = newScanner(s.path, data) // The bytes after the header must stay as they are.
	} else {
		r.scanner = newTextScanner(s.path, data)
	}
	r.readHeader()
	for i := range r.elements {
		if e := &r.elements[i]; e.name == "vertex" && e.has(positionField, 3) {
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
	r.addShapes()
	return nil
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

// plyRecord has the values of one vertex, face or edge.
type plyRecord [fieldCount]float64

func (r *plyRecord) vector(first field) Vector {
	return Vector{float32(r[first]), float32(r[first+1]), float32(r[first+2])}
}

// readElement allocates only for what it has read, whatever the header counts.
func (r *plyReader) readElement(e *plyElement) {
	isVertex, hasNormal, hasColor := e.name == "vertex" && e.has(positionField, 3), e.has(normalField, 3), e.has(colorField, 3)
	shapes, hasEnds := r.shapesOf(e), e.hasEnds()
	if e.name == "tristrips" {
		r.warn("%s: triangle strips are left out", r.soup.path)
	}
	for n := 0; n < e.count && r.err == nil && len(e.properties) > 0; n++ {
		r.report(n, r.at, len(r.data))
		var record plyRecord
		r.readRecord(e, &record, shapes)
		switch {
		case isVertex:
			position := point(record[positionField:])
			if !isFinitePoint(position) {
				r.failAt("vertex %d has a coordinate that is infinite, too large, or NaN", n)
			}
			r.points = append(r.points, position)
			if hasNormal {
				r.normals = append(r.normals, record.vector(normalField))
			}
			if hasColor {
				r.vertexColors = append(r.vertexColors, record.vector(colorField))
			}
		case shapes != nil:
			if hasEnds {
				r.addIndex(shapes, record[endField])
				r.addIndex(shapes, record[endField+1])
			}
			shapes.ends = append(shapes.ends, len(shapes.indices))
			if hasColor {
				shapes.colors = append(shapes.colors, record.vector(colorField))
			}
		}
	}
}

// shapesOf returns where an element's records go, or nil if they are not shapes.
func (r *plyReader) shapesOf(e *plyElement) *plyShapes {
	hasList := slices.ContainsFunc(e.properties, plyProperty.listsVertices)
	switch {
	case e.name == "face" && hasList:
		return &r.faces
	case e.name == "edge" && hasList || e.hasEnds():
		return &r.edges
	}
	return nil
}

func (r *plyReader) readRecord(e *plyElement, record *plyRecord, shapes *plyShapes) {
	for i := range e.properties {
		switch p := &e.properties[i]; {
		case p.list && p.listsVertices():
			r.readList(p, shapes)
		case p.list:
			r.readList(p, nil)
		case p.field >= colorField:
			record[p.field] = r.value(p.typ) / fullIntensity(p.typ)
		default:
			record[p.field] = r.value(p.typ)
		}
	}
}

func fullIntensity(typ translate.Type) float64 {
	switch typ {
	case translate.Float32, translate.Float64:
		return 1
	case translate.Uint16:
		return math.MaxUint16
	}
	return math.MaxUint8
}

// readList skips the list if shapes is nil.
func (r *plyReader) readList(p *plyProperty, shapes *plyShapes) {
	length := r.value(p.lengthType)
	if length < 0 || length != math.Trunc(length) || shapes != nil && length < float64(shapes.primitive.corners()) {
		r.failAt("%v is not a valid length of %.30q", length, p.name)
	}
	for ; length > 0 && r.err == nil; length-- {
		index := r.value(p.typ)
		if shapes != nil {
			r.addIndex(shapes, index)
		}
	}
}

func (r *plyReader) addIndex(shapes *plyShapes, index float64) {
	if index < 0 || index >= float64(r.vertexCount) || index != math.Trunc(index) {
		r.failAt("a %s names vertex %v, and the file has %d, from 0 on", shapeNames[shapes.primitive], index, r.vertexCount)
	}
	shapes.indices = append(shapes.indices, int32(index))
}
