package program

import (
	"math"

	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Element is what a location refers to: a uniform, or one element of a uniform array.
type Element struct {
	*glsl.Uniform
	// slots go from the element's first to the end of its array.
	slots []ir.Bits
}

// Components returns how many numbers one element has.
func (e *Element) Components() int { return e.Columns * e.Column.Size }

// Room returns how many numbers there are from the element to the end of its array.
func (e *Element) Room() int { return len(e.slots) * e.Column.Size }

// SetFloats stores whole elements of floats or bools, column after column, and reports whether
// that changed any. The values must fit in Room.
func (e *Element) SetFloats(values []float32) (changed bool) {
	size, isBool := e.Column.Size, e.Column.Kind == ir.Bool
	for slot := 0; len(values) > 0; slot++ {
		column := &e.slots[slot]
		for row, x := range values[:size] {
			word := math.Float32bits(x)
			if isBool {
				word = boolWord(x != 0)
			}
			changed = store(&column[row], word) || changed
		}
		values = values[size:]
	}
	return changed
}

// SetRows is SetFloats for matrices that are given row after row.
func (e *Element) SetRows(values []float32) (changed bool) {
	rows, columns := e.Column.Size, e.Columns
	for i, x := range values {
		matrix, row, column := i/(rows*columns), i/columns%rows, i%columns
		changed = store(&e.slots[matrix*columns+column][row], math.Float32bits(x)) || changed
	}
	return changed
}

// SetInts is SetFloats for ints, bools and samplers.
func (e *Element) SetInts(values []int32) (changed bool) {
	size := e.Column.Size
	for i, x := range values {
		word := uint32(x)
		if e.Column.Kind == ir.Bool {
			word = boolWord(x != 0)
		}
		changed = store(&e.slots[i/size][i%size], word) || changed
	}
	return changed
}

func store(place *uint32, word uint32) (changed bool) {
	changed = *place != word
	*place = word
	return changed
}

func boolWord(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

// Component returns one of the element's numbers, counted column after column.
func (e *Element) Component(i int) float64 {
	word := e.slots[i/e.Column.Size][i%e.Column.Size]
	if e.Column.Kind == ir.Float {
		return float64(math.Float32frombits(word))
	}
	return float64(int32(word))
}
