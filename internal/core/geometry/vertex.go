// Package geometry transforms, assembles and clips primitives on the CPU. It
// serves what a Vulkan device cannot do: polygon modes, stippled, wide and smooth
// lines and points, selection, feedback and the raster position.
//
// A Pipeline turns vertices into points, lines and triangles for a Sink. The
// Expander is the Sink that makes of them what any device can draw.
package geometry

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// Colors are a vertex's colours.
type Colors struct{ Primary, Secondary linear.Vec4 }

// Vertex is a processed vertex.
type Vertex struct {
	Clip linear.Vec4
	Colors
	Fog        float32    // eye z, with its sign, or the fog coordinate
	Size       float32    // of a point
	OfBackFace bool       // of a polygon
	Sprite     [2]float32 // the place in a point sprite
	// Coords has each unit's coordinates, and then a program's varyings.
	Coords [shaders.MaxCoords]linear.Vec4
}

func (c Colors) clamped(key *shaders.VertexKey) Colors {
	if key.Unclamped {
		return c
	}
	return Colors{c.Primary.Saturate(), c.Secondary.Saturate()}
}

// between sets v to the point at t on the way from a to b, in clip space. Of
// the texture coordinates it sets the first units.
func (v *Vertex) between(a, b *Vertex, t float64, units int) {
	v.Clip = mix4(a.Clip, b.Clip, t)
	v.Colors = Colors{mix4(a.Primary, b.Primary, t), mix4(a.Secondary, b.Secondary, t)}
	for unit := range units {
		v.Coords[unit] = mix4(a.Coords[unit], b.Coords[unit], t)
	}
	v.Fog, v.Size, v.OfBackFace = mix(a.Fog, b.Fog, t), mix(a.Size, b.Size, t), a.OfBackFace
}

// mix works in float64, in which the difference of two float32s cannot overflow.
func mix(a, b float32, t float64) float32 { return float32(float64(a) + (float64(b)-float64(a))*t) }

func mix4(a, b linear.Vec4, t float64) linear.Vec4 {
	return linear.Vec4{mix(a[0], b[0], t), mix(a[1], b[1], t), mix(a[2], b[2], t), mix(a[3], b[3], t)}
}

// Viewport maps normalized device coordinates to the window (GL 1.5 §2.11.1).
type Viewport struct{ X, Y, Width, Height, Near, Far float64 }

// Window returns the window coordinates of a clipped position.
func (v *Viewport) Window(clip linear.Vec4) (x, y, z float64) {
	// Saturating keeps rounding errors, and the 0/0 of a vertex at the eye, inside the viewport.
	fraction := func(c float32) float64 { return linear.Saturate((float64(c)/float64(clip[3]) + 1) / 2) }
	return v.X + fraction(clip[0])*v.Width, v.Y + fraction(clip[1])*v.Height, v.Near + fraction(clip[2])*(v.Far-v.Near)
}

// Sink receives a Pipeline's primitives. It must neither keep nor change the vertices.
type Sink interface {
	Point(v *Vertex)
	// Line is told by reset that the stipple counter starts again.
	Line(a, b *Vertex, reset bool)
	// Triangle gets the provoking vertex last, unless it was clipped.
	Triangle(a, b, c *Vertex)
}
