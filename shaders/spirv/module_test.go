package spirv

import (
	"slices"
	"testing"
)

func count(words []uint32, op opcode) (n int) {
	for words = words[5:]; len(words) > 0; words = words[words[0]>>16:] {
		if opcode(words[0]) == op {
			n++
		}
	}
	return n
}

func TestEqualExpressionsAreComputedOnce(t *testing.T) {
	m := New(FragmentStage)
	x := m.Input(Slot{Size: 4})
	m.Output(Slot{Size: 4}, x.Mul(x).Add(x.Mul(x)).Add(x.ExactMul(x)))
	if got := count(m.Assemble(), opFMul); got != 2 {
		t.Errorf("%d products, want a shared one and an exact one", got)
	}
}

func TestUnusedWorkIsLeftOut(t *testing.T) {
	build := func(unused func(m *Module, x Float)) int {
		m := New(FragmentStage)
		x := m.Input(Slot{Size: 2})
		unused(m, x)
		m.Output(Slot{Size: 2}, x.Scale(1).Plus(0))
		words := m.Assemble()
		if n := count(words, opFMul) + count(words, opFAdd); n != 0 {
			t.Errorf("%d operations with an identity", n)
		}
		return len(words)
	}
	got := build(func(m *Module, x Float) {
		texel := m.Sampler(0, 0, ImageType{Dimension: Image2D}).Sample(x, Detail{})
		texel.ExactMul(UniformBlock[[4]float32](m, 0, 1).Float()).Add(m.Absent(4)).Sqrt()
	})
	if want := build(func(*Module, Float) {}); got != want {
		t.Errorf("%d words, want %d", got, want)
	}
}

func TestDiscardsShareOneBranch(t *testing.T) {
	m := New(FragmentStage)
	m.DiscardIf(m.FrontFacing())
	m.DiscardIf(m.FrontFacing().Not())
	words := m.Assemble()
	if kills, variables := count(words, opKill), count(words, opVariable); kills != 1 || variables != 1 {
		t.Errorf("%d kills and %d variables, want one of each", kills, variables)
	}
}

func TestTextEndsWithZero(t *testing.T) {
	if got, want := text("main"), []operand{literal(0x6e69616d), literal(0)}; !slices.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}
