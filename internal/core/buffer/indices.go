package buffer

import (
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Run is a run of indices in a buffer, and the mode that they are drawn in.
type Run struct {
	Offset, Count int
	Type          translate.Type
	Mode          translate.Mode
}

// listStart is a Run but for its count: a run's list starts with that of any shorter one.
// Only a loop, whose list ends by going back, keeps its count.
type listStart Run

func (r Run) start() listStart {
	if r.Mode != translate.LineLoop {
		r.Count = 0
	}
	return listStart(r)
}

// list is a run of count indices on the device, lowered to a list of 32-bit ones.
type list struct {
	count  int
	buffer *vkbackend.Buffer
}

const indexBytes = 4

type indexRange struct{ lowest, highest uint32 }

// IndexRange returns the range of a run, without reading it again if it is on the device.
func (o *Object) IndexRange(r Run) (lowest, highest uint32) {
	o.lock.Lock()
	defer o.lock.Unlock()
	if known, ok := o.ranges[r]; ok {
		return known.lowest, known.highest
	}
	lowest, highest = translate.IndexRange(o.Bytes[r.Offset:], r.Count, r.Type)
	if o.lists[r.start()].buffer != nil {
		o.makeRoom(0, 1)
		if o.ranges == nil {
			o.ranges = map[Run]indexRange{}
		}
		o.ranges[r] = indexRange{lowest, highest}
	}
	return lowest, highest
}

// Indices returns a buffer on the device that starts with a run's list. The caller must release it.
func (o *Object) Indices(rec *vkbackend.Recorder, r Run, p translate.Provoking) (*vkbackend.Buffer, error) {
	o.lock.Lock()
	defer o.lock.Unlock()
	l := o.lists[r.start()]
	if l.count < r.Count || !rec.CanUse(l.buffer) {
		if l.buffer != nil {
			o.forget(l.buffer, indexBytes*r.Mode.IndexCount(l.count))
			delete(o.lists, r.start())
		}
		if l.count < r.Count { // By doubling, so that a run which keeps growing is lowered only a few times.
			r.Count = max(r.Count, min(2*l.count, (len(o.Bytes)-r.Offset)/r.Type.Bytes(), maxDoubled))
		}
		var err error
		if l, err = o.lower(rec, r, p); err != nil {
			return nil, err
		}
	}
	l.buffer.Retain()
	return l.buffer, nil
}

// maxDoubled keeps the list of any mode within the largest resource.
const maxDoubled = vkbackend.MaxResourceSize / indexBytes / 6

// lower makes a run's list, and keeps it.
func (o *Object) lower(rec *vkbackend.Recorder, r Run, p translate.Provoking) (list, error) {
	elements, err := o.elements(r)
	if err != nil {
		return list{}, err
	}
	buffer, contents, err := rec.NewBuffer(indexBytes * r.Mode.IndexCount(r.Count))
	if err != nil {
		return list{}, err
	}
	translate.AssembleElements(translate.View[uint32](contents), r.Mode, p, elements, 0)
	o.makeRoom(len(contents), r.Count*r.Type.Bytes())
	if o.lists == nil {
		o.lists = map[listStart]list{}
	}
	l := list{r.Count, buffer}
	o.lists[r.start()] = l
	return l, rec.Publish()
}

// elements returns a run as 32-bit indices: in place, if it has those.
func (o *Object) elements(r Run) ([]uint32, error) {
	if r.Type == translate.Uint32 && r.Offset%indexBytes == 0 {
		return translate.View[uint32](o.Bytes[r.Offset:][:r.Count*indexBytes]), nil
	}
	elements, err := hostmem.Make[uint32](r.Count)
	if err == nil {
		translate.WidenIndices(elements, o.Bytes[r.Offset:], r.Type)
	}
	return elements, err
}
