package legacygl_test

import (
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// columns draws instance i in column i, with the red of attribute 1 and the green of attribute 2.
const columns = `#extension GL_ARB_draw_instanced : require
attribute vec2 corner;
attribute float red, green;
void main() {
	gl_Position = vec4((corner.x + float(gl_InstanceIDARB)) / 16.0 - 1.0, corner.y, 0, 1);
	gl_FrontColor = vec4(red, green, 0, 1);
}`

// useColumns gives red a divisor of 1, and green one of 3. Their arrays are as short as can be.
func useColumns(t *testing.T, c *gl.Context, quads int) {
	t.Helper()
	useVertexShader(t, c, columns, "corner", "red", "green")
	fillBuffer(c, gl.ArrayBuffer, slices.Repeat([]float32{0, -1, 1, -1, 1, 1, 0, 1}, quads), 4)
	feedAttribute(c, 0, 2, gl.Offset(0))
	c.BindBuffer(gl.ArrayBuffer, 0)
	var levels []byte
	for i := range byte(side) {
		levels = append(levels, 7+8*i)
	}
	for index, divisor := range map[int]int{1: 1, 2: 3} {
		c.VertexAttribPointer(index, 1, gl.UnsignedByte, true, 0, gl.Slice(levels[:(side-1)/divisor+1]))
		c.VertexAttribDivisor(index, uint32(divisor))
		c.EnableVertexAttribArray(index)
	}
}

func wantColumns(t *testing.T, c *gl.Context, count int) {
	t.Helper()
	wantErrorCode(t, c, "drawing", gl.NoError)
	wantEveryPixel(t, c, 1, func(x, _ int) rgba {
		if x >= count {
			return rgba{}
		}
		return rgba{byte(7 + 8*x), byte(7 + 8*(x/3)), 0, 255}
	})
	c.Clear(gl.ColorBufferBit)
}

func TestInstancesHaveTheirNumbersAndElements(t *testing.T) {
	for route, quads := range map[string]int{"streamed": 1, "resident": 30, "on the CPU": 2} {
		t.Run(route, func(t *testing.T) {
			c := newContext(t)
			if route == "on the CPU" {
				c.PolygonMode(gl.Back, gl.Line)
			}
			useColumns(t, c, 1+quads)
			c.VertexAttrib4(1, 5, 0, 0, 1)
			c.DrawArraysInstanced(gl.Quads, 4, 4*quads, side)
			wantColumns(t, c, side)
			stats := c.Stats()
			taken := map[string]int{"streamed": stats.StreamedDraws, "resident": stats.ResidentDraws, "on the CPU": stats.CPUDraws}
			if taken[route] != side {
				t.Errorf("the instances took the routes %v", taken)
			}
			if x := c.GetVertexAttrib(1, gl.CurrentVertexAttrib).Float(0); x != 5 {
				t.Errorf("the current value has become %v", x)
			}

			indices := gl.Slice(slices.Repeat([]uint16{0, 1, 2, 3}, quads))
			c.DrawElementsInstancedBaseVertex(gl.Quads, 4*quads, gl.UnsignedShort, indices, 20, 4)
			wantColumns(t, c, 20)
			c.DrawElementsInstanced(gl.Quads, 4*quads, gl.UnsignedShort, indices, 0)
			wantColumns(t, c, 0)

			c.DrawArraysInstanced(gl.Quads, 0, 4*quads, side+1)
			wantErrorCode(t, c, "an instance beyond its array", gl.InvalidOperation)
			wantColumns(t, c, 0)
		})
	}
}

func TestOtherDrawsAreInstanceZero(t *testing.T) {
	c := newContext(t)
	useColumns(t, c, 2)
	c.DrawArraysInstanced(gl.Quads, 0, 4, side)
	wantColumns(t, c, side)
	arrays := func(c *gl.Context) { c.DrawArrays(gl.Quads, 4, 4) }
	elements := func(c *gl.Context) {
		c.Begin(gl.Quads)
		for i := range 4 {
			c.ArrayElement(4 + i)
		}
		c.End()
	}
	for _, draw := range []func(*gl.Context){arrays, elements} {
		draw(c)
		wantColumns(t, c, 1)
		compiled(c, draw)()
		wantColumns(t, c, 1)
	}
}

func TestADivisorOnAttributeZero(t *testing.T) {
	c := newContext(t)
	feedAttribute(c, 0, 2, gl.Slice(pixelCentres()))
	c.VertexAttribDivisor(0, 1)
	c.Color3(0, 1, 0)
	c.DrawArraysInstanced(gl.Points, 0, 1, side*side)
	wantEveryPixel(t, c, 0, func(_, _ int) rgba { return green })
}

func TestManyInstancesTakeBoundedMemory(t *testing.T) {
	c := newContext(t)
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(2, gl.Float, 0, gl.Slice(slices.Repeat([]float32{9}, 120)))
	before := deviceMemory(t)
	c.DrawArraysInstanced(gl.Triangles, 0, 60, 200_000) // Their positions alone take over 140 MB.
	wantErrorCode(t, c, "drawing", gl.NoError)
	// How much of its budget is in flight depends on the device's pace.
	beingRecorded, inFlight, slack := 32<<20, 64<<20, 32<<20
	if headless.OnCPU(t) {
		beingRecorded, inFlight = 8<<20, 32<<20
	}
	if after := deviceMemory(t); after > before+beingRecorded+inFlight+slack {
		t.Errorf("the device's memory has grown from %d to %d bytes", before, after)
	}
}

func TestDrawsWithGenericArraysAllocateNothing(t *testing.T) {
	c := newContext(t)
	useColumns(t, c, 1)
	indices := gl.Slice([]uint8{1, 2, 3, 4})
	draw := func() { c.DrawElementsInstancedBaseVertex(gl.Quads, 4, gl.UnsignedByte, indices, 3, -1) }
	if count := testing.AllocsPerRun(100, draw); count > 0 {
		t.Errorf("a draw allocates %v times", count)
	}
	wantColumns(t, c, 3)
}
