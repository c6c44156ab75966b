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
