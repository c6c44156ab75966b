package legacygl_test

import (
	"fmt"
	"log"

	"github.com/fixedfunc/glvk/legacygl"
)

// A square, coloured by a GLSL program with a uniform.
func ExampleContext_BuildProgram() {
	c, err := legacygl.NewHeadless(64, 64)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = c.Close() }()

	program, err := c.BuildProgram(`
		varying float height;
		void main() {
			height = gl_Vertex.y;
			gl_Position = ftransform();
		}`, `
		uniform vec3 sky;
		varying float height;
		void main() {
			gl_FragColor = vec4(height > 0.0 ? sky : vec3(0.2), 1.0);
		}`)
	if err != nil {
		log.Fatal(err)
	}
	c.UseProgram(program)
	c.Uniform(c.GetUniformLocation(program, "sky"), legacygl.FloatVec3, 0.4, 0.6, 1)
	c.Rect(-1, -1, 1, 1)

	picture, err := c.Image()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.At(32, 8), picture.At(32, 56))
	// Output: {102 153 255 255} {51 51 51 255}
}
