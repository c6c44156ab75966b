package differential

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

// mostRecolored bounds the pixels whose colour or stencil value is forgiven. More are a bias, not rounding.
const mostRecolored = side * side / 40

// pictureDifference is empty if a picture differs from Mesa's only as two rasterizers may.
func pictureDifference(t *testing.T, program []step, got, want *picture) string {
	wrong := got.differences(want, pixel.matchesButForDepth)
	if len(wrong) <= mostRecolored {
		wrong = unforgiven(t, program, got, want)
	}
	if len(wrong) == 0 {
		return ""
	}
	return fmt.Sprintf("%d pixels are wrong; %v has %v, and Mesa's %v", len(wrong), wrong[0], got.at(wrong[0]), want.at(wrong[0]))
}

func unforgiven(t *testing.T, program []step, got, want *picture) []place {
	wrong := got.differences(want, pixel.matches)
	pictures := references{plain: want}
	for _, n := range allNudges() {
		if len(wrong) == 0 {
			return nil
		}
		pictures.nudged = append(pictures.nudged, runOnMesa(t, n.applyTo(program)).picture)
		wrong = slices.DeleteFunc(wrong, func(where place) bool { return pictures.forgive(got, where) })
	}
	if len(wrong) == 0 || couldBeLineEnds(t, program, want, wrong) {
		return nil
	}
	return wrong
}

// references are Mesa's pictures of one program.
type references struct {
	plain  *picture
	nudged []*picture
}

// forgive accepts a pixel that lies between those of the references, unless something there is lost.
func (r references) forgive(got *picture, where place) bool {
	ours := got.at(where)
	return ours.matches(ours.clamped(r.span(where))) && !r.lostFrom(got, where)
}

// span returns the least and the greatest of each value at a place.
func (r references) span(where place) (low, high pixel) {
	low, high = r.plain.at(where), r.plain.at(where)
	for _, nudged := range r.nudged {
		p := nudged.at(where)
		for i, value := range p.color {
			low.color[i], high.color[i] = min(low.color[i], value), max(high.color[i], value)
		}
		low.depth, high.depth = min(low.depth, p.depth), max(high.depth, p.depth)
		low.stencil, high.stencil = min(low.stencil, p.stencil), max(high.stencil, p.stencil)
	}
	return low, high
}

// lostFrom reports whether a picture has nothing around a place that is nearly as like Mesa's pixel as each
// nudged picture has. A nudge takes a point or a line off a pixel, but only to the next one.
func (r references) lostFrom(got *picture, where place) bool {
	wanted := r.plain.at(where)
	usual := 1.0
	for _, nudged := range r.nudged {
		usual = max(usual, nudged.closestAround(where, wanted))
	}
	return got.closestAround(where, wanted) > 3*usual
}

// couldBeLineEnds accepts one or two lone pixels beside a line, which may have a fragment more or
// fewer than the ideal one (GL 1.5 §3.4.1). No nudge imitates that.
func couldBeLineEnds(t *testing.T, program []step, want *picture, wrong []place) bool {
	if len(wrong) > 2 || len(wrong) == 2 && wrong[0].touches(wrong[1]) {
		return false
	}
	widened := runOnMesa(t, slices.Concat([]step{{do(gl.LineWidth, 3)}}, program)).picture
	besideLines := widened.differences(want, pixel.equals)
	for _, where := range wrong {
		if !slices.ContainsFunc(besideLines, where.touches) {
			return false
		}
	}
	return true
}
