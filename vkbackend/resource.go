package vkbackend

import (
	"sync"
	"sync/atomic"
)

// resource is a Vulkan object that lives for as long as an owner or a submission refers to it.
type resource struct {
	references atomic.Int32
	heldBy     atomic.Uint64 // the last submission that took a reference
	destroy    func()
}

// own gives the creator the first reference.
func (r *resource) own(destroy func()) {
	r.references.Store(1)
	r.destroy = destroy
}

// Retain adds a reference, for a caller that has one.
func (r *resource) Retain() { r.references.Add(1) }

// Release drops a reference. Work that is already recorded is not affected.
func (r *resource) Release() {
	if r.references.Add(-1) == 0 {
		r.destroy()
	}
}

// cached is a pipeline or a sampler.
type cached struct {
	resource
	handle uint64
	inputs []uint32 // of a pipeline: the location that each vertex binding feeds
}

// cache keeps a bounded number of objects by their description.
type cache[K comparable] struct {
	lock    sync.Mutex
	entries map[K]*cached
}

// get returns the object for a key, held by the recorder's submission. When the cache is full it
// drops a random entry: a program that cycles through too many keys then still finds most.
func (c *cache[K]) get(r *Recorder, key *K, limit int, build func(*Recorder, K) (*cached, error)) (*cached, error) {
	c.lock.Lock()
	defer c.lock.Unlock()
	entry := c.entries[*key]
	if entry == nil {
		var err error
		if entry, err = build(r, *key); err != nil {
			return nil, err
		}
		for victim, old := range c.entries {
			if len(c.entries) < limit {
				break
			}
			delete(c.entries, victim)
			old.Release()
		}
		if c.entries == nil {
			c.entries = map[K]*cached{}
		}
		c.entries[*key] = entry
	}
	r.hold(&entry.resource)
	return entry, nil
}

func (c *cache[K]) clear() {
	for _, entry := range c.entries {
		entry.Release()
	}
	c.entries = nil
}
