package vkbackend

import "slices"

// extent is a run of bytes.
type extent struct{ offset, size int }

func (e extent) end() int { return e.offset + e.size }

// extents are the free runs of a slab, in order, with no two adjacent.
type extents []extent

// alignUp rounds up to a multiple of a power of two.
func alignUp(n, alignment int) int { return (n + alignment - 1) &^ (alignment - 1) }

// take removes an aligned run from the last extent that has room. That is usually the slab's
// unused end, which keeps the search short however many gaps alignment has left.
func (free *extents) take(size, alignment int) (extent, bool) {
	for i, e := range slices.Backward(*free) {
		taken := extent{alignUp(e.offset, alignment), size}
		if taken.end() > e.end() {
			continue
		}
		rest := make([]extent, 0, 2)
		for _, part := range [...]extent{{e.offset, taken.offset - e.offset}, {taken.end(), e.end() - taken.end()}} {
			if part.size > 0 {
				rest = append(rest, part)
			}
		}
		*free = slices.Replace(*free, i, i+1, rest...)
		return taken, true
	}
	return extent{}, false
}

// give puts a run back.
func (free *extents) give(e extent) {
	from, _ := slices.BinarySearchFunc(*free, e, func(a, b extent) int { return a.offset - b.offset })
	to := from
	if to < len(*free) && (*free)[to].offset == e.end() {
		e.size += (*free)[to].size
		to++
	}
	if from > 0 && (*free)[from-1].end() == e.offset {
		from--
		e = extent{(*free)[from].offset, (*free)[from].size + e.size}
	}
	*free = slices.Replace(*free, from, to, e)
}
