// Package x11 is the X Window System, for GLX and EGL.
//
// The program's connection is the program's: only its own calling thread uses it, never under a
// lock of ours, and mostly to wait for its earlier requests. Our traffic, and the Vulkan driver's,
// goes over a connection of our own. Nothing here is called with the lock of package display,
// unless it says so.
package x11

// #cgo LDFLAGS: -ldl
// #include "x11.h"
import "C"

import (
	"fmt"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/dropin/display"
	_ "github.com/fixedfunc/glvk/internal/dropin/queue" // for OUTSIDE_GO
)

// ID names a resource of the server, such as a window.
type ID = uintptr

// Server is an X server, as one Display of the program's reaches it.
type Server struct {
	program *C.Display
	own     atomic.Pointer[connection]

	lock      sync.Mutex
	drawables map[*Drawable]bool
	onClose   []func()
}

var servers sync.Map // from *C.Display to *Server

var load = sync.OnceValue(func() bool {
	missing := C.load_x11()
	if missing != nil {
		display.Complain(fmt.Errorf("X11 cannot be used without %s", C.GoString(missing)))
	}
	return missing == nil
})

// ServerOf returns nil for a nil Display, or if the X libraries are missing.
func ServerOf(xDisplay unsafe.Pointer) *Server {
	if xDisplay == nil || !load() {
		return nil
	}
	program := (*C.Display)(xDisplay)
	if known, ok := servers.Load(program); ok {
		return known.(*Server)
	}
	s := &Server{program: program, drawables: map[*Drawable]bool{}}
	s.own.Store(newConnection(C.GoString(C.display_name(program))))
	if known, ok := servers.LoadOrStore(program, s); ok {
		return known.(*Server)
	}
	C.watch_closing(program)
	return s
}

// OpenDisplay returns a new Display for the default server, or nil if there is none.
func OpenDisplay() unsafe.Pointer {
	if !load() {
		return nil
	}
	return unsafe.Pointer(C.open_display())
}

// OnClose has a function called, with the lock of package display, when the program closes the
// Display. It may be called with that lock.
func (s *Server) OnClose(forget func()) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.onClose = append(s.onClose, forget)
}

//export goDisplayClosing
func goDisplayClosing(program *C.Display) {
	known, _ := servers.LoadAndDelete(program)
	s := known.(*Server)
	if s.own.Load().started() {
		s.geometry(0) // This finds out whether freeing a swapchain would wait for the program.
	}
	defer display.Lock()()
	display.DetachAll(s.owns)
	for _, forget := range s.onClose {
		forget()
	}
	s.own.Load().close()
}

func (s *Server) owns(native display.Native) bool {
	d, ok := native.(*Drawable)
	return ok && d.server == s
}

// Sync returns when the server has done what the program has asked so far.
func (s *Server) Sync() { C.sync_programs(s.program) }

// NewID returns a name that no resource of the server has.
func (s *Server) NewID() ID { return ID(C.new_programs_id(s.program)) }

// Size returns the size of any window or pixmap, after the program's earlier requests.
func (s *Server) Size(id ID) (width, height int, exists bool) {
	s.Sync()
	g := s.geometry(id)
	return int(g.width), int(g.height), g.depth != 0
}

// geometry asks on our connection or, if that gets no answer, on the program's.
func (s *Server) geometry(id ID) C.geometry {
	if g, answered := s.renewed().geometry(id, s.Sync); answered {
		return g
	}
	return C.programs_geometry(s.program, C.XID(id))
}

// GLXBases returns the codes that the server gives the GLX extension.
func (s *Server) GLXBases() (major, firstError, firstEvent int) {
	var bases [3]C.int
	C.glx_bases(s.program, &bases[0], &bases[1], &bases[2])
	return int(bases[0]), int(bases[1]), int(bases[2])
}

// ReportError calls the program's error handler.
func (s *Server) ReportError(code, major, minor int, resource ID) {
	C.report_error(s.program, C.int(code), C.int(major), C.int(minor), C.XID(resource))
}
