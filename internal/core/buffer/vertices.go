package buffer

import (
	"slices"
	"sort"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// grid is the set of all the elements of one format, at one stride, that a buffer could hold.
// Arrays that start a whole number of strides apart share one.
type grid struct {
	translate.Format
	stride, phase int32
}

// view is a run of a grid's elements on the device, as Vec4s.
type view struct {
	from, to int
	buffer   *vkbackend.Buffer
}

const vectorBytes = int(unsafe.Sizeof(linear.Vec4{}))

// Vertices returns where element lowest of an array is on the device, with those up to highest
// after it. The array starts at an offset into the buffer. The caller must release the span's Buffer.
func (o *Object) Vertices(rec *vkbackend.Recorder, a *translate.Array, offset, lowest, highest int) (vkbackend.Span, error) {
	o.lock.Lock()
	defer o.lock.Unlock()
	g := grid{a.Format, int32(a.Stride), int32(offset % a.Stride)}
	from, to := offset/a.Stride+lowest, offset/a.Stride+highest+1
	v, found := find(o.views[g], from, to)
	if !found || !rec.CanUse(v.buffer) {
		v = o.absorb(g, from, to)
		if err := o.convert(rec, g, &v); err != nil {
			return vkbackend.Span{}, err
		}
	}
	v.buffer.Retain()
	return vkbackend.Span{Buffer: v.buffer, Offset: (from - v.from) * vectorBytes}, nil
}

// reaching returns the place of the first view that ends at or after an element.
func reaching(views []view, element int) int {
	return sort.Search(len(views), func(i int) bool { return views[i].to >= element })
}

func find(views []view, from, to int) (view, bool) {
	if at := reaching(views, to); at < len(views) && views[at].from <= from {
		return views[at], true
	}
	return view{}, false
}

// absorb removes the views that some elements touch, and returns the extent of one to replace them.
// It grows by doubling, so that a buffer which is drawn piece by piece is converted only a few times.
// Views that are apart stay so, because what lies between them may be of another layout.
func (o *Object) absorb(g grid, from, to int) view {
	views := o.views[g]
	elements := (len(o.Bytes)-int(g.phase)-g.Bytes())/int(g.stride) + 1
	v := view{from: from, to: to}
	for _, old := range views[reaching(views, from):] {
		if old.from > to {
			break
		}
		length := old.to - old.from
		if from < old.from {
			v.from = min(v.from, max(old.from-length, 0))
		}
		if to > old.to {
			v.to = max(v.to, min(old.to+length, elements))
		}
	}
	first := reaching(views, v.from)
	end := first
	for ; end < len(views) && views[end].from <= v.to; end++ {
		old := views[end]
		v.from, v.to = min(v.from, old.from), max(v.to, old.to)
		o.forget(old.buffer, (old.to-old.from)*vectorBytes)
	}
	if end > first {
		o.views[g] = slices.Delete(views, first, end)
	}
	return v
}

// convert gives a new view its buffer, and keeps it.
func (o *Object) convert(rec *vkbackend.Recorder, g grid, v *view) error {
	buffer, contents, err := rec.NewBuffer((v.to - v.from) * vectorBytes)
	if err != nil {
		return err
	}
	array := translate.Array{Format: g.Format, Stride: int(g.stride), Data: o.Bytes[g.phase:]}
	array.Pack(translate.View[linear.Vec4](contents), v.from)
	v.buffer = buffer
	o.makeRoom(len(contents), (v.to-v.from)*min(g.Bytes(), int(g.stride)))
	if o.views == nil {
		o.views = map[grid][]view{}
	}
	views := o.views[g]
	o.views[g] = slices.Insert(views, reaching(views, v.from), *v)
	return rec.Publish()
}
