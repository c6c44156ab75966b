package display

import (
	"image"
	"sync"
)

// sizeTracker lets a window's buffers grow without a question to the window system.
//
// A program that has heard of a new size sets its viewport, perhaps before the news has reached
// us. So a viewport that reaches beyond the buffers is taken for that size. A wrong guess does
// not show, because the buffers are cut to the window before they are presented.
type sizeTracker struct {
	sync.Mutex
	confirmed image.Point
	guessed   bool
	// refuted says that this program's viewports do reach beyond its window.
	refuted bool
}

// maxGuess bounds the memory of a wrong guess.
const maxGuess = 4096

// followSize gives the buffers the native drawable's size, and reports whether that exists.
func (d *Drawable) followSize() bool {
	width, height, exists := d.Native.Size()
	t := &d.size
	t.Lock()
	defer t.Unlock()
	unchanged := t.confirmed == image.Pt(width, height)
	t.refuted = unchanged && (t.refuted || t.guessed)
	t.confirmed, t.guessed = image.Pt(width, height), false
	d.surface.Resize(width, height)
	return exists
}

// FollowViewport makes room for a viewport in the thread's window. It never waits, and needs no lock.
func FollowViewport(right, top int) {
	c := currentContext()
	if c == nil || c.Draw == nil || c.Draw.Kind != Window {
		return
	}
	d, t := c.Draw, &c.Draw.size
	width, height := d.Size()
	if right == width && top == height {
		return
	}
	heardWidth, heardHeight, _ := d.Native.Size()
	width, height = max(width, heardWidth), max(height, heardHeight)
	t.Lock()
	defer t.Unlock()
	beyond := right > width || top > height
	if beyond && !t.refuted && !c.binding.Offscreen() && max(right, top) <= maxGuess {
		width, height, t.guessed = max(width, right), max(height, top), true
	}
	d.surface.Resize(width, height)
}
