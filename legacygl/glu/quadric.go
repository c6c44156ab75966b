package glu

import (
	"math"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

// DrawStyle is how a quadric is drawn.
type DrawStyle uint8

// The draw styles.
const (
	Fill       DrawStyle = iota
	Line                 // every edge
	Silhouette           // the edges that are not between faces in one plane
	Point
)

// Normals says which normals a quadric has.
type Normals uint8

// The kinds of normals.
const (
	SmoothNormals Normals = iota // one for each vertex
	FlatNormals                  // one for each face
	NoNormals
)

// Quadric draws spheres, cylinders and disks about the z axis. Its zero value fills them, with
// smooth normals that point outward. A shape with too few slices, or a negative size, draws nothing.
type Quadric struct {
	DrawStyle DrawStyle
	Normals   Normals
	// Inside turns the normals, and the front faces, inward.
	Inside bool
	// Texture adds texture coordinates.
	Texture bool
}

// patch is a grid that goes round the z axis in slices, and along it in stacks. Its faces are seen
// counter-clockwise from outside when the slice number runs to the left and the stack number upward.
type patch struct {
	slices, stacks int
	at             func(slice, stack float64) (position, normal vector, s, t float64)
	// The silhouette has the rings, and the lines along the slices, for which these are true.
	outlinesRing, outlinesSlice func(int) bool
}

func always(int) bool { return true }

// maxDivisions bounds the time that one shape takes.
const maxDivisions = 2048

func divisions(n int32) int { return min(int(n), maxDivisions) }

// around returns the sine and the cosine at a share of a full turn, with the end exactly at the start.
func around(share float64) (sin, cos float64) { return math.Sincos(2 * math.Pi * math.Mod(share, 1)) }

// Sphere draws a sphere with its poles on the z axis.
func (q Quadric) Sphere(radius float64, slices, stacks int32) {
	if slices < 2 || stacks < 1 || radius < 0 {
		return
	}
	p := patch{slices: divisions(slices), stacks: divisions(stacks), outlinesRing: always, outlinesSlice: always}
	p.at = func(slice, stack float64) (position, normal vector, s, t float64) {
		s, t = slice/float64(p.slices), stack/float64(p.stacks)
		sin, cos := around(s)
		ring := math.Sin(math.Pi * min(t, 1-t))
		normal = vector{ring * sin, ring * cos, -math.Cos(math.Pi * t)}
		return vector{radius * normal[0], radius * normal[1], radius * normal[2]}, normal, 1 - s, t
	}
	q.draw(&p)
}

// Cylinder draws the side of a cylinder or a cone, from z = 0 to z = height.
func (q Quadric) Cylinder(baseRadius, topRadius, height float64, slices, stacks int32) {
	if slices < 2 || stacks < 1 || min(baseRadius, topRadius, height) < 0 {
		return
	}
	p := patch{slices: divisions(slices), stacks: divisions(stacks), outlinesSlice: always}
	p.outlinesRing = func(stack int) bool { return stack%p.stacks == 0 }
	p.at = func(slice, stack float64) (position, normal vector, s, t float64) {
		s, t = slice/float64(p.slices), stack/float64(p.stacks)
		sin, cos := around(s)
		radius := baseRadius + (topRadius-baseRadius)*t
		return vector{radius * sin, radius * cos, height * t}, vector{height * sin, height * cos, baseRadius - topRadius}.unit(), 1 - s, t
	}
	q.draw(&p)
}

// Disk draws a disk or a ring in the plane z = 0, facing +z.
func (q Quadric) Disk(innerRadius, outerRadius float64, slices, loops int32) {
	q.PartialDisk(innerRadius, outerRadius, slices, loops, 0, 360)
}

// PartialDisk draws a sector of a Disk. Angles are in degrees, clockwise from +y.
func (q Quadric) PartialDisk(innerRadius, outerRadius float64, slices, loops int32, start, sweep float64) {
	if slices < 2 || loops < 1 || outerRadius <= 0 || innerRadius < 0 || innerRadius > outerRadius {
		return
	}
	if sweep < 0 {
		start, sweep = start+sweep, -sweep
	}
	sweep = min(sweep, 360)
	p := patch{slices: divisions(slices), stacks: divisions(loops)}
	p.outlinesRing = func(stack int) bool { return stack%p.stacks == 0 }
	p.outlinesSlice = func(slice int) bool { return sweep < 360 && slice%p.slices == 0 }
	p.at = func(slice, stack float64) (position, normal vector, s, t float64) {
		sin, cos := around(start/360 + math.Mod(sweep/360*slice/float64(p.slices), 1))
		radius := outerRadius - (outerRadius-innerRadius)*stack/float64(p.stacks)
		position = vector{radius * sin, radius * cos}
		return position, vector{2: 1}, position[0]/outerRadius/2 + 0.5, position[1]/outerRadius/2 + 0.5
	}
	q.draw(&p)
}

func (q Quadric) normal(n vector) {
	if q.Inside {
		n = vector{-n[0], -n[1], -n[2]}
	}
	if q.Normals != NoNormals {
		gl.Normal3dv(&n[0])
	}
}

func (q Quadric) vertex(p *patch, slice, stack int, withNormal bool) {
	position, normal, s, t := p.at(float64(slice), float64(stack))
	if withNormal {
		q.normal(normal)
	}
	if q.Texture {
		gl.TexCoord2d(s, t)
	}
	gl.Vertex3dv(&position[0])
}

func (q Quadric) draw(p *patch) {
	if q.DrawStyle == Fill {
		q.fill(p)
		return
	}
	mode := uint32(gl.LINE_STRIP)
	if q.DrawStyle == Point {
		mode = gl.POINTS
	}
	run := func(count int, vertex func(int)) {
		gl.Begin(mode)
		for i := range count + 1 {
			vertex(i)
		}
		gl.End()
	}
	for stack := range p.stacks + 1 {
		if q.DrawStyle != Silhouette || p.outlinesRing(stack) {
			run(p.slices, func(slice int) { q.vertex(p, slice, stack, true) })
		}
	}
	for slice := range p.slices + 1 {
		if q.DrawStyle == Line || q.DrawStyle == Silhouette && p.outlinesSlice(slice) {
			run(p.stacks, func(stack int) { q.vertex(p, slice, stack, true) })
		}
	}
}

func (q Quadric) fill(p *patch) {
	corners := [...][2]int{{0, 1}, {1, 1}, {1, 0}, {0, 0}}
	if q.Inside {
		corners[0], corners[2] = corners[2], corners[0]
	}
	gl.Begin(gl.QUADS)
	for face := range p.slices * p.stacks {
		slice, stack := face%p.slices, face/p.slices
		if q.Normals == FlatNormals {
			_, normal, _, _ := p.at(float64(slice)+0.5, float64(stack)+0.5)
			q.normal(normal)
		}
		for _, corner := range corners {
			q.vertex(p, slice+corner[0], stack+corner[1], q.Normals != FlatNormals)
		}
	}
	gl.End()
}
