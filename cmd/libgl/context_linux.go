package main

// #include "queue.h"
import "C"

import (
	"fmt"
	"os"
	"sync"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/internal/winsys"
)

// handle is what a program knows a context, a config, an EGL display or an EGL surface by.
type handle = uintptr

// library guards the tables of contexts, drawables and displays.
var library struct {
	sync.Mutex
	lastHandle handle
	contexts   map[handle]*context
}

// locked takes the library's lock, and returns the function that gives it back.
func locked() func() {
	library.Lock()
	return library.Unlock
}

// newHandle returns what looks like an address to programs that check.
func newHandle() handle {
	library.lastHandle += 16
	return 1<<32 + library.lastHandle
}

func complain(err error) { fmt.Fprintln(os.Stderr, "legacygl:", err) }

// context is a context of GLX or of EGL.
type context struct {
	handle  handle
	binding winsys.Binding
	config  *config
	screen  int

	isEGL      bool
	display    xDisplay    // of a GLX context: the one that it was last made current with
	eglDisplay *eglDisplay // of an EGL context
	draw, read *drawable
	current    bool
	destroyed  bool // it goes as soon as it is not current
}

func newContext(config *config, share *context) (*context, error) {
	var shared winsys.Binding
	if share != nil {
		shared = share.binding
	}
	binding, err := winsys.NewContext(shared)
	if err != nil {
		complain(err)
		return nil, err
	}
	C.settle_at_exit()
	c := &context{handle: newHandle(), binding: binding, config: config}
	if library.contexts == nil {
		library.contexts = map[handle]*context{}
	}
	library.contexts[c.handle] = c
	return c, nil
}

// findContext returns nil for a handle that is not of a live context of that API.
func findContext(h handle, isEGL bool) *context {
	if c := library.contexts[h]; c != nil && c.isEGL == isEGL {
		return c
	}
	return nil
}

func currentContext() *context {
	_, owner := current.Lookup()
	c, _ := owner.(*context)
	return c
}

// currentOf returns the thread's context if it is of that API, and else an empty one.
func currentOf(isEGL bool) *context {
	if c := currentContext(); c != nil && c.isEGL == isEGL {
		return c
	}
	return &context{}
}

// busy reports whether the context is current on another thread.
func (c *context) busy() bool { return c.current && c != currentContext() }

func (c *context) makeCurrent(draw, read *drawable) error {
	C.protect_signal_handlers()
	C.settle_at_exit()
	// The old drawables may be the new ones, and must outlive the release.
	draw.retain()
	read.retain()
	if currentContext() != c {
		releaseCurrent()
		current.Set(current.ContextOf(c.binding), c)
	}
	err := c.binding.Bind(draw.surfaceOrNil(), read.surfaceOrNil())
	c.setDrawables(draw, read)
	c.current = true
	C.set_has_context(1)
	if err != nil {
		complain(err)
		releaseCurrent()
	}
	return err
}

func (c *context) setDrawables(draw, read *drawable) {
	c.draw.release()
	c.read.release()
	c.draw, c.read = draw, read
}

func releaseCurrent() {
	c := currentContext()
	current.Clear()
	C.set_has_context(0)
	if c != nil && c.destroyed {
		c.destroy()
	}
}

// Release implements current.Owner.
func (c *context) Release() {
	c.binding.Unbind()
	c.setDrawables(nil, nil)
	c.current = false
}

func (c *context) destroy() {
	if c.destroyed = true; c.current {
		return
	}
	delete(library.contexts, c.handle)
	if err := current.ContextOf(c.binding).Close(); err != nil {
		complain(err)
	}
}

// finish waits for the thread's context, if it has one.
func finish() {
	if c, _ := current.Lookup(); c != nil {
		c.Finish()
	}
}

// swap shows a drawable. It is called without the lock, because it may wait for the display.
func swap(d *drawable, c *context) error {
	C.protect_signal_handlers()
	var binding winsys.Binding
	if c != nil {
		binding = c.binding
	} else {
		var err error
		if binding, err = winsys.NewContext(nil); err != nil {
			return err
		}
		defer func() { _ = current.ContextOf(binding).Close() }()
	}
	return binding.Swap(d.surface)
}
