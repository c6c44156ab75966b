package linear

import (
	"math"
	"math/rand/v2"
	"testing"
)

func randomVector(r *rand.Rand) (v Vec4) {
	for i := range v {
		v[i] = 4*r.Float32() - 2
	}
	return v
}

func randomMatrix(r *rand.Rand) Mat4 {
	return Mat4{randomVector(r), randomVector(r), randomVector(r), randomVector(r)}
}

// randomModelview returns an affine matrix that is far from singular.
func randomModelview(r *rand.Rand) Mat4 {
	m := Identity()
	for range 2 {
		v := randomVector(r)
		m.Translate(v[0], v[1], v[2])
		m.Rotate(90*v[3], v[2], v[0], v[1])
		m.Scale(0.5+r.Float32(), 0.5+r.Float32(), -0.5-r.Float32())
	}
	return m
}

func product(m, n Mat4) Mat4 { return Mat4{m.Apply(n[0]), m.Apply(n[1]), m.Apply(n[2]), m.Apply(n[3])} }

func checkNear(t *testing.T, what string, got, want Vec4) {
	t.Helper()
	for i := range got {
		if !(math.Abs(float64(got[i]-want[i])) < 1e-4) {
			t.Fatalf("%s is %v, want %v", what, got, want)
		}
	}
}

func TestApplyTakesColumns(t *testing.T) {
	elements := [16]float32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}
	m, v := FromColumns(elements), Vec4{1, 10, 100, 1000}
	transposed := m.Transposed()
	checkNear(t, "m·v", m.Apply(v), Vec4{13951, 15062, 16173, 17284})
	checkNear(t, "v·m", m.ApplyRow(v), Vec4{4321, 8765, 13209, 17653})
	checkNear(t, "transposed m·v", transposed.Apply(v), m.ApplyRow(v))
	if *m.Elements() != elements {
		t.Errorf("the elements are %v", *m.Elements())
	}
}

func TestProductsRoundAsApplyDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		start, n, v := randomMatrix(r), randomMatrix(r), randomVector(r)
		for _, c := range []struct {
			name   string
			change func(m *Mat4)
			factor Mat4
		}{
			{"Multiply", func(m *Mat4) { m.Multiply(&n) }, n},
			{"Multiply by itself", func(m *Mat4) { m.Multiply(m) }, start},
			{"Translate", func(m *Mat4) { m.Translate(v[0], v[1], v[2]) }, Mat4{{1}, {0, 1}, {0, 0, 1}, {v[0], v[1], v[2], 1}}},
			{"Scale", func(m *Mat4) { m.Scale(v[0], v[1], v[2]) }, Mat4{{v[0]}, {0, v[1]}, {0, 0, v[2]}, {0, 0, 0, 1}}},
		} {
			got := start
			c.change(&got)
			if want := product(start, c.factor); got != want {
				t.Fatalf("%s gives %v, want %v", c.name, got, want)
			}
		}
	}
}

func TestRotateFollowsRodrigues(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		start, axis, v, degrees := randomMatrix(r), randomVector(r), randomVector(r), 1440*r.Float32()-720
		k := axis.Unit3()
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		turned := v.Scale(float32(cos)).Add(k.Cross(v).Scale(float32(sin))).Add(k.Scale(k.Dot3(v) * float32(1-cos)))
		turned[3] = v[3]
		m := start
		m.Rotate(degrees, axis[0], axis[1], axis[2])
		checkNear(t, "the turned vector", m.Apply(v), start.Apply(turned))
	}
}

func TestRotateKeepsItsAxisExactly(t *testing.T) {
	for _, length := range []float32{0, 1e-30, 1, 3, 1e30} {
		m := Identity()
		m.Rotate(37, 0, 0, length)
		if m[2] != (Vec4{0, 0, 1, 0}) || (m == Identity()) != (length == 0) {
			t.Errorf("about an axis of length %v: %v", length, m)
		}
	}
}

func TestInverse(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 200 {
		m, v := product(Frustum(-1, 2, -1, 1, 1, 5), randomModelview(r)), randomVector(r)
		inverse, ok := m.Inverse()
		if !ok {
			t.Fatalf("%v has no inverse", m)
		}
		checkNear(t, "the vector, there and back", inverse.Apply(m.Apply(v)), v)
	}
	flat := Mat4{{1}, {0, 1}, {}, {0, 0, 0, 1}}
	if inverse, ok := flat.Inverse(); ok || inverse != Identity() {
		t.Errorf("a singular matrix gives %v, %v", inverse, ok)
	}
}

func TestNormalMatrixIsTheInverseTranspose(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		m := randomModelview(r)
		inverse, _ := m.Inverse()
		want := inverse.Transposed()
		var plain, rescaled [3]Vec4
		m.NormalMatrix(&plain, false)
		m.NormalMatrix(&rescaled, true)
		for c := range plain {
			want[c][3] = 0
			checkNear(t, "a column", plain[c], want[c])
			checkNear(t, "a rescaled column", rescaled[c], want[c].Scale(1/want[2].Length3()))
		}
	}
	var n [3]Vec4
	new(Mat4).NormalMatrix(&n, true)
	if n != [3]Vec4{{1}, {0, 1}, {0, 0, 1}} {
		t.Errorf("a singular matrix gives %v", n)
	}
}

func TestProjectionsMapTheirCorners(t *testing.T) {
	frustum, ortho := Frustum(-1, 3, 2, 4, 2, 10), Ortho(-1, 3, 2, 4, 2, 10)
	checkNear(t, "the frustum's near corner", frustum.Apply(Vec4{-1, 2, -2, 1}), Vec4{-2, -2, -2, 2})
	checkNear(t, "the frustum's far corner", frustum.Apply(Vec4{15, 20, -10, 1}), Vec4{10, 10, 10, 10})
	checkNear(t, "the box's near corner", ortho.Apply(Vec4{-1, 2, -2, 1}), Vec4{-1, -1, -1, 1})
	checkNear(t, "the box's far corner", ortho.Apply(Vec4{3, 4, -10, 1}), Vec4{1, 1, 1, 1})
}

func BenchmarkMatrix(b *testing.B) {
	start := randomModelview(rand.New(rand.NewPCG(5, 5)))
	var m Mat4
	var normal [3]Vec4
	for _, c := range []struct {
		name string
		run  func()
	}{
		{"Multiply", func() { m.Multiply(&start) }},
		{"Translate", func() { m.Translate(1, 2, 3) }},
		{"Scale", func() { m.Scale(1, 2, 3) }},
		{"Rotate", func() { m.Rotate(130, 1, 2, 3) }},
		{"NormalMatrix", func() { m.NormalMatrix(&normal, false) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				m = start
				c.run()
			}
		})
	}
}

func TestApplyAllHasTheBitsOfApply(t *testing.T) {
	m := Frustum(-0.3, 0.7, -0.1, 0.9, 0.7, 31)
	m.Rotate(37, 1, 2, 3)
	src := []Vec4{{0.1, 0.2, 0.3, 1}, {-7.3, 1e-3, 19, 0.7}, {1e9, -3, 1.0 / 3, 0}}
	for n := range len(src) + 1 {
		dst := make([]Vec4, len(src)+1)
		m.ApplyAll(dst, src[:n])
		for i, got := range dst {
			var want Vec4
			if i < n {
				want = m.Apply(src[i])
			}
			if got != want {
				t.Errorf("vector %d of %d: got %v, want %v", i, n, got, want)
			}
		}
	}
}
