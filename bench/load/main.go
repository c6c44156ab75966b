// Load runs work that never flushes at one and at ten times its size, each in a process of its own,
// and prints the time and the peak memory. It needs an X server.
package main

import (
	"fmt"
	"log"
	"os"
	"runtime"
	"strconv"
	"time"

	"github.com/fixedfunc/glvk/bench/internal/peers"
	"github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/legacygl/gl"
	"github.com/fixedfunc/glvk/legacygl/glfw"
)

func init() { runtime.LockOSThread() }

var (
	zeros  = make([]float32, 64*64)
	window *glfw.Window
)

var loads = []struct {
	name   string
	rounds int
	round  func(n int)
}{
	{"draws", 100_000, func(int) {
		gl.Rotatef(1, 0, 0, 1)
		dot()
	}},
	{"textures", 5400, func(int) {
		var name uint32
		gl.GenTextures(1, &name)
		gl.BindTexture(gl.TEXTURE_2D, name)
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 64, 64, 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(zeros))
		gl.Enable(gl.TEXTURE_2D)
		dot()
		gl.DeleteTextures(1, &name)
	}},
	{"buffers", 5400, func(int) {
		var name uint32
		gl.GenBuffers(1, &name)
		gl.BindBuffer(gl.ARRAY_BUFFER, name)
		gl.BufferData(gl.ARRAY_BUFFER, 4*len(zeros), gl.Ptr(zeros), gl.STATIC_DRAW)
		gl.InterleavedArrays(gl.V3F, 0, nil)
		gl.DrawArrays(gl.TRIANGLES, 0, 1200)
		gl.DeleteBuffers(1, &name)
	}},
	{"lists", 5400, func(n int) {
		gl.InterleavedArrays(gl.V3F, 0, gl.Ptr(zeros))
		gl.NewList(uint32(n+1), gl.COMPILE)
		gl.DrawArrays(gl.TRIANGLES, 0, 1200)
		gl.EndList()
		gl.CallList(uint32(n + 1))
		gl.DeleteLists(uint32(n+1), 1)
	}},
	{"contexts", 200, func(int) {
		c, err := legacygl.NewHeadless(256, 256)
		peers.Check(err)
		c.Rect(0, 0, 1, 1)
		peers.Check(c.Close())
	}},
	{"windows", 100, func(int) {
		window.Destroy()
		openWindow()
		dot()
		window.SwapBuffers()
	}},
	{"frames with resizes", 10_000, func(n int) {
		if n%20 == 0 {
			window.SetSize(32+n/20%97, 32+n/20%61)
			glfw.PollEvents()
		}
		gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
		dot()
		window.SwapBuffers()
	}},
	// Even the smaller size overflows the cache of pipelines.
	{"state mixes", 600, func(n int) {
		n = n * 2749 % (7 * 16 * 64) // Each mix comes once, and large shaders are spread evenly.
		gl.Enable(gl.ALPHA_TEST)
		gl.AlphaFunc([...]uint32{gl.LESS, gl.EQUAL, gl.LEQUAL, gl.GREATER, gl.NOTEQUAL, gl.GEQUAL, gl.ALWAYS}[n%7], 0.3)
		gl.Color4f(1, 1, 1, 0.5)
		gl.Enable(gl.COLOR_LOGIC_OP)
		gl.LogicOp(gl.CLEAR + uint32(n/7%16))
		for bit, capability := range [...]uint32{gl.FOG, gl.POLYGON_STIPPLE, gl.CLIP_PLANE0, gl.COLOR_SUM, gl.LIGHTING, gl.LIGHT0} {
			gl.Disable(capability)
			if n/7/16>>bit&1 != 0 {
				gl.Enable(capability)
			}
		}
		dot()
	}},
}

func dot() { gl.Rectf(0, 0, 0.05, 0.05) }

func openWindow() {
	var err error
	window, err = glfw.CreateWindow(64, 64, "load", nil, nil)
	peers.Check(err)
	window.MakeContextCurrent()
	glfw.SwapInterval(0)
}

func main() {
	log.SetFlags(0)
	if len(os.Args) == 3 {
		runLoad(number(os.Args[1]), number(os.Args[2]))
		return
	}
	self, err := os.Executable()
	peers.Check(err)
	// With Mesa's cache, the larger size would find the smaller one's shaders.
	r := peers.Renderer{Name: "legacygl", Env: []string{"MESA_SHADER_CACHE_DISABLE=true"}}
	fmt.Printf("%-20s %8s %8s %9s %8s %9s\n", "", "rounds", "seconds", "peak MiB", "x10: s", "peak MiB")
	for i, load := range loads {
		fmt.Printf("%-20s %8d", load.name, load.rounds)
		for _, rounds := range []int{load.rounds, 10 * load.rounds} {
			output, peak := r.Run(self, strconv.Itoa(i), strconv.Itoa(rounds))
			fmt.Printf(" %8.2f %9.0f", r.Rows(output)[0].Figures[0], peak)
		}
		fmt.Println()
	}
}

func runLoad(index, rounds int) {
	peers.Check(glfw.Init())
	defer glfw.Terminate()
	openWindow()
	load := loads[index]
	load.round(0)
	gl.Finish()
	start := time.Now()
	for n := range rounds {
		load.round(n)
	}
	gl.Finish()
	peers.Check(window.Context().Err())
	fmt.Printf("%s\t%f\t%s\n", load.name, time.Since(start).Seconds(), gl.GoStr(gl.GetString(gl.RENDERER)))
}

func number(text string) int {
	n, err := strconv.Atoi(text)
	peers.Check(err)
	return n
}
