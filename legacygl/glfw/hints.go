package glfw

import (
	"fmt"

	native "github.com/go-gl/glfw/v3.3/glfw"

	"github.com/fixedfunc/glvk/internal/winsys"
)

// hintSet holds the hints for the next window. A hint that is absent is zero.
type hintSet map[Hint]int

// hints needs no lock: GLFW allows hints and window creation on the main thread only.
var hints = defaultHints()

func defaultHints() hintSet {
	return hintSet{
		ClientAPI: OpenGLAPI, ContextVersionMajor: 1,
		AlphaBits: 8, DepthBits: 24, StencilBits: 8, DoubleBuffer: True,
	}
}

// DefaultWindowHints resets all window hints.
func DefaultWindowHints() {
	native.DefaultWindowHints()
	hints = defaultHints()
}

// WindowHint sets a hint for the windows that are created from now on.
func WindowHint(target Hint, hint int) {
	native.WindowHint(target, hint)
	hints[target] = hint
}

// check returns an error if the hints ask for a context that legacygl cannot stand in for.
func (h hintSet) check() error {
	refuse := func(code ErrorCode, wanted string) error {
		return &Error{Code: code, Desc: "legacygl offers OpenGL up to version 2.1, not " + wanted}
	}
	major, minor := h[ContextVersionMajor], h[ContextVersionMinor]
	switch {
	case h[ClientAPI] == OpenGLESAPI:
		return refuse(APIUnavailable, "OpenGL ES")
	case h[ClientAPI] != OpenGLAPI:
		return refuse(APIUnavailable, fmt.Sprintf("client API %#x", h[ClientAPI]))
	case major > 2 || major == 2 && minor > 1:
		return refuse(VersionUnavailable, fmt.Sprintf("version %d.%d", major, minor))
	case h[OpenGLProfile] == OpenGLCoreProfile:
		return refuse(VersionUnavailable, "the core profile")
	case h[OpenGLForwardCompatible] != False:
		return refuse(VersionUnavailable, "a forward-compatible context")
	case h[Stereo] != False:
		return refuse(FormatUnavailable, "stereo buffers")
	}
	return nil
}

// config gives a buffer whose size is DontCare if a window has that buffer by default.
func (h hintSet) config() winsys.Config {
	return winsys.Config{
		Alpha:        h[AlphaBits] != 0,
		Depth:        h[DepthBits] != 0,
		Stencil:      h[StencilBits] != 0,
		Accum:        max(h[AccumRedBits], h[AccumGreenBits], h[AccumBlueBits], h[AccumAlphaBits]) > 0,
		DoubleBuffer: h[DoubleBuffer] != False,
		SRGB:         h[SRGBCapable] != False,
		Samples:      max(h[Samples], 0),
	}
}
