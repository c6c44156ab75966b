package legacygl_test

import (
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

func TestPointsAtOneDepthAreAttenuatedAlike(t *testing.T) {
	c := newContext(t)
	c.MatrixMode(gl.Projection)
	c.Ortho(-4, 4, -4, 4, 0, 4)
	c.PointSize(12)
	c.PointParameter(gl.PointDistanceAttenuation, 0, 0, 1)
	// As a polygon's corners, points are sized on the CPU.
	c.PolygonMode(gl.FrontAndBack, gl.Point)
	for _, mode := range []gl.Enum{gl.Points, gl.Triangles} {
		c.Clear(gl.ColorBufferBit)
		c.Begin(mode)
		c.Vertex3(0, 0, -2)
		c.Vertex3(3, 0, -2)
		c.Vertex3(-3, 3, -2)
		c.End()
		lit := 0
		for i, value := range picture(c) {
			if i%4 == 0 && value != 0 {
				lit++
			}
		}
		if want := 3 * 6 * 6; lit != want {
			t.Errorf("%v: %d pixels, want %d", mode, lit, want)
		}
	}
}

func deviceCaps(t *testing.T) vkbackend.Caps {
	return headless.FromDevice(t, func(d *vkbackend.Device) vkbackend.Caps { return d.Caps })
}

// inPixels makes a vertex's x and y its window coordinates, in a viewport.
func inPixels(c *gl.Context, x, y, width, height int) {
	c.Viewport(x, y, width, height)
	c.MatrixMode(gl.Projection)
	c.LoadIdentity()
	c.Ortho(float64(x), float64(x+width), float64(y), float64(y+height), -1, 1)
	c.MatrixMode(gl.Modelview)
}

func grey(value float64) rgba {
	level := byte(math.Round(255 * value))
	return rgba{level, level, level, 255}
}

func whiteIf(lit bool) rgba {
	if lit {
		return grey(1)
	}
	return grey(0)
}

// showAlpha clears to black, on which white then shows as its alpha.
func showAlpha(c *gl.Context) {
	c.ClearColor(0, 0, 0, 1)
	c.Clear(gl.ColorBufferBit)
	c.Enable(gl.Blend)
	c.BlendFuncSeparate(gl.SrcAlpha, gl.One, gl.Zero, gl.One)
}

// overlap returns how much of a pixel's width around x lies within reach of zero.
func overlap(x, reach float64) float64 { return max(min(x+0.5, reach)-max(x-0.5, -reach), 0) }

func routeIf(onDevice bool) gl.Stats {
	if onDevice {
		return streamed
	}
	return onCPU
}

func TestAWidePointIsClippedWholeByItsCentre(t *testing.T) {
	c := newContext(t)
	showAlpha(c)
	inPixels(c, 8, 6, 16, 20)
	c.PointSize(6)
	drawVertices(c, gl.Points, xyz{23, 7, 0}, xyz{7, 16, 0}, xyz{16, 27, 0}, xyz{16, 16, 2})
	wantEveryPixel(t, c, 0, func(x, y int) rgba { return whiteIf(x >= 20 && x < 26 && y >= 4 && y < 10) })
}

func TestSmoothPointsAreRoundOnEitherRoute(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.PointSmooth)
	c.PolygonMode(gl.FrontAndBack, gl.Point)
	inPixels(c, -8, 4, 32, 40)
	centres := []xyz{{-0.75, 8.25, 0}, {22.5, 5, 0}, {10.125, 20.875, 0}}
	for _, size := range []float64{1, 2.5, 7} {
		c.PointSize(float32(size))
		for mode, route := range map[gl.Enum]gl.Stats{gl.Points: routeIf(deviceCaps(t).MaxPointSize >= 8), gl.Triangles: onCPU} {
			showAlpha(c)
			wantRoute(t, c, func() { drawVertices(c, mode, centres...) }, route)
			wantEveryPixel(t, c, 2, func(x, y int) rgba {
				var coverage float64
				for _, p := range centres {
					coverage += overlap(math.Hypot(float64(x)+0.5-float64(p[0]), float64(y)+0.5-float64(p[1])), size/2)
				}
				return grey(coverage)
			})
		}
	}
}

func TestTheAlphaTestSeesTheCoverageOfAnOpaquePoint(t *testing.T) {
	c := newContext(t)
	showAlpha(c)
	inPixels(c, 0, 0, side, side)
	c.Enable(gl.PointSmooth)
	c.Enable(gl.AlphaTest)
	c.AlphaFunc(gl.Greater, 0.9)
	c.PointSize(2)
	drawVertices(c, gl.Points, xyz{9.5, 9.5, 0})
	wantEveryPixel(t, c, 0, func(x, y int) rgba { return whiteIf(x == 9 && y == 9) })
}

func TestMultisampledPointsCoverTheSamplesInTheirCircle(t *testing.T) {
	c := headless.New(t, side, side, gl.WithSamples(4))
	inPixels(c, 0, 0, side, side)
	const centreX, centreY = 12.25, 17.5
	caps := deviceCaps(t)
	for _, row := range []struct{ size, threshold, diameter, alpha float64 }{{1, 1, 1, 1}, {6.5, 1, 6.5, 1}, {2, 4, 4, 0.25}} {
		showAlpha(c)
		c.PointSize(float32(row.size))
		c.PointParameter(gl.PointFadeThresholdSize, float32(row.threshold))
		onDevice := caps.StandardSamples && float64(caps.MaxPointSize) >= row.diameter
		wantRoute(t, c, func() { drawVertices(c, gl.Points, xyz{centreX, centreY, 0}) }, routeIf(onDevice))
		tolerance := byte(2)
		if !onDevice { // The CPU's polygon may miss a sample.
			tolerance += byte(64 * row.alpha)
		}
		wantEveryPixel(t, c, tolerance, func(x, y int) rgba {
			var covered float64
			for _, sample := range [][2]float64{{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}} {
				if math.Hypot(float64(x)+sample[0]-centreX, float64(y)+sample[1]-centreY) < row.diameter/2 {
					covered += 0.25
				}
			}
			return grey(covered * row.alpha)
		})
	}
}
