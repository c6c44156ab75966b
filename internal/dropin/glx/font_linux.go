package glx

import "C"

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/internal/dropin/x11"
	"github.com/fixedfunc/glvk/legacygl"
)

//export go_glXUseXFont
func go_glXUseXFont(fontID xID, first, count, listBase int32) {
	server := x11.ServerOf(unsafe.Add(nil, go_glXGetCurrentDisplay()))
	if server == nil {
		return
	}
	gl, _ := current.Lookup()
	if gl.Get(legacygl.ListIndex).Bool(0) {
		glxBadContextState.of(fontID).report(server, requestUseXFont)
		return
	}
	font := server.Font(fontID)
	if font == nil {
		badFont.of(fontID).report(server, requestUseXFont)
		return
	}
	defer font.Close()
	gl.PushClientAttrib(legacygl.ClientPixelStoreBit)
	defer gl.PopClientAttrib()
	gl.BindBuffer(legacygl.PixelUnpackBuffer, 0)
	for _, mode := range []legacygl.Enum{legacygl.UnpackRowLength, legacygl.UnpackSkipRows, legacygl.UnpackSkipPixels, legacygl.UnpackLSBFirst} {
		gl.PixelStore(mode, 0)
	}
	gl.PixelStore(legacygl.UnpackAlignment, 1)
	for i := range min(int(count), 1<<16) {
		g, present := font.Glyph(int(first) + i)
		gl.NewList(legacygl.Name(int(listBase)+i), legacygl.Compile)
		if present {
			gl.Bitmap(g.Width, g.Height, g.XOrigin, g.YOrigin, g.Advance, 0, legacygl.Slice(g.Bits))
		}
		gl.EndList()
	}
}
