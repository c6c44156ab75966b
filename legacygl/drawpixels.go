package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// rasterPlacement puts pixels at the raster position, with the zoom.
func (c *Context) rasterPlacement() render.Placement {
	at, p := c.state.Raster.Position, &c.state.Pixel
	return render.Placement{X: float64(at[0]), Y: float64(at[1]), ZoomX: float64(p.ZoomX), ZoomY: float64(p.ZoomY)}
}

// rasterizes reports whether a pixel command makes fragments. In the other render modes it leaves its token or a hit.
func (c *Context) rasterizes(token Enum) bool {
	raster := &c.state.Raster
	switch {
	case !raster.Valid:
		return false
	case Enum(c.state.RenderMode) == Feedback:
		c.feedback.buffer.Pixels(token.inner(), raster.Position, raster.Color, raster.Coords[0])
	}
	return Enum(c.state.RenderMode) == Render
}

// drawable checks that a kind of pixels can be drawn.
func (c *Context) drawable(kind pixel.Kind) bool {
	if kind == pixel.ColorIndex {
		kind = pixel.Color
	}
	format := c.drawFormat()
	return c.canDraw() && c.hasKind(&format, true, kind)
}

// DrawPixels draws a rectangle of colours, depths or stencil values, with its first pixel at the raster position.
func (c *Context) DrawPixels(width, height int, format, typ Enum, pixels Data) {
	src := flatPixels(format, typ, width, height, pixels)
	if c.compiling && c.recordPixels(src, math.MaxInt32, (*Context).drawPixels) {
		return
	}
	if c.outsideBeginEnd() {
		c.drawPixels(src)
	}
}

func (c *Context) drawPixels(src clientPixels) {
	if !c.hasSize(src.size[0], src.size[1]) {
		return
	}
	format, ok := c.pixelFormat(src.format, src.typ)
	if !ok || !c.drawable(format.Kind()) {
		return
	}
	if image, ok := c.unpack(&src, format, false); ok && c.rasterizes(DrawPixelToken) {
		c.drawImage(image, render.Picture{Placement: c.rasterPlacement(), Path: pathOf(format.Kind())}, c.pixelOperations())
	}
}

func pathOf(kind pixel.Kind) render.Path {
	if kind == pixel.Stencil || kind == pixel.DepthStencil {
		return render.Masked
	}
	return render.Fragments
}

// uploadFormat returns the form in which an image's colours reach the device: bytes, unless more would show.
func (c *Context) uploadFormat(image *pixel.Image, how *render.Picture, ops pixel.Operations) vkbackend.Format {
	isFine := ops.Unclamped && how.Path == render.Fragments || c.renderer.Pixels.HasFineColors()
	switch {
	case !isFine || how.Decoded || image.IsBytes() && !ops.ChangesColor():
		return vkbackend.RGBA8
	case how.Filtered && !c.device.Abilities[vkbackend.RGBA32F].Filtered:
		return vkbackend.RGBA16F
	}
	return vkbackend.RGBA32F
}

// drawImage converts and draws the part of an image that can show, tile by tile. The picture needs no size.
func (c *Context) drawImage(image pixel.Image, how render.Picture, ops pixel.Operations) {
	r, kind := &c.renderer.Pixels, image.Kind()
	ops.Unclamped = how.Path == render.Direct || !c.clampsFragmentColor()
	format := c.uploadFormat(&image, &how, ops)
	c.eachVisibleTile(image, how, func(tile pixel.Image, picture render.Picture) {
		if kind == pixel.Color || kind == pixel.ColorIndex {
			c.succeeded(r.DrawColors(&picture, format, func(colors pixel.Colors) { tile.UnpackColor(colors, ops) }))
		}
		if kind == pixel.Depth || kind == pixel.DepthStencil {
			c.succeeded(r.DrawDepths(&picture, func(depths pixel.StoredDepths) { tile.UnpackDepth(depths, ops) }))
		}
		if kind == pixel.Stencil || kind == pixel.DepthStencil {
			c.succeeded(r.DrawStencil(&picture, func(values []byte) { tile.UnpackStencil(values, ops) }))
		}
	})
}

