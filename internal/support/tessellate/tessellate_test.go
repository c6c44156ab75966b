package tessellate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func cross(a, b, p Point) float64 { return (b[0]-a[0])*(p[1]-a[1]) - (b[1]-a[1])*(p[0]-a[0]) }

func windingAt(contours [][]Point, p Point) (winding int) {
	for _, contour := range contours {
		for i, a := range contour {
			b := contour[(i+1)%len(contour)]
			if a[1] <= p[1] && b[1] > p[1] && cross(a, b, p) > 0 {
				winding++
			} else if a[1] > p[1] && b[1] <= p[1] && cross(a, b, p) < 0 {
				winding--
			}
		}
	}
	return winding
}

// Coarse grids make many points coincide and many edges overlap.
func TestTrianglesCoverTheInsideOnce(t *testing.T) {
	rules := []func(int) bool{func(w int) bool { return w%2 != 0 }, func(w int) bool { return w > 0 }, func(w int) bool { return w*w >= 4 }}
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 1500 {
		steps, inside := []int{3, 6, 1000}[trial%3], rules[trial/3%3]
		contours := make([][]Point, 1+random.IntN(3))
		for i := range contours {
			for range 3 + random.IntN(7) {
				contours[i] = append(contours[i], Point{float64(random.IntN(steps+1)) / float64(steps), float64(random.IntN(steps+1)) / float64(steps)})
			}
		}
		result, points := Polygon(contours, Point{2: 1}, inside), slices.Concat(contours...)
		for _, c := range result.Crossings {
			var p Point
			for i, source := range c.Sources {
				p[0], p[1] = p[0]+c.Weights[i]*points[source][0], p[1]+c.Weights[i]*points[source][1]
			}
			points = append(points, p)
		}
		var area, outlined float64
		for _, e := range result.Outline {
			outlined += cross(Point{}, points[e[0]], points[e[1]])
		}
		for _, c := range result.Triangles {
			area += cross(points[c[0]], points[c[1]], points[c[2]])
		}
		if math.Abs(area-outlined) > 1e-6 {
			t.Fatalf("%v: the triangles have the area %v, and the outline %v", contours, area/2, outlined/2)
		}
		for range 50 {
			p, covers := Point{random.Float64(), random.Float64()}, 0
			for _, c := range result.Triangles {
				if a, b, c := points[c[0]], points[c[1]], points[c[2]]; min(cross(a, b, p), cross(b, c, p), cross(c, a, p)) > 0 {
					covers++
				}
			}
			if want := inside(windingAt(contours, p)); covers > 1 || (covers == 1) != want {
				t.Fatalf("%v: %v is covered %d times, and inside is %v", contours, p, covers, want)
			}
		}
	}
}
