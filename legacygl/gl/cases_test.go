package gl_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

const (
	windowSize = 64
	cellSize   = 16 // the window is a 4x4 grid of cells, numbered from the bottom left
	tolerance  = 3  // per channel, out of 255
)

func TestMain(m *testing.M) { headless.Main(m) }

// cases are small self-checking programs, each of which runs in a fresh context.
var cases = map[string]func() error{}

func register(name string, f func() error) {
	if cases[name] != nil {
		panic("duplicate case " + name)
	}
	cases[name] = f
}

func TestCases(t *testing.T) {
	for _, name := range slices.Sorted(maps.Keys(cases)) {
		t.Run(name, func(t *testing.T) {
			headless.New(t, windowSize, windowSize)
			if err := cases[name](); err != nil {
				t.Error(err)
			}
			clientArrays = nil
		})
	}
}

// Colours and pixels.

type rgb [3]float32

var (
	black  = rgb{0, 0, 0}
	white  = rgb{1, 1, 1}
	red    = rgb{1, 0, 0}
	green  = rgb{0, 1, 0}
	blue   = rgb{0, 0, 1}
	yellow = rgb{1, 1, 0}
)

func (c rgb) bytes() (b [3]uint8) {
	for i, v := range c {
		b[i] = uint8(math.Round(255 * float64(min(max(v, 0), 1))))
	}
	return b
}

func (c rgb) matches(got [3]uint8) bool {
	for i, want := range c.bytes() {
		if d := int(got[i]) - int(want); d < -tolerance || d > tolerance {
			return false
		}
	}
	return true
}

func readPixel(x, y int) [3]uint8 {
	p := make([]uint8, 4)
	gl.ReadPixels(int32(x), int32(y), 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(p))
	return [3]uint8(p)
}

// checks gathers the mismatches of one case.
type checks []error

func (c *checks) err() error { return errors.Join(*c...) }

func (c *checks) failf(format string, args ...any) { *c = append(*c, fmt.Errorf(format, args...)) }

// color expects one pixel to have the given colour.
func (c *checks) color(what string, x, y int, want rgb) {
	if got := readPixel(x, y); !want.matches(got) {
		c.failf("%s: pixel (%d,%d) got %v, want %v", what, x, y, got, want.bytes())
	}
}

// region expects every pixel in [x0,x1) x [y0,y1) to have the colour that want gives.
func (c *checks) region(what string, x0, y0, x1, y1 int, want func(x, y int) rgb) {
	w, h := x1-x0, y1-y0
	p := make([]uint8, 4*w*h)
	gl.ReadPixels(int32(x0), int32(y0), int32(w), int32(h), gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(p))
	for i := range w * h {
		x, y := x0+i%w, y0+i/w
		if got := [3]uint8(p[4*i:]); !want(x, y).matches(got) {
			c.failf("%s: pixel (%d,%d) got %v, want %v", what, x, y, got, want(x, y).bytes())
			return
		}
	}
}

// cells expects cell i to be filled with want[i] and all later cells to be black.
func (c *checks) cells(what string, want ...rgb) {
	c.region(what, 0, 0, windowSize, windowSize, func(x, y int) rgb {
		if i := y/cellSize*4 + x/cellSize; i < len(want) {
			return want[i]
		}
		return black
	})
}

// State queries.

func (c *checks) glError(what string, want uint32) {
	if got := gl.GetError(); got != want {
		c.failf("%s: GetError got %#x, want %#x", what, got, want)
	}
}

func (c *checks) integer(what string, pname uint32, want int) {
	got := int32(-99)
	gl.GetIntegerv(pname, &got)
	if int(got) != want {
		c.failf("%s: got %d, want %d", what, got, want)
	}
}

func (c *checks) enabled(what string, capability uint32, want bool) {
	if got := gl.IsEnabled(capability); got != want {
		c.failf("%s: IsEnabled got %v, want %v", what, got, want)
	}
}

// floats compares got with want, allowing each component an error of slack.
func (c *checks) floats(what string, got []float32, slack float64, want ...float64) {
	for i, w := range want {
		if !(math.Abs(float64(got[i])-w) <= slack) {
			c.failf("%s: got %v, want %v", what, got[:len(want)], want)
			return
		}
	}
}

func getFloats(pname uint32) []float32 {
	v := []float32{-99, -99, -99, -99}
	gl.GetFloatv(pname, &v[0])
	return v
}

// pointer compares an array pointer as an integer, since it may be a buffer offset.
func (c *checks) pointer(what string, pname uint32, want uintptr) {
	c.pointerFrom(gl.GetPointerv, what, pname, want)
}

func (c *checks) pointerFrom(get func(uint32, *unsafe.Pointer), what string, pname uint32, want uintptr) {
	got := uintptr(1 << 20)
	get(pname, (*unsafe.Pointer)(unsafe.Pointer(&got)))
	if got != want {
		c.failf("%s: got %#x, want %#x", what, got, want)
	}
}

