package legacygl_test

import (
	"bytes"
	"fmt"
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/translate"
)

// useVertexShader runs a vertex shader whose attributes have the indices of their places in the list.
func useVertexShader(t *testing.T, c *gl.Context, source string, attributes ...string) {
	t.Helper()
	program, err := c.BuildProgram(source, "void main() { gl_FragColor = gl_Color; }", attributes...)
	if err != nil {
		t.Fatal(err)
	}
	c.UseProgram(program)
}

// usePaint takes the position from attribute 0, and the colour from attribute 1.
func usePaint(t *testing.T, c *gl.Context) {
	t.Helper()
	useVertexShader(t, c, "attribute vec4 place, paint; void main() { gl_Position = place; gl_FrontColor = paint; }", "place", "paint")
}

func feedAttribute(c *gl.Context, index, size int, data gl.Data) {
	c.VertexAttribPointer(index, size, gl.Float, false, 0, data)
	c.EnableVertexAttribArray(index)
}

// pixelCentres has the position of each pixel, row by row.
func pixelCentres() (positions []float32) {
	for i := range side * side {
		positions = append(positions, (float32(i%side)+0.5)*2/side-1, (float32(i/side)+0.5)*2/side-1)
	}
	return positions
}

// componentKind stores numbers in one of the types of arrays.
type componentKind struct {
	typ           gl.Enum
	lowest, limit float64 // of the whole numbers that it holds
	encode        func(float64) []byte
}

func encodeAs[T int8 | uint8 | int16 | uint16 | int32 | uint32 | float32 | float64](x float64) []byte {
	return translate.Bytes([]T{T(x)})
}

var componentKinds = []componentKind{
	{gl.Byte, -1 << 7, 1 << 7, encodeAs[int8]}, {gl.UnsignedByte, 0, 1 << 8, encodeAs[uint8]},
	{gl.Short, -1 << 15, 1 << 15, encodeAs[int16]}, {gl.UnsignedShort, 0, 1 << 16, encodeAs[uint16]},
	{gl.Int, -1 << 31, 1 << 31, encodeAs[int32]}, {gl.UnsignedInt, 0, 1 << 32, encodeAs[uint32]},
	{gl.Float, -1000, 1000, encodeAs[float32]}, {gl.Double, -1000, 1000, encodeAs[float64]},
	{gl.HalfFloat, -1000, 1000, func(x float64) []byte { return translate.Bytes([]linear.Half{linear.ToHalf(float32(x))}) }},
}

// meaning is GL 2.1 table 2.9.
func (k componentKind) meaning(x float64, normalized bool) float64 {
	switch {
	case !normalized || k.typ >= gl.Float:
		return x
	case k.lowest < 0:
		return (2*x + 1) / (2*k.limit - 1)
	}
	return x / (k.limit - 1)
}

// randomElements returns an element for each pixel, and what each stands for.
func (k componentKind) randomElements(r random, size, padding int, normalized bool) (data []byte, values []linear.Vec4) {
	for range side * side {
		value := linear.Vec4{3: 1}
		for i := range size {
			x := math.Floor(k.lowest + (k.limit-k.lowest)*r.Float64())
			data, value[i] = append(data, k.encode(x)...), float32(k.meaning(x, normalized))
		}
		data, values = append(data, make([]byte, padding)...), append(values, value)
	}
	return data, values
}

// A pixel is green if its element of attribute 1 is near that of attribute 2, which holds floats.
const compareAttributes = `attribute vec4 place, given, wanted;
void main() {
	bool near = all(lessThanEqual(abs(given - wanted), 1e-6 * abs(wanted)));
	gl_Position = place;
	gl_FrontColor = near ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1);
}`

