package hostmem

import (
	"runtime/debug"
	"sync/atomic"
	"time"
)

// A warm program allocates nothing, so the collector would not run by itself for minutes.
const (
	worthReclaiming = 32 << 20
	overdue         = 256 << 20
	// reclaimDelay lets a run of deletions end, and the draws that still use the objects.
	reclaimDelay = time.Second
)

var (
	dropped   atomic.Int64 // bytes, since the last Reclaim
	scheduled atomic.Bool
)

// Dropped notes that about so many bytes are no longer needed. Large amounts soon go back to the system.
func Dropped(size int) {
	if dropped.Add(int64(size)) < worthReclaiming || scheduled.Swap(true) {
		return
	}
	time.AfterFunc(reclaimDelay, func() {
		scheduled.Store(false)
		// Collecting costs in proportion to the heap, most of which may be the program's own.
		if int(dropped.Load()) >= heapBytes("/gc/heap/live:bytes")/4 {
			Reclaim()
		}
	})
}

// reclaimIfOverdue keeps a loop of allocating and deleting from running ahead of the timer.
func reclaimIfOverdue() {
	if dropped.Load() >= overdue {
		Reclaim()
	}
}

// Reclaim gives all unused memory back to the system now.
func Reclaim() {
	dropped.Store(0)
	debug.FreeOSMemory()
	unmapUnreachable()
	TrimCHeap()
}

var lastAttempt atomic.Int64 // when reclaimUnlessFutile last collected, in Unix nanoseconds

// reclaimUnlessFutile keeps a program that goes on asking a full host from collecting at each call.
func reclaimUnlessFutile() {
	if dropped.Load() > 0 || time.Since(time.Unix(0, lastAttempt.Load())) > reclaimDelay {
		Reclaim()
		lastAttempt.Store(time.Now().UnixNano())
	}
}
