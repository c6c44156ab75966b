package render

import (
	"math"
	"slices"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// leastWrittenThrough is the number of pixels from which a copy saves more than the end of the render pass costs.
const leastWrittenThrough = 128 * 128

// suitsTransfer also bounds the staging memory of a zoomed picture.
func suitsTransfer(area vkbackend.Rect) bool {
	pixels := area.Box().Texels()
	return pixels >= leastWrittenThrough && pixels <= TileSize*TileSize
}

// maxZoomedThrough keeps the zoomed sizes small numbers.
const maxZoomedThrough = 64

// takesTexels reports whether drawing a picture of RGBA8 pixels is the same as putting them in the colour buffer.
func (px *Pixels) takesTexels(p *Picture) bool {
	to := &px.derived.Buffers
	fits := to.ColorCount == 1 && to.Samples == 0 && to.Colors[0].Image.Format == vkbackend.RGBA8 && p.Decoded == to.Encode
	return fits && !p.Filtered && px.leavesColorsAlone(p.Path)
}

// wholeZoom returns a zoom factor that is a small whole number, and else zero.
func wholeZoom(zoom float64) int {
	if zoom != math.Trunc(zoom) || math.Abs(zoom) > maxZoomedThrough {
		return 0
	}
	return int(zoom)
}

func abs(n int) int { return max(n, -n) }

// writesThrough reports whether a picture of RGBA8 pixels should be written straight into the colour buffer, and where.
// A software driver copies several times faster than it draws.
func (px *Pixels) writesThrough(p *Picture) (area vkbackend.Rect, ok bool) {
	if !px.device.CPU {
		return area, false
	}
	area = px.area(p.Placement, p.Width, p.Height)
	isWhole := area.Width == p.Width*abs(wholeZoom(p.ZoomX)) && area.Height == p.Height*abs(wholeZoom(p.ZoomY))
	return area, isWhole && suitsTransfer(area) && px.takesTexels(p)
}

func (px *Pixels) writeThrough(p *Picture, area vkbackend.Rect, fill func(pixel.Colors)) error {
	isZoomed, size := p.ZoomX != 1 || p.ZoomY != 1, 4*p.Width*p.Height
	if isZoomed {
		room, err := hostmem.Grow(px.unzoomed[:0], size)
		if err != nil {
			return err
		}
		px.unzoomed = room[:size]
		fill(pixel.Colors{Bytes: px.unzoomed})
	}
	room, err := px.batch.Recorder().Write(px.derived.Buffers.Colors[0], area.Box(), vkbackend.Color)
	switch {
	case err != nil:
		return err
	case isZoomed:
		zoomRows(translate.View[uint32](room), translate.View[uint32](px.unzoomed), p.Width, int(p.ZoomX), int(p.ZoomY))
	default:
		fill(pixel.Colors{Bytes: room})
	}
	return nil
}

// zoomRows repeats each pixel, and mirrors the picture along an axis whose factor is negative.
func zoomRows(dst, src []uint32, width, zoomX, zoomY int) {
	height, zoomedWidth := len(src)/width, width*abs(zoomX)
	for y := range height {
		from := y
		if zoomY < 0 {
			from = height - 1 - y
		}
		rows := dst[y*abs(zoomY)*zoomedWidth:][:abs(zoomY)*zoomedWidth]
		zoomRow(rows[:zoomedWidth], src[from*width:][:width], zoomX)
		for at := zoomedWidth; at < len(rows); at += zoomedWidth {
			copy(rows[at:], rows[:zoomedWidth])
		}
	}
}

func zoomRow(dst, src []uint32, zoom int) {
	if step := abs(zoom); step == 1 {
		copy(dst, src)
	} else {
		for repeat := range step {
			for x, value := range src {
				dst[x*step+repeat] = value
			}
		}
	}
	if zoom < 0 {
		slices.Reverse(dst)
	}
}

// writesStencilThrough reports whether a transfer can place a picture of stencil values, and where. That is
// quicker than nine quads on any device, but ignores the write mask.
func (px *Pixels) writesStencilThrough(p *Picture) (area vkbackend.Rect, ok bool) {
	to := &px.derived.Buffers
	area, ok = px.unzoomedArea(p)
	return area, ok && to.HasStencil && to.Samples == 0
}

// unzoomedArea returns where a picture goes, if that suits a transfer and it is neither zoomed nor cut.
func (px *Pixels) unzoomedArea(p *Picture) (area vkbackend.Rect, ok bool) {
	area = px.area(p.Placement, p.Width, p.Height)
	isWhole := p.ZoomX == 1 && p.ZoomY == 1 && area.Width == p.Width && area.Height == p.Height
	return area, isWhole && suitsTransfer(area)
}

// writesDepthsThrough is writesStencilThrough for depths, which a software device is slow to draw.
func (px *Pixels) writesDepthsThrough(p *Picture) (area vkbackend.Rect, ok bool) {
	to := &px.derived.Buffers
	area, ok = px.unzoomedArea(p)
	return area, ok && px.device.CPU && to.HasDepth && to.Samples == 0 && px.onlyReplacesDepths(p.Path)
}

// onlyReplacesDepths reports whether each fragment of a path replaces a pixel's depth with its own, and does nothing else.
func (px *Pixels) onlyReplacesDepths(path Path) bool {
	if path != Fragments {
		return true
	}
	plan := px.derived.ForRasterPosition()
	tests, key := &plan.Pipeline.Tests, &plan.Shaders.Fragment
	replaces := tests.DepthTest && tests.DepthWrite && tests.DepthCompare == vkbackend.Always && !tests.StencilTest
	keepsAll := key.AlphaTest == shaders.NoAlphaTest && !key.Program.IsSet()
	writesColors := px.derived.Buffers.ColorCount > 0 && plan.Pipeline.Output.WriteMask != 0
	return replaces && keepsAll && !writesColors && !px.batch.Counting()
}

func (px *Pixels) copiesThrough(p *Picture, from vkbackend.Layer) bool {
	return p.ZoomX == 1 && p.ZoomY == 1 && from.Image.Format == vkbackend.RGBA8 && px.takesTexels(p)
}

// copyThrough is CopyColors by transfers alone.
func (px *Pixels) copyThrough(p *Picture, from vkbackend.Layer, x, y int) error {
	area, shown := px.transferred(vkbackend.Rect{X: x, Y: y, Width: p.Width, Height: p.Height}, p.Placement)
	if area.Empty() {
		return nil
	}
	to := px.derived.Buffers.Colors[0]
	layer, box, err := px.Resolved(from, shown)
	if err != nil {
		return err
	}
	if layer == to { // The two rectangles may overlap.
		copied, err := px.scratch.snapshot(layer, shown, pixelRectangle)
		if err != nil {
			return err
		}
		layer, box.X, box.Y = vkbackend.Layer{Image: copied}, 0, 0
	}
	return px.batch.Recorder().Copy(to, area.X, area.Y, layer, box, vkbackend.Color)
}

// leavesColorsAlone reports whether each fragment of a path replaces a pixel's colour with its own, and does nothing else.
func (px *Pixels) leavesColorsAlone(path Path) bool {
	switch path {
	case Direct:
		return true
	case Masked:
		return px.derived.MaskedOutput() == replacing
	}
	plan := px.derived.ForRasterPosition()
	if tests := &plan.Pipeline.Tests; tests.DepthTest || tests.StencilTest || px.batch.Counting() {
		return false
	}
	return plan.Pipeline.Output == replacing && plan.Shaders.Fragment == shaders.FragmentKey{Outputs: 1}
}
