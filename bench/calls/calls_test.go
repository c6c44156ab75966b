package calls

import (
	"testing"
	"time"

	gogl "github.com/go-gl/gl/v2.1/gl"

	"github.com/fixedfunc/glvk/legacygl/gl"
	"github.com/fixedfunc/glvk/legacygl/gltest"
	"github.com/fixedfunc/glvk/vkbackend"
)

func newContext(b *testing.B) {
	gltest.New(b, 64, 64)
	vkbackend.Testing.DropCommands.Store(true)
	b.Cleanup(func() { vkbackend.Testing.DropCommands.Store(false) })
}

// compare runs two functions in turn. Each counts with its fastest round, which other processes disturb least.
func compare(b *testing.B, ours, yardstick func(), count int, unit string) {
	timed := func(f func()) time.Duration {
		start := time.Now()
		f()
		return time.Since(start)
	}
	oursTime, yardstickTime := time.Hour, time.Hour
	for b.Loop() {
		oursTime, yardstickTime = min(oursTime, timed(ours)), min(yardstickTime, timed(yardstick))
	}
	b.ReportMetric(float64(oursTime)/float64(count), "ns/op")
	b.ReportMetric(float64(oursTime)/float64(yardstickTime), unit)
}

// Our side includes packing the vertices for the device. go-gl's side calls a driver that does nothing.
func BenchmarkPerVertexCall(b *testing.B) {
	const vertices = 30000
	if err := gogl.InitWithProcAddrFunc(emptyFunction); err != nil {
		b.Fatal(err)
	}
	b.Run("Vertex3f", func(b *testing.B) {
		newContext(b)
		compare(b, func() {
			gl.Begin(gl.TRIANGLES)
			for i := range vertices {
				gl.Vertex3f(float32(i), 0, 0)
			}
			gl.End()
		}, func() {
			for i := range vertices {
				gogl.Vertex3f(float32(i), 0, 0)
			}
		}, vertices, "of-go-gl")
	})
	b.Run("Color+Normal+Vertex", func(b *testing.B) {
		newContext(b)
		lit()
		compare(b, func() {
			gl.Begin(gl.TRIANGLES)
			for i := range vertices {
				gl.Color4ub(uint8(i), 0, 0, 255)
				gl.Normal3f(0, 0, 1)
				gl.Vertex3f(float32(i), 0, 0)
			}
			gl.End()
		}, func() {
			for i := range vertices {
				gogl.Color4ub(uint8(i), 0, 0, 255)
				gogl.Normal3f(0, 0, 1)
				gogl.Vertex3f(float32(i), 0, 0)
			}
		}, 3*vertices, "of-go-gl")
	})
}

var vectors = make([]float32, 3*300_000)

func lit() {
	gl.Enable(gl.LIGHTING)
	gl.Enable(gl.LIGHT0)
	gl.Enable(gl.COLOR_MATERIAL)
	gl.EnableClientState(gl.VERTEX_ARRAY)
	gl.EnableClientState(gl.NORMAL_ARRAY)
	gl.VertexPointer(3, gl.FLOAT, 0, gl.Ptr(vectors))
	gl.NormalPointer(gl.FLOAT, 0, gl.Ptr(vectors))
}

func smallDraws(count int) {
	for i := range count {
		gl.PushMatrix()
		gl.Translatef(float32(i), 0, 0)
		gl.Rotatef(float32(i), 1, 1, 0)
		gl.Color3ub(uint8(i), 0, 0)
		gl.DrawArrays(gl.QUADS, 0, 24)
		gl.PopMatrix()
	}
}

// A lit draw of 24 vertices from client arrays, with its own matrix and colour.
func BenchmarkSmallDraw(b *testing.B) {
	const draws = 5000
	newContext(b)
	lit()
	compare(b, func() { smallDraws(draws) }, func() {
		for range draws {
			emptyCgoCall()
		}
	}, draws, "cgo-calls")
}

func BenchmarkTenTimesTheWork(b *testing.B) {
	for _, load := range []struct {
		name  string
		count int
		work  func(count int)
	}{
		{"draws", 5000, smallDraws},
		{"vertices", 30000, func(count int) { gl.DrawArrays(gl.TRIANGLES, 0, int32(count)) }},
		{"textures", 200, func(count int) {
			names := make([]uint32, count)
			gl.Enable(gl.TEXTURE_2D)
			gl.GenTextures(int32(count), &names[0])
			for _, name := range names {
				gl.BindTexture(gl.TEXTURE_2D, name)
				gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
				gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 16, 16, 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(vectors))
				gl.DrawArrays(gl.QUADS, 0, 4)
			}
			gl.DeleteTextures(int32(count), &names[0])
		}},
		{"buffers", 200, func(count int) {
			names := make([]uint32, count)
			gl.DisableClientState(gl.NORMAL_ARRAY)
			gl.GenBuffers(int32(count), &names[0])
			for _, name := range names {
				gl.BindBuffer(gl.ARRAY_BUFFER, name)
				gl.BufferData(gl.ARRAY_BUFFER, 12*300, gl.Ptr(vectors), gl.STATIC_DRAW)
				gl.VertexPointer(3, gl.FLOAT, 0, nil)
				gl.DrawArrays(gl.TRIANGLES, 0, 300)
			}
			gl.DeleteBuffers(int32(count), &names[0])
		}},
		{"lists", 200, func(count int) {
			first := gl.GenLists(int32(count))
			for name := first; name < first+uint32(count); name++ {
				gl.NewList(name, gl.COMPILE)
				gl.DrawArrays(gl.TRIANGLES, 0, 300)
				gl.EndList()
				gl.CallList(name)
			}
			gl.DeleteLists(first, int32(count))
		}},
	} {
		b.Run(load.name, func(b *testing.B) {
			newContext(b)
			lit()
			frame := func(count int) {
				load.work(count)
				gl.Finish()
			}
			// Ten small frames are as open to disturbance as one large frame.
			compare(b, func() { frame(10 * load.count) }, func() {
				for range 10 {
					frame(load.count)
				}
			}, 10*load.count, "of-linear")
		})
	}
}
