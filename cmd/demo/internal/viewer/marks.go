package viewer

import (
	"image"
	"math"

	"github.com/fixedfunc/glvk/cmd/demo/internal/model"
)

// The sizes of a model's points, in pixels.
const minPointSize, maxPointSize = 2, 6

// hasLinesOrPoints looks at the last part alone, since triangles come first.
func (s *Scene) hasLinesOrPoints() bool {
	return s.model.Parts[len(s.model.Parts)-1].Primitive != model.Triangles
}

// pointSize makes a few points easy to find, and keeps those of a dense cloud apart.
func (s *Scene) pointSize(picture image.Point) float32 {
	count := max(s.model.Count(model.Points), 1)
	spacing := float64(min(picture.X, picture.Y)) / math.Sqrt(float64(count))
	return float32(min(max(math.Round(spacing/4), minPointSize), maxPointSize))
}

// lineWidth sets a model's own lines apart from the edges of a wireframe.
func lineWidth(primitive model.Primitive) float32 {
	if primitive == model.Lines {
		return 2
	}
	return 1
}

// margin is how far the view reaches beyond a tile, in pixels. GL drops a whole point once its
// centre leaves the view, which would cut those that lie across the seam between two tiles.
func (s *Scene) margin() int {
	if s.hasLinesOrPoints() {
		return maxPointSize
	}
	return 0
}
