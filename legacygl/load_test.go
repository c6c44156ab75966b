package legacygl_test

import (
	"runtime"
	"testing"
	"time"

	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// Each load does some rounds of work and never flushes. bench/load times the same kinds of work.
var loads = map[string]struct {
	rounds int
	round  func(t *testing.T, c *gl.Context, n int)
}{
	"draws": {30000, func(_ *testing.T, c *gl.Context, n int) {
		c.Rotate(1, 0, 0, 1)
		c.Rect(0, 0, 0.01, 0.01)
	}},
	"textures": {150, func(_ *testing.T, c *gl.Context, n int) {
		c.Enable(gl.Texture2D)
		texture := solidTexture(c, red)
		c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Nearest))
		c.TexImage2D(gl.Texture2D, 0, gl.RGBA, 256, 256, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(zeros))
		c.Rect(0, 0, 0.1, 0.1)
		c.DeleteTextures([]gl.Name{texture})
	}},
	"buffers": {150, func(_ *testing.T, c *gl.Context, n int) {
		buffer := fillBuffer(c, gl.ArrayBuffer, zeros, 1)
		c.InterleavedArrays(gl.V3F, 0, gl.Offset(0))
		c.DrawArrays(gl.Triangles, 0, 9000)
		c.DeleteBuffers([]gl.Name{buffer})
	}},
	"lists": {150, func(_ *testing.T, c *gl.Context, n int) {
		c.NewList(gl.Name(n+1), gl.CompileAndExecute)
		loadMesh.fromArrays(c)
		c.EndList()
		c.CallList(gl.Name(n + 1))
		c.DeleteLists(gl.Name(n+1), 1)
	}},
	"samplers": {300, func(_ *testing.T, c *gl.Context, n int) {
		c.Enable(gl.Texture2D)
		c.TexImage2D(gl.Texture2D, 0, gl.RGBA, 2, 2, 0, gl.RGBA, gl.UnsignedByte, fewBytes)
		c.GenerateMipmap(gl.Texture2D)
		c.TexParameter(gl.Texture2D, gl.TextureMinLOD, float32(n)/4000)
		c.Rect(0, 0, 0.1, 0.1)
	}},
	"contexts": {15, func(t *testing.T, _ *gl.Context, n int) {
		t.Run("context", func(t *testing.T) { representative(newContext(t)) })
	}},
}

var (
	zeros    = make([]byte, 256<<10)
	loadMesh = randomMesh(seeded(1), gl.Triangles, 600, 1)
)

func TestMemoryStaysFlatUnderLoad(t *testing.T) {
	headless.Strains(t)
	withNewDevice(t)
	t.Setenv("LEGACYGL_FAKE_DISCRETE", "0") // It would keep copies of the device's memory on the heap.
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	for name, l := range loads {
		t.Run(name, func(t *testing.T) {
			c, peak, early := newContext(t), 0, 0
			for n := range 10 * l.rounds {
				if l.round(t, c, n); n == l.rounds {
					early = heap()
				}
				peak = max(peak, deviceMemory(t))
			}
			if grown := heap() - early; peak > 64<<20 || grown > 2<<20 {
				t.Errorf("the device held up to %d bytes, and the heap grew by %d", peak, grown)
			}
		})
	}
}

func TestAnIdleSoftwareDeviceStartsOnABatchThatGrowsSlowly(t *testing.T) {
	batch.NoPacing.Store(false)
	defer batch.NoPacing.Store(true)
	c := newContext(t)
	c.Finish()
	before := c.Stats().Submissions
	for range 3 {
		for range 200 {
			c.Rect(0, 0, 0.1, 0.1)
		}
		time.Sleep(time.Millisecond)
	}
	if started := c.Stats().Submissions - before; (started > 0) != headless.OnCPU(t) || started > 1 {
		t.Errorf("there were %d submissions", started)
	}
}

func TestAnIdleSoftwareDeviceStartsOnBatchesThatWaitToBeRegrouped(t *testing.T) {
	batch.NoPacing.Store(false)
	defer batch.NoPacing.Store(true)
	c := newContext(t)
	c.BlendFunc(gl.One, gl.One)
	c.Finish()
	before := c.Stats().Submissions
	for range 2 {
		for range 6 {
			c.Enable(gl.Blend)
			c.Rect(0, 0, 0.1, 0.1)
			c.Disable(gl.Blend)
			c.Rect(0, 0, 0.1, 0.1)
		}
		time.Sleep(time.Millisecond)
	}
	if started := c.Stats().Submissions - before; (started > 0) != headless.OnCPU(t) || started > 1 {
		t.Errorf("there were %d submissions", started)
	}
}