func TestGenericArraysOfEveryFormatGiveTheirValues(t *testing.T) {
	c, r := newContext(t), seeded(1)
	useVertexShader(t, c, compareAttributes, "place", "given", "wanted")
	fillBuffer(c, gl.ArrayBuffer, pixelCentres(), 4)
	feedAttribute(c, 0, 2, gl.Offset(0))
	c.EnableVertexAttribArray(1)
	for _, kind := range componentKinds {
		for variant := range 4 * 2 * 2 * 2 {
			size, normalized, padding, inBuffer := 1+variant%4, variant&4 != 0, variant&8/8*3, variant&16 != 0
			data, values := kind.randomElements(r, size, padding, normalized)
			fillBuffer(c, gl.ArrayBuffer, values, 16)
			feedAttribute(c, 2, 4, gl.Offset(0))
			stride, source := min(padding, 1)*len(data)/len(values), gl.Slice(data)
			c.BindBuffer(gl.ArrayBuffer, 0)
			if inBuffer {
				fillBuffer(c, gl.ArrayBuffer, append([]byte{0}, data...), 1)
				source = gl.Offset(1)
			}
			c.VertexAttribPointer(1, size, kind.typ, normalized, stride, source)
			c.Clear(gl.ColorBufferBit)
			c.DrawArrays(gl.Points, 0, len(values))
			if !bytes.Equal(picture(c), bytes.Repeat(green[:], side*side)) {
				t.Errorf("%d of %v, normalized %v, stride %d, in a buffer %v: wrong values (%v)", size, kind.typ, normalized, stride, inBuffer, c.Err())
			}
		}
	}
}

func TestGenericArrayInBGRAOrder(t *testing.T) {
	c := newContext(t)
	usePaint(t, c)
	feedAttribute(c, 0, 2, gl.Slice(cover))
	c.EnableVertexAttribArray(1)
	c.VertexAttribPointer(1, int(gl.BGRA), gl.UnsignedByte, true, 0, gl.Slice(bytes.Repeat([]byte{10, 20, 30, 40}, 3)))
	c.DrawArrays(gl.Triangles, 0, 3)
	wantCentre(t, c, rgba{30, 20, 10, 40})
}

func TestHalfFloatsInNamedArraysDrawAsFloatsDo(t *testing.T) {
	c, r := newContext(t), seeded(2)
	const count = 30
	var halves []linear.Half
	var floats []float32
	for _, x := range r.numbers(4*count+4, -0.9, 1) {
		halves, floats = append(halves, linear.ToHalf(x)), append(floats, linear.ToHalf(x).Float())
	}
	c.BindTexture(gl.Texture2D, name(c.GenTextures))
	c.TexImage2D(gl.Texture2D, 0, gl.RGB, 4, 4, 0, gl.RGB, gl.Float, gl.Slice(r.numbers(48, 0.5, 1)))
	c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Linear))
	c.Fog(gl.FogCoordSrc, float32(gl.FogCoord))
	for _, capability := range []gl.Enum{gl.Texture2D, gl.Fog, gl.ColorSum, gl.ColorMaterial, gl.Light0} {
		c.Enable(capability)
	}
	for _, array := range []gl.Enum{gl.VertexArray, gl.NormalArray, gl.ColorArray, gl.SecondaryColorArray, gl.FogCoordArray, gl.TextureCoordArray} {
		c.EnableClientState(array)
	}
	draw := func(typ gl.Enum, data gl.Data) []byte {
		c.VertexPointer(2, typ, 0, data)
		c.NormalPointer(typ, 0, data)
		c.ColorPointer(4, typ, 0, data)
		c.SecondaryColorPointer(3, typ, 0, data)
		c.FogCoordPointer(typ, 0, data)
		c.TexCoordPointer(3, typ, 0, data)
		wantErrorCode(t, c, typ.String(), gl.NoError)
		c.Clear(gl.ColorBufferBit)
		c.Disable(gl.Lighting)
		c.DrawArrays(gl.Triangles, 0, count/2)
		c.Enable(gl.Lighting)
		c.DrawArrays(gl.Triangles, count/2, count/2)
		return picture(c)
	}
	got, want := draw(gl.HalfFloat, gl.Slice(halves)), draw(gl.Float, gl.Slice(floats))
	if !bytes.Equal(got, want) || headless.Differing(want, make([]byte, len(want)), 0) < side {
		t.Error("the pictures differ, or are empty")
	}
	c.IndexPointer(gl.HalfFloat, 0, gl.Slice(halves))
	wantErrorCode(t, c, "half floats as colour indices", gl.InvalidEnum)
}

