package linear

// Sides is a set of the six sides of the view volume, in which -w ≤ x, y, z ≤ w.
type Sides uint8

// Bit i is the lower side on axis i, and bit 4+i the upper.
const (
	AllSides   Sides = 0x77
	DepthSides Sides = 0x44
)

// Outside sets each dst[i] to those of some sides that clip[i] is outside of, and returns those that all are outside of.
// A NaN is outside of none.
func Outside(dst []Sides, clip []Vec4, sides Sides) Sides {
	return outside(dst[:len(clip)], clip, sides)
}
