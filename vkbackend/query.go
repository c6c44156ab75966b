package vkbackend

import (
	"encoding/binary"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Counter counts the samples that pass the depth test. A Vulkan query cannot outlast a render
// pass, so a counter sums as many as it takes.
type Counter struct {
	Samples uint64
	until   uint64 // the last submission with a query of this counter or of an earlier one
	pending int    // queries whose results are not yet in Samples
}

// Pending reports whether samples are still to be added.
func (c *Counter) Pending() bool { return c.pending > 0 }

const (
	queriesPerPool = 256
	resultBytes    = 8
)

// queryPool holds one submission's queries.
type queryPool struct {
	handle   native.QueryPool
	counters []*Counter // one for each query used
	results  *Buffer    // a uint64 for each
	copied   int        // of the queries, by the commands so far
}

type queries struct {
	counter   *Counter // what draws count into, if anything
	open      bool
	lastUser  uint64 // the last submission with a query
	current   *queryPool
	idle, all []*queryPool
}

// Count directs the samples of later draws to a counter, or to none. It returns the previous one.
func (r *Recorder) Count(c *Counter) (previous *Counter) {
	r.endQuery()
	previous, r.queries.counter = r.queries.counter, c
	if previous != nil {
		previous.until = r.queries.lastUser
	}
	return previous
}

// Counting reports whether the samples of draws go to a counter.
func (r *Recorder) Counting() bool { return r.queries.counter != nil }

// Counted reports whether a counter, and every earlier one, has all its samples. If wait is set, it waits for them.
func (r *Recorder) Counted(c *Counter, wait bool) (done bool, err error) {
	if c.until == r.id {
		err = r.Submit()
	}
	running := func() bool { return len(r.inFlight) > 0 && r.inFlight[0].id <= c.until }
	if r.retireFinished(); err == nil && wait && running() {
		r.poll(func() bool {
			r.retireFinished()
			return !running()
		})
	}
	for err == nil && wait && running() {
		err = r.retireOldest()
	}
	if r.device.Lost() {
		return false, ErrDeviceLost
	}
	return err == nil && !running(), err
}

func (q *queries) full() bool { return q.current != nil && len(q.current.counters) == queriesPerPool }

// beginQuery is called inside a render pass, before each draw.
func (r *Recorder) beginQuery() error {
	q := &r.queries
	if q.counter == nil || q.open {
		return nil
	}
	if q.current == nil {
		if err := q.takePool(r.device); err != nil {
			return err
		}
		r.early.Add(native.ResetQueries, uint64(q.current.handle), queriesPerPool)
	}
	// The flag for precise results is 1.
	r.main.Add(native.BeginQuery, uint64(q.current.handle), uint64(len(q.current.counters)), uint64(boolean(r.device.preciseQueries)))
	q.current.counters, q.open = append(q.current.counters, q.counter), true
	q.counter.pending++
	q.lastUser = r.id
	return nil
}

func (r *Recorder) endQuery() {
	if q := &r.queries; q.open {
		r.main.Add(native.EndQuery, uint64(q.current.handle), uint64(len(q.current.counters)-1))
		q.open = false
	}
}

func (q *queries) takePool(d *Device) error {
	if last := len(q.idle) - 1; last >= 0 {
		q.current, q.idle = q.idle[last], q.idle[:last]
		return nil
	}
	info := native.QueryPoolCreateInfo{QueryType: vk.QueryTypeOcclusion, QueryCount: queriesPerPool}
	handle, err := create(d, "vkCreateQueryPool", d.calls.CreateQueryPool, &info)
	if err != nil {
		return err
	}
	results, err := d.newBuffer(queriesPerPool*resultBytes, forReadback)
	if err != nil {
		d.calls.DestroyQueryPool(handle)
		return err
	}
	q.current = &queryPool{handle: handle, results: results}
	q.all = append(q.all, q.current)
	return nil
}

// copyQueries comes outside a render pass. Asking the pool for its results would make lavapipe idle the whole device.
func (r *Recorder) copyQueries() {
	pool := r.queries.current
	if pool == nil || pool.copied == len(pool.counters) {
		return
	}
	if pool.copied > 0 { // Submitting has failed.
		memoryBarrier(&r.main, transferWrite, transferWrite)
	}
	pool.copied = len(pool.counters)
	r.main.Add(native.CopyQueries, uint64(pool.handle), uint64(pool.copied), uint64(pool.results.handle), uint64(vk.QueryResult64Bit|vk.QueryResultWaitBit))
	memoryBarrier(&r.main, transferWrite, hostRead)
}

func (q *queries) handOver() (pool *queryPool) {
	pool, q.current = q.current, nil
	return pool
}

// abandon gives the queries of a discarded submission no samples.
func (q *queries) abandon() {
	if pool := q.handOver(); pool != nil {
		q.recycle(pool)
	}
	q.open = false
}

func (q *queries) collect(d *Device, pool *queryPool) error {
	if memory := pool.results.memory; !memory.slab.coherent {
		if err := d.invalidate(memory); err != nil {
			return err
		}
	}
	for i, c := range pool.counters {
		c.Samples += binary.NativeEndian.Uint64(pool.results.bytes[i*resultBytes:])
	}
	q.recycle(pool)
	return nil
}

func (q *queries) recycle(pool *queryPool) {
	for _, c := range pool.counters {
		c.pending--
	}
	clear(pool.counters)
	pool.counters, pool.copied, q.idle = pool.counters[:0], 0, append(q.idle, pool)
}

func (q *queries) destroy(d *Device) {
	for _, pool := range q.all {
		d.calls.DestroyQueryPool(pool.handle)
		pool.results.Release()
	}
}
