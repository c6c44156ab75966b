package geometry

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
)

// triple is a direction, a Cartesian point or a colour. Go keeps it in registers, which it never does with an array.
type triple struct{ x, y, z float32 }

func tripleOf(v *linear.Vec4) triple { return triple{v[0], v[1], v[2]} }

// store sets all of dst, with a fourth component.
func (t triple) store(dst *linear.Vec4, w float32) { dst[0], dst[1], dst[2], dst[3] = t.x, t.y, t.z, w }

func (t triple) at(i int) float32 { return [...]float32{t.x, t.y, t.z}[i] }

func (t triple) add(u triple) triple { return triple{t.x + u.x, t.y + u.y, t.z + u.z} }

func (t triple) sub(u triple) triple { return triple{t.x - u.x, t.y - u.y, t.z - u.z} }

func (t triple) mul(u triple) triple { return triple{t.x * u.x, t.y * u.y, t.z * u.z} }

func (t triple) scale(s float32) triple { return triple{t.x * s, t.y * s, t.z * s} }

func (t triple) dot(u triple) float32 { return t.x*u.x + t.y*u.y + t.z*u.z }

// length works in double precision, in which no square overflows or vanishes.
func (t triple) length() float32 {
	x, y, z := float64(t.x), float64(t.y), float64(t.z)
	return float32(math.Sqrt(x*x + y*y + z*z))
}

// unit scales to length one. Zero stays zero.
func (t triple) unit() triple {
	length := t.length()
	if length == 0 {
		return triple{}
	}
	return triple{t.x / length, t.y / length, t.z / length}
}
