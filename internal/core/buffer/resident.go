package buffer

import (
	"slices"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// grid is the set of all the elements of one format, at one stride, that a buffer could hold.
// Arrays that start a whole number of strides apart share one.
type grid struct {
	translate.Format
	stride, phase int
}

// view is a run of a grid's elements on the device, as Vec4s.
type view struct {
	grid
	from, to int
	buffer   *vkbackend.Buffer
}

const vectorBytes = int(unsafe.Sizeof(linear.Vec4{}))

// Vertices returns where element lowest of an array is on the device, with those up to highest
// after it. The array starts at an offset into the buffer. The caller must release the span's Buffer.
func (o *Object) Vertices(rec *vkbackend.Recorder, a *translate.Array, offset, lowest, highest int) (vkbackend.Span, error) {
	o.lock.Lock()
	defer o.lock.Unlock()
	g := grid{a.Format, a.Stride, offset % a.Stride}
	from, to := offset/a.Stride+lowest, offset/a.Stride+highest+1
	at := slices.IndexFunc(o.views, func(v *view) bool { return v.grid == g })
	if at < 0 || from < o.views[at].from || to > o.views[at].to || !rec.CanUse(o.views[at].buffer) {
		v := &view{grid: g, from: from, to: to}
		if at >= 0 {
			o.absorb(v, at)
		}
		if err := o.convert(rec, v); err != nil {
			return vkbackend.Span{}, err
		}
		at = len(o.views) - 1
	}
	v := o.views[at]
	v.buffer.Retain()
	return vkbackend.Span{Buffer: v.buffer, Offset: (from - v.from) * vectorBytes}, nil
}

// absorb makes v replace an older view. It grows by doubling, so that a buffer
// which is drawn piece by piece is converted only a few times.
func (o *Object) absorb(v *view, at int) {
	old := o.views[at]
	length, elements := old.to-old.from, (len(o.Bytes)-v.phase-v.Bytes())/v.stride+1
	from, to := old.from, old.to
	if v.from < from {
		from = max(min(v.from, from-length), 0)
	}
	if v.to > to {
		to = min(max(v.to, to+length), elements)
	}
	v.from, v.to = from, to
	old.buffer.Release()
	o.views, o.copied = slices.Delete(o.views, at, at+1), o.copied-length*vectorBytes
}

func (o *Object) convert(rec *vkbackend.Recorder, v *view) error {
	buffer, contents, err := rec.NewBuffer((v.to - v.from) * vectorBytes)
	if err != nil {
		return err
	}
	array := translate.Array{Format: v.Format, Stride: v.stride, Data: o.Bytes[v.phase:]}
	array.Pack(translate.View[linear.Vec4](contents), v.from)
	o.makeRoom(len(contents))
	v.buffer, o.views = buffer, append(o.views, v)
	return rec.Publish()
}

// Run is a run of indices in a buffer, and the mode that they are drawn in.
type Run struct {
	Offset, Count int
	Type          translate.Type
	Mode          translate.Mode
}

type loweredRun struct {
	lowest, highest uint32
	buffer          *vkbackend.Buffer
}

// runOverhead stands for the memory of a run besides its indices.
const runOverhead = 256

func (o *Object) run(r Run) *loweredRun {
	run := o.runs[r]
	if run == nil {
		run = &loweredRun{}
		run.lowest, run.highest = translate.IndexRange(o.Bytes[r.Offset:], r.Count, r.Type)
		o.makeRoom(runOverhead)
		if o.runs == nil {
			o.runs = map[Run]*loweredRun{}
		}
		o.runs[r] = run
	}
	return run
}

// IndexRange returns the range of a run, without reading it again if it is on the device.
func (o *Object) IndexRange(r Run) (lowest, highest uint32) {
	o.lock.Lock()
	defer o.lock.Unlock()
	if run := o.runs[r]; run != nil {
		return run.lowest, run.highest
	}
	return translate.IndexRange(o.Bytes[r.Offset:], r.Count, r.Type)
}

// Indices returns a run, lowered to a list of 32-bit indices, on the device. The caller must release it.
func (o *Object) Indices(rec *vkbackend.Recorder, r Run, p translate.Provoking) (*vkbackend.Buffer, error) {
	o.lock.Lock()
	defer o.lock.Unlock()
	run := o.runs[r]
	if run == nil || run.buffer == nil || !rec.CanUse(run.buffer) {
		elements, err := hostmem.Make[uint32](r.Count)
		if err != nil {
			return nil, err
		}
		buffer, contents, err := rec.NewBuffer(4 * r.Mode.IndexCount(r.Count))
		if err != nil {
			return nil, err
		}
		translate.WidenIndices(elements, o.Bytes[r.Offset:], r.Type)
		translate.AssembleElements(translate.View[uint32](contents), r.Mode, p, elements, 0)
		o.makeRoom(len(contents) + runOverhead)
		run = o.run(r)
		if run.buffer != nil {
			run.buffer.Release()
		}
		run.buffer = buffer
		if err := rec.Publish(); err != nil {
			return nil, err
		}
	}
	run.buffer.Retain()
	return run.buffer, nil
}
