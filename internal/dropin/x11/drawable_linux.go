package x11

// #include "x11.h"
import "C"

import (
	"errors"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/dropin/display"
	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Drawable is a window or a pixmap, as a [display.Native].
type Drawable struct {
	ID       ID
	server   *Server
	isWindow bool

	// The server's lock guards the rest.
	geometry C.geometry  // zero once the drawable is gone
	watcher  *connection // the one to which its changes come as events
	picture  *picture    // nil at first, and while it is being sent
	unsent   bool        // the picture is to be sent at the next Refresh

	// The surface uses the rest, on one goroutine at a time.
	presenter *connection // the one that the Vulkan surface is on, which it keeps open
	abandoned bool        // the presenter was cut, and no longer has that surface
}

// Drawable returns nil if the window or pixmap does not exist. Else the result must be closed.
func (s *Server) Drawable(id ID, kind display.Kind) *Drawable {
	d := &Drawable{ID: id, server: s, isWindow: kind == display.Window, presenter: s.renewed()}
	d.presenter.retain()
	s.lock.Lock()
	s.drawables[d] = true
	s.lock.Unlock()
	d.AwaitProgram()
	d.Refresh()
	if _, _, exists := d.Size(); !exists {
		d.Close()
		return nil
	}
	return d
}

// Close implements display.Native.
func (d *Drawable) Close() {
	s := d.server
	s.lock.Lock()
	delete(s.drawables, d)
	p := d.picture
	d.geometry, d.picture, d.unsent = C.geometry{}, nil, false
	s.lock.Unlock()
	p.free()
	d.presenter.release()
}

func (d *Drawable) isOpen() bool {
	s := d.server
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.drawables[d] && !s.own.Load().isClosed()
}

// AwaitProgram implements display.Native.
func (d *Drawable) AwaitProgram() {
	if d.isOpen() {
		d.server.Sync()
	}
}

// Refresh implements display.Native.
func (d *Drawable) Refresh() {
	if !d.isOpen() {
		return
	}
	s := d.server
	defer d.reuse(d.sendPicture())
	g := s.geometry(d.ID)
	if d.startWatching() {
		g = s.geometry(d.ID) // It may have changed in between.
	}
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.drawables[d] {
		s.readChanges() // Those from before the answer must not be read after it.
		d.geometry = g
	}
}

func (d *Drawable) startWatching() (started bool) {
	s := d.server
	s.lock.Lock()
	defer s.lock.Unlock()
	own := s.own.Load()
	if !d.isWindow || d.watcher == own {
		return false
	}
	started = own.send(func(xcb *C.xcb_connection_t) { C.watch_window(xcb, C.XID(d.ID)) })
	if started {
		d.watcher = own
	}
	return started
}

// readChanges is called with the server's lock.
func (s *Server) readChanges() {
	s.own.Load().use(func(xcb *C.xcb_connection_t) {
		var size C.geometry
		for id := C.next_change(xcb, &size); id != 0; id = C.next_change(xcb, &size) {
			for d := range s.drawables {
				if d.ID == ID(id) {
					d.geometry.width, d.geometry.height = size.width, size.height
				}
			}
		}
	})
}

// Size implements display.Native. It may be called with the lock of package display.
func (d *Drawable) Size() (width, height int, exists bool) {
	s := d.server
	s.lock.Lock()
	defer s.lock.Unlock()
	s.readChanges()
	return int(d.geometry.width), int(d.geometry.height), d.geometry.width != 0
}

// Window implements display.Native.
func (d *Drawable) Window() *winsys.Window {
	if !d.isWindow {
		return &winsys.Window{Show: d.keepPicture}
	}
	return &winsys.Window{CreateSurface: d.createSurface, Stalled: d.stalled, Guard: d.guard, ShowsFast: d.showsFast, Show: d.keepPicture}
}

func (d *Drawable) stalled() bool { return d.server.own.Load().stalled.Load() }

// guard is the window's Guard.
func (d *Drawable) guard(use func()) (intact bool) {
	if d.abandoned {
		d.presenter.release()
		d.presenter = d.server.own.Load()
		d.presenter.retain()
	}
	d.presenter.guard(use)
	d.abandoned = d.presenter.wasCut.Load()
	return !d.abandoned
}

func (d *Drawable) createSurface(instance unsafe.Pointer) (surface uint64, err error) {
	err = errors.New("the X server does not answer")
	d.presenter.use(func(xcb *C.xcb_connection_t) {
		surface, err = vkbackend.XCBSurface(unsafe.Pointer(xcb), uint32(d.ID))(instance)
	})
	return surface, err
}
