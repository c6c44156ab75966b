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
	e.add(a)
	e.add(b)
	e.add(c)
}

// start prepares for a primitive that has a vertex.
func (e *Expander) start(kind Kind, v *Vertex) {
	back := e.Style.SplitSides && kind != Faces && v.OfBackFace
	if kind != e.batch.Kind || back != e.batch.Back || e.batch.Count >= batchLimit {
		e.Flush()
		e.batch.Kind, e.batch.Back = kind, back
	}
}

// add adds a vertex, and returns its position in the batch.
func (e *Expander) add(v *Vertex) *linear.Vec4 {
	b, wanted := &e.batch, e.Style.Attributes
	b.Count++
	if wanted.Has(shaders.Color) {
		*b.next(shaders.Color) = v.Primary
	}
	if wanted.Has(shaders.SecondaryColor) {
		*b.next(shaders.SecondaryColor) = v.Secondary
	}
	if wanted.Has(shaders.FogCoord) {
		extras := b.next(shaders.FogCoord)
		extras[0], extras[1], extras[2], extras[3] = v.Fog, 0, v.Sprite[0], v.Sprite[1]
		if v.OfBackFace {
			extras[1] = 1
		}
	}
	for unit := range e.Style.Units {
		if a := shaders.TexCoord0 + shaders.Attribute(unit); wanted.Has(a) {
			*b.next(a) = v.Coords[unit]
		}
	}
	clip := b.next(shaders.Position)
	*clip = v.Clip
	return clip
}

// next adds a value to an attribute. Callers that compute it store it there number by number,
// because copying a vector that has just been stored that way would stall.
func (b *Batch) next(a shaders.Attribute) *linear.Vec4 {
	b.Attributes[a] = append(b.Attributes[a], linear.Vec4{})
	return &b.Attributes[a][len(b.Attributes[a])-1]
}

// addRaster gives the Raster attribute to the vertices that lack it.
func (b *Batch) addRaster(x, y, z, w float64) {
	for len(b.Attributes[shaders.Raster]) < b.Count {
		raster := b.next(shaders.Raster)
		raster[0], raster[1], raster[2], raster[3] = float32(x), float32(y), float32(z), float32(w)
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
	at := e.Style.Viewport.place(&v.Clip)
	return position{math.Floor(at.x*subpixels+0.5) / subpixels, math.Floor(at.y*subpixels+0.5) / subpixels}
}

// addAt adds a vertex of a shape or a stroke, which has v's depth and attributes.
func (e *Expander) addAt(v *Vertex, at position) {
	frame, w := &e.Style.Buffer, float64(v.Clip[3])
	if e.batch.Kind >= SmoothStrokes {
		frame = &e.Style.Frame
	}
	x, y := 2*(at.x-frame.X)/frame.Width-1, 2*(at.y-frame.Y)/frame.Height-1
	clip := e.add(v)
	clip[0], clip[1] = float32(x*w), float32(y*w)
	if !e.Style.DepthClamp {
		clip[2] = min(max(v.Clip[2], -v.Clip[3]), v.Clip[3])
	}
}

// quadCorners are the corners of a square's two triangles, as signs.
var quadCorners = [...]position{{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}}

// coverageMargin is how far outside a smooth shape the centre of a pixel that it touches may be.
const coverageMargin = 0.5
