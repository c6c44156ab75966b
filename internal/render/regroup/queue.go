package regroup

import (
	"iter"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// The limits of a Queue.
const (
	MaxVertices = 256 // of one draw
	maxDraws    = 256
	maxSetups   = 64
)

// Queue holds short draws back, to be recorded grouped by setup. They have one target and the
// same uniforms, and their vertices must stay in place until Reset.
type Queue struct {
	order  Order
	draws  []Draw
	setups []vkbackend.Setup // each retains its textures
	clip   [MaxVertices]linear.Vec4
}

// Draw is one that waits. Its indices, if it has any, are of 16 bits, and count from its first vertex.
type Draw struct {
	Program  *program.Program
	Object   shaders.Object
	Geometry vkbackend.Geometry
	Vertices int
}

// Empty reports whether no draw is waiting.
func (q *Queue) Empty() bool { return len(q.draws) == 0 }

// Full reports whether Reset must come before the next Add.
func (q *Queue) Full() bool { return len(q.draws) == maxDraws || len(q.setups) == maxSetups }

// Placement puts a draw's positions in the window, after its model-view matrix.
type Placement struct {
	Projection *linear.Mat4
	Viewport
}

// Add takes a draw with at most MaxVertices positions, unless it cannot tell which pixels it covers.
func (q *Queue) Add(s *vkbackend.Setup, d *Draw, positions []linear.Vec4, at *Placement) bool {
	if max(s.Target.Width, s.Target.Height) > MaxSize {
		return false
	}
	clip := q.clip[:len(positions)]
	d.Object.ModelView.ApplyAll(clip, positions)
	at.Projection.ApplyAll(clip, clip)
	footprint, sure := at.Footprint(clip)
	if !sure {
		return false
	}
	// A scissor that cuts nothing off is left out, so that the parts of a user interface share a setup.
	if scissor := s.Numbers.Scissor; footprint.within(scissor) {
		s.Numbers.Scissor = s.Target.Bounds()
		defer func() { s.Numbers.Scissor = scissor }()
	}
	q.order.Add(q.stateOf(s), footprint)
	q.draws = append(q.draws, *d)
	return true
}

func (q *Queue) stateOf(s *vkbackend.Setup) State {
	for i := range q.setups {
		if other := &q.setups[i]; other.Program == s.Program && other.Equal(s) {
			return State(i)
		}
	}
	s.RetainTextures()
	q.setups = append(q.setups, *s)
	return State(len(q.setups) - 1)
}

// All yields the draws group by group. Those with equal setups get the same pointer.
func (q *Queue) All() iter.Seq2[*vkbackend.Setup, *Draw] {
	return func(yield func(*vkbackend.Setup, *Draw) bool) {
		for i, state := range q.order.All() {
			if !yield(&q.setups[state], &q.draws[i]) {
				return
			}
		}
	}
}

// Reset empties the queue.
func (q *Queue) Reset() {
	for i := range q.setups {
		q.setups[i].ReleaseTextures()
	}
	q.order.Reset()
	q.draws, q.setups = q.draws[:0], q.setups[:0]
}
