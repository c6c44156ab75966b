package legacygl

import (
	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/translate"
)

func (b *binding) Peek(q winsys.Query, name uint32, out *winsys.Answer) int {
	c := b.Context()
	if c.phase != ready || c.errors.first != nil || c.hasListener() {
		return 0
	}
	size := 1
	switch room, query := translate.Bytes(out[:]), queryNamed(Enum(name)); {
	case q == winsys.IsEnabled:
		translate.View[bool](room)[0] = c.isEnabled(Enum(name))
	case query != nil: // This spares get's copy of the value.
		v := query(c)
		size = storeAnswer(room, &v, q)
	default:
		v := c.get(Enum(name))
		size = storeAnswer(room, &v, q)
	}
	if c.GetError() != NoError { // The program gets it if it does ask.
		return 0
	}
	return size
}

// storeAnswer returns the number of bytes that it writes.
func storeAnswer(room []byte, v *Value, q winsys.Query) int {
	values := v.numbers[:v.length]
	switch q {
	case winsys.GetBooleans:
		out := translate.View[bool](room)
		for i, x := range values {
			out[i] = x != 0
		}
		return len(values)
	case winsys.GetIntegers:
		out := translate.View[int32](room)
		for i, x := range values {
			out[i] = int32(v.kind.integer(x))
		}
		return 4 * len(values)
	case winsys.GetFloats:
		out := translate.View[float32](room)
		for i, x := range values {
			out[i] = float32(x)
		}
		return 4 * len(values)
	}
	return copy(room, translate.Bytes(values))
}
