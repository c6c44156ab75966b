package vkbackend

// fakeCache stands between the host and memory on a fake discrete device, as a write-back cache
// that is not coherent does: only a flush or an invalidation connects the two.
type fakeCache struct {
	lines, memory []byte
	// loaded is what the lines held after the last invalidation. A byte that differs is dirty.
	loaded []byte
}

func newFakeCache(memory []byte, use memoryUse) *fakeCache {
	c := &fakeCache{lines: make([]byte, len(memory)), memory: memory}
	if use == forReadback {
		c.loaded = make([]byte, len(memory))
	}
	return c
}

func (c *fakeCache) flush(e extent) { copy(c.memory[e.offset:e.end()], c.lines[e.offset:]) }

// invalidate takes the worst case: what the host wrote and never flushed lands on top of the device's writes.
func (c *fakeCache) invalidate(e extent) {
	for i := e.offset; i < e.end(); i++ {
		if c.lines[i] != c.loaded[i] {
			c.memory[i] = c.lines[i]
		}
	}
	copy(c.lines[e.offset:e.end()], c.memory[e.offset:])
	copy(c.loaded[e.offset:e.end()], c.memory[e.offset:])
}
