// Package evaluator evaluates the polynomial maps of GL 1.5 §5.1.
package evaluator

import "github.com/fixedfunc/glvk/internal/linear"

// MaxOrder is the greatest number of control points along an axis.
const MaxOrder = 30

// Axis is one dimension of a map.
type Axis struct {
	From, To float32
	Order    int
}

// Map is a Bézier curve or surface. A curve's second axis has order one.
type Map struct {
	Axes       [2]Axis
	Components int
	// Points are the control points, with the second axis running fastest, completed from (0, 0, 0, 1).
	Points []linear.Vec4
}

// New copies a map's control points, which are some strides apart along each axis.
func New(axes [2]Axis, components int, values []float32, strides [2]int) *Map {
	m := &Map{Axes: axes, Components: components}
	for i := range axes[0].Order {
		for j := range axes[1].Order {
			point := linear.Vec4{3: 1}
			copy(point[:components], values[i*strides[0]+j*strides[1]:])
			m.Points = append(m.Points, point)
		}
	}
	return m
}

// Constant returns a map with one value.
func Constant(components int, value linear.Vec4) *Map {
	return &Map{Axes: [2]Axis{{0, 1, 1}, {0, 1, 1}}, Components: components, Points: []linear.Vec4{value}}
}

// basis fills in the Bernstein polynomials at a parameter, and their derivatives with respect to it.
func (a Axis) basis(at float32, weights, slopes *[MaxOrder]float64) {
	length := float64(a.To) - float64(a.From)
	t := (float64(at) - float64(a.From)) / length
	weights[0] = 1
	for degree := 1; degree < a.Order; degree++ {
		for i := degree; i >= 0; i-- {
			var left float64
			if i > 0 {
				left = weights[i-1]
			}
			slopes[i] = float64(degree) * (left - weights[i]) / length
			weights[i] = t*left + (1-t)*weights[i]
		}
	}
}

// At returns the map's value and its two partial derivatives.
func (m *Map) At(u, v float32) (value, alongU, alongV linear.Vec4) {
	var weightsU, slopesU, weightsV, slopesV [MaxOrder]float64
	m.Axes[0].basis(u, &weightsU, &slopesU)
	m.Axes[1].basis(v, &weightsV, &slopesV)
	value[3] = 1
	for c := range m.Components {
		var sum, sumU, sumV float64
		for i := range m.Axes[0].Order {
			var row, rowV float64
			for j := range m.Axes[1].Order {
				point := float64(m.Points[i*m.Axes[1].Order+j][c])
				row, rowV = row+weightsV[j]*point, rowV+slopesV[j]*point
			}
			sum, sumU, sumV = sum+weightsU[i]*row, sumU+slopesU[i]*row, sumV+weightsU[i]*rowV
		}
		value[c], alongU[c], alongV[c] = float32(sum), float32(sumU), float32(sumV)
	}
	return value, alongU, alongV
}

// Normal returns the unit normal of a surface at a homogeneous point, from what At returned.
func Normal(point, alongU, alongV linear.Vec4) linear.Vec4 {
	// The quotient rule's divisor, w², does not change the direction.
	tangent := func(along linear.Vec4) linear.Vec4 { return along.Scale(point[3]).Sub(point.Scale(along[3])) }
	return tangent(alongU).Cross(tangent(alongV)).Unit3()
}
