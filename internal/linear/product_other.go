//go:build !amd64 || purego

package linear

func multiply(m, n *Mat4) { *m = Mat4{m.Apply(n[0]), m.Apply(n[1]), m.Apply(n[2]), m.Apply(n[3])} }

func translate(m *Mat4, x, y, z float32) { m[3] = m.Apply(Vec4{x, y, z, 1}) }

func scale(m *Mat4, x, y, z float32) { m[0], m[1], m[2] = m[0].Scale(x), m[1].Scale(y), m[2].Scale(z) }

func applyAll(m *Mat4, dst, src []Vec4) {
	for i, v := range src {
		dst[i] = m.Apply(v)
	}
}

func outside(dst []Sides, clip []Vec4, sides Sides) Sides {
	common := sides
	for i, v := range clip {
		var found Sides
		for axis, c := range v[:3] {
			if c < -v[3] {
				found |= 1 << axis
			}
			if c > v[3] {
				found |= 0x10 << axis
			}
		}
		dst[i] = found & sides
		common &= found
	}
	return common
}
