package batch

import (
	"bytes"

	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/internal/render/regroup"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// maxRunBytes keeps what is left unused at the end of a staging block small.
const maxRunBytes = vkbackend.BlockSize / 2

// run is regrouped batches that can be one draw. Their vertices lie apart, but a software
// device takes longer to start a draw than we take to copy them together.
type run struct {
	setup   *vkbackend.Setup
	draws   []*regroup.Draw
	size    int // in bytes, at most
	indexed bool
	stream  vkbackend.Stream
}

// add reports whether a batch fits. The first always does.
func (r *run) add(setup *vkbackend.Setup, d *regroup.Draw) bool {
	size := d.Vertices*len(d.Program.Inputs)*vectorBytes + d.Geometry.Count*indexBytes
	if len(r.draws) == 0 {
		r.setup, r.size, r.indexed = setup, 0, false
	} else if setup != r.setup || r.size+size > maxRunBytes || !bytes.Equal(program.Bytes(&d.Object), program.Bytes(&r.draws[0].Object)) {
		return false
	}
	r.draws, r.size = append(r.draws, d), r.size+size
	r.indexed = r.indexed || d.Geometry.Indices.Buffer != nil
	return true
}

// join returns the geometry of the whole run, and empties it.
func (r *run) join(rec *vkbackend.Recorder) (g vkbackend.Geometry, err error) {
	draws := r.draws
	r.draws = r.draws[:0]
	if len(draws) == 1 {
		return draws[0].Geometry, nil
	}
	if r.stream.Room() < r.size+len(draws[0].Program.Inputs)*vectorBytes {
		if err := rec.Renew(&r.stream); err != nil {
			return g, err
		}
	}
	room := r.stream.Room()
	for location, format := range draws[0].Program.Formats {
		r.stream.Align(vectorBytes)
		g.Inputs[location] = r.stream.Here()
		for _, d := range draws {
			size := d.Vertices * format.Bytes()
			copy(r.stream.Take(size), d.Geometry.Inputs[location].Staged(size))
		}
	}
	for _, d := range draws {
		g.Count += d.Geometry.Count
	}
	if r.indexed {
		g.Indices = r.stream.Here()
		joinIndices(translate.View[uint16](r.stream.Take(g.Count*indexBytes)), draws)
	}
	rec.Stats.BytesStaged += room - r.stream.Room()
	return g, nil
}

func joinIndices(dst []uint16, draws []*regroup.Draw) {
	var first uint16
	for _, d := range draws {
		g := &d.Geometry
		if g.Indices.Buffer == nil {
			translate.Assemble(dst[:g.Count], translate.Points, 0, g.Count, first)
		} else {
			for i, index := range translate.View[uint16](g.Indices.Staged(g.Count * indexBytes)) {
				dst[i] = first + index
			}
		}
		dst, first = dst[g.Count:], first+uint16(d.Vertices)
	}
}
