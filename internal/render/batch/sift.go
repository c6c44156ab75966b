package batch

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/internal/render/sieve"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// The numbers of indices for which sifting pays, and is within the reach of 16 bits.
const (
	leastSifted = 96
	mostSifted  = 1 << 16
)

// sifting takes the triangles that cannot show out of a draw, before a software device sees it.
type sifting struct {
	sieve         sieve.Sieve
	rebased, kept []uint16
	stream        vkbackend.Stream
	// rest is the number of indices to let through unsifted, after a try that did not pay.
	rest int
}

func paysToSift(setup *vkbackend.Setup, p *program.Program, g *vkbackend.Geometry) bool {
	return setup.Pipeline.Topology == vkbackend.Triangles && !p.InClipSpace && g.Count >= leastSifted && g.Count <= mostSifted
}

// sift returns the geometry that is left of some triangles.
func (b *Batcher) sift(setup *vkbackend.Setup, object *shaders.Object, g vkbackend.Geometry) vkbackend.Geometry {
	s, culls := &b.sifting, setup.Pipeline.Tests.Cull != 0
	if !culls && s.rest > 0 {
		s.rest -= g.Count
		return g
	}
	triangles, first, positions := s.load(&g)
	if positions == nil {
		return g
	}
	s.sieve.Place(setup, b.rec.Device().SubpixelBits, &object.ModelView, &b.transform.Projection, positions)
	s.kept = slices.Grow(s.kept[:0], g.Count)[:g.Count]
	kept := translate.Bytes(s.sieve.Sift(s.kept, triangles))
	const leastGain = 8 // as a share of the triangles
	if dropped := g.Count - len(kept)/indexBytes; dropped < g.Count/leastGain {
		s.rest = leastGain * g.Count
		return g
	}
	if s.stream.Room() < max(len(kept), 1) && !b.Succeeded(b.rec.Renew(&s.stream)) {
		return g
	}
	b.Sifted += (g.Count - len(kept)/indexBytes) / 3
	g.Indices, g.WideIndices, g.Count, g.BaseVertex = s.stream.Here(), false, len(kept)/indexBytes, first
	copy(s.stream.Take(len(kept)), kept)
	return g
}

// load lists a draw's triangles, counting from the first vertex that they use. It returns that vertex and
// the positions from there on, or none if those are too many, or are not in the host's reach.
func (s *sifting) load(g *vkbackend.Geometry) (triangles []uint16, first int, positions []linear.Vec4) {
	if !g.Inputs[0].IsReadable() || g.Indices.Buffer != nil && !g.Indices.IsReadable() {
		return nil, 0, nil
	}
	s.rebased = slices.Grow(s.rebased[:0], g.Count)[:g.Count]
	triangles = s.rebased
	lowest, highest := uint32(0), uint32(g.Count-1)
	switch {
	case g.Indices.Buffer == nil:
		translate.Assemble(triangles, translate.Points, 0, g.Count, 0)
	case g.WideIndices:
		indices := g.Indices.Staged(4 * g.Count)
		lowest, highest = translate.IndexRange(indices, g.Count, translate.Uint32)
		translate.AssembleElements(triangles, translate.Points, 0, translate.View[uint32](indices), -lowest)
	default:
		indices := g.Indices.Staged(indexBytes * g.Count)
		_, highest = translate.IndexRange(indices, g.Count, translate.Uint16)
		triangles = translate.View[uint16](indices)
	}
	first, count := g.BaseVertex+int(lowest), int(highest-lowest)+1
	if count > g.Count {
		return nil, 0, nil
	}
	return triangles, first, translate.View[linear.Vec4](g.Inputs[0].Staged((first + count) * vectorBytes))[first:]
}
