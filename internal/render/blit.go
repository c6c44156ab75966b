package render

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/vkbackend"
)

// TransferColors blits a rectangle to every draw buffer with no draw, and reports whether it could.
// That is the fastest way, and the only one that keeps each sample.
func (px *Pixels) TransferColors(from *framebuffer.Buffers, source vkbackend.Rect, at Placement) (copied bool, err error) {
	if at.ZoomX != 1 || at.ZoomY != 1 {
		return false, nil
	}
	to := &px.derived.Buffers
	area, read := px.transferred(source, at)
	box := read.Box()
	for i := range to.ColorCount {
		if !px.keepsBits(from, i) || !canTransfer(to.Colors[i], area.Box(), from.Colors[0], box) {
			return false, nil
		}
	}
	for i := 0; i < to.ColorCount && !area.Empty() && err == nil; i++ {
		err = px.batch.Recorder().Copy(to.Colors[i], area.X, area.Y, from.Colors[0], box, vkbackend.Color)
	}
	return true, err
}

// keepsBits reports whether a blit to a colour attachment neither fills in a channel nor changes the encoding.
func (px *Pixels) keepsBits(from *framebuffer.Buffers, attachment int) bool {
	format := px.derived.Buffers.Formats[attachment]
	recodes := px.gl.ColorBuffer.SRGB && format.IsSRGB() != from.SRGB
	return !recodes && format.Channels()&^from.Channels == 0
}

func canTransfer(to vkbackend.Layer, toBox vkbackend.Box, from vkbackend.Layer, fromBox vkbackend.Box) bool {
	switch {
	case to == from || to.Image.Format != from.Image.Format:
		return false
	case to.Image.Samples == from.Image.Samples:
		return true
	}
	// Some drivers resolve only whole images correctly.
	isFirstLayer := to == vkbackend.Layer{Image: to.Image}
	return to.Image.Samples == 1 && isFirstLayer && toBox == to.Whole() && fromBox == from.Whole()
}

// TransferDepthStencil is TransferColors for depths, stencil values or both.
func (px *Pixels) TransferDepthStencil(from *framebuffer.Buffers, source vkbackend.Rect, at Placement, aspects vkbackend.Aspect) (copied bool, err error) {
	b := &px.derived.Buffers
	to := b.DepthStencil
	if at.ZoomX != 1 || at.ZoomY != 1 || to.Image == nil || to == from.DepthStencil || from.Samples != b.Samples {
		return false, nil
	}
	if to.Image.Format != from.DepthStencil.Image.Format || aspects&vkbackend.Stencil != 0 && from.SeparateStencil.Image != nil {
		return false, nil
	}
	if b.SpareStencil {
		aspects |= vkbackend.Stencil // Both together are the faster copy.
	}
	if written, read := px.transferred(source, at); !written.Empty() {
		err = px.copyAspects(to, written, from.DepthStencil, read, aspects)
	}
	return true, err
}

// transferred returns the pixels that an unscaled copy writes, and those that it reads for them.
func (px *Pixels) transferred(source vkbackend.Rect, at Placement) (written, read vkbackend.Rect) {
	area := px.area(at, source.Width, source.Height)
	left, bottom := int(math.Ceil(at.X-0.5)), int(math.Ceil(at.Y-0.5))
	return area, vkbackend.Rect{X: source.X + area.X - left, Y: source.Y + area.Y - bottom, Width: area.Width, Height: area.Height}
}
