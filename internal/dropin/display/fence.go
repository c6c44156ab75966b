package display

import "github.com/fixedfunc/glvk/vkbackend"

// Fence is signalled when a context's earlier commands are done. It may outlive the context.
type Fence struct{ fence *vkbackend.Fence }

// NewFence flushes the thread's context, and returns a fence that must be released. It gives up the lock.
func NewFence() (f Fence, err error) {
	binding := currentContext().binding
	Unlocked(func() {
		Showing(binding.Flush)
		f.fence, err = binding.NewFence()
	})
	if err == nil {
		f.fence.Device().Retain()
	}
	return f, err
}

func (f Fence) retain() {
	f.fence.Device().Retain()
	f.fence.Retain()
}

// Release frees the fence, once those who wait for it have done so.
func (f Fence) Release() {
	device := f.fence.Device()
	f.fence.Release()
	device.Close()
}

// Wait reports whether the fence is signalled, within a time that may be zero. It gives up the lock.
func (f Fence) Wait(nanoseconds uint64) (signalled bool) {
	f.retain()
	defer f.Release()
	var err error
	Unlocked(func() { signalled, err = f.fence.Wait(nanoseconds) })
	return signalled || err != nil // No program is to poll a lost device for ever.
}
