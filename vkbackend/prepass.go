package vkbackend

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/overdraw"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// prepass saves a software device from texturing what is later covered. Ahead of a run of draws,
// it writes depths just behind those of some of the run's opaque triangles.
//
// The picture stays the same. In a run, whatever changes a pixel's depth brings it nearer and
// replaces its colour. So the first fragment that is nearer than the prepass's passes with it or
// without, and wipes out all that the prepass held back.
type prepass struct {
	open     bool
	at       int // the start of the run in the main commands
	estimate overdraw.Estimate
	layers   []occluding

	commands native.Commands
	stream   Stream
}

// occluding is the state that decides which pixels a triangle covers.
type occluding struct {
	viewport Viewport
	scissor  Rect
	tests    Tests
}

const (
	triangleBytes = int(unsafe.Sizeof(overdraw.Triangle{}))
	// leastDepth keeps depths from zero, where a floating-point format has no unit of bias.
	leastDepth = 1.0 / (1 << 20)
)

// behind lets the triangle itself through, even under LESS. It is more than rounding moves a depth,
// and more than snapping to a sixteenth of a pixel takes one below zero, where both would be clamped.
var behind = DepthBias{Units: 16, Factor: 0.5}

func (t *Tests) prefersNearer() bool { return t.DepthCompare == Less || t.DepthCompare == LessEqual }

func (t *Tests) movesDepth() bool {
	return t.DepthTest && t.DepthWrite && t.DepthCompare != Equal && t.DepthCompare != Never
}

func (k *PipelineKey) continuesRun() bool {
	replacesColor := k.Output == Output{WriteMask: AllChannels} && k.Shaders.Fragment.LogicOp == 0
	return !k.Tests.StencilTest && (!k.Tests.movesDepth() || k.Tests.prefersNearer() && replacesColor)
}

// WantsLarge reports whether a draw with this setup has a use for Geometry.Large.
func (r *Recorder) WantsLarge(s *Setup) bool {
	k := &s.Pipeline
	return r.device.CPU && !Testing.InOrder.Load() && s.TextureCount > 0 && k.Topology == Triangles && !s.Target.Multisampled() &&
		k.Tests.DepthTest && (k.Tests.prefersNearer() || k.Tests.DepthCompare == Equal) && k.continuesRun()
}

// followRun comes before each draw, inside its render pass.
func (r *Recorder) followRun(s *Setup, g *Geometry) {
	switch p, b := &r.prepass, &r.bound; {
	case !p.open && len(g.Large) == 0:
	case !s.Pipeline.continuesRun() || r.queries.counter != nil:
		r.endRun()
	case !p.open:
		p.open, p.at = true, r.main.Len()
		b.pipeline, b.hasNumbers = nil, false // A prepass would leave its own.
		clear(b.inputs[:])
	}
}

// add follows a draw of the run.
func (p *prepass) add(s *Setup, large []overdraw.Triangle) {
	k, v, width, height := &s.Pipeline, &s.Numbers.Viewport, float32(s.Target.Width), float32(s.Target.Height)
	layer := overdraw.Layer{
		X: v.X / width, Y: v.Y / height, Width: v.Width / width, Height: v.Height / height, Near: v.Near, Far: v.Far,
		Opaque: k.Tests.movesDepth() && !k.DepthBias && !k.Shaders.Discards(),
	}
	for _, t := range s.Textures[:s.TextureCount] {
		layer.Lookups += 1 + int(boolean(t.Sampler.LinearMip))
	}
	if state := (occluding{*v, s.Numbers.Scissor, k.Tests}); layer.Opaque && (len(p.layers) == 0 || p.layers[len(p.layers)-1] != state) {
		p.layers = append(p.layers, state)
	}
	layer.ID = len(p.layers) - 1
	p.estimate.Add(large, &layer)
}

// endRun has no error, because no picture needs a prepass.
func (r *Recorder) endRun() {
	p := &r.prepass
	if !p.open {
		return
	}
	main, mainBound := r.main, r.bound
	r.main, r.bound = p.commands, bound{target: mainBound.target}
	err := r.drawOccluders()
	p.commands, r.main, r.bound = r.main, main, mainBound
	if err == nil && p.commands.Len() > 0 {
		r.main.Insert(p.at, &p.commands)
	}
	p.reset()
}

func (r *Recorder) drawOccluders() error {
	p, current := &r.prepass, -1
	var g Geometry
	draw := func() {
		if g.Count > 0 {
			r.bindInputs(&g)
			r.main.Add(native.Draw, uint64(g.Count), 0)
		}
	}
	for triangle, layer := range p.estimate.Occluders() {
		if current < 0 && p.stream.Room() < overdraw.MaxOccluders*triangleBytes {
			if err := r.Renew(&p.stream); err != nil {
				return err
			}
		}
		if layer != current {
			draw()
			if err := r.bindOccluding(&p.layers[layer]); err != nil {
				return err
			}
			current, g.Count, g.Inputs[shaders.Position] = layer, 0, p.stream.Here()
		}
		*(*overdraw.Triangle)(unsafe.Pointer(&p.stream.Take(triangleBytes)[0])) = *triangle
		g.Count += len(triangle)
		r.Stats.BytesStaged += triangleBytes
	}
	draw()
	return nil
}

func (r *Recorder) bindOccluding(o *occluding) error {
	s := Setup{
		Target:   r.bound.target,
		Pipeline: PipelineKey{Topology: Triangles, DepthBias: true, Tests: o.tests},
		Numbers:  Numbers{Viewport: o.viewport, Scissor: o.scissor, DepthBias: behind},
	}
	s.Pipeline.Shaders.Vertex.Source = shaders.ClipSpace
	v := &s.Numbers.Viewport
	v.Near, v.Far = max(v.Near, leastDepth), max(v.Far, leastDepth)
	err := r.bindPipeline(&s)
	if err == nil {
		r.setNumbers(&s, &shaders.Object{})
	}
	return err
}

func (p *prepass) reset() {
	p.open, p.layers = false, p.layers[:0]
	p.estimate.Reset()
	p.commands.Reset()
}