// eachVisibleTile cuts the part of an image that can show into pieces that the renderer takes.
func (c *Context) eachVisibleTile(image pixel.Image, how render.Picture, draw func(pixel.Image, render.Picture)) {
	visible := c.renderer.Pixels.Visible(how.Placement, image.Width, image.Height)
	for y := visible.Y; y < visible.Y+visible.Height; y += render.TileSize {
		for x := visible.X; x < visible.X+visible.Width; x += render.TileSize {
			area := visible.Intersect(vkbackend.Rect{X: x, Y: y, Width: render.TileSize, Height: render.TileSize})
			picture := how
			picture.Placement, picture.Width, picture.Height = how.From(x, y), area.Width, area.Height
			draw(image.Rect(x, y, area.Width, area.Height), picture)
		}
	}
}

var copiedKinds = map[Enum]pixel.Kind{Color: pixel.Color, Depth: pixel.Depth, Stencil: pixel.Stencil, DepthStencil: pixel.DepthStencil}

// copyPixels draws a rectangle of the Color, Depth or Stencil buffer at the raster position.
//
//gl:command list
func (c *Context) copyPixels(x, y, width, height int, buffer Enum) {
	kind, known := copiedKinds[buffer]
	if !known {
		c.failEnum("buffer", buffer)
	}
	if !known || !c.hasSize(width, height) || !c.drawable(kind) {
		return
	}
	from, ok := c.readable(kind)
	if !ok || !c.rasterizes(CopyPixelToken) {
		return
	}
	wanted := rectangle(x, y, width, height)
	area := wanted.Intersect(from.Bounds())
	c.copyRectangle(from, kind, area, c.rasterPlacement().From(area.X-wanted.X, area.Y-wanted.Y), pathOf(kind), c.pixelOperations(), false)
}

// copyRectangle draws a rectangle that lies within a framebuffer.
func (c *Context) copyRectangle(from *framebuffer.Buffers, kind pixel.Kind, area vkbackend.Rect, at render.Placement, path render.Path, ops pixel.Operations, filtered bool) {
	r := &c.renderer.Pixels
	if area.Empty() {
		return
	}
	how := render.Picture{Placement: at, Width: area.Width, Height: area.Height, Path: path, Filtered: filtered}
	how.Decoded = kind == pixel.Color && c.state.ColorBuffer.SRGB && from.Formats[0].IsSRGB()
	if kind == pixel.Color && !ops.ChangesColor() && c.neededChannels(path)&^from.Channels == 0 {
		c.succeeded(r.CopyColors(&how, from, area.X, area.Y))
		return
	}
	draw := func(format pixel.Format, bytes []byte, err error) {
		if err == nil {
			bytes, err = hostmem.Append(nil, bytes...) // Drawing may read from the device again.
		}
		if c.succeeded(err) {
			c.drawImage(pixel.Tight(format, area.Width, area.Height, bytes), how, ops)
		}
	}
	if kind == pixel.Color {
		colors, err := r.ReadColors(from, area)
		draw(colors.Format(), colors.Bytes, err)
	}
	if kind == pixel.Depth || kind == pixel.DepthStencil {
		depths, err := r.ReadDepths(from, area)
		draw(pixel.Depths, translate.Bytes(depths), err)
	}
	if kind == pixel.Stencil || kind == pixel.DepthStencil {
		values, err := r.ReadStencil(from, area)
		draw(pixel.StencilValues, values, err)
	}
}

// neededChannels returns the channels of copied pixels that can affect the result.
func (c *Context) neededChannels(path render.Path) texture.Channels {
	s := &c.state
	readsAlpha := s.ColorBuffer.Blends() || s.ColorBuffer.AlphaTest || s.Multisample.AlphaToCoverage
	isShaded := c.renderer.Derived().Units != 0 || s.Programs.Shader(ir.Fragment) != nil
	if path == render.Fragments && (readsAlpha || isShaded) {
		return texture.RGBA
	}
	return c.drawFormat().Channels
}
