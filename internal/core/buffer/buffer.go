// Package buffer holds buffer objects. Their bytes live in host memory; draws keep
// converted copies on the device for as long as the bytes stay the same.
package buffer

import (
	"sync"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
)

// Object is a buffer object. Contexts on several threads may draw from it at once.
type Object struct {
	Name          uint32
	Bytes         []byte
	Usage, Access glenum.Enum
	Mapped        bool
	Mapping       Mapping

	block *hostmem.Block // holds Bytes

	lock     sync.Mutex
	deleted  bool
	volatile bool // it has changed after being drawn from
	streamed int  // the bytes that draws have read since the last change
	views    []*view
	runs     map[Run]*loweredRun
	copied   int // the bytes of views and runs
}

// New returns an empty buffer.
func New(name uint32) *Object {
	return &Object{Name: name, Usage: glenum.STATIC_DRAW, Access: glenum.READ_WRITE}
}

// Resize gives the buffer a size, and undefined contents. After an error it is as it was.
func (o *Object) Resize(size int) error {
	if room := cap(o.Bytes); o.block == nil || size > room || size < room/4 {
		block, err := hostmem.NewBlock(size)
		if err != nil {
			return err
		}
		hostmem.Dropped(room)
		o.block = block
	}
	o.Bytes = o.block.Bytes[:size]
	return nil
}

// Changed must follow each write to Bytes.
func (o *Object) Changed() {
	o.lock.Lock()
	defer o.lock.Unlock()
	o.volatile = o.volatile || o.streamed > 0
	o.streamed = 0
	o.dropCopies()
}

// Delete frees the copies on the device. Arrays that still refer to the buffer can draw from its bytes.
func (o *Object) Delete() {
	o.lock.Lock()
	defer o.lock.Unlock()
	o.deleted = true
	hostmem.Dropped(cap(o.Bytes))
	o.dropCopies()
}

// Deleted reports whether Delete was called.
func (o *Object) Deleted() bool {
	o.lock.Lock()
	defer o.lock.Unlock()
	return o.deleted
}

func (o *Object) dropCopies() {
	for _, v := range o.views {
		v.buffer.Release()
	}
	for _, run := range o.runs {
		if run.buffer != nil {
			run.buffer.Release()
		}
	}
	o.views, o.runs, o.copied = nil, nil, 0
}

// Stable reports whether the bytes are worth keeping on the device. A buffer that has changed
// after being drawn from must first be read twice over without changing.
func (o *Object) Stable() bool {
	o.lock.Lock()
	defer o.lock.Unlock()
	return !o.deleted && (!o.volatile || o.streamed >= 2*len(o.Bytes))
}

// NoteRead counts the bytes that a draw reads.
func (o *Object) NoteRead(bytes int) {
	o.lock.Lock()
	defer o.lock.Unlock()
	o.streamed = min(o.streamed+max(bytes, 1), 2*len(o.Bytes))
}

// makeRoom bounds the copies of a buffer that is read in ever new ways. Conversion makes
// a byte at most 16, and lowering makes an index at most 12.
func (o *Object) makeRoom(bytes int) {
	if o.copied+bytes > 32*len(o.Bytes)+1<<20 || len(o.views) >= 64 {
		o.dropCopies()
	}
	o.copied += bytes
}
