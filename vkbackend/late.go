package vkbackend

import (
	"sync/atomic"
	"time"

	vk "github.com/vulkan-go/vulkan"
)

// Guard runs a function while the calling thread has the window system to itself. If the window
// system is gone, it does nothing.
type Guard func(func())

// latePresent is a frame that is shown once it is drawn, by a goroutine or by whoever first needs
// it to be. Nobody waits for the goroutine while that waits for the window system or the queue, so
// a program may hold the window system's lock for as long as it likes.
type latePresent struct {
	recorder  *Recorder // which submits nothing until done, because that would delay the frame
	swapchain *Swapchain
	claimed   atomic.Bool // by whoever presents

	drawn, done chan struct{}

	outcome outcome
	took    time.Duration
}

// presentLate follows the submission that draws the frame. A device has one late present at a time.
func (r *Recorder) presentLate(s *Swapchain, guard Guard) (started bool) {
	d := r.device
	if !d.presenterBusy.CompareAndSwap(false, true) {
		return false
	}
	if last := d.late.Load(); last != nil && !last.isDone() {
		d.presenterBusy.Store(false)
		return false
	}
	s.late = &latePresent{recorder: r, swapchain: s, drawn: make(chan struct{}), done: make(chan struct{})}
	d.late.Store(s.late)
	go s.late.run(r.inFlight[len(r.inFlight)-1].fence, guard)
	return true
}

func (p *latePresent) run(fence []vk.Fence, guard Guard) {
	d, start := p.swapchain.device, time.Now()
	defer d.presenterBusy.Store(false)
	vk.WaitForFences(d.handle, 1, fence, vk.True, vk.MaxUint64) // If this fails, the present does too.
	p.took = time.Since(start)
	close(p.drawn)
	for busy := true; busy && !p.claimed.Load(); {
		busy = false
		if guard(func() { busy = !p.tryPresent() }); busy {
			time.Sleep(time.Millisecond)
		}
	}
}

// tryPresent fails only while another thread has the queue.
func (p *latePresent) tryPresent() bool {
	queue := &p.swapchain.device.queueLock
	if !queue.TryLock() {
		return false
	}
	defer queue.Unlock()
	if !p.claimed.Swap(true) {
		p.present()
	}
	return true
}

func (p *latePresent) present() {
	start := time.Now()
	p.outcome = p.swapchain.present()
	p.took += time.Since(start)
	close(p.done)
}

// complete returns when the frame is shown.
func (p *latePresent) complete() {
	if !p.claimed.Swap(true) {
		<-p.drawn
		queue := &p.swapchain.device.queueLock
		queue.Lock()
		defer queue.Unlock()
		p.present()
	}
	<-p.done
}

func (p *latePresent) isDone() bool {
	select {
	case <-p.done:
		return true
	default:
		return false
	}
}

// awaitLate returns the outcome of the swapchain's late present, once.
func (s *Swapchain) awaitLate() outcome {
	p := s.late
	if p == nil {
		return outcome{}
	}
	p.complete()
	s.late = nil
	s.countFrame(p.took)
	return p.outcome
}

// latePresent returns the recorder's frame that is not yet shown, or nil.
func (r *Recorder) latePresent() *latePresent {
	if p := r.device.late.Load(); p != nil && p.recorder == r && !p.isDone() {
		return p
	}
	return nil
}

func (r *Recorder) completeLatePresent() {
	if p := r.latePresent(); p != nil {
		p.complete()
	}
}
