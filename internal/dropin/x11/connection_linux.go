package x11

// #include <stdlib.h>
// #include "x11.h"
import "C"

import (
	"sync"
	"sync/atomic"
	"time"
	"unsafe"
)

// Our connection asks to be served during grabs. But it may be opened during one, or the server may
// lack the extension for that, and to wait for an answer would then be to wait for ever. If none has come after patience, nor soon
// after a round trip on the program's, the connection counts as stalled until one does.
const (
	patience     = 500 * time.Millisecond
	lastPatience = 50 * time.Millisecond
	// littlePatience replaces both once that has happened: a program may grab at every frame.
	littlePatience = 5 * time.Millisecond
)

// connection is our own to an X server. It is opened when first needed.
type connection struct {
	name        string
	stalled     atomic.Bool // also for good, if it could not be opened or is broken
	everStalled atomic.Bool
	wasCut      atomic.Bool
	// These say what the server offers, once the connection is open.
	sharesMemory, hasDRI3 atomic.Bool

	lock       sync.Mutex
	opened     chan struct{} // nil at first; closed when xcb is set, or could not be
	xcb        *C.xcb_connection_t
	users      int
	closed     bool
	unanswered C.uint // the request that stalled, or zero
}

func newConnection(name string) *connection { return &connection{name: name, users: 1} }

func (c *connection) started() bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	return c.opened != nil
}

// open starts to connect, on a goroutine because a grab holds that up too.
func (c *connection) open() <-chan struct{} {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.opened == nil {
		c.opened = make(chan struct{})
		c.users++
		go c.connect()
	}
	return c.opened
}

func (c *connection) connect() {
	defer c.release()
	defer close(c.opened)
	name := C.CString(c.name)
	defer C.free(unsafe.Pointer(name))
	xcb := C.connect_own(name)
	if xcb != nil {
		c.sharesMemory.Store(C.may_share_memory(xcb) != 0)
		c.hasDRI3.Store(C.has_dri3(xcb) != 0)
	}
	c.lock.Lock()
	defer c.lock.Unlock()
	c.xcb = xcb
}

// retain keeps the connection open until release, and returns it. It is nil if it is not open.
func (c *connection) retain() *C.xcb_connection_t {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.users++
	return c.xcb
}

func (c *connection) release() {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.users--
	if c.users == 0 && c.xcb != nil {
		C.disconnect_own(c.xcb)
		c.xcb = nil
	}
}

// close ends the use by the program's Display.
func (c *connection) close() {
	c.lock.Lock()
	c.closed = true
	c.lock.Unlock()
	c.release()
}

func (c *connection) isClosed() bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	return c.closed
}

// await reports whether something arrives without the program's help.
func (c *connection) await(arrived func(within time.Duration) bool, syncProgram func()) bool {
	if c.stalled.Load() {
		c.everStalled.Store(true)
		return arrived(0)
	}
	first, last := patience, lastPatience
	if c.everStalled.Load() {
		first, last = littlePatience, littlePatience
	}
	if arrived(first) {
		return true
	}
	syncProgram() // This waits out a busy server, and another client's grab.
	return arrived(last)
}

func (c *connection) awaitOpening(syncProgram func()) bool {
	opened := c.open()
	return c.await(func(within time.Duration) bool {
		select {
		case <-opened:
			return true
		default:
		}
		select {
		case <-opened:
			return true
		case <-time.After(within):
			return false
		}
	}, syncProgram)
}

// geometry makes a round trip, unless the connection is or becomes stalled.
func (c *connection) geometry(id ID, syncProgram func()) (g C.geometry, answered bool) {
	if !c.awaitOpening(syncProgram) {
		c.stalled.Store(true)
		return g, false
	}
	xcb := c.retain()
	defer c.release()
	if xcb == nil || !c.resume(xcb) {
		c.stalled.Store(true)
		return g, false
	}
	var request C.uint
	c.guard(func() { request = C.ask_geometry(xcb, C.XID(id)) })
	answer := uint32(C.UNANSWERED)
	c.await(func(within time.Duration) bool {
		answer = C.await_geometry(xcb, request, C.int(within.Milliseconds()), &g)
		return answer != C.UNANSWERED
	}, syncProgram)
	if answer != C.ANSWERED {
		c.stall(xcb, request)
	}
	return g, answer == C.ANSWERED
}

func (c *connection) stall(xcb *C.xcb_connection_t, request C.uint) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.unanswered != 0 {
		C.discard_answer(xcb, c.unanswered)
	}
	c.unanswered = request
	c.stalled.Store(true)
}

// resume reports whether requests may be sent. While one is unanswered, more would fill the socket.
func (c *connection) resume(xcb *C.xcb_connection_t) bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.unanswered != 0 && C.await_geometry(xcb, c.unanswered, 0, new(C.geometry)) != C.ANSWERED {
		return false
	}
	c.unanswered = 0
	c.stalled.Store(false)
	return true
}

// send is use for a function that makes requests. It also reports whether they were not lost.
func (c *connection) send(call func(*C.xcb_connection_t)) (sent bool) {
	c.guard(func() { sent = c.use(call) })
	return sent && !c.wasCut.Load()
}

// use calls a function with the connection, and reports whether that was open and not stalled.
func (c *connection) use(call func(*C.xcb_connection_t)) bool {
	xcb := c.retain()
	defer c.release()
	usable := xcb != nil && !c.stalled.Load() && !c.wasCut.Load()
	if usable {
		call(xcb)
	}
	return usable
}
