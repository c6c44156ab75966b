package batch

import (
	"sync/atomic"
	"time"
)

const (
	// lookEvery is the number of indices between two looks at the clock.
	lookEvery = 1024
	// worthStarting is how long a batch must have taken to gather, for an early start to repay its submission.
	worthStarting = 100 * time.Microsecond
	// Their counterparts for regrouped batches, which wait longer because an early start splits their groups.
	lookEveryBatches  = 8
	worthStartingMany = 5 * worthStarting
)

// NoPacing keeps the clock out of it, for tests that count draws, submissions or allocations.
var NoPacing atomic.Bool

// pace follows how quickly a batch of small draws grows.
type pace struct {
	nextLook int // in indices
	since    time.Time
}

// feedDevice lets a software device work on a batch that grows slowly, while the program makes the rest.
func (b *Batcher) feedDevice() {
	p := &b.open.pace
	p.nextLook = b.open.indices + lookEvery
	switch {
	case !b.rec.Device().CPU || NoPacing.Load():
	case p.since.IsZero():
		p.since = time.Now()
	case time.Since(p.since) >= worthStarting && b.rec.RunsShort():
		b.flush()
		b.Succeeded(b.rec.Submit())
	}
}

// queuePace follows how long regrouped batches have gone unsubmitted.
type queuePace struct {
	submissions int // that the recorder had made by then
	since       time.Time
}

// feedFromQueue is feedDevice for a queue that has just taken a batch.
func (b *Batcher) feedFromQueue() {
	p, submissions := &b.queuePace, b.rec.Stats.Submissions
	switch {
	case b.Regrouped%lookEveryBatches != 0 || NoPacing.Load():
	case p.since.IsZero() || p.submissions != submissions:
		*p = queuePace{submissions, time.Now()}
	case time.Since(p.since) >= worthStartingMany && b.rec.RunsShort():
		b.recordQueued()
		b.Succeeded(b.rec.Submit())
		*p = queuePace{} // There may have been nothing to submit.
	}
}
