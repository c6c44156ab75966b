package legacygl

import "github.com/fixedfunc/glvk/internal/state"

// Context is an OpenGL context. Its methods are GL's commands, under GL's names.
// As in GL, a bad call changes nothing and records an error: see [Context.Err].
//
// A Context may move between goroutines, but only one may use it at a time.
type Context struct {
	state      state.State
	inBeginEnd bool
	compiling  bool // between NewList and EndList, and not inside a called list

	pixelStore pixelStore
	errors     errorState
}

// Name is the name of a texture, a buffer, a display list or another GL object.
type Name uint32

// outsideBeginEnd reports whether a command that Begin and End exclude may run.
func (c *Context) outsideBeginEnd() bool {
	if c.inBeginEnd {
		c.fail(InvalidOperation, "not allowed between Begin and End")
		return false
	}
	return true
}

// set changes a piece of state. Pending draws hold their own copy of what they need.
func set[T comparable](c *Context, field *T, value T, dirty state.Dirty) {
	if *field != value {
		*field = value
		c.state.Dirty |= dirty
	}
}
