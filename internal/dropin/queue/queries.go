package queue

// #include "queue.h"
import "C"

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

// answerAhead answers the questions that have credit, at the start of a run of queries.
func answerAhead(sheet *C.answer_sheet) {
	c := current.Context()
	unseen := c != nil && winsys.BindingOf(c).CanQueryUnseen()
	for i := range sheet.count {
		q := &sheet.questions[i]
		q.size = 0
		if q.credit == 0 {
			continue
		}
		q.credit--
		if !unseen {
			continue
		}
		size := answer(c, q, unsafe.Pointer(&sheet.values[i]))
		if c.GetError() == legacygl.NoError { // Else the program gets the error if it does ask.
			q.size = C.uint32_t(size)
		}
	}
}

// answer writes what the query's command would, and returns its size.
func answer(c *legacygl.Context, q *C.question, out unsafe.Pointer) int {
	if q.kind == C.IS_ENABLED {
		*(*bool)(out) = gl.IsEnabled(uint32(q.name))
		return 1
	}
	v := c.Get(legacygl.Enum(q.name))
	switch q.kind {
	case C.GET_BOOLEANS:
		for i := range v.Len() {
			(*[16]bool)(out)[i] = v.Bool(i)
		}
		return v.Len()
	case C.GET_INTEGERS:
		for i := range v.Len() {
			(*[16]int32)(out)[i] = int32(v.Int(i))
		}
		return 4 * v.Len()
	case C.GET_FLOATS:
		for i := range v.Len() {
			(*[16]float32)(out)[i] = v.Float(i)
		}
		return 4 * v.Len()
	}
	for i := range v.Len() {
		(*[16]float64)(out)[i] = v.Float64(i)
	}
	return 8 * v.Len()
}
