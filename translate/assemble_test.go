package translate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
)

// lower builds a mode's list one vertex at a time, as GL 1.5 §2.6.1 does.
func lower(m Mode, p Provoking, n int) (list []int) {
	triangle := func(a, b, provoking int) {
		if p == ProvokingFirst {
			list = append(list, provoking, a, b)
		} else {
			list = append(list, a, b, provoking)
		}
	}
	for v := range n {
		switch {
		case m == Points:
			list = append(list, v)
		case m == Lines && v%2 == 1, (m == LineStrip || m == LineLoop) && v > 0:
			list = append(list, v-1, v)
		case v < 2:
		case m == Triangles && v%3 == 2, m == TriangleStrip && v%2 == 0:
			triangle(v-2, v-1, v)
		case m == TriangleStrip:
			triangle(v-1, v-2, v)
		case m == TriangleFan:
			triangle(0, v-1, v)
		case m == Polygon:
			triangle(v-1, v, 0)
		case m == Quads && v%4 == 3:
			triangle(v-3, v-2, v)
			triangle(v-2, v-1, v)
		case m == QuadStrip && v%2 == 1:
			triangle(v-1, v-3, v)
			triangle(v-3, v-2, v)
		}
	}
	if m == LineLoop && n > 1 {
		list = append(list, n-1, 0)
	}
	return list
}

func checkAssemble[I uint16 | uint32](t *testing.T, r *rand.Rand, m Mode, p Provoking, n int) {
	t.Helper()
	list := lower(m, p, n)
	elements, bias := make([]uint32, n), r.Uint32()
	for i := range elements {
		elements[i] = r.Uint32()
	}
	// The extra index shows a write past the end.
	got, want := make([]I, len(list)+1), make([]I, len(list)+1)
	for i, v := range list {
		want[i] = I(bias) + I(v)
	}
	if Assemble(got[:len(list)], m, p, n, I(bias)); !slices.Equal(got, want) {
		t.Fatalf("mode %d, convention %d, %d vertices: got %v, want %v", m, p, n, got, want)
	}
	for i, v := range list {
		want[i] = I(elements[v] + bias)
	}
	if AssembleElements(got[:len(list)], m, p, elements, bias); !slices.Equal(got, want) {
		t.Fatalf("mode %d, convention %d, %d elements: got %v, want %v", m, p, n, got, want)
	}
}

func TestAssemble(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for m := Points; m <= Polygon; m++ {
		for p := ProvokingFirst; p <= ProvokingLast; p++ {
			for n := range 210 {
				checkAssemble[uint16](t, r, m, p, n)
				checkAssemble[uint32](t, r, m, p, n)
			}
		}
	}
}

func TestModeProperties(t *testing.T) {
	for m := Points; m <= Polygon; m++ {
		for n := range 20 {
			list := lower(m, ProvokingLast, n)
			if got := m.IndexCount(n); got != len(list) {
				t.Errorf("mode %d: IndexCount(%d) = %d, want %d", m, n, got, len(list))
			}
			if got, want := m.Complete(n), slices.Max(append(list, -1))+1; got != want {
				t.Errorf("mode %d: Complete(%d) = %d, want %d", m, n, got, want)
			}
		}
		for p := ProvokingFirst; p <= ProvokingLast; p++ {
			if want := slices.Equal(lower(m, p, 12), lower(Points, p, 12)); m.IsList(p) != want {
				t.Errorf("mode %d: IsList(%d) is not %v", m, p, want)
			}
		}
		if want := Topology("0111222222"[m] - '0'); m.Topology() != want {
			t.Errorf("mode %d: topology %d, want %d", m, m.Topology(), want)
		}
	}
}

func TestNothingAllocates(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		var (
			data     [24 * 12]byte
			vertices [24]linear.Vec4
			elements [24]uint32
			list     [36]uint16
		)
		a := Array{Format: Format{Type: Float32, Size: 3}, Stride: 12, Data: data[:]}
		a.Pack(vertices[:], 0)
		a.Gather(vertices[:], elements[:])
		Fill(vertices[:], a.At(0))
		WidenIndices(elements[:], data[:], Uint16)
		Assemble(list[:], Quads, ProvokingFirst, 24, 0)
		AssembleElements(list[:24], Triangles, ProvokingFirst, elements[:], 0)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
