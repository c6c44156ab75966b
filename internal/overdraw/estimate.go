package overdraw

import "iter"

const (
	// side is the number of probes across the framebuffer, and up it.
	side = 32
	// MaxOccluders is the most triangles that an estimate picks.
	MaxOccluders  = side * side
	maxCandidates = 8 * MaxOccluders
	// tolerance is the difference within which two depths are taken to be of one surface.
	tolerance = 1.0 / (1 << 19)
)

// Layer describes the draw that some triangles belong to.
type Layer struct {
	// X, Y, Width and Height are the viewport, as shares of the framebuffer.
	X, Y, Width, Height float32
	Near, Far           float32
	// Lookups is the cost of a fragment, in bilinear lookups. One is about twice what a depth test costs.
	Lookups int
	// Opaque triangles hide all that is behind them.
	Opaque bool
	// ID comes back with each of the layer's occluders.
	ID int
}

// Estimate is a coarse depth buffer that counts the work done at each of its probes. The zero value is empty.
type Estimate struct {
	probes     [side][side]probe
	candidates []candidate
	used       bool
}

type probe struct {
	nearness float32 // one less the depth
	spent    int32   // lookups so far
	hidden   int32   // lookups before the owner came
	owner    int32   // one more than the index of the nearest candidate
}

type candidate struct {
	Triangle
	layer          int
	covers, spares int32 // probes, and lookups at them
}

// Reset empties the estimate.
func (e *Estimate) Reset() {
	if e.used {
		*e = Estimate{candidates: e.candidates[:0]}
	}
}

// Add draws triangles that have passed a Filter.
func (e *Estimate) Add(triangles []Triangle, l *Layer) {
	e.used = true
	across, up := axisOf(l.X, l.Width), axisOf(l.Y, l.Height)
	for i := range triangles {
		if len(e.candidates) == maxCandidates {
			return
		}
		if covers, owns := e.draw(&triangles[i], l, across, up); owns {
			e.candidates = append(e.candidates, candidate{Triangle: triangles[i], layer: l.ID, covers: covers})
		}
	}
}

func (e *Estimate) draw(t *Triangle, l *Layer, across, up axis) (covers int32, owns bool) {
	firstRow, lastRow := up.reach(t, 1)
	firstColumn, lastColumn := across.reach(t, 0)
	if firstRow > lastRow || firstColumn > lastColumn {
		return 0, false
	}
	// Each corner's weight, and so z, is linear in the column and the row.
	var weights [3]line
	var z line
	inverse := 1 / t.determinant()
	for i := range weights {
		w := through(&t[(i+1)%3], &t[(i+2)%3])
		w = line{w.a * across.step * inverse, w.b * up.step * inverse, (w.a*across.origin + w.b*up.origin + w.c) * inverse}
		weights[i], z = w, line{z.a + w.a*t[i][2], z.b + w.b*t[i][2], z.c + w.c*t[i][2]}
	}
	middle, half := 1-(l.Far+l.Near)/2, (l.Far-l.Near)/2
	for row := firstRow; row <= lastRow; row++ {
		y := float32(row)
		first, last := within(&weights, y, firstColumn, lastColumn)
		for column := first; column <= last; column++ {
			depth := z.a*float32(column) + z.b*y + z.c
			if !(depth >= -1 && depth <= 1) {
				continue
			}
			covers++
			p, nearness := &e.probes[row][column], middle-half*depth
			if l.Opaque && nearness > p.nearness+tolerance {
				p.nearness, p.hidden, p.owner, owns = nearness, p.spent, int32(len(e.candidates)+1), true
			}
			if nearness >= p.nearness-tolerance {
				p.spent += int32(l.Lookups)
			}
		}
	}
	return covers, owns
}

// within narrows a run of columns to those at which no weight is negative.
func within(weights *[3]line, y float32, first, last int) (int, int) {
	low, high := float32(first), float32(last)
	for _, w := range weights {
		offset := w.b*y + w.c
		switch zero := -offset / w.a; {
		case w.a > 0 && zero > low:
			low = zero
		case w.a < 0 && zero < high:
			high = zero
		case w.a == 0 && offset < 0:
			return 0, -1
		}
	}
	return probesBetween(low, high)
}

// probesBetween returns the first and the last, which may be out of order.
func probesBetween(low, high float32) (first, last int) {
	if !(low <= high && low <= side-1 && high >= 0) {
		return 0, -1
	}
	return side - int(side-max(low, 0)), int(min(high, side-1))
}

// axis places the rows or the columns of probes in device coordinates.
type axis struct{ origin, step float32 }

func axisOf(start, length float32) axis {
	step := 2 / (side * length)
	return axis{step*(0.5-side*start) - 1, step}
}

// reach returns the probes within a triangle's bounds in one coordinate.
func (a axis) reach(t *Triangle, coordinate int) (first, last int) {
	low, high := float32(-1), float32(1)
	if t[0][3] > 0 && t[1][3] > 0 && t[2][3] > 0 {
		p, q, r := t[0][coordinate]/t[0][3], t[1][coordinate]/t[1][3], t[2][coordinate]/t[2][3]
		low, high = max(low, min(p, q, r)), min(high, max(p, q, r))
	}
	return probesBetween((low-a.origin)/a.step, (high-a.origin)/a.step)
}

// Occluders yields the triangles whose depths are worth drawing first, with their layers' IDs, in
// the order in which they came. Only Reset may follow.
func (e *Estimate) Occluders() iter.Seq2[*Triangle, int] {
	return func(yield func(*Triangle, int) bool) {
		if len(e.candidates) == 0 {
			return
		}
		for row := range e.probes {
			for _, p := range &e.probes[row] {
				if p.owner != 0 {
					e.candidates[p.owner-1].spares += p.hidden
				}
			}
		}
		for i := range e.candidates {
			if c := &e.candidates[i]; c.spares >= c.covers && !yield(&c.Triangle, c.layer) {
				return
			}
		}
	}
}
