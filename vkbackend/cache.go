package vkbackend

import (
	"hash/maphash"
	"sync"
)

// cached is a pipeline or a sampler.
type cached struct {
	resource
	handle uint64
	inputs []uint32 // of a pipeline: the location that each vertex binding feeds
}

// capacity is the number of objects that a cache keeps at first, and at most.
type capacity struct{ first, most int }

// cache keeps a bounded number of objects by their description. It grows past its first capacity
// only for keys that come back, so keys that never do take little memory.
type cache[K comparable] struct {
	lock    sync.Mutex
	entries map[K]*cached
	dropped [4096]uint64 // the hashes of dropped keys, each at a place that it picks
}

var keySeed = maphash.MakeSeed()

// get returns the object for a key, held by the recorder's submission.
func (c *cache[K]) get(r *Recorder, key *K, size capacity, build func(*Recorder, K) (*cached, error)) (*cached, error) {
	c.lock.Lock()
	defer c.lock.Unlock()
	entry := c.entries[*key]
	if entry == nil {
		var err error
		if entry, err = build(r, *key); err != nil {
			return nil, err
		}
		c.evictFor(*key, size)
		if c.entries == nil {
			c.entries = map[K]*cached{}
		}
		c.entries[*key] = entry
	}
	r.hold(&entry.resource)
	return entry, nil
}

func (c *cache[K]) evictFor(key K, size capacity) {
	switch hash, place := c.droppedSlot(key); {
	case len(c.entries) >= size.most:
		for victim := range c.entries { // At random: a program that cycles through too many keys still finds most.
			c.drop(victim)
			break
		}
	case len(c.entries) >= size.first && *place != hash:
		c.drop(c.stalest())
	}
}

func (c *cache[K]) droppedSlot(key K) (hash uint64, place *uint64) {
	hash = maphash.Comparable(keySeed, key)
	return hash, &c.dropped[hash%uint64(len(c.dropped))]
}

func (c *cache[K]) stalest() (stalest K) {
	oldest := ^uint64(0)
	for key, entry := range c.entries {
		if used := entry.heldBy.Load(); used <= oldest {
			stalest, oldest = key, used
		}
	}
	return stalest
}

func (c *cache[K]) drop(key K) {
	hash, place := c.droppedSlot(key)
	*place = hash
	c.entries[key].Release()
	delete(c.entries, key)
}

func (c *cache[K]) clear() {
	for _, entry := range c.entries {
		entry.Release()
	}
	c.entries = nil
}
