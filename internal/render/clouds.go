package render

import (
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/render/sieve"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// A software device takes some ten times as long over a point as the host takes to find that another hides it.

const (
	leastCloud = 1 << 15
	// cellsPerPoint bounds the viewport, whose cells each cost a little too.
	cellsPerPoint = 8
	maxCloudCells = 1 << 22
	// cloudRest is how many clouds go unsifted after one that lost less than a quarter of its points.
	cloudRest = 16
)

// clouds is the scratch memory for sifting points.
type clouds struct {
	cloud     sieve.Cloud
	claimed   int // bytes
	rest      int
	elements  [batch.PieceSize]uint32
	positions [256]linear.Vec4
	piece     vertex.Primitives
}

// cloudView returns how to sift a draw's points, if that is possible and may pay.
func (r *Renderer) cloudView(v *vertex.Arrays, p *vertex.Primitives) (view sieve.CloudView, ok bool) {
	if !r.binder.caps.CPU || !v.Enabled.Has(shaders.Position) || r.batch.Counting() {
		return view, false
	}
	view, ok = r.derived.CloudView()
	points := min(p.Count, sieve.MaxCloud)
	if !ok || view.Viewport.Width*view.Viewport.Height > float32(min(cellsPerPoint*points, maxCloudCells)) {
		return view, false
	}
	if r.clouds == nil {
		r.clouds = new(clouds)
	}
	c := r.clouds
	if c.rest > 0 {
		c.rest--
		return view, false
	}
	bytes := sieve.CloudBytes(view.Cells(), points)
	if bytes > c.claimed && hostmem.Claim(bytes) == nil {
		c.claimed = bytes
	}
	return view, bytes <= c.claimed
}

// drawsCloud sends a long draw of points along its route without those that are hidden. It reports whether it has.
func (r *Renderer) drawsCloud(route Route, v *vertex.Arrays, p *vertex.Primitives) bool {
	view, ok := r.cloudView(v, p)
	if !ok {
		return false
	}
	c, dropped := r.clouds, 0
	for start := 0; start < p.Count; start += sieve.MaxCloud {
		count := min(p.Count-start, sieve.MaxCloud)
		c.rank(view, &v.Inputs[shaders.Position], p, start, count)
		for n := 0; n < count; n += len(c.elements) {
			elements := c.elements[:min(count-n, len(c.elements))]
			p.Elements(elements, start+n)
			kept := c.cloud.Sift(elements, n)
			dropped += len(elements) - len(kept)
			if len(kept) > 0 {
				r.drawOnDevice(route, v, c.listing(p, kept), len(kept))
			}
		}
	}
	r.stats.Hidden += dropped
	if dropped < p.Count/4 {
		c.rest = cloudRest
	}
	return true
}

// rank gives the sieve count of a draw's points, from the one at start.
func (c *clouds) rank(view sieve.CloudView, positions *vertex.Array, p *vertex.Primitives, start, count int) {
	c.cloud.Start(view, count)
	for n := start; n < start+count; n += len(c.positions) {
		piece := c.positions[:min(start+count-n, len(c.positions))]
		var elements []uint32
		if p.Indices != nil {
			elements = c.elements[:len(piece)]
			p.Elements(elements, n)
		}
		positions.Read(piece, p.Lowest+n, elements)
		c.cloud.Add(piece)
	}
	c.cloud.Rank()
}

// listing returns a draw of some elements of another.
func (c *clouds) listing(of *vertex.Primitives, elements []uint32) *vertex.Primitives {
	c.piece = vertex.Primitives{
		Mode: translate.Points, Count: len(elements), Lowest: of.Lowest, Highest: of.Highest,
		Indices: translate.Bytes(elements), IndexType: translate.Uint32,
	}
	return &c.piece
}
