package linear

import (
	"math"
	"testing"
)

func TestVectorArithmetic(t *testing.T) {
	v, w := Vec4{2, 3, 6, 1}, Vec4{4, -1, 0, 5}
	nan, inf := float32(math.NaN()), float32(math.Inf(1))
	for _, c := range []struct {
		name      string
		got, want Vec4
	}{
		{"Add", v.Add(w), Vec4{6, 2, 6, 6}},
		{"Sub", v.Sub(w), Vec4{-2, 4, 6, -4}},
		{"Mul", v.Mul(w), Vec4{8, -3, 0, 5}},
		{"Lerp", v.Lerp(w, 0.25), Vec4{2.5, 2, 4.5, 2}},
		{"Cross", v.Cross(w), Vec4{6, 24, -14, 0}},
		{"Dot, Dot3 and Length3", Vec4{v.Dot(w), v.Dot3(w), v.Length3()}, Vec4{10, 5, 7}},
		{"Unit3", v.Unit3(), Vec4{2.0 / 7, 3.0 / 7, 6.0 / 7, 0}},
		{"Unit3 of a huge vector", Vec4{0, 1e30}.Unit3(), Vec4{0, 1}},
		{"Unit3 of zero", Vec4{0, 0, 0, 1}.Unit3(), Vec4{}},
		{"Saturate", Vec4{-1, 0.5, inf, nan}.Saturate(), Vec4{0, 0.5, 1, 0}},
	} {
		checkNear(t, c.name, c.got, c.want)
	}
}
