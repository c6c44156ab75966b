package buffer

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/fixedfunc/glvk/vkbackend"
)

// pendingWrites are reads of pixels into a buffer that have not reached its Bytes yet.
type pendingWrites struct {
	any    atomic.Bool
	lock   sync.Mutex
	writes []*PendingWrite // oldest first
}

// PendingWrite is one that waits for texels from the device.
type PendingWrite struct {
	owner    atomic.Pointer[pendingWrites] // nil once it is done
	download *vkbackend.Download
	store    func(texels []byte)
}

// WriteLater takes over a download, whose texels store will put into Bytes when something needs them.
// That may be on any goroutine. Changed must be called now, and not then.
func (o *Object) WriteLater(download *vkbackend.Download, store func(texels []byte)) *PendingWrite {
	p := &o.pending
	p.lock.Lock()
	defer p.lock.Unlock()
	w := &PendingWrite{download: download, store: store}
	w.owner.Store(p)
	p.writes = append(p.writes, w)
	p.any.Store(true)
	return w
}

// Complete must come before each use of the contents of Bytes. After an error, the writes that failed are lost.
func (o *Object) Complete() error {
	if !o.pending.any.Load() {
		return nil
	}
	return o.pending.completeAll()
}

func (p *pendingWrites) completeAll() error {
	p.lock.Lock()
	defer p.lock.Unlock()
	return p.complete(len(p.writes))
}

// Done reports whether the write has been completed or dropped.
func (w *PendingWrite) Done() bool { return w.owner.Load() == nil }

// Complete is the object's, but leaves later writes pending.
func (w *PendingWrite) Complete() error {
	p := w.owner.Load()
	if p == nil {
		return nil
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	return p.complete(slices.Index(p.writes, w) + 1)
}

func (p *pendingWrites) complete(count int) (failure error) {
	for _, w := range p.writes[:count] {
		texels, err := w.download.Wait()
		if err == nil {
			w.store(texels)
		}
		failure = cmp.Or(failure, err)
	}
	p.remove(count)
	return failure
}

// drop is for contents that are replaced whole.
func (p *pendingWrites) drop() {
	if p.any.Load() {
		p.lock.Lock()
		defer p.lock.Unlock()
		p.remove(len(p.writes))
	}
}

func (p *pendingWrites) remove(count int) {
	for _, w := range p.writes[:count] {
		w.download.Release()
		w.download, w.store = nil, nil
		w.owner.Store(nil)
	}
	p.writes = slices.Delete(p.writes, 0, count)
	p.any.Store(len(p.writes) > 0)
}
