package legacygl_test

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/winsys"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

func TestSwapsKeepBothBuffersRight(t *testing.T) {
	for _, samples := range []int{0, 4} {
		c, r := newContext(t), seeded(samples)
		var shown rgba
		window := &winsys.Window{Show: func(pixels []byte, _, _ int) { shown = rgba(pixels) }}
		surface := headless.FromDevice(t, func(d *vkbackend.Device) *winsys.Surface {
			surface, err := winsys.NewSurface(d, winsys.Config{Alpha: true, Depth: true, DoubleBuffer: true, Samples: samples}, side, side, window)
			if err != nil {
				t.Fatal(err)
			}
			return surface
		})
		t.Cleanup(surface.Close)
		binding := winsys.BindingOf(c)
		if err := binding.Bind(surface, surface); err != nil {
			t.Fatal(err)
		}
		// Draws change the right half, and leave the left one to what was inherited.
		halves := map[gl.Enum][2]rgba{}
		for step := range 300 {
			buffer, color := oneOf(r, gl.Back, gl.Back, gl.Front), rgba(r.noise(4))
			c.DrawBuffer(buffer)
			c.ReadBuffer(buffer)
			switch r.IntN(5) {
			case 0:
				clearToBytes(c, color)
				halves[buffer] = [2]rgba{color, color}
			case 1:
				c.Color4(float32(color[0])/255, float32(color[1])/255, float32(color[2])/255, float32(color[3])/255)
				c.Clear(gl.DepthBufferBit)
				c.Rect(0, -1, 1, 1)
				halves[buffer] = [2]rgba{halves[buffer][0], color}
			case 2:
				if got := [2]rgba{rgba(headless.Pixels(c, 0, 0, 1, 1)), rgba(headless.Pixels(c, side-1, 0, 1, 1))}; got != halves[buffer] {
					t.Fatalf("step %d with %d samples: %v has %v, want %v", step, samples, buffer, got, halves[buffer])
				}
			default:
				halves[gl.Front] = halves[gl.Back]
				if err := binding.Swap(surface); err != nil || shown != halves[gl.Front][0] {
					t.Fatalf("step %d with %d samples: %v is shown, want %v (%v)", step, samples, shown, halves[gl.Front][0], err)
				}
			}
		}
	}
}
