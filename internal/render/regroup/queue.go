package regroup

import (
	"cmp"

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

// Queue holds short draws back, to record them grouped by setup. They have one target and the
// same uniforms, and their vertices must stay in place until Record.
type Queue struct {
	order  Order
	draws  []waiting
	setups []vkbackend.Setup // each retains its textures
	clip   [MaxVertices]linear.Vec4
}

type waiting struct {
	geometry vkbackend.Geometry
	object   shaders.Object
}

// Empty reports whether no draw is waiting.
func (q *Queue) Empty() bool { return len(q.draws) == 0 }

// Full reports whether Record must come before the next Add.
func (q *Queue) Full() bool { return len(q.draws) == maxDraws || len(q.setups) == maxSetups }

// Placement puts a draw's positions in the window, after its model-view matrix.
type Placement struct {
	Projection *linear.Mat4
	Viewport
}

// Add takes a draw with at most MaxVertices positions, unless it cannot tell which pixels it covers.
func (q *Queue) Add(s *vkbackend.Setup, object *shaders.Object, g *vkbackend.Geometry, positions []linear.Vec4, at *Placement) bool {
	if max(s.Target.Width, s.Target.Height) > MaxSize {
		return false
	}
	clip := q.clip[:len(positions)]
	object.ModelView.ApplyAll(clip, positions)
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
	q.draws = append(q.draws, waiting{*g, *object})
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

// Record records the draws group by group, and empties the queue. It returns the first failure.
func (q *Queue) Record(rec *vkbackend.Recorder) (err error) {
	if q.Empty() {
		return nil
	}
	for i, state := range q.order.All() {
		d := &q.draws[i]
		err = cmp.Or(err, rec.Draw(&q.setups[state], program.Bytes(&d.object), &d.geometry))
	}
	for i := range q.setups {
		q.setups[i].ReleaseTextures()
	}
	q.order.Reset()
	q.draws, q.setups = q.draws[:0], q.setups[:0]
	return err
}
