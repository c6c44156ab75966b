package queue

// #include "queue.h"
import "C"

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/current"
	"github.com/fixedfunc/glvk/internal/winsys"
)

// answerAhead answers the questions that have credit, and no answer.
func answerAhead(sheet *C.answer_sheet) {
	c := current.Context()
	if c == nil {
		sheet.count = 0
		return
	}
	binding := winsys.BindingOf(c)
	for i := range sheet.count {
		q := &sheet.questions[i]
		if q.credit > 0 && q.size == 0 {
			q.credit--
			q.size = C.uint32_t(binding.Peek(queryKinds[q.kind], uint32(q.name), (*winsys.Answer)(unsafe.Pointer(&sheet.values[i]))))
		}
	}
}

var queryKinds = [...]winsys.Query{
	C.GET_BOOLEANS: winsys.GetBooleans, C.GET_INTEGERS: winsys.GetIntegers, C.GET_FLOATS: winsys.GetFloats,
	C.GET_DOUBLES: winsys.GetDoubles, C.IS_ENABLED: winsys.IsEnabled,
}
