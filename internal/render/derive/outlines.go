package derive

import (
	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Outlining is how the device can draw polygons in the line mode, if no edge flag is false.
type Outlining uint8

// The ways to outline.
const (
	NoOutlining Outlining = iota
	// AsLines draws the edges as a list of lines, since nothing depends on which way a polygon faces.
	AsLines
	// AsWireframe uses the device's polygon mode, which can cull. It serves triangles alone: other polygons would show their diagonals.
	AsWireframe
)

func (d *State) outlining() Outlining {
	key, front, back := &d.General.Shaders, d.face(state.Front), d.face(state.Back)
	plain := func(f geometry.Face) bool {
		return f == geometry.Face{Mode: geometry.Outline} || f.Mode == geometry.Culled
	}
	if !front.Outlined() && !back.Outlined() || !plain(front) || !plain(back) || d.NeedsCPU[translate.LineList] {
		return NoOutlining
	}
	// An edge's flat colour is its polygon's, and a user's plane gives a polygon a new edge.
	if key.Fragment.Flat || key.Vertex.ClipPlanes > 0 {
		return NoOutlining
	}
	shader := d.shader(ir.Fragment)
	switch {
	case key.Vertex.TwoSide || d.stencilHasSides() || shader != nil && shader.Reads.Has(ir.FrontFacing):
		return NoOutlining
	case front == back:
		return AsLines
	case d.caps.Wireframe:
		return AsWireframe
	}
	return NoOutlining
}

func (d *State) forWireframe(p *Plan) {
	d.forLines(p)
	tests := &d.General.Pipeline.Tests
	p.Pipeline.Topology, p.Pipeline.Tests.Cull, p.Pipeline.Tests.Clockwise = vkbackend.Wireframe, tests.Cull, tests.Clockwise
}
