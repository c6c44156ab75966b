package legacygl_test

import (
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// spiral has a segment in each octant and along each axis, between pixels' centres.
// None passes exactly between two pixels, since each has an odd length on its major axis.
var spiral = [][2]int{
	{0, 0}, {31, 0}, {31, 31}, {0, 31}, {0, 4}, {25, 6}, {27, 25}, {6, 27}, {4, 10}, {21, 9}, {20, 22}, {9, 21}, {10, 14}, {15, 19},
}

func TestAStippledStripHasTheFragmentsOfTheSpecification(t *testing.T) {
	const pattern = 0x1C5B
	c := newContext(t)
	inPixels(c, 0, 0, side, side)
	c.Enable(gl.LineStipple)
	for _, style := range []struct{ width, repeat int }{{1, 1}, {1, 3}, {3, 2}} {
		var strip []xyz
		lit, counter := map[[2]int]bool{}, 0
		for i, to := range spiral {
			strip = append(strip, xyz{float32(to[0]) + 0.5, float32(to[1]) + 0.5, 0})
			from := spiral[max(i-1, 0)]
			dx, dy := float64(to[0]-from[0]), float64(to[1]-from[1])
			length, minor := max(math.Abs(dx), math.Abs(dy)), 1
			if math.Abs(dy) > math.Abs(dx) {
				minor = 0
			}
			for step := 0.0; step < length; step, counter = step+1, counter+1 {
				for across := -style.width / 2; across <= style.width/2; across++ {
					pixel := [2]int{from[0] + int(math.Round(dx*step/length)), from[1] + int(math.Round(dy*step/length))}
					pixel[minor] += across
					lit[pixel] = lit[pixel] || pattern>>(counter/style.repeat%16)&1 != 0
				}
			}
		}
		showAlpha(c)
		c.LineWidth(float32(style.width))
		c.LineStipple(style.repeat, pattern)
		drawVertices(c, gl.LineStrip, strip...)
		wantEveryPixel(t, c, 0, func(x, y int) rgba { return whiteIf(lit[[2]int{x, y}]) })
	}
}

func TestAStippledLineBetweenTwoRowsTakesTheLower(t *testing.T) {
	c := newContext(t)
	inPixels(c, 0, 0, side, side)
	showAlpha(c)
	c.Enable(gl.LineStipple)
	c.LineStipple(1, 0x7FFF)
	drawVertices(c, gl.Lines, xyz{2, 4, 0}, xyz{12, 4, 0}, xyz{20, 10, 0}, xyz{20, 20, 0})
	wantEveryPixel(t, c, 0, func(x, y int) rgba { return whiteIf(y == 3 && x >= 2 && x < 12 || x == 19 && y >= 10 && y < 20) })
}

func TestTheStippleRunsOnThroughAVeryLongStrip(t *testing.T) {
	c := newContext(t)
	inPixels(c, 0, 0, side, side)
	showAlpha(c)
	c.Enable(gl.LineStipple)
	c.LineStipple(1, 0x00FF)
	// Four pixels take the counter on, and then the strip stands still.
	strip := []xyz{{0.5, 5.5, 0}}
	for range 9000 {
		strip = append(strip, xyz{4.5, 5.5, 0})
	}
	drawVertices(c, gl.LineStrip, append(strip, xyz{30.5, 5.5, 0})...)
	wantEveryPixel(t, c, 0, func(x, y int) rgba { return whiteIf(y == 5 && x < 30 && x%16 < 8) })
}

func TestASmoothLineCoversItsRectangle(t *testing.T) {
	c := newContext(t)
	inPixels(c, 4, -10, 24, 60)
	c.Enable(gl.LineSmooth)
	for _, ends := range [][2]xyz{{{5, 8.25}, {26.5, 14}}, {{20.25, 40}, {9, 3}}, {{6, 6}, {25, 25}}, {{4, 2}, {4, 20}}} {
		for _, width := range []float64{1, 2.5, 5} {
			showAlpha(c)
			c.LineWidth(float32(width))
			drawVertices(c, gl.Lines, ends[:]...)
			a, b := complex(float64(ends[0][0]), float64(ends[0][1])), complex(float64(ends[1][0]), float64(ends[1][1]))
			length := math.Hypot(real(b-a), imag(b-a))
			wantEveryPixel(t, c, 3, func(x, y int) rgba {
				onLine := (complex(float64(x)+0.5, float64(y)+0.5) - (a+b)/2) / (b - a) * complex(length, 0)
				return grey(overlap(real(onLine), length/2) * overlap(imag(onLine), width/2))
			})
		}
	}
}

func TestSmoothAndStippledLinesInterpolateAsPlainOnesDo(t *testing.T) {
	c := newContext(t)
	inPixels(c, 0, 0, side, side)
	c.LineStipple(256, 0x00FF)
	draw := func() []byte {
		c.Clear(gl.ColorBufferBit)
		c.Begin(gl.Lines)
		c.Color3(1, 0, 0)
		c.Vertex4(2, 9.5, 0, 1)
		c.Color3(0, 1, 0)
		c.Vertex4(3*28, 3*9.5, 0, 3)
		c.End()
		return headless.Pixels(c, 3, 9, 24, 1)
	}
	want := draw()
	for _, capability := range []gl.Enum{gl.LineStipple, gl.LineSmooth} {
		c.Enable(capability)
		if wrong := headless.Differing(draw(), want, 2); wrong > 0 {
			t.Errorf("%v: %d pixels differ", capability, wrong)
		}
		c.Disable(capability)
	}
}

func TestSmoothLinesAndPointsAreAtLeastOnePixelWide(t *testing.T) {
	c := newContext(t)
	inPixels(c, 0, 0, side, side)
	c.Enable(gl.LineSmooth)
	c.Enable(gl.PointSmooth)
	c.LineWidth(0.25)
	c.PointSize(0.25)
	showAlpha(c)
	drawVertices(c, gl.Lines, xyz{4, 9.5, 0}, xyz{20, 9.5, 0})
	drawVertices(c, gl.Points, xyz{7.5, 20.5, 0})
	wantEveryPixel(t, c, 1, func(x, y int) rgba { return whiteIf(y == 9 && x >= 4 && x < 20 || x == 7 && y == 20) })
}

func TestALineBetweenCentresLeavesOutItsLastPixel(t *testing.T) {
	c := newContext(t)
	inPixels(c, 0, 0, side, side)
	const middle, length = side / 2, 7
	for _, step := range [][2]int{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}} {
		lit := map[[2]int]bool{}
		for i := range length {
			lit[[2]int{middle + i*step[0], middle + i*step[1]}] = true
		}
		showAlpha(c)
		end := xyz{middle + 0.5 + float32(length*step[0]), middle + 0.5 + float32(length*step[1]), 0}
		drawVertices(c, gl.Lines, xyz{middle + 0.5, middle + 0.5, 0}, end)
		wantEveryPixel(t, c, 0, func(x, y int) rgba { return whiteIf(lit[[2]int{x, y}]) })
	}
}

func TestALineBetweenEdgesFillsThePixelsBetween(t *testing.T) {
	c := newContext(t)
	inPixels(c, 0, 0, side, side)
	c.LineStipple(side, 1)
	for _, setStipple := range []func(gl.Enum){c.Disable, c.Enable} {
		setStipple(gl.LineStipple)
		showAlpha(c)
		drawVertices(c, gl.Lines, xyz{4, 2.5, 0}, xyz{12, 2.5, 0}, xyz{20.5, 4, 0}, xyz{20.5, 12, 0})
		wantEveryPixel(t, c, 0, func(x, y int) rgba { return whiteIf(y == 2 && x >= 4 && x < 12 || x == 20 && y >= 4 && y < 12) })
	}
}
