package derive

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/vkbackend"
)

// LineWidth returns the width that lines are drawn with (GL 1.5 §3.4.2).
func (d *State) LineWidth() float32 {
	width := min(max(d.gl.Line.Width, 1), state.MaxLineWidth)
	if d.gl.Line.Smooth || d.Multisampled() {
		return width
	}
	return float32(math.Round(float64(width)))
}

// plainLines reports whether the device can rasterize the current kind of line.
func (d *State) plainLines() bool {
	l := &d.gl.Line
	if l.Stipple && l.StipplePattern != math.MaxUint16 {
		return false
	}
	if d.Multisampled() {
		return d.LineWidth() == 1
	}
	return !l.Smooth && d.LineWidth() <= d.caps.MaxLineWidth && d.Buffers.Samples == 0 && !d.needsExactEnds()
}

// needsExactEnds reports whether lines are part of a flat drawing, whose joins the device would get wrong.
// A pixel too many or too few shows in a frame or a plot, and not in a scene.
func (d *State) needsExactEnds() bool {
	parallel := !d.gl.Matrices.Projection.Top.HasPerspective()
	return !d.caps.DiamondLines && parallel && !d.General.Pipeline.Tests.DepthTest && d.shader(ir.Vertex) == nil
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
	switch l := &d.gl.Line; {
	case l.Stipple:
		d.Fragment.Line = linear.Vec4{d.LineWidth() / 2, 1 / float32(l.StippleRepeat), float32(l.StipplePattern)}
	case l.Smooth || d.needsExactEnds():
		d.Fragment.Line = linear.Vec4{d.LineWidth() / 2, 1, math.MaxUint16}
	}
}

func (d *State) forLines(p *Plan) {
	p.withoutPolygonState()
	p.Pipeline.Topology, p.Pipeline.RectangularLines = vkbackend.Lines, d.Multisampled()
	p.Numbers.LineWidth = d.LineWidth()
	p.Shaders.Vertex.BelowCentres = d.caps.DropsFirstPixel && !p.Pipeline.RectangularLines
}

// forStrokes is for lines whose ends the fragment shader trims.
func (d *State) forStrokes(p *Plan) {
	d.forLines(p)
	p.drawIn(d.frame())
	p.Shaders.Vertex.BelowCentres = false
}
