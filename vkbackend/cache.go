package vkbackend

import (
	"hash/maphash"
	"slices"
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
// only while dropped keys soon come back, so endless new keys take little memory.
type cache[K comparable] struct {
	lock    sync.Mutex
	entries map[K]*cached
	dropped [512]uint64 // the hashes of the keys that were dropped last
	drops   int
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
	const shrinkEvery = 4 // so that keys which come back now and then do not add up
	switch {
	case len(c.entries) < size.first:
	case !slices.Contains(c.dropped[:], maphash.Comparable(keySeed, key)):
		if c.drop(c.stalest()); len(c.entries) >= size.first && c.drops%shrinkEvery == 0 {
			c.drop(c.stalest())
		}
	case len(c.entries) >= size.most:
		for victim := range c.entries { // At random: a program that cycles through too many keys still finds most.
			c.drop(victim)
			break
		}
	}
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
	c.dropped[c.drops%len(c.dropped)] = maphash.Comparable(keySeed, key)
	c.drops++
	c.entries[key].Release()
	delete(c.entries, key)
}

func (c *cache[K]) clear() {
	for _, entry := range c.entries {
		entry.Release()
	}
	c.entries = nil
}
