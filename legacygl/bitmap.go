package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/translate/pixel"
)

// Bitmap draws the raster colour where a bitmap has ones, with its origin at the raster position, and then moves that position.
func (c *Context) Bitmap(width, height int, xOrigin, yOrigin, xMove, yMove float32, bits Data) {
	src, origin, move := flatPixels(ColorIndex, Bitmap, width, height, bits), [2]float32{xOrigin, yOrigin}, [2]float32{xMove, yMove}
	if c.compiling && c.recordPixels(src, math.MaxInt32, func(c *Context, src clientPixels) { c.bitmap(src, origin, move) }) {
		return
	}
	if c.outsideBeginEnd() {
		c.bitmap(src, origin, move)
	}
}

func (c *Context) bitmap(src clientPixels, origin, move [2]float32) {
	if !c.hasSize(src.size[0], src.size[1]) || !c.canDraw() {
		return
	}
	image, ok := c.unpack(&src, pixel.Bitmap, true)
	raster := &c.state.Raster
	if !ok || !raster.Valid {
		return
	}
	if c.rasterizes(BitmapToken) && image.Data != nil {
		// A raster position that was meant to be whole often falls just short of it.
		const slack = 1e-4
		corner := func(axis int) float64 { return math.Floor(float64(raster.Position[axis]-origin[axis]) + slack) }
		at := render.Placement{X: corner(0), Y: corner(1), ZoomX: 1, ZoomY: 1}
		c.eachVisibleTile(image, render.Picture{Placement: at}, c.drawBitmapTile)
	}
	raster.Position[0] += move[0]
	raster.Position[1] += move[1]
}

func (c *Context) drawBitmapTile(tile pixel.Image, picture render.Picture) {
	mask, err := hostmem.Grow(c.bitmapMask[:0], tile.Pixels())
	if !c.succeeded(err) {
		return
	}
	c.bitmapMask = mask[:tile.Pixels()]
	tile.UnpackMask(c.bitmapMask)
	c.succeeded(c.renderer.Pixels.DrawBitmap(&picture, c.bitmapMask))
}

const stippleSide = 32

// PolygonStipple sets the bitmap of 32x32 through which polygons are drawn while PolygonStipple is enabled.
func (c *Context) PolygonStipple(pattern Data) {
	src := flatPixels(ColorIndex, Bitmap, stippleSide, stippleSide, pattern)
	if c.compiling && c.recordPixels(src, stippleSide, (*Context).polygonStipple) {
		return
	}
	if c.outsideBeginEnd() {
		c.polygonStipple(src)
	}
}

func (c *Context) polygonStipple(src clientPixels) {
	image, ok := c.unpack(&src, pixel.Bitmap, false)
	if !ok {
		return
	}
	var mask [stippleSide * stippleSide]byte
	var rows [stippleSide]uint32
	image.UnpackMask(mask[:])
	for i, bit := range mask {
		rows[i/stippleSide] |= uint32(bit) << (i % stippleSide)
	}
	set(c, &c.state.PolygonStipple, rows, state.DirtyPolygon)
}

// getPolygonStipple copies the polygon stipple to client memory or to the pack buffer.
//
//gl:command
func (c *Context) getPolygonStipple(pattern Data) {
	var mask [stippleSide * stippleSide]byte
	for i := range mask {
		mask[i] = byte(c.state.PolygonStipple[i/stippleSide] >> (i % stippleSide) & 1)
	}
	if image := c.pixelStore.pack.Image(pixel.Bitmap, stippleSide, stippleSide); c.locatePacked(&image, pattern) {
		image.PackMask(mask[:])
	}
}
