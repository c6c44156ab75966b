package legacygl_test

import (
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

func TestALogicOpSeesEarlierPrimitivesOfItsDraw(t *testing.T) {
	c, r := newContext(t), seeded(1)
	inPixels(c, 0, 0, side, side)
	c.ClearColor(0, 0, 0, 0)
	c.Clear(gl.ColorBufferBit)
	c.Enable(gl.ColorLogicOp)
	c.LogicOp(gl.Xor)
	var want [side][side]rgba
	paint := func(left, bottom, width, height int) {
		color := rgba{byte(r.Uint32()), byte(r.Uint32()), byte(r.Uint32()), byte(r.Uint32())}
		c.Color4(float32(color[0])/255, float32(color[1])/255, float32(color[2])/255, float32(color[3])/255)
		for i := range width * height {
			for channel, value := range color {
				want[left+i%width][bottom+i/width][channel] ^= value
			}
		}
	}

	c.Begin(gl.Quads)
	for range 30 {
		x, y, size := r.IntN(side-8), r.IntN(side-8), 1+r.IntN(8)
		paint(x, y, size, size)
		for _, corner := range [][2]int{{0, 0}, {size, 0}, {size, size}, {0, size}} {
			c.Vertex2(float32(x+corner[0]), float32(y+corner[1]))
		}
	}
	c.End()
	c.Begin(gl.Points)
	for range 400 {
		x, y := r.IntN(side), r.IntN(side)
		paint(x, y, 1, 1)
		c.Vertex2(float32(x)+0.5, float32(y)+0.5)
	}
	c.End()
	c.Begin(gl.Lines)
	for range 30 {
		x, y := r.IntN(side-8), r.IntN(6)
		paint(x, y, 8, 1)
		c.Vertex2(float32(x), float32(y)+0.5)
		c.Vertex2(float32(x+8), float32(y)+0.5)
	}
	c.End()
	wantEveryPixel(t, c, 0, func(x, y int) rgba { return want[x][y] })
}