// coverInGreen has the ways to draw with attribute 0 as the position, and attribute 1 green.
var coverInGreen = map[string]func(c *gl.Context){
	"a current value": func(c *gl.Context) {
		c.VertexAttrib4(1, 0, 1, 0, 1)
		c.DisableVertexAttribArray(1)
		c.DrawArrays(gl.Triangles, 0, 3)
	},
	"arrays": func(c *gl.Context) { c.DrawArrays(gl.Triangles, 0, 3) },
	"Begin and End": func(c *gl.Context) {
		c.Begin(gl.Triangles)
		for i := range 3 {
			c.VertexAttrib4(1, 0, 1, 0, 1+float32(i))
			c.VertexAttrib4(0, cover[2*i], cover[2*i+1], 0, 1)
		}
		c.End()
	},
	"ArrayElement": func(c *gl.Context) {
		c.Begin(gl.Triangles)
		for i := range 3 {
			c.ArrayElement(i)
		}
		c.End()
	},
}

func TestGenericAttributesReachTheShaderEveryWay(t *testing.T) {
	for way, draw := range coverInGreen {
		for _, listed := range []bool{false, true} {
			t.Run(fmt.Sprint(way, " in a list ", listed), func(t *testing.T) {
				c, greens := newContext(t), []float32{0, 1, 0, 0, 1, 0, 0, 1, 0}
				c.VertexAttrib4(1, 1, 0, 0, 1)
				feedAttribute(c, 0, 2, gl.Slice(cover))
				feedAttribute(c, 1, 3, gl.Slice(greens))
				feedAttribute(c, 2, 4, gl.Data{})
				call := func() { draw(c) }
				if listed { // The list must keep what only a later shader reads.
					call = compiled(c, draw)
					clear(greens)
				}
				usePaint(t, c)
				call()
				wantCentre(t, c, green)
				wantErrorCode(t, c, "drawing", gl.NoError)
			})
		}
	}
}

func TestArrayZeroTakesTheVertexArraysPlace(t *testing.T) {
	c := newContext(t)
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(2, gl.Float, 0, gl.Slice(cover[:1]))
	feedAttribute(c, 0, 2, gl.Slice(cover))
	c.Color3(0, 1, 0)
	c.DrawArrays(gl.Triangles, 0, 3)
	wantCentre(t, c, green)

	c.DisableVertexAttribArray(0)
	c.DrawArrays(gl.Triangles, 0, 3)
	wantErrorCode(t, c, "the short vertex array", gl.InvalidOperation)
}

func TestOnlyArraysThatAreReadCanFailADraw(t *testing.T) {
	c := newContext(t)
	useCover(c)
	feedAttribute(c, 5, 4, gl.Data{})
	fillBuffer(c, gl.ArrayBuffer, []float32{1}, 4)
	feedAttribute(c, 1, 4, gl.Offset(0))
	c.Color3(1, 0, 0)
	c.DrawArrays(gl.Triangles, 0, 3)
	wantCentre(t, c, red)

	usePaint(t, c)
	c.DrawArrays(gl.Triangles, 0, 3)
	wantErrorCode(t, c, "a short array that the shader reads", gl.InvalidOperation)

	c.DisableVertexAttribArray(1)
	c.VertexAttrib4(1, 0, 1, 0, 1)
	c.EnableClientState(gl.ColorArray)
	c.DrawArrays(gl.Triangles, 0, 3)
	wantCentre(t, c, green)
}

func TestAShaderDrawsWithoutAnArrayOfPositions(t *testing.T) {
	c := newContext(t)
	useVertexShader(t, c, "attribute vec4 paint, place; void main() { gl_Position = place; gl_FrontColor = paint; }", "paint", "place")
	feedAttribute(c, 1, 2, gl.Slice(cover))
	c.VertexAttrib4(0, 0, 1, 0, 1)
	c.DrawArrays(gl.Triangles, 0, 3)
	wantCentre(t, c, green)
}
