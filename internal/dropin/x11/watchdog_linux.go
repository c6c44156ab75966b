package x11

// #include "x11.h"
import "C"

import "time"

// The server serves our connection during a grab only if it was idle when that began: Xorg sets
// aside every client with a request pending, whatever it asked of XTEST. XCB and the Vulkan driver
// then wait with no time limit, and under locks that the thread with the grab needs. So whatever
// may wait on the connection is guarded, and a connection that gives no sign of life is cut.

// probePatience is how long a server may be merely busy. A needless cut costs a new swapchain.
const probePatience = time.Second

// guard runs a call that may wait on the connection, and makes sure that the wait ends.
func (c *connection) guard(call func()) {
	returned := make(chan struct{})
	defer close(returned)
	alarm := time.AfterFunc(patience, func() { c.probeUntil(returned) })
	defer alarm.Stop()
	call()
}

// probeUntil tells a call that is slow, as one that waits for a hidden window is, from one that is shut out.
func (c *connection) probeUntil(returned <-chan struct{}) {
	for c.probe() {
		select {
		case <-returned:
			return
		case <-time.After(patience):
		}
	}
}

// probe makes a round trip, and cuts the connection if that takes too long.
func (c *connection) probe() (answered bool) {
	xcb := c.retain()
	defer c.release()
	if xcb == nil {
		return false
	}
	deadline := time.AfterFunc(probePatience, c.cut)
	defer deadline.Stop()
	return C.round_trip(xcb) != 0
}

// cut makes every wait on the connection fail, now and later.
func (c *connection) cut() {
	xcb := c.retain()
	defer c.release()
	if xcb != nil {
		c.wasCut.Store(true)
		c.stalled.Store(true)
		C.cut_own(xcb)
	}
}

// renewed returns our connection, after replacing one that was cut.
func (s *Server) renewed() *connection {
	old := s.own.Load()
	if !old.wasCut.Load() || old.isClosed() {
		return old
	}
	fresh := newConnection(old.name)
	fresh.stalled.Store(true) // The grab may still last.
	if s.own.CompareAndSwap(old, fresh) {
		old.release()
	}
	return s.own.Load()
}
