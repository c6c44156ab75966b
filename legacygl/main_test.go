package legacygl_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

func TestMain(m *testing.M) {
	batch.NoPacing.Store(true)
	headless.Main(m)
}

const side = 32

type rgba = [4]byte

var (
	red   = rgba{255, 0, 0, 255}
	green = rgba{0, 255, 0, 255}

	// cover is a triangle that fills the view.
	cover = []float32{-1, -1, 3, -1, -1, 3}
)

func newContext(t testing.TB) *gl.Context { return headless.New(t, side, side) }

func centre(c *gl.Context) rgba { return rgba(headless.Pixels(c, side/2, side/2, 1, 1)) }

func picture(c *gl.Context) []byte { return headless.Pixels(c, 0, 0, side, side) }

func useCover(c *gl.Context) {
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(2, gl.Float, 0, gl.Slice(cover))
}

func wantCentre(t *testing.T, c *gl.Context, want rgba) {
	t.Helper()
	if got := centre(c); headless.Differing(got[:], want[:], 1) > 0 {
		t.Errorf("the centre is %v, want %v (%v)", got, want, c.Err())
	}
}

// wantDrawing checks that a context, whose state is near the initial one, still works.
func wantDrawing(t *testing.T, c *gl.Context) {
	t.Helper()
	c.ClearColor(1, 0, 0, 1)
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
	wantCentre(t, c, red)
	c.Color3(0, 1, 0)
	c.Rect(-1, -1, 1, 1)
	wantCentre(t, c, green)
}

func codeOf(err error) gl.Enum {
	if e, ok := errors.AsType[*gl.Error](err); ok {
		return e.Code
	}
	return gl.NoError
}

func name(generate func([]gl.Name)) gl.Name {
	var names [1]gl.Name
	generate(names[:])
	return names[0]
}

func fillBuffer[T any](c *gl.Context, target gl.Enum, contents []T, size int) gl.Name {
	buffer := name(c.GenBuffers)
	c.BindBuffer(target, buffer)
	c.BufferData(target, size*len(contents), gl.Slice(contents), gl.StaticDraw)
	return buffer
}

func solidTexture(c *gl.Context, color rgba) gl.Name {
	texture := name(c.GenTextures)
	c.BindTexture(gl.Texture2D, texture)
	c.TexImage2D(gl.Texture2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(color[:]))
	return texture
}

// withNewDevice makes a test's contexts use a device that has seen the test's environment.
func withNewDevice(t *testing.T) {
	vkbackend.Retire()
	t.Cleanup(vkbackend.Retire)
}

func deviceMemory(t *testing.T) int {
	t.Helper()
	return headless.FromDevice(t, (*vkbackend.Device).MemoryInUse)
}

type random struct{ *rand.Rand }

func seeded(seed int) random { return random{rand.New(rand.NewPCG(uint64(seed), 7))} }

func (r random) between(low, high float32) float32 { return low + (high-low)*r.Float32() }

func (r random) numbers(count int, low, high float32) []float32 {
	values := make([]float32, count)
	for i := range values {
		values[i] = r.between(low, high)
	}
	return values
}

func (r random) chance() bool { return r.IntN(2) == 0 }

// wantErrorCode takes the pending error.
func wantErrorCode(t *testing.T, c *gl.Context, after string, want gl.Enum) {
	t.Helper()
	err := c.Err()
	if codeOf(err) != want {
		t.Errorf("%s: got %v, want %v", after, err, want)
	}
}

func wantQuery(t *testing.T, c *gl.Context, query gl.Enum, want int) {
	t.Helper()
	got := c.Get(query).Int(0)
	if got != want {
		t.Errorf("%v is %d, want %d", query, got, want)
	}
}

func drawVertices(c *gl.Context, mode gl.Enum, vertices ...xyz) {
	c.Begin(mode)
	for _, v := range vertices {
		c.Vertex3(v[0], v[1], v[2])
	}
	c.End()
}

type xyz = [3]float32

func wantEveryPixel(t *testing.T, c *gl.Context, tolerance byte, colorAt func(x, y int) rgba) {
	t.Helper()
	pixels := picture(c)
	for i := range side * side {
		got, want := pixels[4*i:][:4], colorAt(i%side, i/side)
		if headless.Differing(got, want[:], tolerance) > 0 {
			t.Errorf("(%d, %d) is %v, want %v", i%side, i/side, got, want)
			return
		}
	}
}
