//go:build !wayland

package glfw_test

import (
	"image/color"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/legacygl/gl"
	"github.com/fixedfunc/glvk/legacygl/glfw"
	"github.com/fixedfunc/glvk/vkbackend"
)

// watchCalls has a function see each fallible Vulkan call, just before it is made.
func watchCalls(t *testing.T, see func(call string)) {
	watch := func(call string) vk.Result {
		see(call)
		return vk.Success
	}
	vkbackend.Testing.Fault.Store(&watch)
	t.Cleanup(func() { vkbackend.Testing.Fault.Store(nil) })
}

func TestTheBetterDeviceDrawsAlthoughItCannotPresent(t *testing.T) {
	useFakeDevice(t, "no-present")
	server := start(t)
	w := open(t, 0, nil)
	if renderer := gl.GoStr(gl.GetString(gl.RENDERER)); !strings.Contains(renderer, "Fake GPU") {
		t.Errorf("the renderer is %q", renderer)
	}
	for i, size := range []int{40, 100} {
		top := [...]color.RGBA{red, green}[i]
		w.SetSize(size+1, size)
		glfw.PollEvents()
		paint(w, top)
		await(t, server, size, size/2-1, top)
		await(t, server, size, size/2, blue)
	}
}

func TestABlockedPresentHoldsUpNoOtherContext(t *testing.T) {
	useFakeDevice(t, "two-queues")
	server := start(t)
	w := open(t, 0, nil)
	drawElsewhere := sync.OnceFunc(func() {
		done := make(chan []byte, 1)
		go func() {
			c, err := legacygl.NewHeadless(1, 1)
			if err != nil {
				close(done)
				return
			}
			c.ClearColor(0, 1, 0, 1)
			c.Clear(legacygl.ColorBufferBit)
			pixel := headless.Pixels(c, 0, 0, 1, 1)
			_ = c.Close()
			done <- pixel
		}()
		select {
		case pixel := <-done:
			if !slices.Equal(pixel, []byte{0, 255, 0, 255}) {
				t.Errorf("the other context drew %v", pixel)
			}
		case <-time.After(time.Minute):
			t.Error("the other context waited for the present")
		}
	})
	watchCalls(t, func(call string) {
		if call == "vkQueuePresentKHR" {
			drawElsewhere()
		}
	})
	paint(w, red)
	await(t, server, 5, 5, red)
}

func TestFlushesDoNotWaitForTheDisplayButSwapsDo(t *testing.T) {
	start(t)
	w := open(t, 0, nil)
	var paces []string
	watchCalls(t, func(call string) {
		// Only a swapchain that is not to wait needs to ask for the modes.
		switch last := len(paces) - 1; {
		case call == "vkGetPhysicalDeviceSurfaceFormatsKHR" && (last < 0 || paces[last] != "asking"):
			paces = append(paces, "asking")
		case call == "vkGetPhysicalDeviceSurfacePresentModesKHR":
			paces[last] = "free"
		case call == "vkCreateSwapchainKHR" && paces[last] == "asking":
			paces[last] = "paced"
		}
	})
	for _, flushes := range []int{0, 1, 1, 50} {
		gl.DrawBuffer(gl.FRONT)
		for range flushes {
			gl.Rectf(-1, -1, 1, 1)
			gl.Flush()
		}
		gl.DrawBuffer(gl.BACK)
		paint(w, red)
	}
	if want := []string{"paced", "free", "paced"}; !slices.Equal(paces, want) {
		t.Errorf("the swapchains were %q, want %q", paces, want)
	}
}

