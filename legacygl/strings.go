package legacygl

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/support/glsupport"
	"github.com/fixedfunc/glvk/vkbackend"
)

// extensionNeeds says, of the extensions that have no fallback, whether a device can do them. Each topic's file adds its rows.
var extensionNeeds = map[string]func(*vkbackend.Caps) bool{}

// lacks reports whether an extension is left out on the context's device.
func (c *Context) lacks(extension string) bool {
	able, asks := extensionNeeds[extension]
	return asks && !able(&c.device.Caps)
}

// getString returns the Vendor, the Renderer, the Version or the Extensions.
//
//gl:command
func (c *Context) getString(name Enum) string {
	switch name {
	case Vendor:
		return "legacygl"
	case Renderer:
		return "legacygl (" + c.device.Name + ")"
	case Version:
		// Some programs check for a version that they make no use of.
		return cmp.Or(os.Getenv("LEGACYGL_VERSION"), fmt.Sprintf("%d.%d", glsupport.VersionMajor, glsupport.VersionMinor)) + " legacygl"
	case Extensions:
		// Old programs search for a name with a space after it.
		return strings.Join(slices.DeleteFunc(slices.Clone(glenum.Extensions), c.lacks), " ") + " "
	}
	c.failEnum("string name", name)
	return ""
}

func (c *Context) hintField(target Enum) *Enum {
	h := &c.state.Hints
	switch target {
	case PerspectiveCorrectionHint:
		return &h.PerspectiveCorrection
	case PointSmoothHint:
		return &h.PointSmooth
	case LineSmoothHint:
		return &h.LineSmooth
	case PolygonSmoothHint:
		return &h.PolygonSmooth
	case FogHint:
		return &h.Fog
	case GenerateMipmapHint:
		return &h.GenerateMipmap
	case TextureCompressionHint:
		return &h.TextureCompression
	}
	return nil
}

// hint records a preference. Pictures are the same whatever the hints.
//
//gl:command list
func (c *Context) hint(target, mode Enum) {
	if field := c.hintField(target); field == nil {
		c.failEnum("hint", target)
	} else if c.oneOf("mode", mode, DontCare, Fastest, Nicest) {
		*field = mode
	}
}

func init() {
	for _, target := range []Enum{
		PerspectiveCorrectionHint, PointSmoothHint, LineSmoothHint, PolygonSmoothHint, FogHint, GenerateMipmapHint, TextureCompressionHint,
	} {
		queries[target] = func(c *Context) Value { return numbers(*c.hintField(target)) }
	}
}
