// Package regroup orders draws so that those with the same state follow each other. A draw only
// passes others with which it has no pixel in common, so the picture stays the same.
package regroup

import (
	"bytes"
	"iter"
)

// State names all that a draw sets on the device.
type State = uint8

// Order gathers draws, which it numbers from zero. The zero value is empty.
type Order struct {
	footprints []Footprint
	draws      []draw
	states     []State // of each group
	groups     []group
}

type draw struct{ group, next int32 }

type group struct{ first, last int32 }

// Add puts a draw in the first group of its state that is not ahead of a draw that it overlaps.
// It looks at every earlier draw.
func (o *Order) Add(state State, f Footprint) {
	earliest, turned, index := int32(0), f.turned(), int32(len(o.draws))
	for i, other := range o.footprints {
		if other.overlaps(turned) {
			earliest = max(earliest, o.draws[i].group)
		}
	}
	at := int32(len(o.groups))
	if found := bytes.IndexByte(o.states[earliest:], state); found >= 0 {
		at = earliest + int32(found)
		g := &o.groups[at]
		o.draws[g.last].next, g.last = index, index
	} else {
		o.states, o.groups = append(o.states, state), append(o.groups, group{index, index})
	}
	o.footprints, o.draws = append(o.footprints, f), append(o.draws, draw{group: at, next: -1})
}

// All yields each draw's number and state, group by group.
func (o *Order) All() iter.Seq2[int, State] {
	return func(yield func(int, State) bool) {
		for at, g := range o.groups {
			for i := g.first; i >= 0; i = o.draws[i].next {
				if !yield(int(i), o.states[at]) {
					return
				}
			}
		}
	}
}

// Reset empties the order.
func (o *Order) Reset() {
	o.footprints, o.draws, o.states, o.groups = o.footprints[:0], o.draws[:0], o.states[:0], o.groups[:0]
}
