// Package glfw is github.com/go-gl/glfw/v3.3/glfw with legacygl in place of the system's OpenGL.
//
// A program changes its import path and nothing else. Windows, input and monitors are GLFW's own;
// a window's context is a [legacygl.Context] that presents through Vulkan, and package gl draws on it.
//
// Requests for OpenGL up to 2.1 get a context, which reports version 2.1. CreateWindow returns an
// error for anything newer, for the core profile and for OpenGL ES.
package glfw

import (
	"log"

	native "github.com/go-gl/glfw/v3.3/glfw"
)

// The codes of GLFW's errors that go-gl panics with or logs, and so does not export.
const (
	noCurrentContext ErrorCode = 0x00010002
	platformError    ErrorCode = 0x00010008
	noWindowContext  ErrorCode = 0x0001000A
)

// Terminate destroys the remaining windows and their contexts, then shuts GLFW down.
func Terminate() {
	windows.Range(func(_, w any) bool {
		w.(*Window).Destroy()
		return true
	})
	hints = defaultHints()
	native.Terminate()
}

// report logs a failure of a call that returns no error, as go-gl does.
func report(err error) {
	log.Println(&Error{Code: platformError, Desc: "legacygl: " + err.Error()})
}
