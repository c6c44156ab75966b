package display

import (
	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/internal/winsys"
)

// CatchUp gives the buffers the size that the native drawable has after the program's earlier
// requests, and reports whether that still exists. It gives up the lock.
func (d *Drawable) CatchUp() (exists bool) {
	if d == nil || d.Native == nil {
		return true
	}
	Unlocked(func() { exists = d.catchUp() })
	return exists
}

func (d *Drawable) catchUp() (exists bool) {
	d.Native.AwaitProgram()
	d.Native.Refresh()
	return d.followSize()
}

// inOrder runs what shows the drawable after the program's earlier requests, and before its later ones.
func (d *Drawable) inOrder(show func()) (exists bool) {
	if d.Native == nil {
		show()
		return true
	}
	if !d.catchUp() {
		d.surface.Detach()
	}
	show()
	d.Native.Refresh()
	return d.followSize()
}

// Showing runs a command that shows the thread's front buffer, if that was drawn into. It is called without the lock.
func Showing(command func()) {
	if c := currentContext(); c != nil && c.Draw != nil && c.binding.FrontDrawn() {
		c.Draw.inOrder(command)
	} else {
		command()
	}
}

// Finish waits for the thread's context, if it has one. It is called without the lock.
func Finish() {
	if c, _ := current.Lookup(); c != nil {
		Showing(c.Finish)
	}
}

// AwaitWindowSystem is glXWaitX. It gives up the lock.
func AwaitWindowSystem() {
	if c := currentContext(); c != nil {
		c.Draw.CatchUp()
	}
}

// Swap shows the back buffer, and reports whether the window still exists. It gives up the lock.
func (d *Drawable) Swap() (exists bool) {
	d.Retain()
	defer d.Release()
	var err error
	Unlocked(func() {
		if c := currentContext(); c != nil {
			c.binding.StartFrame()
		}
		exists = d.inOrder(func() { err = swap(d.surface) })
	})
	failed := err != nil && exists
	if failed && !d.swapFailed {
		Complain(err)
	}
	d.swapFailed = failed
	return exists
}

// swap makes a context for the purpose on a thread that has none, as GLX allows.
func swap(surface *winsys.Surface) error {
	if c := currentContext(); c != nil {
		return c.binding.Swap(surface)
	}
	binding, err := winsys.NewContext(surface.Device(), nil)
	if err != nil {
		return err
	}
	defer func() { _ = current.ContextOf(binding).Close() }()
	return binding.Swap(surface)
}
