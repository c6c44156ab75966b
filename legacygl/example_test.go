package legacygl_test

import (
	"fmt"
	"log"

	"github.com/fixedfunc/glvk/legacygl"
)

// A lit triangle from client arrays, with no display.
func Example() {
	c, err := legacygl.NewHeadless(256, 256)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = c.Close() }()

	c.Enable(legacygl.Lighting)
	c.Enable(legacygl.Light0)
	c.Material(legacygl.Front, legacygl.AmbientAndDiffuse, 0.5, 1, 0, 1)
	c.InterleavedArrays(legacygl.N3FV3F, 0, legacygl.Slice([]float32{
		0, 0, 1, -1, -1, 0,
		0, 0, 1, 1, -1, 0,
		0, 0, 1, 0, 1, 0,
	}))
	c.DrawArrays(legacygl.Triangles, 0, 3)

	picture, err := c.Image()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.At(128, 128))
	// Output: {153 255 0 255}
}

// A slice that is too short gives an error that says so.
func ExampleContext_Err() {
	c, err := legacygl.NewHeadless(16, 16)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = c.Close() }()

	c.EnableClientState(legacygl.VertexArray)
	c.VertexPointer(2, legacygl.Float, 0, legacygl.Slice([]float32{0, 0, 1, 0}))
	c.DrawArrays(legacygl.Triangles, 0, 3)
	fmt.Println(c.Err())
	// Output: DrawArrays: GL_INVALID_OPERATION: the vertex array: 24 bytes are needed, and the slice has 16
}

// Neighbouring draws merge, also when the matrix and the colour change between them.
func ExampleContext_Stats() {
	c, err := legacygl.NewHeadless(16, 16)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = c.Close() }()

	for i := range 100 {
		c.Rotate(3.6, 0, 0, 1)
		c.Color3(float32(i)/100, 0, 1)
		c.Rect(0.5, 0, 0.6, 0.1)
	}
	stats := c.Stats()
	fmt.Println(stats.DrawCalls, "in,", stats.VulkanDraws, "out")
	// Output: 100 in, 1 out
}
