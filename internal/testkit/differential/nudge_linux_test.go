package differential

import (
	"slices"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

// subpixel is how many pixels a nudge moves points and polygons. SUBPIXEL_BITS may be as low as four.
const subpixel = 1.0 / 16

var compass = [...]struct{ x, y float32 }{{1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}, {0, 1}}

// A nudge moves a program's primitives as far as a rasterizer may misplace them. What it changes
// in Mesa's picture is what another implementation may draw differently.
type nudge struct {
	direction    int     // of the first draw, as an index into compass
	turn         int     // from each draw to the next, so that they also move against one another
	lineDistance float32 // in pixels
}

// allNudges move lines further, since their fragments may be a pixel from the ideal ones (GL 1.5 §3.4.1).
func allNudges() (nudges []nudge) {
	for _, n := range []nudge{{turn: 0, lineDistance: 0.5}, {turn: 1, lineDistance: subpixel}, {turn: 3, lineDistance: 1}} {
		for i := range compass {
			n.direction = 3 * i // Far apart, so that the first few forgive the most.
			nudges = append(nudges, n)
		}
	}
	return nudges
}

// applyTo returns a program that only Mesa can run: ARB_viewport_array lets a viewport start between pixels.
func (n nudge) applyTo(program []step) (nudged []step) {
	viewport, next := do(gl.Viewport, 0, 0, side, side), &n
	for _, s := range program {
		if s[0].name() == "Viewport" {
			viewport = s[0]
		}
		draw := slices.IndexFunc(s, drawsPrimitives)
		if draw >= 0 {
			nudged = append(nudged, step{next.moved(viewport, s[draw].args[0].(enum))})
			next.direction += n.turn
		}
		nudged = append(nudged, s)
	}
	return nudged
}

func drawsPrimitives(c call) bool {
	return slices.Contains([]string{"Begin", "DrawArrays", "DrawElements", "EvalMesh2"}, c.name())
}

func (n nudge) moved(viewport call, mode enum) call {
	distance := float32(subpixel)
	if mode == gl.LINES || mode == gl.LINE_STRIP || mode == gl.LINE_LOOP {
		distance = n.lineDistance
	}
	box, toward := viewport.converted(), compass[n.direction%len(compass)]
	x, y := float32(box[0].Int())+distance*toward.x, float32(box[1].Int())+distance*toward.y
	return do(gl.ViewportIndexedf, 0, x, y, box[2].Int(), box[3].Int())
}
