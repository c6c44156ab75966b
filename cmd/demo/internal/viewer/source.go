package viewer

import (
	"math"

	"github.com/fixedfunc/glvk/cmd/demo/internal/model"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/translate"
)

var modes = [...]gl.Enum{model.Triangles: gl.Triangles, model.Lines: gl.Lines, model.Points: gl.Points}

// source holds a model's vertices in the form that one way of drawing takes.
type source struct {
	model              *model.Model
	method, normalType string

	normals     translate.Array
	normalsEnum gl.Enum
	interleaved []float32
	format      gl.Enum
	buffers     [5]gl.Name // positions, normals, colours, texture coordinates and indices
	lists       gl.Name    // the first of one for each part
}

func (s *source) release(g *gl.Context) {
	g.DeleteBuffers(s.buffers[:])
	if s.lists != 0 {
		g.DeleteLists(s.lists, len(s.model.Parts))
	}
	*s = source{}
}

func (s *source) prepare(g *gl.Context, m *model.Model, settings *Settings) {
	if settings.Method.Is(s.method) && settings.NormalType.Is(s.normalType) {
		return
	}
	s.release(g)
	s.model, s.method, s.normalType = m, settings.Method.String(), settings.NormalType.String()
	s.convertNormals()
	switch s.method {
	case "interleaved":
		s.interleave()
	case "buffers":
		g.GenBuffers(s.buffers[:])
		for i, bytes := range s.arrays() {
			g.BindBuffer(gl.ArrayBuffer, s.buffers[i])
			g.BufferData(gl.ArrayBuffer, len(bytes), gl.Slice(bytes), gl.StaticDraw)
		}
		g.BindBuffer(gl.ArrayBuffer, 0)
	case "list":
		s.compile(g)
	}
}

func (s *source) arrays() [5][]byte {
	m := s.model
	return [...][]byte{translate.Bytes(m.Positions), s.normals.Data, translate.Bytes(m.Colors), translate.Bytes(m.TexCoords), translate.Bytes(m.Indices)}
}

// converted inverts GL's mapping of a signed integer c to (2c+1)/(2^bits-1).
func converted[T int8 | int16 | int32 | float64](normals []model.Vector, bits int) []byte {
	out := make([]T, 0, 3*len(normals))
	for _, x := range translate.View[float32](translate.Bytes(normals)) {
		value := float64(x)
		if bits > 0 {
			value = math.Round((min(max(value, -1), 1)*(math.Exp2(float64(bits))-1) - 1) / 2)
		}
		out = append(out, T(value))
	}
	return translate.Bytes(out)
}

func (s *source) convertNormals() {
	n, a := s.model.Normals, &s.normals
	switch s.normalType {
	case "byte":
		s.normalsEnum, a.Type, a.Data = gl.Byte, translate.Int8, converted[int8](n, 8)
	case "short":
		s.normalsEnum, a.Type, a.Data = gl.Short, translate.Int16, converted[int16](n, 16)
	case "int":
		s.normalsEnum, a.Type, a.Data = gl.Int, translate.Int32, converted[int32](n, 32)
	case "double":
		s.normalsEnum, a.Type, a.Data = gl.Double, translate.Float64, converted[float64](n, 0)
	default:
		s.normalsEnum, a.Type, a.Data = gl.Float, translate.Float32, translate.Bytes(n)
	}
	a.Size, a.Normalized = 3, true
	a.Stride = a.Bytes()
}

func (s *source) normal(i int) model.Vector {
	n := s.normals.At(i)
	return model.Vector(n[:3])
}

func (s *source) color(i int) [4]float32 {
	c := s.model.Colors[i]
	return [4]float32{float32(c[0]) / 255, float32(c[1]) / 255, float32(c[2]) / 255, float32(c[3]) / 255}
}

// interleave keeps the chosen type's precision, though the formats have only floats for normals.
func (s *source) interleave() {
	m := s.model
	s.format = map[[2]bool]gl.Enum{
		{false, false}: gl.N3FV3F, {false, true}: gl.C4FN3FV3F, {true, false}: gl.T2FN3FV3F, {true, true}: gl.T2FC4FN3FV3F,
	}[[2]bool{m.TexCoords != nil, m.Colors != nil}]
	for i, position := range m.Positions {
		if m.TexCoords != nil {
			s.interleaved = append(s.interleaved, m.TexCoords[i][:]...)
		}
		if m.Colors != nil {
			color := s.color(i)
			s.interleaved = append(s.interleaved, color[:]...)
		}
		normal := s.normal(i)
		s.interleaved = append(append(s.interleaved, normal[:]...), position[:]...)
	}
}

