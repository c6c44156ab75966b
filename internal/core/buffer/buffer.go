// Package buffer holds buffer objects. Their bytes live in host memory; draws keep
// converted copies on the device for as long as the bytes stay the same.
package buffer

import (
	"sync"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Object is a buffer object. Contexts on several threads may draw from it at once.
type Object struct {
	Name          uint32
	Bytes         []byte
	Usage, Access glenum.Enum
	Mapped        bool
	Mapping       Mapping

	block   *hostmem.Block // holds Bytes
	pending pendingWrites

	lock     sync.Mutex
	deleted  bool
	volatile bool            // it has changed after being drawn from
	streamed int             // the bytes that draws have read since the last change
	views    map[grid][]view // in order, and apart
	lists    map[listStart]list
	ranges   map[Run]indexRange // of runs that have been drawn from lists
	copied   int                // the bytes of views, lists and ranges
	// expansion is the most bytes that a copy has had for each byte of its source.
	expansion float64
}

// New returns an empty buffer.
func New(name uint32) *Object {
	return &Object{Name: name, Usage: glenum.STATIC_DRAW, Access: glenum.READ_WRITE}
}

// Resize gives the buffer a size, and undefined contents. After an error it is as it was.
func (o *Object) Resize(size int) (err error) {
	block := o.block
	if room := cap(o.Bytes); block == nil || size > room || size < room/4 {
		if block, err = hostmem.NewBlock(size); err != nil {
			return err
		}
		hostmem.Dropped(room)
	}
	o.pending.drop()
	o.block, o.Bytes = block, block.Bytes[:size]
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
	if o.copied == 0 {
		return
	}
	for _, views := range o.views {
		for _, v := range views {
			v.buffer.Release()
		}
	}
	for _, l := range o.lists {
		l.buffer.Release()
	}
	o.views, o.lists, o.ranges, o.copied = nil, nil, nil, 0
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

// entryBytes stands for the memory of a view, a list or a range besides its contents.
const entryBytes = 256

// makeRoom comes before an entry is added. It bounds the copies of a buffer that is read in ever new ways
// to a few times what one copy of it all would take.
func (o *Object) makeRoom(bytes, sourceBytes int) {
	const wholeCopies, allowance = 4, 4 << 20
	o.expansion = max(o.expansion, float64(bytes)/float64(sourceBytes))
	if float64(o.copied+bytes) > wholeCopies*o.expansion*float64(len(o.Bytes))+allowance {
		o.dropCopies()
	}
	o.copied += bytes + entryBytes
}

// forget releases the buffer of an entry that is replaced.
func (o *Object) forget(copied *vkbackend.Buffer, bytes int) {
	copied.Release()
	o.copied -= bytes + entryBytes
}
