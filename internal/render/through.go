package render

import (
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// leastWrittenThrough is the number of pixels from which a copy saves more than the end of the render pass costs.
const leastWrittenThrough = 128 * 128

// writesThrough reports whether a picture of RGBA8 pixels should be written straight into the colour buffer, and where.
// A software driver copies several times faster than it draws.
func (px *Pixels) writesThrough(p *Picture) (area vkbackend.Rect, ok bool) {
	if !px.device.CPU || p.Width*p.Height < leastWrittenThrough || p.ZoomX != 1 || p.ZoomY != 1 || p.Filtered {
		return area, false
	}
	to := &px.derived.Buffers
	if to.ColorCount != 1 || to.Samples != 0 || to.Colors[0].Image.Format != vkbackend.RGBA8 || p.Decoded != to.Encode {
		return area, false
	}
	area = px.area(p.Placement, p.Width, p.Height)
	return area, area.Width == p.Width && area.Height == p.Height && px.leavesColorsAlone(p.Path)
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
	if tests := &plan.Pipeline.Tests; tests.DepthTest || tests.StencilTest || px.batch.Recorder().Counting() {
		return false
	}
	return plan.Pipeline.Output == replacing && plan.Shaders.Fragment == shaders.FragmentKey{Outputs: 1}
}
