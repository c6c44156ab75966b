package hostmem

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"weak"
)

// leastMapped is the size from which a block gets pages of its own. Unlike the heap's, their
// addresses go back to the system too, which counts under a limit such as ulimit -v.
const leastMapped = 8 << 20

// Block is memory that lasts while the Block is reachable. A slice of it alone does not keep it.
type Block struct{ Bytes []byte }

type mapping struct {
	owner weak.Pointer[Block]
	pages []byte
}

var mappings struct {
	sync.Mutex
	all []mapping
}

// NewBlock returns zeroed memory. Even an empty block has an address.
func NewBlock(size int) (*Block, error) {
	if size < leastMapped {
		bytes, err := Make[byte](max(size, 1))
		if err != nil {
			return nil, err
		}
		return &Block{bytes[:size]}, nil
	}
	reclaimIfOverdue()
	if err := ClaimOutsideHeap(size); err != nil {
		return nil, err
	}
	pages, err := mapPages(size)
	if err != nil {
		return nil, fmt.Errorf("%d bytes on the host (%w): %w", size, err, ErrOutOfMemory)
	}
	block := &Block{pages}
	mappings.Lock()
	defer mappings.Unlock()
	mappings.all = append(mappings.all, mapping{weak.Make(block), pages})
	runtime.AddCleanup(block, func(struct{}) { unmapUnreachable() }, struct{}{})
	return block, nil
}

func unmapUnreachable() {
	mappings.Lock()
	defer mappings.Unlock()
	mappings.all = slices.DeleteFunc(mappings.all, func(m mapping) bool {
		unreachable := m.owner.Value() == nil
		if unreachable {
			unmapPages(m.pages)
		}
		return unreachable
	})
}
