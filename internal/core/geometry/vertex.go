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
	essentials
	// Coords has each unit's coordinates, and then a program's varyings.
	Coords [shaders.MaxCoords]linear.Vec4
}

// essentials are the part of a Vertex that is always in use, and small enough to copy whole.
type essentials struct {
	Clip linear.Vec4
	Colors
	Fog        float32    // eye z, with its sign, or the fog coordinate
	Size       float32    // of a point
	OfBackFace bool       // of a polygon
	Sprite     [2]float32 // the place in a point sprite
}

// set copies a vertex, and of its texture coordinates the first units.
func (v *Vertex) set(from *Vertex, units int) {
	v.essentials = from.essentials
	for unit := range units {
		v.Coords[unit] = from.Coords[unit]
	}
}

func (c *Colors) clamp(key *shaders.VertexKey) {
	if key.Unclamped {
		return
	}
	for i := range c.Primary {
		c.Primary[i], c.Secondary[i] = linear.Saturate(c.Primary[i]), linear.Saturate(c.Secondary[i])
	}
}

// between sets v to the point at t on the way from a to b, in clip space. Of
// the texture coordinates it sets the first units.
func (v *Vertex) between(a, b *Vertex, t float64, units int) {
	mix4(&v.Clip, &a.Clip, &b.Clip, t)
	mix4(&v.Primary, &a.Primary, &b.Primary, t)
	mix4(&v.Secondary, &a.Secondary, &b.Secondary, t)
	for unit := range units {
		mix4(&v.Coords[unit], &a.Coords[unit], &b.Coords[unit], t)
	}
	v.Fog, v.Size, v.OfBackFace = mix(a.Fog, b.Fog, t), mix(a.Size, b.Size, t), a.OfBackFace
}

// mix works in float64, in which the difference of two float32s cannot overflow.
func mix(a, b float32, t float64) float32 { return float32(float64(a) + (float64(b)-float64(a))*t) }

func mix4(v, a, b *linear.Vec4, t float64) {
	if *a == *b {
		*v = *a
		return
	}
	v[0], v[1], v[2], v[3] = mix(a[0], b[0], t), mix(a[1], b[1], t), mix(a[2], b[2], t), mix(a[3], b[3], t)
}

// Viewport maps normalized device coordinates to the window (GL 1.5 §2.11.1).
type Viewport struct{ X, Y, Width, Height, Near, Far float64 }

// Window returns the window coordinates of a clipped position.
func (v *Viewport) Window(clip *linear.Vec4) (x, y, z float64) {
	at := v.place(clip)
	return at.x, at.y, v.Depth(clip)
}

func (v *Viewport) place(clip *linear.Vec4) position {
	return position{v.X + acrossView(clip[0], clip[3])*v.Width, v.Y + acrossView(clip[1], clip[3])*v.Height}
}

// Depth returns the window depth of a clipped position.
func (v *Viewport) Depth(clip *linear.Vec4) float64 {
	return v.Near + acrossView(clip[2], clip[3])*(v.Far-v.Near)
}

// acrossView maps a clip coordinate to [0, 1]. Saturating keeps rounding errors, and the 0/0 of a vertex at the eye, inside.
func acrossView(c, w float32) float64 { return linear.Saturate((float64(c)/float64(w) + 1) / 2) }

// Sink receives a Pipeline's primitives. It must neither keep nor change the vertices.
type Sink interface {
	Point(v *Vertex)
	// Line is told by reset that the stipple counter starts again.
	Line(a, b *Vertex, reset bool)
	// Triangle gets the provoking vertex last, unless it was clipped.
	Triangle(a, b, c *Vertex)
}