func TestFinishReturnsWhenTheFrameIsShown(t *testing.T) {
	server := start(t)
	w := open(t, 0, nil)
	paint(w, green)
	await(t, server, 5, 5, green)
	waits := 0
	watchCalls(t, func(call string) {
		if call == "vkQueueWaitIdle" || call == "vkWaitForPresentKHR" {
			waits++
		}
	})
	for i := range 20 {
		top := [...]color.RGBA{red, green}[i%2]
		paint(w, top)
		gl.Finish()
		gl.Finish()
		if got := server.At(t, 5, 5); got != top || waits != i+1 {
			t.Fatalf("frame %d: after %d waits the window has %v, want %v", i, waits, got, top)
		}
	}
}

func TestTheDeviceWaitsForTheWindowsImageAndNotTheHost(t *testing.T) {
	server := start(t)
	w := open(t, 0, nil)
	var calls []string
	watchCalls(t, func(call string) { calls = append(calls, call) })
	semaphores := 0
	for frame := range 30 {
		gl.Finish()
		calls = nil
		paint(w, red)
		acquired, submitted := slices.Index(calls, "vkAcquireNextImageKHR"), slices.Index(calls, "vkQueueSubmit")
		if acquired < 0 || submitted < acquired || slices.Contains(calls[acquired:], "vkWaitForFences") {
			t.Fatalf("frame %d called %q", frame, calls)
		}
		if slices.Contains(calls, "vkCreateSemaphore") {
			semaphores++
		}
	}
	if semaphores > 1 {
		t.Errorf("%d frames made semaphores", semaphores)
	}
	await(t, server, 5, 5, red)
}

func TestWithAnotherContextTheHostWaitsForTheWindowsImage(t *testing.T) {
	server := start(t)
	headless.New(t, 1, 1)
	w := open(t, 0, nil)
	var calls []string
	watchCalls(t, func(call string) { calls = append(calls, call) })
	paint(w, red)
	if acquired := slices.Index(calls, "vkAcquireNextImageKHR"); acquired < 0 || calls[acquired+1] != "vkWaitForFences" {
		t.Errorf("a frame called %q", calls)
	}
	await(t, server, 5, 5, red)
}

func TestResizingSeldomIdlesTheDevice(t *testing.T) {
	const resizes = 20
	for name, test := range map[string]struct{ frames, leastIdlings, mostIdlings int }{
		"now and then":   {frames: 12},
		"at every frame": {frames: 1, leastIdlings: 1, mostIdlings: 2 * resizes / 5}, // That frees the old swapchains.
	} {
		t.Run(name, func(t *testing.T) {
			server := start(t)
			w := open(t, 0, nil)
			paint(w, red)
			before := vkbackend.Testing.Idlings.Load()
			for i := range resizes {
				size, top := 40+2*i, [...]color.RGBA{red, green}[i%2]
				w.SetSize(size+1, size)
				glfw.PollEvents()
				for range test.frames {
					paint(w, top)
				}
				await(t, server, size, size/2-1, top)
			}
			if got := int(vkbackend.Testing.Idlings.Load() - before); got < test.leastIdlings || got > test.mostIdlings {
				t.Errorf("%d resizes idled a queue %d times", resizes, got)
			}
		})
	}
}

// macOS lets only the main thread make a surface, and programs may swap on any.
func TestTheSurfaceIsMadeWithTheWindow(t *testing.T) {
	server := start(t)
	var calls []string
	watchCalls(t, func(call string) { calls = append(calls, call) })
	w := open(t, 0, nil)
	if !slices.Contains(calls, "vkGetPhysicalDeviceSurfaceSupportKHR") {
		t.Errorf("making the window called only %q", calls)
	}
	glfw.DetachCurrentContext()
	width, height := w.GetFramebufferSize()
	var drawn sync.WaitGroup
	drawn.Go(func() {
		w.MakeContextCurrent()
		defer glfw.DetachCurrentContext()
		gl.Viewport(0, 0, int32(width), int32(height))
		gl.ClearColor(0, 1, 0, 1)
		gl.Clear(gl.COLOR_BUFFER_BIT)
		w.SwapBuffers()
	})
	drawn.Wait()
	await(t, server, 5, 5, green)
}
