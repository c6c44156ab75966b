package state

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/glenum"
)

func TestEverySwitchIsCopiedWithItsDirtyBits(t *testing.T) {
	for _, mask := range []Enum{glenum.ENABLE_BIT, glenum.ALL_ATTRIB_BITS} {
		for _, place := range switchPlaces() {
			var s, from State
			*from.flagAt(place) = true
			s.CopyGroups(&from, mask)
			if !*s.flagAt(place) || s.Dirty&place.dirty != place.dirty {
				t.Errorf("mask %#x, the flag at %d: it is %v, and the dirty bits are %#x", uint32(mask), place.offset, *s.flagAt(place), s.Dirty)
			}
		}
	}
}
