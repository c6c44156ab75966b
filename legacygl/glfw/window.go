package glfw

import (
	"sync"
	"unsafe"

	native "github.com/go-gl/glfw/v3.3/glfw"
)

type nativeWindow = native.Window

// Window is a GLFW window with its context. Besides the methods listed here it has all those of
// [native.Window].
type Window struct {
	*nativeWindow
	context   *windowContext // Nil if the window was made with NoAPI, or is destroyed.
	callbacks callbacks
}

// windows maps the handles of the live windows to their *Window.
var windows sync.Map

// CreateWindow creates a window and, unless the ClientAPI hint is NoAPI, its context.
// The context shares textures, buffers, programs and display lists with that of share, if that is not nil.
func CreateWindow(width, height int, title string, monitor *Monitor, share *Window) (*Window, error) {
	wantsContext := hints[ClientAPI] != NoAPI
	if wantsContext {
		if err := hints.check(); err != nil {
			return nil, err
		}
		if share != nil && share.context == nil {
			return nil, &Error{Code: noWindowContext, Desc: "the window to share with has no context"}
		}
	}
	native.WindowHint(ClientAPI, NoAPI)
	created, err := native.CreateWindow(width, height, title, monitor, nil)
	if err != nil {
		return nil, err
	}
	if created == nil { // go-gl has logged the reason.
		return nil, &Error{Code: platformError, Desc: "the window system refused to create a window"}
	}
	w := &Window{nativeWindow: created}
	if wantsContext {
		if w.context, err = newWindowContext(w, share); err != nil {
			created.Destroy()
			return nil, &Error{Code: APIUnavailable, Desc: err.Error()}
		}
	}
	w.watchSize()
	windows.Store(w.Handle(), w)
	return w, nil
}

// GoWindow returns the Window for a *C.GLFWwindow. One that was created elsewhere has no context.
func GoWindow(window unsafe.Pointer) *Window {
	if w, ok := windows.Load(window); ok {
		return w.(*Window)
	}
	return &Window{nativeWindow: native.GoWindow(window)}
}

// Destroy destroys the window and its context, which must not be in use on another thread.
func (w *Window) Destroy() {
	windows.Delete(w.Handle())
	if w.context != nil {
		w.context.close()
		w.context = nil
	}
	w.nativeWindow.Destroy()
}

// GetAttrib returns an attribute of the window or of its context.
func (w *Window) GetAttrib(attrib Hint) int {
	if w.context != nil {
		if value, ok := w.context.attributes[attrib]; ok {
			return value
		}
	}
	return w.nativeWindow.GetAttrib(attrib)
}
