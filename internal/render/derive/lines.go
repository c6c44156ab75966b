package derive

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend"
)

// LineWidth returns the width that lines are drawn with (GL 1.5 §3.4.2).
func (d *State) LineWidth() float32 {
	width := min(d.gl.Line.Width, state.MaxLineWidth)
	if d.gl.Line.Smooth || d.Multisampled() {
		return width
	}
	return max(float32(math.Round(float64(width))), 1)
}

// plainLines reports whether the device can rasterize the current kind of line.
func (d *State) plainLines() bool {
	l := &d.gl.Line
	if l.Stipple && l.StipplePattern != math.MaxUint16 {
		return false
	}
	if d.Multisampled() {
		return l.Width == 1
	}
	return !l.Smooth && d.LineWidth() <= d.caps.MaxLineWidth && d.Buffers.Samples == 0
}

// hasStrokes reports, of lines that are not plain, whether the device has some that can be trimmed to them.
func (d *State) hasStrokes() bool {
	switch {
	case d.Buffers.Samples > 0:
		return false
	case d.gl.Line.Smooth:
		return d.caps.RectangularLines && geometry.StrokeWidth(d.LineWidth()) <= d.caps.MaxLineWidth
	}
	return d.caps.BresenhamLines && d.caps.SubpixelBits >= geometry.SubpixelBits && d.LineWidth() <= d.caps.MaxLineWidth
}

// deriveLineNumbers changes them only where they are in use, so that plain lines upload nothing.
func (d *State) deriveLineNumbers() {
	if l := &d.gl.Line; l.Smooth || l.Stipple {
		d.Fragment.Line = linear.Vec4{d.LineWidth() / 2, 1 / float32(l.StippleRepeat), float32(l.StipplePattern)}
	}
}

func (d *State) forLines(p *Plan) {
	p.withoutPolygonState()
	p.Pipeline.Topology, p.Pipeline.RectangularLines = vkbackend.Lines, d.Multisampled()
	p.Numbers.LineWidth = d.LineWidth()
}
