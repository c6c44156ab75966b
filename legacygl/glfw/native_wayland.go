//go:build (linux || freebsd || netbsd || openbsd) && wayland

package glfw

import native "github.com/go-gl/glfw/v3.3/glfw"

// These functions of GLFW are variables because no other package can name their results' types.
var (
	GetWaylandDisplay = native.GetWaylandDisplay
	GetEGLDisplay     = native.GetEGLDisplay
)
