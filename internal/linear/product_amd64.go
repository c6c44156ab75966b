//go:build !purego

package linear

// These use SSE, which every amd64 processor has. They round as Apply does.

//go:noescape
func multiply(m, n *Mat4)

//go:noescape
func translate(m *Mat4, x, y, z float32)

//go:noescape
func scale(m *Mat4, x, y, z float32)

//go:noescape
func applyAll(m *Mat4, dst, src []Vec4)

//go:noescape
func outside(dst []Sides, clip []Vec4, sides Sides) Sides
