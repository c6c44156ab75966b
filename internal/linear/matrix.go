package linear

import (
	"math"
	"unsafe"
)

// Mat4 is four columns, in the memory order of GL's LoadMatrix.
type Mat4 [4]Vec4

// Identity returns the identity matrix.
func Identity() Mat4 { return Mat4{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}} }

// FromColumns returns the matrix whose elements, column by column, are e.
func FromColumns(e [16]float32) Mat4 { return *(*Mat4)(unsafe.Pointer(&e)) }

// Elements returns the matrix column by column.
func (m *Mat4) Elements() *[16]float32 { return (*[16]float32)(unsafe.Pointer(m)) }

// Apply returns m·v. The conversions stop the compiler from fusing operations,
// so the result has the bits that the vertex shader computes.
func (m *Mat4) Apply(v Vec4) Vec4 {
	x, y, z, w := v[0], v[1], v[2], v[3]
	return Vec4{
		float32(m[0][0]*x) + float32(m[1][0]*y) + float32(m[2][0]*z) + float32(m[3][0]*w),
		float32(m[0][1]*x) + float32(m[1][1]*y) + float32(m[2][1]*z) + float32(m[3][1]*w),
		float32(m[0][2]*x) + float32(m[1][2]*y) + float32(m[2][2]*z) + float32(m[3][2]*w),
		float32(m[0][3]*x) + float32(m[1][3]*y) + float32(m[2][3]*z) + float32(m[3][3]*w),
	}
}

// ApplyAll sets each dst[i] to m·src[i], with the bits that Apply gives. It never reads dst.
func (m *Mat4) ApplyAll(dst, src []Vec4) { applyAll(m, dst[:len(src)], src) }

// ApplyRow returns the row vector v·m, which is how planes transform.
func (m *Mat4) ApplyRow(v Vec4) Vec4 { return Vec4{v.Dot(m[0]), v.Dot(m[1]), v.Dot(m[2]), v.Dot(m[3])} }

// HasPerspective reports whether the w that m gives depends on x, y or z.
func (m *Mat4) HasPerspective() bool { return m[0][3] != 0 || m[1][3] != 0 || m[2][3] != 0 }

// KeepsW reports whether m leaves every vector's w as it is.
func (m *Mat4) KeepsW() bool { return !m.HasPerspective() && m[3][3] == 1 }

// Multiply replaces m with m·n.
func (m *Mat4) Multiply(n *Mat4) { multiply(m, n) }

// Translate multiplies m by a translation.
func (m *Mat4) Translate(x, y, z float32) { translate(m, x, y, z) }

// Scale multiplies m by a scaling.
func (m *Mat4) Scale(x, y, z float32) { scale(m, x, y, z) }

// Rotate multiplies m by a rotation about an axis. A zero axis changes nothing.
func (m *Mat4) Rotate(degrees, x, y, z float32) {
	if x*x+y*y+z*z != 1 {
		length := length3(x, y, z)
		if length == 0 {
			return
		}
		x, y, z = x/length, y/length, z/length
	}
	sin, cos := math.Sincos(float64(degrees) * (math.Pi / 180))
	s, c := float32(sin), float32(cos)
	xy, yz, zx := x*y*(1-c), y*z*(1-c), z*x*(1-c)
	// This form of the diagonal is exact for the coordinate axes.
	xx, yy, zz := x*x+c*(1-x*x), y*y+c*(1-y*y), z*z+c*(1-z*z)
	var r Mat4
	r[0][0], r[0][1], r[0][2] = xx, xy+z*s, zx-y*s
	r[1][0], r[1][1], r[1][2] = xy-z*s, yy, yz+x*s
	r[2][0], r[2][1], r[2][2] = zx+y*s, yz-x*s, zz
	r[3][3] = 1
	multiply(m, &r)
}

// Transposed returns m with rows and columns exchanged.
func (m *Mat4) Transposed() (t Mat4) {
	for column := range 4 {
		for row := range 4 {
			t[column][row] = m[row][column]
		}
	}
	return t
}

// Inverse returns the inverse of m, or the identity and false if m is singular.
func (m *Mat4) Inverse() (Mat4, bool) {
	var rows [4][8]float64
	for row := range 4 {
		for column := range 4 {
			rows[row][column] = float64(m[column][row])
		}
		rows[row][4+row] = 1
	}
	for column := range 4 {
		pivot := column
		for row := column + 1; row < 4; row++ {
			if math.Abs(rows[row][column]) > math.Abs(rows[pivot][column]) {
				pivot = row
			}
		}
		rows[column], rows[pivot] = rows[pivot], rows[column]
		divisor := rows[column][column]
		if divisor == 0 {
			return Identity(), false
		}
		for i := range 8 {
			rows[column][i] /= divisor
		}
		for row := range 4 {
			if factor := rows[row][column]; row != column {
				for i := range 8 {
					rows[row][i] -= factor * rows[column][i]
				}
			}
		}
	}
	var inverse Mat4
	for row := range 4 {
		for column := range 4 {
			inverse[column][row] = float32(rows[row][4+column])
		}
	}
	return inverse, true
}

// NormalMatrix stores in n the columns of the inverse transpose of m's upper
// left 3x3, with RESCALE_NORMAL's factor if rescale is set (GL 1.5 §2.11.3).
// A singular m gives the identity.
func (m *Mat4) NormalMatrix(n *[3]Vec4, rescale bool) {
	ax, ay, az := float64(m[0][0]), float64(m[0][1]), float64(m[0][2])
	bx, by, bz := float64(m[1][0]), float64(m[1][1]), float64(m[1][2])
	cx, cy, cz := float64(m[2][0]), float64(m[2][1]), float64(m[2][2])
	px, py, pz := by*cz-bz*cy, bz*cx-bx*cz, bx*cy-by*cx
	qx, qy, qz := cy*az-cz*ay, cz*ax-cx*az, cx*ay-cy*ax
	rx, ry, rz := ay*bz-az*by, az*bx-ax*bz, ax*by-ay*bx
	divisor := ax*px + ay*py + az*pz
	if divisor == 0 {
		*n = [3]Vec4{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
		return
	}
	if rescale {
		divisor = math.Copysign(math.Sqrt(rx*rx+ry*ry+rz*rz), divisor)
	}
	f := 1 / divisor
	n[0][0], n[0][1], n[0][2], n[0][3] = float32(px*f), float32(py*f), float32(pz*f), 0
	n[1][0], n[1][1], n[1][2], n[1][3] = float32(qx*f), float32(qy*f), float32(qz*f), 0
	n[2][0], n[2][1], n[2][2], n[2][3] = float32(rx*f), float32(ry*f), float32(rz*f), 0
}

// Frustum returns the perspective projection of GL's Frustum.
func Frustum(left, right, bottom, top, near, far float64) Mat4 {
	width, height, depth := right-left, top-bottom, far-near
	return Mat4{
		{float32(2 * near / width)},
		{0, float32(2 * near / height)},
		{float32((right + left) / width), float32((top + bottom) / height), float32(-(far + near) / depth), -1},
		{0, 0, float32(-2 * far * near / depth)},
	}
}

// Ortho returns the parallel projection of GL's Ortho.
func Ortho(left, right, bottom, top, near, far float64) Mat4 {
	width, height, depth := right-left, top-bottom, far-near
	return Mat4{
		{float32(2 / width)},
		{0, float32(2 / height)},
		{0, 0, float32(-2 / depth)},
		{float32(-(right + left) / width), float32(-(top + bottom) / height), float32(-(far + near) / depth), 1},
	}
}
