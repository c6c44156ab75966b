package geometry

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// Kind is the kind of primitives in a Batch. No kind is to be culled.
type Kind uint8

// The kinds. The first two are drawn in Style.Viewport, shapes in Style.Buffer, and strokes in Style.Frame.
const (
	Faces        Kind = iota // triangles, to which polygon stipple and offset apply
	ThinLines                // the device's own lines, as GL's state has them
	Shapes                   // triangles that stand for lines or points
	SmoothLines              // Shapes for shaders.LineCoverage
	SmoothPoints             // Shapes for shaders.PointCoverage
	// Strokes are the device's lines, made a little too long, for the fragment shader to trim.
	SmoothStrokes   // rectangles of LineStyle.StrokeWidth, for shaders.LineCoverage
	StippledStrokes // Bresenham's, for shaders.LineDashes
)

// Batch is a list of primitives for a shaders.ClipSpace draw.
type Batch struct {
	Kind  Kind
	Count int // of vertices
	// Back says, with Style.SplitSides, that the primitives come from back faces.
	Back bool
	// Attributes has Count values for each of Style.Attributes, and for Raster in the kinds with a coverage.
	Attributes [shaders.AttributeCount][]linear.Vec4
}

// batchLimit is the number of vertices at which a Batch is handed over. It is even and a multiple of three.
const batchLimit = 6 * 1024

// Antialiasing is the way in which lines or points are rasterized.
type Antialiasing uint8

// The kinds of antialiasing.
const (
	Aliased Antialiasing = iota
	Smooth
	Multisampled
)

// Style is the state that an Expander follows.
type Style struct {
	Viewport Viewport
	// Wide lines and points reach out of Viewport. Buffer is the whole framebuffer, and Frame also
	// holds Viewport, with a margin. Their depth range is Viewport's.
	Buffer, Frame Viewport
	// Attributes is the set that the shader reads, Raster apart.
	Attributes shaders.AttributeSet
	// Units is as in Outputs.
	Units     int
	Provoking translate.Provoking
	// DepthClamp leaves it to the device to keep depths in range.
	DepthClamp bool
	// SplitSides keeps what comes from front and from back faces in different batches.
	SplitSides bool
	Line       LineStyle
	Point      PointStyle
}

// Expander is the Sink that makes primitives which every device can draw.
// Set its exported fields before a draw, and call Flush after it.
type Expander struct {
	Style Style
	// Draw receives the batches in order. It must not keep them.
	Draw func(*Batch)

	batch   Batch
	counter float64   // the line stipple's
	made    [2]Vertex // are too large to start afresh for each primitive
}

// Flush hands over what has been collected.
func (e *Expander) Flush() {
	if e.batch.Count == 0 {
		return
	}
	e.Draw(&e.batch)
	e.batch.Count = 0
	for a := range e.batch.Attributes {
		e.batch.Attributes[a] = e.batch.Attributes[a][:0]
	}
}

// Triangle orders the vertices as translate.Assemble does, because a device's depth may depend on it.
func (e *Expander) Triangle(a, b, c *Vertex) {
	if e.Style.Provoking == translate.ProvokingFirst {
		a, b, c = c, a, b
	}
	e.start(Faces, a)
	e.add(a, a.Clip)
	e.add(b, b.Clip)
	e.add(c, c.Clip)
}

// start prepares for a primitive that has a vertex.
func (e *Expander) start(kind Kind, v *Vertex) {
	back := e.Style.SplitSides && kind != Faces && v.OfBackFace
	if kind != e.batch.Kind || back != e.batch.Back || e.batch.Count >= batchLimit {
		e.Flush()
		e.batch.Kind, e.batch.Back = kind, back
	}
}

func (e *Expander) add(v *Vertex, clip linear.Vec4) {
	e.batch.Count++
	e.batch.append(shaders.Position, clip)
	wanted := e.Style.Attributes
	if wanted.Has(shaders.Color) {
		e.batch.append(shaders.Color, v.Primary)
	}
	if wanted.Has(shaders.SecondaryColor) {
		e.batch.append(shaders.SecondaryColor, v.Secondary)
	}
	if wanted.Has(shaders.FogCoord) {
		extras := linear.Vec4{v.Fog, 0, v.Sprite[0], v.Sprite[1]}
		if v.OfBackFace {
			extras[1] = 1
		}
		e.batch.append(shaders.FogCoord, extras)
	}
	for unit := range e.Style.Units {
		if a := shaders.TexCoord0 + shaders.Attribute(unit); wanted.Has(a) {
			e.batch.append(a, v.Coords[unit])
		}
	}
}

func (b *Batch) append(a shaders.Attribute, v linear.Vec4) {
	b.Attributes[a] = append(b.Attributes[a], v)
}

// addRaster gives the Raster attribute to the vertices that lack it.
func (b *Batch) addRaster(x, y, z, w float64) {
	for len(b.Attributes[shaders.Raster]) < b.Count {
		b.append(shaders.Raster, linear.Vec4{float32(x), float32(y), float32(z), float32(w)})
	}
}

// position is a place in the window, or a distance.
type position struct{ x, y float64 }

func (p position) plus(q position, times float64) position {
	return position{p.x + q.x*times, p.y + q.y*times}
}

func (p position) dot(q position) float64 { return p.x*q.x + p.y*q.y }

// SubpixelBits is the precision of window positions. Rounding to it, as
// devices do, lets a vertex that was meant for a pixel's edge lie on it.
const SubpixelBits = 8

const subpixels = 1 << SubpixelBits

func (e *Expander) locate(v *Vertex) position {
	x, y, _ := e.Style.Viewport.Window(v.Clip)
	return position{math.Floor(x*subpixels+0.5) / subpixels, math.Floor(y*subpixels+0.5) / subpixels}
}

// addAt adds a vertex of a shape or a stroke, which has v's depth and attributes.
func (e *Expander) addAt(v *Vertex, at position) {
	frame, w := &e.Style.Buffer, float64(v.Clip[3])
	if e.batch.Kind >= SmoothStrokes {
		frame = &e.Style.Frame
	}
	x, y := 2*(at.x-frame.X)/frame.Width-1, 2*(at.y-frame.Y)/frame.Height-1
	z := v.Clip[2]
	if !e.Style.DepthClamp {
		z = min(max(z, -v.Clip[3]), v.Clip[3])
	}
	e.add(v, linear.Vec4{float32(x * w), float32(y * w), z, v.Clip[3]})
}

// quadCorners are the corners of a square's two triangles, as signs.
var quadCorners = [...]position{{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}}

// coverageMargin is how far outside a smooth shape the centre of a pixel that it touches may be.
const coverageMargin = 0.5
