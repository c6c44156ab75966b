package render

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/overdraw"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

const (
	// sampleSize is the number of vertices that are looked at in one go. It ends a primitive in every mode.
	sampleSize = 96
	maxLarge   = 8192
)

// large gathers vkbackend.Geometry.Large for the next draw that is recorded.
type large struct {
	wanted bool // by the current setup
	found  []overdraw.Triangle

	elements [sampleSize + 2]uint32
	list     [3 * sampleSize]uint32
	corners  [3 * sampleSize]linear.Vec4
}

// findLarge may leave out any triangle. Where they are small it takes ever longer steps, so that a
// dense mesh costs next to nothing.
func (r *Renderer) findLarge(v *Vertices, p *Primitives, count int) {
	l, filter, shared, step := &r.large, filterOf(&r.setup), overlap(p.Mode), sampleSize
	if needsFirstVertex(p.Mode) {
		count = min(count, sampleSize)
	}
	for start := 0; start+shared < count && len(l.found) < maxLarge; start += step {
		elements := l.elements[:min(sampleSize+shared, count-start)]
		list := l.list[:p.Mode.IndexCount(len(elements))]
		corners := l.corners[:len(list)]
		p.elementsOf(elements, start)
		translate.AssembleElements(list, p.Mode, r.provoking, elements, 0)
		v.Inputs[shaders.Position].Gather(corners, list)
		r.object.ModelView.ApplyAll(corners, corners)
		r.uniforms.transform.Projection.ApplyAll(corners, corners)
		var anyLarge bool
		l.found, anyLarge = filter.Append(l.found, translate.View[overdraw.Triangle](translate.Bytes(corners)))
		if step *= 2; anyLarge {
			step = sampleSize
		}
	}
}

func filterOf(s *vkbackend.Setup) overdraw.Filter {
	t, v := &s.Pipeline.Tests, &s.Numbers.Viewport
	f := overdraw.Filter{
		ViewportPixels:   v.Width * v.Height,
		CounterClockwise: t.Cull&vkbackend.FrontFaces == 0, Clockwise: t.Cull&vkbackend.BackFaces == 0,
	}
	if t.Clockwise {
		f.Clockwise, f.CounterClockwise = f.CounterClockwise, f.Clockwise
	}
	return f
}
