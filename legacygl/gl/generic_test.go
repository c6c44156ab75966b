package gl_test

import (
	"math"
	"testing"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

func TestVertexAttribFormsFillInAndNormalize(t *testing.T) {
	headless.New(t, 4, 4)
	const index = 3
	for form, c := range map[string]struct {
		call func()
		want [4]float32
	}{
		"1f":       {func() { gl.VertexAttrib1f(index, 2) }, [4]float32{2, 0, 0, 1}},
		"2sv":      {func() { gl.VertexAttrib2sv(index, &[]int16{-2, 3}[0]) }, [4]float32{-2, 3, 0, 1}},
		"3dARB":    {func() { gl.VertexAttrib3dARB(index, 2, 3, 4) }, [4]float32{2, 3, 4, 1}},
		"4ubv":     {func() { gl.VertexAttrib4ubv(index, &[]uint8{0, 51, 255, 9}[0]) }, [4]float32{0, 51, 255, 9}},
		"4Nub":     {func() { gl.VertexAttrib4Nub(index, 0, 51, 255, 0) }, [4]float32{0, 0.2, 1, 0}},
		"4Nbv":     {func() { gl.VertexAttrib4Nbv(index, &[]int8{-128, 127, 25, 127}[0]) }, [4]float32{-1, 1, 0.2, 1}},
		"4NuivARB": {func() { gl.VertexAttrib4NuivARB(index, &[]uint32{math.MaxUint32, 0, 0, 0}[0]) }, [4]float32{1, 0, 0, 0}},
	} {
		c.call()
		var got [4]float32
		gl.GetVertexAttribfv(index, gl.CURRENT_VERTEX_ATTRIB, &got[0])
		if got != c.want {
			t.Errorf("VertexAttrib%s gives %v, want %v", form, got, c.want)
		}
	}
}

func TestOffsetsAndBasesReachTheDraw(t *testing.T) {
	c := headless.New(t, 2, 1)
	var buffers [2]uint32
	gl.GenBuffers(2, &buffers[0])
	points, indices := []float32{9, 9, 9, 9, -0.5, 0, 0.5, 0}, []uint8{9, 3, 0}
	gl.BindBuffer(gl.ARRAY_BUFFER, buffers[0])
	gl.BufferData(gl.ARRAY_BUFFER, 4*len(points), gl.Ptr(points), gl.STATIC_DRAW)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers[1])
	gl.BufferData(gl.ELEMENT_ARRAY_BUFFER, len(indices), gl.Ptr(indices), gl.STATIC_DRAW)
	gl.VertexAttribPointerWithOffset(0, 2, gl.FLOAT, false, 0, 8)
	gl.EnableVertexAttribArray(0)

	var offset uintptr
	gl.GetVertexAttribPointerv(0, gl.VERTEX_ATTRIB_ARRAY_POINTER, (*unsafe.Pointer)(unsafe.Pointer(&offset)))
	if offset != 8 {
		t.Errorf("the offset is %d, want 8", offset)
	}
	wantReds := func(left, right byte) {
		t.Helper()
		if got := headless.Pixels(c, 0, 0, 2, 1); got[0] != left || got[4] != right {
			t.Errorf("the pixels are %v, want reds of %d and %d (%v)", got, left, right, c.Err())
		}
		gl.Clear(gl.COLOR_BUFFER_BIT)
	}
	places := [...]uintptr{1, 2}
	gl.MultiDrawElementsBaseVertex(gl.POINTS, &[]int32{1, 1}[0], gl.UNSIGNED_BYTE, (*unsafe.Pointer)(unsafe.Pointer(&places)), 2, &[]int32{-2, 2}[0])
	wantReds(255, 255)
	gl.DrawRangeElementsBaseVertex(gl.POINTS, 3, 3, 1, gl.UNSIGNED_BYTE, gl.PtrOffset(1), -1)
	wantReds(0, 255)
}