func (s *source) compile(g *gl.Context) {
	g.PushClientAttrib(gl.ClientVertexArrayBit)
	defer g.PopClientAttrib()
	s.point(g)
	s.lists = g.GenLists(len(s.model.Parts))
	for i, part := range s.model.Parts {
		g.NewList(s.lists+gl.Name(i), gl.Compile)
		g.DrawElements(modes[part.Primitive], part.Count, gl.UnsignedInt, gl.Slice(s.model.Indices[part.First:]))
		g.EndList()
	}
}

// point sets up an array for each attribute that the model has.
func (s *source) point(g *gl.Context) {
	arrays, count := s.arrays(), len(s.model.Positions)
	for i, array := range [...]gl.Enum{gl.VertexArray, gl.NormalArray, gl.ColorArray, gl.TextureCoordArray} {
		if len(arrays[i]) == 0 {
			continue
		}
		data := gl.Slice(arrays[i])
		g.BindBuffer(gl.ArrayBuffer, s.buffers[i])
		if s.buffers[i] != 0 {
			data = gl.Offset(0)
		}
		if s.method == "ext" {
			g.Enable(array)
			s.pointWithCount(g, array, count, data)
			continue
		}
		g.EnableClientState(array)
		switch array {
		case gl.VertexArray:
			g.VertexPointer(3, gl.Float, 0, data)
		case gl.NormalArray:
			g.NormalPointer(s.normalsEnum, 0, data)
		case gl.ColorArray:
			g.ColorPointer(4, gl.UnsignedByte, 0, data)
		default:
			g.TexCoordPointer(2, gl.Float, 0, data)
		}
	}
	g.BindBuffer(gl.ElementArrayBuffer, s.buffers[4])
}

func (s *source) pointWithCount(g *gl.Context, array gl.Enum, count int, data gl.Data) {
	switch array {
	case gl.VertexArray:
		g.VertexPointerEXT(3, gl.Float, 0, count, data)
	case gl.NormalArray:
		g.NormalPointerEXT(s.normalsEnum, 0, count, data)
	case gl.ColorArray:
		g.ColorPointerEXT(4, gl.UnsignedByte, 0, count, data)
	default:
		g.TexCoordPointerEXT(2, gl.Float, 0, count, data)
	}
}

func (s *source) bind(g *gl.Context) {
	switch s.method {
	case "interleaved":
		g.InterleavedArrays(s.format, 0, gl.Slice(s.interleaved))
	case "arrays", "ext", "buffers":
		s.point(g)
	}
}

func (s *source) draw(g *gl.Context, part int) {
	p := s.model.Parts[part]
	mode, first, count := modes[p.Primitive], p.First, p.Count
	switch s.method {
	case "list":
		g.CallList(s.lists + gl.Name(part))
	case "buffers":
		g.DrawElements(mode, count, gl.UnsignedInt, gl.Offset(4*first))
	case "ext", "immediate": // EXT_vertex_array has no DrawElements.
		g.Begin(mode)
		for _, i := range s.model.Indices[first:][:count] {
			if s.method == "ext" {
				g.ArrayElement(int(i))
			} else {
				s.vertex(g, int(i))
			}
		}
		g.End()
	default:
		g.DrawElements(mode, count, gl.UnsignedInt, gl.Slice(s.model.Indices[first:]))
	}
}

func (s *source) vertex(g *gl.Context, i int) {
	m := s.model
	if m.Colors != nil {
		c := s.color(i)
		g.Color4(c[0], c[1], c[2], c[3])
	}
	if m.TexCoords != nil {
		g.TexCoord2(m.TexCoords[i][0], m.TexCoords[i][1])
	}
	n, p := s.normal(i), m.Positions[i]
	g.Normal(n[0], n[1], n[2])
	g.Vertex3(p[0], p[1], p[2])
}
