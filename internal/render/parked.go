package render

import (
	"hash/maphash"
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/regroup"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

const (
	maxParkedDraws    = 256
	maxParkedSetups   = 64
	maxParkedVertices = 256
)

// parked holds short batches back, to record them grouped by setup: on a software device a change
// of state costs more than a small draw. They have one target and the current uniforms, and their
// vertices are in the batch's current blocks.
type parked struct {
	order  regroup.Order
	draws  []parkedDraw
	setups []vkbackend.Setup // each retains its textures
	hashes []uint64          // of their pipelines
	clip   [maxParkedVertices]linear.Vec4
}

type parkedDraw struct {
	geometry vkbackend.Geometry
	object   shaders.Object
}

var pipelineSeed = maphash.MakeSeed()

// park takes a batch that is ready to record, and reports whether it could.
func (r *Renderer) park(object *shaders.Object, g *vkbackend.Geometry, vertices int) bool {
	p, s := &r.parked, &r.setup
	key := &s.Pipeline.Shaders
	if !r.caps.CPU || vertices > maxParkedVertices || s.Pipeline.Topology != vkbackend.Triangles || len(r.large.found) > 0 ||
		key.Vertex.Source != shaders.Pushed || key.Fragment.LogicOp != 0 ||
		max(s.Target.Width, s.Target.Height) > regroup.MaxSize || vkbackend.Testing.InOrder.Load() {
		return false
	}
	clip, v := p.clip[:vertices], &s.Numbers.Viewport
	object.ModelView.ApplyAll(clip, translate.View[linear.Vec4](g.Inputs[shaders.Position].Staged(vertices*vectorBytes)))
	r.uniforms.transform.Projection.ApplyAll(clip, clip)
	viewport := regroup.Viewport{X: v.X, Y: v.Y, Width: v.Width, Height: v.Height, Multisampled: s.Target.Multisampled()}
	footprint, sure := viewport.Footprint(clip)
	if !sure {
		return false
	}
	if len(p.draws) == maxParkedDraws || len(p.setups) == maxParkedSetups {
		r.recordParked()
	}
	p.order.Add(p.stateOf(s), footprint)
	p.draws = append(p.draws, parkedDraw{*g, *object})
	return true
}

func (p *parked) stateOf(s *vkbackend.Setup) regroup.State {
	hash, textures := maphash.Bytes(pipelineSeed, bytesOf(&s.Pipeline)), s.Textures[:s.TextureCount]
	for i, other := range p.hashes {
		if o := &p.setups[i]; other == hash && slices.Equal(o.Textures[:o.TextureCount], textures) && o.Pipeline == s.Pipeline && o.Numbers == s.Numbers {
			return regroup.State(i)
		}
	}
	s.RetainTextures()
	p.setups, p.hashes = append(p.setups, *s), append(p.hashes, hash)
	return regroup.State(len(p.setups) - 1)
}

// recordParked records them group by group.
func (r *Renderer) recordParked() {
	p := &r.parked
	if len(p.draws) == 0 {
		return
	}
	for i, state := range p.order.All() {
		r.succeeded(r.rec.Draw(&p.setups[state], &p.draws[i].object, &p.draws[i].geometry))
	}
	for i := range p.setups {
		p.setups[i].ReleaseTextures()
	}
	p.order.Reset()
	p.draws, p.setups, p.hashes = p.draws[:0], p.setups[:0], p.hashes[:0]
}
