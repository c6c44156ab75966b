// Package glu has the helpers of the OpenGL Utility Library. Those that issue GL commands do so
// through package gl, on the calling thread's current context.
//
// Matrices are column by column, as GetDoublev gives them, and a viewport is as GetIntegerv gives it.
package glu

import (
	"math"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

// Perspective multiplies the current matrix by a perspective projection with a vertical field of view in degrees.
func Perspective(fovY, aspect, near, far float64) {
	sin, cos := math.Sincos(fovY * math.Pi / 360)
	if depth := far - near; depth != 0 && sin != 0 && aspect != 0 {
		m := [16]float64{0: cos / sin / aspect, 5: cos / sin, 10: -(far + near) / depth, 11: -1, 14: -2 * near * far / depth}
		gl.MultMatrixd(&m[0])
	}
}

// Ortho2D multiplies the current matrix by a parallel projection for drawing in two dimensions.
func Ortho2D(left, right, bottom, top float64) { gl.Ortho(left, right, bottom, top, -1, 1) }

type vector [3]float64

func (a vector) cross(b vector) vector {
	return vector{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

func (a vector) unit() vector {
	if length := math.Sqrt(a[0]*a[0] + a[1]*a[1] + a[2]*a[2]); length != 0 {
		return vector{a[0] / length, a[1] / length, a[2] / length}
	}
	return a
}

// LookAt multiplies the current matrix by the view from an eye toward a centre.
func LookAt(eyeX, eyeY, eyeZ, centerX, centerY, centerZ, upX, upY, upZ float64) {
	forward := vector{centerX - eyeX, centerY - eyeY, centerZ - eyeZ}.unit()
	side := forward.cross(vector{upX, upY, upZ}).unit()
	up := side.cross(forward)
	m := [16]float64{15: 1}
	for axis := range 3 {
		m[4*axis], m[4*axis+1], m[4*axis+2] = side[axis], up[axis], -forward[axis]
	}
	gl.MultMatrixd(&m[0])
	gl.Translated(-eyeX, -eyeY, -eyeZ)
}

// PickMatrix multiplies the current matrix by one that makes a region around a window position fill the view.
func PickMatrix(x, y, width, height float64, viewport *[4]int32) {
	if width > 0 && height > 0 {
		left, bottom, across, up := float64(viewport[0]), float64(viewport[1]), float64(viewport[2]), float64(viewport[3])
		gl.Translated((across-2*(x-left))/width, (up-2*(y-bottom))/height, 0)
		gl.Scaled(across/width, up/height, 1)
	}
}

func apply(m *[16]float64, v [4]float64) (product [4]float64) {
	for i, element := range m {
		product[i%4] += element * v[i/4]
	}
	return product
}

// Project returns a point's window coordinates. It reports false for a point in the plane of the eye.
func Project(x, y, z float64, modelView, projection *[16]float64, viewport *[4]int32) (winX, winY, winZ float64, ok bool) {
	clip := apply(projection, apply(modelView, [4]float64{x, y, z, 1}))
	if clip[3] == 0 {
		return 0, 0, 0, false
	}
	share := func(axis int) float64 { return clip[axis]/clip[3]/2 + 0.5 }
	return float64(viewport[0]) + share(0)*float64(viewport[2]), float64(viewport[1]) + share(1)*float64(viewport[3]), share(2), true
}

// UnProject is the inverse of Project. It reports false if the matrices have no inverse.
func UnProject(winX, winY, winZ float64, modelView, projection *[16]float64, viewport *[4]int32) (x, y, z float64, ok bool) {
	device := [4]float64{
		2*(winX-float64(viewport[0]))/float64(viewport[2]) - 1, 2*(winY-float64(viewport[1]))/float64(viewport[3]) - 1, 2*winZ - 1, 1,
	}
	eye, projects := solve(projection, device)
	object, transforms := solve(modelView, eye)
	if !projects || !transforms || object[3] == 0 {
		return 0, 0, 0, false
	}
	return object[0] / object[3], object[1] / object[3], object[2] / object[3], true
}

// solve finds the vector that m takes to v, by elimination with pivoting.
func solve(m *[16]float64, v [4]float64) (solution [4]float64, ok bool) {
	var rows [4][5]float64
	for r := range rows {
		rows[r] = [5]float64{m[r], m[4+r], m[8+r], m[12+r], v[r]}
	}
	for pivot := range rows {
		for r := pivot + 1; r < len(rows); r++ {
			if math.Abs(rows[r][pivot]) > math.Abs(rows[pivot][pivot]) {
				rows[r], rows[pivot] = rows[pivot], rows[r]
			}
		}
		if rows[pivot][pivot] == 0 {
			return solution, false
		}
		for r := range rows {
			factor := rows[r][pivot] / rows[pivot][pivot]
			for c := 0; r != pivot && c < len(rows[r]); c++ {
				rows[r][c] -= factor * rows[pivot][c]
			}
		}
	}
	for r := range rows {
		solution[r] = rows[r][4] / rows[r][r]
	}
	return solution, true
}

// ErrorString describes an error code of GL or of GLU. For any other number it returns "".
func ErrorString(code uint32) string {
	return map[uint32]string{
		gl.NO_ERROR: "no error", gl.INVALID_ENUM: "invalid enumerant", gl.INVALID_VALUE: "invalid value",
		gl.INVALID_OPERATION: "invalid operation", gl.STACK_OVERFLOW: "stack overflow", gl.STACK_UNDERFLOW: "stack underflow",
		gl.OUT_OF_MEMORY: "out of memory", gl.INVALID_FRAMEBUFFER_OPERATION: "invalid framebuffer operation",
		100900: "invalid enumerant", 100901: "invalid value", 100902: "out of memory", 100904: "invalid operation",
	}[code]
}
