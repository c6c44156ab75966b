package geometry

import (
	"sort"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// Input holds the vertices of a draw.
type Input struct {
	// Attributes has a plane for each attribute. A plane's last value also serves
	// all later vertices, so a constant needs one element. An empty plane reads zero.
	Attributes [shaders.EdgeFlag][]linear.Vec4
	// EdgeFlags is read like a plane, but is true if empty.
	EdgeFlags []bool
	// Changes lists the changes of material between vertices, in order.
	Changes []MaterialChange
}

// MaterialChange gives the materials from vertex First on.
type MaterialChange struct {
	First     int
	Materials shaders.Materials
}

// At returns an input of vertex i.
func (in *Input) At(a shaders.Attribute, i int) linear.Vec4 {
	plane := in.Attributes[a]
	if len(plane) == 0 {
		return linear.Vec4{}
	}
	return plane[min(i, len(plane)-1)]
}

// materialsAt returns the materials of vertex i, or nil if they do not change within the draw.
func (in *Input) materialsAt(i int) *shaders.Materials {
	if n := sort.Search(len(in.Changes), func(k int) bool { return in.Changes[k].First > i }); n > 0 {
		return &in.Changes[n-1].Materials
	}
	return nil
}

func (in *Input) edgeFlag(i int) bool {
	return len(in.EdgeFlags) == 0 || in.EdgeFlags[min(i, len(in.EdgeFlags)-1)]
}

// Stage computes vertices, as a vertex shader does.
type Stage interface {
	// Start comes before the first draw, and again after the stage's fields have changed.
	Start() Outputs
	// Locate begins each draw. It returns the clip coordinates of all the vertices, if the positions alone decide them.
	Locate(positions []linear.Vec4) []linear.Vec4
	// Process computes vertex i.
	Process(out *Result, in *Input, i int)
}

// Outputs says which parts of a Result a Stage sets.
type Outputs struct {
	Units, ClipPlanes int
	TwoSided          bool
}

// Result is what a Stage makes of one vertex.
type Result struct {
	Vertex
	Back      Colors // if two-sided
	Distances [shaders.MaxClipPlanes]float32
}

// corner is a vertex with what assembly and clipping need besides.
type corner struct {
	Result
	outside  planeSet
	boundary bool // the edge that starts here is drawn in the polygon modes
}

// set copies a corner, as far as a stage's outputs go.
func (c *corner) set(from *corner, outputs *Outputs) {
	c.Vertex.set(&from.Vertex, outputs.Units)
	c.Back, c.Distances, c.outside, c.boundary = from.Back, from.Distances, from.outside, from.boundary
}
