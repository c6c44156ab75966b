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
	layout *layout // of a pipeline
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

// get returns the object for a key, held by the recorder's submission. It builds without the lock,
// so that one context's compiling holds up no other.
func (c *cache[K]) get(r *Recorder, key K, size capacity, build func() (*cached, error)) (*cached, error) {
	if entry := c.find(r, key); entry != nil {
		return entry, nil
	}
	built, err := build()
	if err != nil {
		return nil, err
	}
	r.hold(&built.resource)
	if !c.add(key, built, size) { // Another context was quicker. This one serves for one submission.
		built.Release()
	}
	return built, nil
}

func (c *cache[K]) find(r *Recorder, key K) *cached {
	c.lock.Lock()
	defer c.lock.Unlock()
	entry := c.entries[key]
	if entry != nil {
		r.hold(&entry.resource)
	}
	return entry
}

func (c *cache[K]) add(key K, entry *cached, size capacity) (added bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.entries[key] != nil {
		return false
	}
	c.evictFor(key, size)
	if c.entries == nil {
		c.entries = map[K]*cached{}
	}
	c.entries[key] = entry
	return true
}

func (c *cache[K]) evictFor(key K, size capacity) {
	const shrinkEvery = 4 // so that keys which come back now and then do not add up
	switch {
	case len(c.entries) < size.first:
	case !slices.Contains(c.dropped[:], maphash.Comparable(keySeed, key)):
		c.drop(c.stalest())
		if len(c.entries) >= size.first && c.drops%shrinkEvery == 0 {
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