// Scene building.

// clientArrays keeps client memory alive for as long as the context may read it.
var clientArrays []unsafe.Pointer

// client returns the address of s, which stays valid until the context is destroyed.
func client[T any](s []T) unsafe.Pointer {
	p := unsafe.Pointer(&s[0])
	clientArrays = append(clientArrays, p)
	return p
}

// newBuffer makes a buffer object holding data and leaves it bound to target.
func newBuffer[T any](target uint32, data []T) uint32 {
	var name uint32
	gl.GenBuffers(1, &name)
	gl.BindBuffer(target, name)
	gl.BufferData(target, len(data)*int(unsafe.Sizeof(data[0])), unsafe.Pointer(&data[0]), gl.STATIC_DRAW)
	return name
}

// newTexture binds a new unfiltered 2D texture on the active unit and enables it.
func newTexture() {
	var name uint32
	gl.GenTextures(1, &name)
	gl.BindTexture(gl.TEXTURE_2D, name)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	gl.Enable(gl.TEXTURE_2D)
}

// pixelSpace makes one eye-space unit equal one pixel and clears to black.
func pixelSpace() {
	gl.MatrixMode(gl.PROJECTION)
	gl.LoadIdentity()
	gl.Ortho(0, windowSize, 0, windowSize, -100, 100)
	gl.MatrixMode(gl.MODELVIEW)
	wipe()
}

func wipe() { gl.Clear(gl.COLOR_BUFFER_BIT) }

func vec4(x, y, z, w float32) *float32 { return &(&[4]float32{x, y, z, w})[0] }

// whiteMatte turns lighting on with a white diffuse material and no ambient light.
func whiteMatte() {
	gl.Enable(gl.LIGHTING)
	gl.LightModelfv(gl.LIGHT_MODEL_AMBIENT, vec4(0, 0, 0, 1))
	gl.Materialfv(gl.FRONT_AND_BACK, gl.DIFFUSE, vec4(1, 1, 1, 1))
}

// axisLights shines red from +x, green from +y and blue from +z, so the lit
// colour equals the eye-space normal clamped to [0,1].
func axisLights() {
	whiteMatte()
	for i, c := range []rgb{red, green, blue} {
		light := gl.LIGHT0 + uint32(i)
		gl.Lightfv(light, gl.POSITION, vec4(c[0], c[1], c[2], 0))
		gl.Lightfv(light, gl.DIFFUSE, vec4(c[0], c[1], c[2], 1))
		gl.Enable(light)
	}
}

// cellCorners returns the x,y pairs of cell i, counter-clockwise from the bottom left.
func cellCorners(i int) []float32 {
	x, y := float32(i%4*cellSize), float32(i/4*cellSize)
	return []float32{x, y, x + cellSize, y, x + cellSize, y + cellSize, x, y + cellSize}
}

// cellQuads returns the x,y pairs of the first n cells.
func cellQuads(n int) (xy []float32) {
	for i := range n {
		xy = append(xy, cellCorners(i)...)
	}
	return xy
}

// perQuad repeats each triple once for every corner of a quad.
func perQuad(values ...rgb) (out []float32) {
	for _, v := range values {
		for range 4 {
			out = append(out, v[:]...)
		}
	}
	return out
}

// cellVertexArray enables a client vertex array of n quads, one per cell.
func cellVertexArray(n int) {
	gl.VertexPointer(2, gl.FLOAT, 0, client(cellQuads(n)))
	gl.EnableClientState(gl.VERTEX_ARRAY)
}

func emitVertices(xy ...float32) {
	for i := 0; i < len(xy); i += 2 {
		gl.Vertex2f(xy[i], xy[i+1])
	}
}

// drawCell fills cell i in immediate mode with the current attributes.
func drawCell(i int) {
	gl.Begin(gl.QUADS)
	emitVertices(cellCorners(i)...)
	gl.End()
}

// drawTexture2x2 shows a 2x2 texture on cells 0 and 1 (bottom row) and 4 and 5 (top row).
func drawTexture2x2() {
	gl.Begin(gl.QUADS)
	for _, st := range [][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
		gl.TexCoord2f(st[0], st[1])
		gl.Vertex2f(2*cellSize*st[0], 2*cellSize*st[1])
	}
	gl.End()
}

// churnMemory moves the goroutine stack, collects garbage and reuses freed memory.
func churnMemory() {
	growStack(2000)
	runtime.GC()
	junk := make([][]byte, 4096)
	for i := range junk {
		junk[i] = []byte(strings.Repeat("\x7f", 16<<(i%6)))
	}
	runtime.KeepAlive(junk)
	runtime.GC()
}

//go:noinline
func growStack(depth int) byte {
	var frame [512]byte
	for i := range frame {
		frame[i] = byte(depth)
	}
	if depth > 0 {
		frame[0] = growStack(depth - 1)
	}
	return frame[depth%len(frame)]
}
