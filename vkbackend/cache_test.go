package vkbackend

import (
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"
)

// census uses a cache of numbers, and counts its objects.
type census struct {
	cache        cache[int]
	recorder     Recorder
	built, alive int
}

var testCapacity = capacity{first: 8, most: 32}

func (c *census) use(t *testing.T, key int) {
	t.Helper()
	c.recorder.id++
	_, err := c.cache.get(&c.recorder, key, testCapacity, func() (*cached, error) {
		entry := &cached{}
		c.built, c.alive = c.built+1, c.alive+1
		entry.own(func() { c.alive-- })
		return entry, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	c.recorder.held = releaseAll(c.recorder.held)
}

func TestKeysThatNeverComeBackKeepTheCacheSmall(t *testing.T) {
	const keys, steady = 1000, -1
	var c census
	for key := range keys {
		c.use(t, key)
		c.use(t, steady)
	}
	if c.alive != testCapacity.first || c.built != keys+1 {
		t.Errorf("%d objects were built, and %d are alive", c.built, c.alive)
	}
}

func TestTheCacheGrowsToHoldACycleUpToItsLimit(t *testing.T) {
	for _, keys := range []int{20, 40} {
		var c census
		cycle := func(times int) (built int) {
			before := c.built
			for i := range times * keys {
				c.use(t, i%keys)
			}
			return c.built - before
		}
		cycle(10)
		fits, built := keys <= testCapacity.most, cycle(10)
		if c.alive != min(keys, testCapacity.most) || fits != (built == 0) || built > 7*keys {
			t.Errorf("%d keys: %d objects are alive, and ten more cycles built %d", keys, c.alive, built)
		}
	}
}

func TestKeysThatSeldomComeBackKeepTheCacheSmall(t *testing.T) {
	var c census
	r := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		if c.use(t, r.IntN(7000)); c.alive > 2*testCapacity.first {
			t.Fatalf("%d objects are alive", c.alive)
		}
	}
}

// Each build waits for the others to begin, which they could not if it held the lock.
func TestObjectsAreBuiltSideBySideAndKeptOnce(t *testing.T) {
	keys := []int{1, 1, 2}
	var c cache[int]
	var begun, ended sync.WaitGroup
	var alive atomic.Int32
	begun.Add(len(keys))
	for i, key := range keys {
		ended.Go(func() {
			r := Recorder{id: uint64(1 + i)}
			_, _ = c.get(&r, key, testCapacity, func() (*cached, error) {
				begun.Done()
				begun.Wait()
				entry := &cached{}
				alive.Add(1)
				entry.own(func() { alive.Add(-1) })
				return entry, nil
			})
			releaseAll(r.held)
		})
	}
	ended.Wait()
	if alive.Load() != 2 {
		t.Errorf("%d objects are alive for two keys", alive.Load())
	}
}
