package main

// #include "x11.h"
import "C"

import (
	"sync"
	"time"
)

// watchedDisplay is a display whose closing we hear of.
type watchedDisplay struct {
	lock    sync.Mutex // held by a thread of ours that uses the display
	display xDisplay   // nil once it is closed
}

var watched = map[xDisplay]*watchedDisplay{}

func watch(display xDisplay) *watchedDisplay {
	if watched[display] == nil {
		watched[display] = &watchedDisplay{display: display}
		C.watch_closing(display)
	}
	return watched[display]
}

func (w *watchedDisplay) close() {
	for !w.lock.TryLock() {
		C.XUnlockDisplay(w.display) // The program may close a display that it has locked.
		time.Sleep(time.Millisecond)
	}
	defer w.lock.Unlock()
	w.display = nil
}

//export goDisplayClosing
func goDisplayClosing(display xDisplay) {
	defer locked()()
	for d := range drawables {
		if d.display == display {
			d.surface.Detach()
			d.display = nil
		}
	}
	forgetGLXDisplay(display)
	watched[display].close()
	delete(watched, display)
}
