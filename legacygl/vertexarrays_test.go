package legacygl_test

import (
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// coloredCover is a vertex array object that fills the view with one colour, from buffers of its own.
type coloredCover struct{ array, positions, colors, indices gl.Name }

func bindColoredCover(c *gl.Context, color rgba) (o coloredCover) {
	o.array = name(c.GenVertexArrays)
	c.BindVertexArray(o.array)
	o.positions = fillBuffer(c, gl.ArrayBuffer, cover, 4)
	c.VertexPointer(2, gl.Float, 0, gl.Offset(0))
	o.colors = fillBuffer(c, gl.ArrayBuffer, []rgba{{}, color, color, color}, 4)
	c.ColorPointer(4, gl.UnsignedByte, 4, gl.Offset(4))
	o.indices = fillBuffer(c, gl.ElementArrayBuffer, []uint16{0, 1, 2}, 2)
	c.EnableClientState(gl.VertexArray)
	c.EnableClientState(gl.ColorArray)
	return o
}

func drawBoundIndices(c *gl.Context) { c.DrawElements(gl.Triangles, 3, gl.UnsignedShort, gl.Offset(0)) }

func wantIsVertexArray(t *testing.T, c *gl.Context, when string, array gl.Name, want bool) {
	t.Helper()
	if c.IsVertexArray(array) != want {
		t.Errorf("%s: IsVertexArray(%d) is not %v", when, array, want)
	}
}

func TestEachDrawReadsTheVertexArrayObjectOfItsTime(t *testing.T) {
	c := newContext(t)
	useCover(c)
	arrays := []gl.Name{bindColoredCover(c, red).array, bindColoredCover(c, green).array, 0}
	colors := []rgba{red, green, {0, 0, 255, 255}}
	c.Enable(gl.ScissorTest)
	for x := range side {
		c.Scissor(x, 0, 1, side)
		c.BindVertexArray(arrays[x%3])
		c.Color3(0, 0, 1)
		if arrays[x%3] != 0 && x%2 == 0 {
			drawBoundIndices(c)
		} else {
			c.DrawArrays(gl.Triangles, 0, 3)
		}
	}
	wantEveryPixel(t, c, 0, func(x, _ int) rgba { return colors[x%3] })
}

func TestAVertexArrayObjectHoldsEveryArray(t *testing.T) {
	c := newContext(t)
	first, second := name(c.GenVertexArrays), name(c.GenVertexArrays)
	buffer := fillBuffer(c, gl.ArrayBuffer, cover, 4)
	at := gl.Offset(8)
	for _, array := range []struct {
		capability, stride, binding, pointer gl.Enum
		point                                func()
	}{
		{gl.VertexArray, gl.VertexArrayStride, gl.VertexArrayBufferBinding, gl.VertexArrayPointer,
			func() { c.VertexPointer(2, gl.Short, 20, at) }},
		{gl.NormalArray, gl.NormalArrayStride, gl.NormalArrayBufferBinding, gl.NormalArrayPointer,
			func() { c.NormalPointer(gl.Byte, 20, at) }},
		{gl.ColorArray, gl.ColorArrayStride, gl.ColorArrayBufferBinding, gl.ColorArrayPointer,
			func() { c.ColorPointer(3, gl.Int, 20, at) }},
		{gl.SecondaryColorArray, gl.SecondaryColorArrayStride, gl.SecondaryColorArrayBufferBinding, gl.SecondaryColorArrayPointer,
			func() { c.SecondaryColorPointer(3, gl.Int, 20, at) }},
		{gl.FogCoordArray, gl.FogCoordArrayStride, gl.FogCoordArrayBufferBinding, gl.FogCoordArrayPointer,
			func() { c.FogCoordPointer(gl.Float, 20, at) }},
		{gl.TextureCoordArray, gl.TextureCoordArrayStride, gl.TextureCoordArrayBufferBinding, gl.TextureCoordArrayPointer,
			func() { c.TexCoordPointer(1, gl.Float, 20, at) }},
		{gl.IndexArray, gl.IndexArrayStride, gl.IndexArrayBufferBinding, gl.IndexArrayPointer,
			func() { c.IndexPointer(gl.Int, 20, at) }},
		{gl.EdgeFlagArray, gl.EdgeFlagArrayStride, gl.EdgeFlagArrayBufferBinding, gl.EdgeFlagArrayPointer,
			func() { c.EdgeFlagPointer(20, at) }},
	} {
		type state struct {
			enabled        bool
			stride, buffer int
			pointer        gl.Data
		}
		c.BindVertexArray(first)
		c.EnableClientState(array.capability)
		array.point()
		for object, want := range map[gl.Name]state{0: {}, first: {true, 20, int(buffer), at}, second: {}} {
			c.BindVertexArray(object)
			pointer, _ := c.GetPointer(array.pointer)
			got := state{c.IsEnabled(array.capability), c.Get(array.stride).Int(0), c.Get(array.binding).Int(0), pointer}
			if got != want {
				t.Errorf("%v of object %d is %+v, want %+v", array.capability, object, got, want)
			}
		}
	}
	c.BindVertexArray(second)
	wantQuery(t, c, gl.VertexArraySize, 4)
	wantQuery(t, c, gl.VertexArrayType, int(gl.Float))
	c.BindVertexArray(first)
	wantQuery(t, c, gl.VertexArraySize, 2)
	wantQuery(t, c, gl.VertexArrayType, int(gl.Short))
}

func TestAVertexArrayObjectHoldsTheIndexBufferButNoSelector(t *testing.T) {
	c := newContext(t)
	o := bindColoredCover(c, red)
	c.ClientActiveTexture(gl.Texture1)
	c.BindVertexArray(0)
	wantQuery(t, c, gl.ElementArrayBufferBinding, 0)
	wantQuery(t, c, gl.ArrayBufferBinding, int(o.colors))
	wantQuery(t, c, gl.ClientActiveTexture, int(gl.Texture1))
	c.BindBuffer(gl.ArrayBuffer, 0)
	c.BindVertexArray(o.array)
	wantQuery(t, c, gl.ElementArrayBufferBinding, int(o.indices))
	wantQuery(t, c, gl.ArrayBufferBinding, 0)
}

func TestTheNamesOfVertexArrayObjects(t *testing.T) {
	c := newContext(t)
	array := name(c.GenVertexArrays)
	wantIsVertexArray(t, c, "zero", 0, false)
	wantIsVertexArray(t, c, "before the first binding", array, false)
	c.BindVertexArray(array)
	wantIsVertexArray(t, c, "once bound", array, true)
	c.BindVertexArray(array + 100)
	wantErrorCode(t, c, "binding a name that was not generated", gl.InvalidOperation)
	c.Begin(gl.Points)
	c.BindVertexArray(0)
	c.End()
	wantErrorCode(t, c, "binding after Begin", gl.InvalidOperation)
	c.DeleteVertexArrays([]gl.Name{0, array + 100})
	wantErrorCode(t, c, "deleting zero and an unused name", gl.NoError)
	wantQuery(t, c, gl.VertexArrayBinding, int(array))

	c.DeleteVertexArrays([]gl.Name{array})
	wantQuery(t, c, gl.VertexArrayBinding, 0)
	wantIsVertexArray(t, c, "once deleted", array, false)
	c.BindVertexArray(array)
	wantErrorCode(t, c, "binding a deleted name", gl.InvalidOperation)
}

func TestVertexArrayObjectsAreNotShared(t *testing.T) {
	c := newContext(t)
	o := bindColoredCover(c, red)
	other := headless.New(t, side, side, gl.SharingWith(c))
	wantIsVertexArray(t, other, "in another context", o.array, false)
	other.BindVertexArray(o.array)
	wantErrorCode(t, other, "binding another context's object", gl.InvalidOperation)
}

func TestAVertexArrayObjectFollowsItsBuffers(t *testing.T) {
	c := newContext(t)
	o := bindColoredCover(c, red)
	drawBoundIndices(c)
	c.BufferData(gl.ArrayBuffer, 64, gl.Slice(slices.Repeat(green[:], 16)), gl.DynamicDraw)
	wantCentre(t, c, red)
	drawBoundIndices(c)
	wantCentre(t, c, green)

	c.BindVertexArray(0)
	c.BufferSubData(gl.ArrayBuffer, 4, 12, gl.Slice([]rgba{red, red, red}))
	c.BindVertexArray(o.array)
	drawBoundIndices(c)
	wantCentre(t, c, red)
}

func TestADeletedBufferLeavesOnlyTheBoundVertexArrayObject(t *testing.T) {
	c := newContext(t)
	unbound, bound := bindColoredCover(c, red), bindColoredCover(c, green)
	c.DeleteBuffers([]gl.Name{unbound.positions, unbound.colors, unbound.indices, bound.colors, bound.indices})
	wantQuery(t, c, gl.VertexArrayBufferBinding, int(bound.positions))
	wantQuery(t, c, gl.ColorArrayBufferBinding, 0)
	wantQuery(t, c, gl.ElementArrayBufferBinding, 0)
	bindColoredCover(c, green) // It may get the deleted buffers' names and memory.
	c.BindVertexArray(unbound.array)
	drawBoundIndices(c)
	wantCentre(t, c, red)
}

func TestAListCopiesFromAVertexArrayObjectAndDoesNotBindIt(t *testing.T) {
	c := newContext(t)
	first, second := bindColoredCover(c, red), bindColoredCover(c, green)
	call := compiled(c, func(c *gl.Context) {
		c.BindVertexArray(first.array)
		drawBoundIndices(c)
	})
	wantQuery(t, c, gl.VertexArrayBinding, int(first.array))
	c.BindVertexArray(second.array)
	c.DeleteVertexArrays([]gl.Name{first.array})
	c.DeleteBuffers([]gl.Name{first.positions, first.colors, first.indices})
	call()
	wantCentre(t, c, red)
	wantQuery(t, c, gl.VertexArrayBinding, int(second.array))
}

func TestPopClientAttribRestoresTheVertexArrayObject(t *testing.T) {
	c := newContext(t)
	o := bindColoredCover(c, red)
	c.PushClientAttrib(gl.ClientVertexArrayBit)
	c.DisableClientState(gl.ColorArray)
	bindColoredCover(c, green)
	c.PopClientAttrib()
	wantQuery(t, c, gl.VertexArrayBinding, int(o.array))
	drawBoundIndices(c)
	wantCentre(t, c, red)
}
