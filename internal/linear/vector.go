// Package linear has the vectors and matrices of the fixed pipeline.
package linear

import "math"

// Vec4 is a homogeneous point, a colour, or any other vertex attribute.
type Vec4 [4]float32

// Add returns v + w.
func (v Vec4) Add(w Vec4) Vec4 { return Vec4{v[0] + w[0], v[1] + w[1], v[2] + w[2], v[3] + w[3]} }

// Sub returns v - w.
func (v Vec4) Sub(w Vec4) Vec4 { return Vec4{v[0] - w[0], v[1] - w[1], v[2] - w[2], v[3] - w[3]} }

// Mul returns the component-wise product.
func (v Vec4) Mul(w Vec4) Vec4 { return Vec4{v[0] * w[0], v[1] * w[1], v[2] * w[2], v[3] * w[3]} }

// Scale returns v * s.
func (v Vec4) Scale(s float32) Vec4 { return Vec4{v[0] * s, v[1] * s, v[2] * s, v[3] * s} }

// Lerp returns the point at t on the way from v to w.
func (v Vec4) Lerp(w Vec4, t float32) Vec4 { return v.Add(w.Sub(v).Scale(t)) }

// Dot returns the dot product of all four components.
func (v Vec4) Dot(w Vec4) float32 { return v.Dot3(w) + v[3]*w[3] }

// Dot3 returns the dot product of x, y and z.
func (v Vec4) Dot3(w Vec4) float32 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Cross returns the cross product of x, y and z, with w = 0.
func (v Vec4) Cross(w Vec4) Vec4 {
	return Vec4{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// Length3 returns the length of x, y and z.
func (v Vec4) Length3() float32 { return length3(v[0], v[1], v[2]) }

// length3 works in double precision, in which no square overflows or vanishes.
func length3(x, y, z float32) float32 {
	a, b, c := float64(x), float64(y), float64(z)
	return float32(math.Sqrt(a*a + b*b + c*c))
}

// Unit3 returns x, y and z scaled to length one, with w = 0. Zero stays zero.
func (v Vec4) Unit3() Vec4 {
	length := v.Length3()
	if length == 0 {
		return Vec4{}
	}
	return Vec4{v[0] / length, v[1] / length, v[2] / length}
}

// Saturate clamps each component to [0, 1].
func (v Vec4) Saturate() Vec4 {
	return Vec4{Saturate(v[0]), Saturate(v[1]), Saturate(v[2]), Saturate(v[3])}
}

// Saturate clamps x to [0, 1]. NaN becomes 0.
func Saturate[F float32 | float64](x F) F {
	if x > 0 {
		return min(x, 1)
	}
	return 0
}
