package legacygl_test

import (
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// withBase returns a function that draws a mesh through indices from which a base has been taken.
func (m mesh) withBase(c *gl.Context, base int32, inBuffers bool) func() {
	var indices []uint32
	for _, index := range m.indices {
		indices = append(indices, index-uint32(base))
	}
	vertexData, indexData := gl.Slice(m.vertices), gl.Slice(indices)
	if inBuffers {
		fillBuffer(c, gl.ArrayBuffer, m.vertices, 4)
		fillBuffer(c, gl.ElementArrayBuffer, indices, 4)
		vertexData, indexData = gl.Offset(0), gl.Offset(0)
	}
	c.InterleavedArrays(gl.C4FN3FV3F, 0, vertexData)
	return func() { c.DrawElementsBaseVertex(m.mode, len(indices), gl.UnsignedInt, indexData, int(base)) }
}

func TestABaseVertexIsAddedOnEveryRoute(t *testing.T) {
	c, tolerance := newContext(t), compactTolerance(t)
	for polygons, counts := range map[gl.Enum][]int{gl.Fill: {20, 300, 8200}, gl.Line: {40}} {
		c.PolygonMode(gl.FrontAndBack, polygons)
		for _, count := range counts {
			m := randomMesh(seeded(count), gl.TriangleStrip, count, 2)
			m.indices = m.indices[5:]
			want, _ := frame(c, func() { m.vertexByVertex(c) })
			// The indices of the last three are large, partly negative, and all negative.
			for _, base := range []int32{7, -1000, -1 << 30, 20, math.MaxInt32} {
				for _, inBuffers := range []bool{false, true} {
					c.PushClientAttrib(gl.ClientVertexArrayBit)
					draw := m.withBase(c, base, inBuffers)
					for _, call := range []func(){draw, compiled(c, func(*gl.Context) { draw() })} {
						if got, _ := frame(c, call); headless.Differing(got, want, tolerance) > 0 {
							t.Errorf("%v, %d vertices, base %d, in buffers %v: the pixels differ (%v)", polygons, count, base, inBuffers, c.Err())
						}
					}
					c.PopClientAttrib()
				}
			}
		}
	}
}

func TestABaseVertexCannotLeaveTheArrays(t *testing.T) {
	c := newContext(t)
	fillBuffer(c, gl.ArrayBuffer, cover, 4)
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(2, gl.Float, 0, gl.Offset(0))
	indices := gl.Slice([]uint8{1, 2, 3})
	for _, base := range []int{0, -2, -4, math.MinInt32, math.MaxInt32} {
		c.DrawElementsBaseVertex(gl.Triangles, 3, gl.UnsignedByte, indices, base)
		wantErrorCode(t, c, "a vertex outside the buffer", gl.InvalidOperation)
	}
	wantCentre(t, c, rgba{})
	c.Color3(0, 1, 0)
	c.MultiDrawElementsBaseVertex(gl.Triangles, []int32{0, 3}, gl.UnsignedByte, []gl.Data{indices, indices}, []int32{9, -1})
	wantCentre(t, c, green)
}
