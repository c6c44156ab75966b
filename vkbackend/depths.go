package vkbackend

import (
	"math"
	"sync/atomic"
)

// Flat programs clear the depths at every frame, and never write any. A software device takes as long over
// that as over the colours, so there a clear that changes nothing is left out.

// evenDepths says that an image of one layer has the same depth everywhere.
type evenDepths struct {
	// knownBy is the recorder that cleared it, or nil. Only that one knows the clear to come before its next command.
	knownBy atomic.Pointer[Recorder]
	bits    atomic.Uint32
}

func (e *evenDepths) forget() {
	if e.knownBy.Load() != nil {
		e.knownBy.Store(nil)
	}
}

// forgetUnlessKnownBy is for a recorder whose writes may run after another's clear.
func (e *evenDepths) forgetUnlessKnownBy(r *Recorder) {
	if e.knownBy.Load() != r {
		e.forget()
	}
}

// fitClear uses even depths. It takes them out of a clear that changes neither them nor the stencil values, and
// adds them to one of stencil values, because clearing both is quicker than clearing one.
func (r *Recorder) fitClear(t *Target, aspects Aspect, values *ClearValues) Aspect {
	im := t.Attachments.DepthStencil.Image
	if im == nil || im.even.knownBy.Load() != r {
		return aspects
	}
	depth := math.Float32frombits(im.even.bits.Load())
	switch {
	case aspects&Depth != 0 && values.Depth != depth:
		return aspects
	case aspects&Stencil != 0 && im.stencilWritten.Load():
		values.Depth = depth
		return aspects | Depth
	}
	return aspects & Color
}

// noteClear follows a clear.
func (r *Recorder) noteClear(t *Target, area Rect, aspects Aspect, values *ClearValues) {
	l := t.Attachments.DepthStencil
	if l.Image == nil || aspects&Depth == 0 {
		return
	}
	l.Image.even.forget()
	if r.device.CPU && area == l.Bounds() && l.Image.Levels*l.Image.Faces() == 1 {
		l.Image.even.bits.Store(math.Float32bits(values.Depth))
		l.Image.even.knownBy.Store(r)
	}
}
