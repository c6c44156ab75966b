package gl_test

import (
	"fmt"
	"log"

	"github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

// Code that was written for go-gl draws with no display.
func ExampleMakeCurrent() {
	c, err := legacygl.NewHeadless(64, 64)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = c.Close() }()
	gl.MakeCurrent(c)
	defer gl.MakeCurrent(nil)

	gl.Color3f(1, 0, 1)
	gl.Rectf(-1, 0, 0, 1)

	picture, err := c.Image()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.At(0, 0), picture.At(63, 63))
	// Output: {255 0 255 255} {0 0 0 255}
}
