package legacygl_test

import (
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// genericArrayState is what the queries say of one generic attribute's array.
type genericArrayState struct {
	enabled, normalized           bool
	size, stride, divisor, offset int
	typ                           gl.Enum
	buffer                        gl.Name
}

func wantGenericArray(t *testing.T, c *gl.Context, index int, when string, want genericArrayState) {
	t.Helper()
	data, _ := c.GetVertexAttribPointer(index, gl.VertexAttribArrayPointer)
	_, offset := data.Address()
	got := genericArrayState{
		enabled:    c.GetVertexAttrib(index, gl.VertexAttribArrayEnabled).Bool(0),
		normalized: c.GetVertexAttrib(index, gl.VertexAttribArrayNormalized).Bool(0),
		size:       c.GetVertexAttrib(index, gl.VertexAttribArraySize).Int(0),
		stride:     c.GetVertexAttrib(index, gl.VertexAttribArrayStride).Int(0),
		divisor:    c.GetVertexAttrib(index, gl.VertexAttribArrayDivisor).Int(0),
		offset:     offset,
		typ:        c.GetVertexAttrib(index, gl.VertexAttribArrayType).Enum(0),
		buffer:     gl.Name(c.GetVertexAttrib(index, gl.VertexAttribArrayBufferBinding).Int(0)),
	}
	if got != want {
		t.Errorf("%s: array %d is %+v, want %+v", when, index, got, want)
	}
}

func TestGenericArraysAreInVertexArrayObjectsAndTheClientStack(t *testing.T) {
	c := newContext(t)
	last := c.Get(gl.MaxVertexAttribs).Int(0) - 1
	initial := genericArrayState{size: 4, typ: gl.Float}
	wantGenericArray(t, c, last, "at first", initial)

	c.PushClientAttrib(gl.ClientVertexArrayBit)
	set := genericArrayState{true, true, int(gl.BGRA), 12, 3, 8, gl.UnsignedByte, fillBuffer(c, gl.ArrayBuffer, cover, 4)}
	c.VertexAttribPointer(last, set.size, set.typ, true, set.stride, gl.Offset(set.offset))
	c.EnableVertexAttribArray(last)
	c.VertexAttribDivisor(last, 3)
	wantGenericArray(t, c, last, "once set", set)
	wantGenericArray(t, c, 0, "once another is set", initial)

	c.BindVertexArray(name(c.GenVertexArrays))
	wantGenericArray(t, c, last, "in a new object", initial)
	c.BindVertexArray(0)
	c.DeleteBuffers([]gl.Name{set.buffer})
	set.buffer = 0
	wantGenericArray(t, c, last, "without its buffer", set)
	c.PopClientAttrib()
	wantGenericArray(t, c, last, "popped", initial)
}

func TestCurrentGenericValuesAreInListsAndTheAttributeStack(t *testing.T) {
	c := newContext(t)
	want := func(when string, values [4]float32) {
		t.Helper()
		v := c.GetVertexAttrib(7, gl.CurrentVertexAttrib)
		if got := [4]float32{v.Float(0), v.Float(1), v.Float(2), v.Float(3)}; got != values {
			t.Errorf("%s: the value is %v, want %v", when, got, values)
		}
	}
	call := compiled(c, func(c *gl.Context) { c.VertexAttrib4(7, 2, 3, 4, 5) })
	want("compiled", [4]float32{3: 1})
	c.PushAttrib(gl.CurrentBit)
	call()
	want("called", [4]float32{2, 3, 4, 5})
	c.PopAttrib()
	want("popped", [4]float32{3: 1})
}

func TestBadCallsOnGenericAttributes(t *testing.T) {
	c := newContext(t)
	beyond := c.Get(gl.MaxVertexAttribs).Int(0)
	pointer := func(index, size int, typ gl.Enum, normalized bool, stride int) func() {
		return func() { c.VertexAttribPointer(index, size, typ, normalized, stride, gl.Slice(cover)) }
	}
	for what, bad := range map[string]struct {
		call func()
		code gl.Enum
	}{
		"a value's index":       {func() { c.VertexAttrib4(beyond, 0, 0, 0, 1) }, gl.InvalidValue},
		"a negative index":      {func() { c.EnableVertexAttribArray(-1) }, gl.InvalidValue},
		"a divisor's index":     {func() { c.VertexAttribDivisor(beyond, 1) }, gl.InvalidValue},
		"a query's index":       {func() { c.GetVertexAttrib(beyond, gl.VertexAttribArraySize) }, gl.InvalidValue},
		"a query's name":        {func() { c.GetVertexAttrib(1, gl.VertexArraySize) }, gl.InvalidEnum},
		"a pointer's name":      {func() { c.GetVertexAttribPointer(1, gl.VertexArrayPointer) }, gl.InvalidEnum},
		"the value of zero":     {func() { c.GetVertexAttrib(0, gl.CurrentVertexAttrib) }, gl.InvalidOperation},
		"an array's index":      {pointer(beyond, 4, gl.Float, false, 0), gl.InvalidValue},
		"a size":                {pointer(1, 5, gl.Float, false, 0), gl.InvalidValue},
		"a stride":              {pointer(1, 4, gl.Float, false, -1), gl.InvalidValue},
		"a type":                {pointer(1, 4, gl.TwoBytes, false, 0), gl.InvalidEnum},
		"BGRA in shorts":        {pointer(1, int(gl.BGRA), gl.Short, true, 0), gl.InvalidOperation},
		"BGRA, not normalized":  {pointer(1, int(gl.BGRA), gl.UnsignedByte, false, 0), gl.InvalidOperation},
		"a number of instances": {func() { c.DrawArraysInstanced(gl.Points, 0, 1, -1) }, gl.InvalidValue},
		"instances in a list": {func() {
			compiled(c, func(c *gl.Context) { c.DrawArraysInstanced(gl.Points, 0, 1, 1) })
		}, gl.InvalidOperation},
	} {
		bad.call()
		wantErrorCode(t, c, what, bad.code)
	}
	wantGenericArray(t, c, 1, "after the bad calls", genericArrayState{size: 4, typ: gl.Float})
}
