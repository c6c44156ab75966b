package legacygl

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/translate"
)

func (b *binding) Peek(q winsys.Query, name uint32, out *winsys.Answer) int {
	c := b.Context()
	if c.phase != ready || c.errors.first != nil || c.hasListener() || isCurrentValue(Enum(name)) {
		return 0
	}
	size := 1
	switch room, row := translate.Bytes(out[:]), c.queries.row(Enum(name)); {
	case q == winsys.IsEnabled:
		translate.View[bool](room)[0] = c.isEnabled(Enum(name))
	case row.stack != nil && (q == winsys.GetFloats || q == winsys.GetDoubles):
		if s := row.stack(c); c.stackExists(s) {
			size = storeMatrix(out, &s.Top, q)
		}
	case row.value != nil: // This spares get's copy of the value.
		v := row.value(c)
		size = storeAnswer(room, &v, q)
	default:
		v := c.get(Enum(name))
		size = storeAnswer(room, &v, q)
	}
	if c.errors.first != nil { // The program gets it if it does ask.
		c.errors.first = nil
		return 0
	}
	return size
}

func isCurrentValue(name Enum) bool {
	switch name {
	case CurrentColor, CurrentSecondaryColor, CurrentNormal, CurrentFogCoord, CurrentTextureCoords:
		return true
	}
	return false
}

// storeMatrix is storeAnswer for what programs ask most, as floats or doubles. It spares the way through a Value.
func storeMatrix(out *winsys.Answer, m *linear.Mat4, q winsys.Query) int {
	if q == winsys.GetFloats {
		return copy(translate.Bytes(out[:]), translate.Bytes(m[:]))
	}
	for i, x := range m.Elements() {
		out[i] = float64(x)
	}
	return 8 * len(out)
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
