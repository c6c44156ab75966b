package vkbackend

import "sync/atomic"

// resource is a Vulkan object that lives for as long as an owner or a submission refers to it.
type resource struct {
	references atomic.Int32
	heldBy     atomic.Uint64 // the last submission that took a reference
	destroy    func()
}

// own gives the creator the first reference.
func (r *resource) own(destroy func()) {
	r.references.Store(1)
	r.destroy = destroy
}

// Retain adds a reference, for a caller that has one.
func (r *resource) Retain() { r.references.Add(1) }

// Release drops a reference. Work that is already recorded is not affected.
func (r *resource) Release() {
	if r.references.Add(-1) == 0 {
		r.destroy()
	}
}

// lent is a resource that its owner frees itself, once no submission uses it or the device is idle.
type lent struct{ resource }

func (l *lent) init() { l.own(func() {}) }

func (l *lent) inUse() bool { return l.references.Load() > 1 }
