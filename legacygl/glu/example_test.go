package glu_test

import (
	"fmt"
	"log"

	"github.com/fixedfunc/glvk/legacygl/glu"
)

// A square with a square hole.
func ExampleTessellator_Polygon() {
	mesh, err := glu.Tessellator{}.Polygon(
		[][3]float64{{0, 0, 0}, {3, 0, 0}, {3, 3, 0}, {0, 3, 0}},
		[][3]float64{{1, 1, 0}, {2, 1, 0}, {2, 2, 0}, {1, 2, 0}},
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(mesh.Triangles), "triangles") // mesh.Draw() draws them.
	// Output: 8 triangles
}
