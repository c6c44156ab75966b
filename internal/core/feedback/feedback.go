// Package feedback implements the two render modes that draw nothing:
// feedback and selection (GL 1.5 §5.2, §5.3). Both are geometry.Sinks.
package feedback

import (
	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
)

// output fills the program's memory as far as it goes.
type output[T any] struct {
	values     []T
	used       int
	overflowed bool
}

func (o *output[T]) write(values ...T) {
	room := o.values[o.used:]
	if len(values) > len(room) {
		values, o.overflowed = values[:len(room)], true
	}
	for i, value := range values { //nolint:staticcheck // They are too few for copy, and have often just been stored one by one.
		room[i] = value
	}
	o.used += len(values)
}

// rewind starts again, and returns result, or -1 after an overflow.
func (o *output[T]) rewind(result int) int {
	if o.overflowed {
		result = -1
	}
	o.used, o.overflowed = 0, false
	return result
}

// layout is what a feedback vertex holds (GL 1.5 table 5.2).
type layout struct {
	coordinates    int
	color, texture bool
}

var layouts = map[glenum.Enum]layout{
	glenum.GL_2D:               {2, false, false},
	glenum.GL_3D:               {3, false, false},
	glenum.GL_3D_COLOR:         {3, true, false},
	glenum.GL_3D_COLOR_TEXTURE: {3, true, true},
	glenum.GL_4D_COLOR_TEXTURE: {4, true, true},
}

// Buffer writes primitives to a feedback buffer.
type Buffer struct {
	viewport geometry.Viewport

	out    output[float32]
	layout layout
}

// NewBuffer returns a Buffer that writes vertices of a type to values, or false if there is no such type.
func NewBuffer(values []float32, vertexType glenum.Enum) (*Buffer, bool) {
	layout, ok := layouts[vertexType]
	if !ok {
		return nil, false
	}
	return &Buffer{out: output[float32]{values: values}, layout: layout}, true
}

// SetViewport must come before the primitives that it applies to.
func (b *Buffer) SetViewport(v geometry.Viewport) { b.viewport = v }

// Finish returns the number of values written, or -1 if they did not fit, and starts again.
func (b *Buffer) Finish() int { return b.out.rewind(b.out.used) }

// Point records a point.
func (b *Buffer) Point(v *geometry.Vertex) {
	b.out.write(float32(glenum.POINT_TOKEN))
	b.vertices(v)
}

// Line records a line.
func (b *Buffer) Line(from, to *geometry.Vertex, reset bool) {
	token := glenum.LINE_TOKEN
	if reset {
		token = glenum.LINE_RESET_TOKEN
	}
	b.out.write(float32(token))
	b.vertices(from, to)
}

// Triangle records a polygon.
func (b *Buffer) Triangle(p, q, r *geometry.Vertex) {
	b.out.write(float32(glenum.POLYGON_TOKEN), 3)
	b.vertices(p, q, r)
}

// PassThrough records a marker.
func (b *Buffer) PassThrough(marker float32) {
	b.out.write(float32(glenum.PASS_THROUGH_TOKEN), marker)
}

// Pixels records a Bitmap, DrawPixels or CopyPixels, by its token, at the raster position.
func (b *Buffer) Pixels(token glenum.Enum, window, color, coords linear.Vec4) {
	b.out.write(float32(token))
	b.vertex(&window, &color, &coords)
}

func (b *Buffer) vertices(vertices ...*geometry.Vertex) {
	for _, v := range vertices {
		x, y, z := b.viewport.Window(&v.Clip)
		b.vertex(&linear.Vec4{float32(x), float32(y), float32(z), v.Clip[3]}, &v.Primary, &v.Coords[0])
	}
}

func (b *Buffer) vertex(window, color, coords *linear.Vec4) {
	b.out.write(window[:b.layout.coordinates]...)
	if b.layout.color {
		b.out.write(color[:]...)
	}
	if b.layout.texture {
		b.out.write(coords[:]...)
	}
}
