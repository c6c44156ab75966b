package main

// #include "x11.h"
import "C"

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/legacygl"
)

//export go_glXUseXFont
func go_glXUseXFont(font C.Font, first, count, listBase C.int) {
	defer locked()()
	display := currentOf(false).display
	gl, _ := current.Lookup()
	if display == nil {
		return
	}
	if gl.Get(legacygl.ListIndex).Bool(0) {
		xError{1, true}.raise(display, requestUseXFont, font) // GLXBadContextState
		return
	}
	info := C.XQueryFont(display, font)
	if info == nil {
		xError{code: C.BadFont}.raise(display, requestUseXFont, font)
		return
	}
	defer C.XFreeFontInfo(nil, info, 1)
	gl.PushClientAttrib(legacygl.ClientPixelStoreBit)
	defer gl.PopClientAttrib()
	gl.BindBuffer(legacygl.PixelUnpackBuffer, 0)
	for _, mode := range []legacygl.Enum{legacygl.UnpackRowLength, legacygl.UnpackSkipRows, legacygl.UnpackSkipPixels, legacygl.UnpackLSBFirst} {
		gl.PixelStore(mode, 0)
	}
	gl.PixelStore(legacygl.UnpackAlignment, 1)
	for i := range min(int(count), 1<<16) {
		gl.NewList(legacygl.Name(int(listBase)+i), legacygl.Compile)
		if code := int(first) + i; metricsOf(info, code) != nil {
			m := metricsOf(info, code)
			width, height := int(m.rbearing-m.lbearing), int(m.ascent+m.descent)
			gl.Bitmap(width, height, float32(-m.lbearing), float32(m.descent), float32(m.width), 0, legacygl.Slice(glyph(display, font, code, m)))
		}
		gl.EndList()
	}
}

// metricsOf returns nil for a character that the font lacks.
func metricsOf(font *C.XFontStruct, code int) *C.XCharStruct {
	row, rows := code>>8-int(font.min_byte1), int(font.max_byte1-font.min_byte1)+1
	column, columns := code&0xFF-int(font.min_char_or_byte2), int(font.max_char_or_byte2-font.min_char_or_byte2)+1
	if font.max_byte1 == 0 {
		row, column = 0, code-int(font.min_char_or_byte2)
	}
	switch {
	case row < 0 || row >= rows || column < 0 || column >= columns:
		return nil
	case font.per_char == nil:
		return &font.max_bounds
	}
	return &unsafe.Slice(font.per_char, rows*columns)[row*columns+column]
}

// glyph has the server draw a character, and returns it as a GL bitmap.
func glyph(display xDisplay, font C.Font, code int, m *C.XCharStruct) []byte {
	width, height := int(m.rbearing-m.lbearing), int(m.ascent+m.descent)
	if width <= 0 || height <= 0 {
		return nil
	}
	w, h := C.uint(width), C.uint(height)
	canvas := C.XCreatePixmap(display, C.XDefaultRootWindow(display), w, h, 1)
	defer C.XFreePixmap(display, canvas)
	gc := C.XCreateGC(display, canvas, C.GCForeground|C.GCFont, &C.XGCValues{font: font})
	defer C.XFreeGC(display, gc)
	C.XFillRectangle(display, canvas, gc, 0, 0, w, h)
	C.XSetForeground(display, gc, 1)
	C.XDrawString16(display, canvas, gc, C.int(-m.lbearing), C.int(m.ascent), &C.XChar2b{C.uchar(code >> 8), C.uchar(code)}, 1)
	image := C.XGetImage(display, canvas, 0, 0, w, h, 1, C.XYPixmap)
	if image == nil {
		return nil
	}
	defer C.free_image(image)
	rowBytes := (width + 7) / 8
	bits := make([]byte, rowBytes*height)
	for y := range height {
		for x := range width {
			bits[y*rowBytes+x/8] |= byte(C.glyph_pixel(image, C.int(x), C.int(height-1-y))) << (7 - x%8)
		}
	}
	return bits
}
