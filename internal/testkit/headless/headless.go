// Package headless runs the project's own tests under the Vulkan validation layers.
package headless

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/legacygl/gltest"
	"github.com/fixedfunc/glvk/vkbackend"
)

const synchronization = "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"

// Main is a TestMain. Any message of the layers fails the run, also one about an object that was never freed.
func Main(m *testing.M) {
	vkbackend.Testing.Validate = !strings.Contains(strings.Join(os.Args, " "), "-test.bench=")
	for name, value := range map[string]string{"VK_LAYER_ENABLES": synchronization, "LEGACYGL_CACHE": "0"} {
		if err := os.Setenv(name, value); err != nil {
			panic(err)
		}
	}
	status := m.Run()
	vkbackend.Retire()
	for _, message := range vkbackend.TakeValidationMessages() {
		fmt.Println("FAIL:", message)
		status = 1
	}
	os.Exit(status)
}

// environment returns the variables that turn the layers on in another process, which prints their messages.
func environment() []string {
	return append(os.Environ(), "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation", "VK_LAYER_ENABLES="+synchronization, "LEGACYGL_CACHE=0")
}

// CheckValidation fails a test for each message of the layers so far.
func CheckValidation(t testing.TB) {
	t.Helper()
	for _, message := range vkbackend.TakeValidationMessages() {
		t.Error(message)
	}
}

// New is gltest.New for a test that also fails if the layers complain.
func New(t testing.TB, width, height int, options ...legacygl.Option) *legacygl.Context {
	t.Helper()
	t.Cleanup(func() { CheckValidation(t) })
	return gltest.New(t, width, height, options...)
}

// Pixels returns a rectangle of the read buffer as RGBA8, bottom row first.
func Pixels(c *legacygl.Context, x, y, width, height int) []byte {
	rgba := make([]byte, 4*width*height)
	c.ReadPixels(x, y, width, height, legacygl.RGBA, legacygl.UnsignedByte, legacygl.Slice(rgba))
	return rgba
}

// Differing counts the RGBA8 pixels in which some channel differs by more than a tolerance.
func Differing(a, b []byte, tolerance byte) (count int) {
	for i := 0; i < len(a); i += 4 {
		for c := i; c < i+4; c++ {
			if max(a[c], b[c])-min(a[c], b[c]) > tolerance {
				count++
				break
			}
		}
	}
	return count
}

// FromDevice reads something off the shared device, which it holds for no longer than that.
func FromDevice[T any](t testing.TB, read func(*vkbackend.Device) T) T {
	t.Helper()
	device, err := vkbackend.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer device.Close()
	return read(device)
}

// OnCPU reports whether the device is a software one.
func OnCPU(t testing.TB) bool {
	t.Helper()
	return FromDevice(t, func(d *vkbackend.Device) bool { return d.CPU })
}
