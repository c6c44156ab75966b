package differential

import (
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

// inPixels draws white primitives whose x and y are window coordinates.
func inPixels(mode enum, vertices ...[3]float32) step {
	s := step{do(gl.Color3f, 1, 1, 1), do(gl.Begin, mode)}
	for _, v := range vertices {
		s = append(s, do(gl.Vertex3f, 2*v[0]/side-1, 2*v[1]/side-1, v[2]))
	}
	return append(s, do(gl.End))
}

func TestSmallFaultsAreFound(t *testing.T) {
	type xyz = [3]float32
	scene := []step{
		{do(gl.Enable, gl.DEPTH_TEST), do(gl.Enable, gl.STENCIL_TEST)},
		inPixels(gl.TRIANGLES, xyz{3.3, 4.1, 0}, xyz{30.2, 7.7, 0.5}, xyz{11.6, 29.4, -0.5}),
		inPixels(gl.LINE_LOOP, xyz{35.2, 5.9, 0}, xyz{60.4, 9.3, 0.2}, xyz{44.7, 28.1, 0}),
	}
	point := inPixels(gl.POINTS, xyz{20.5, 50.5, 0})
	square := func(left, z float32) step {
		return inPixels(gl.TRIANGLE_STRIP, xyz{left, 40, z}, xyz{left + 4, 40, z}, xyz{left, 44, z}, xyz{left + 4, 44, z})
	}
	for title, drawn := range map[string]struct{ onMesa, onOurs []step }{
		"a lost point":                    {[]step{point}, nil},
		"a lost point that nudges move":   {[]step{inPixels(gl.POINTS, xyz{20.02, 50.98, 0})}, nil},
		"a stray point":                   {nil, []step{point}},
		"a lost line of two pixels":       {[]step{inPixels(gl.LINES, xyz{20.5, 50.5, 0}, xyz{22.5, 50.5, 0})}, nil},
		"a lost short line that slopes":   {[]step{inPixels(gl.LINES, xyz{20.3, 50.2, 0}, xyz{23.9, 53.1, 0.1})}, nil},
		"a point at a wrong depth":        {[]step{point}, []step{inPixels(gl.POINTS, xyz{20.5, 50.5, 0.01})}},
		"a square at a wrong depth":       {[]step{square(40, 0)}, []step{square(40, 0.01)}},
		"a square one pixel to the right": {[]step{square(40, 0)}, []step{square(41, 0)}},
		"a wrong stencil value":           {[]step{point}, []step{{do(gl.StencilOp, gl.KEEP, gl.KEEP, gl.INCR)}, point}},
	} {
		t.Run(title, func(t *testing.T) {
			program := slices.Concat(scene, drawn.onMesa)
			want := runOnMesa(t, program).picture
			found := pictureDifference(t, program, runOnOurs(t, program).picture, want)
			if found != "" {
				t.Fatal("without the fault, ", found)
			}
			faulty := runOnOurs(t, slices.Concat(scene, drawn.onOurs)).picture
			found = pictureDifference(t, program, faulty, want)
			if found == "" {
				t.Error("the fault was forgiven")
			}
		})
	}
}
