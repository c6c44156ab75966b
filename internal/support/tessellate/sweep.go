package tessellate

import (
	"maps"
	"slices"
	"sort"
)

// Result refers to the contours' points by their order, and to the crossings by the numbers after those.
type Result struct {
	Crossings []Crossing
	// Triangles run counter-clockwise about the normal.
	Triangles [][3]int
	// Outline has the edges between inside and outside, with the inside on their left.
	Outline [][2]int
}

// gap is the region between two edges that the sweep line crosses.
type gap struct {
	winding int
	// front is the boundary of what has been cut into triangles, from the lower edge's start to the upper's.
	front []int
	tip   int // the place in front of the last vertex
}

type sweep struct {
	*graph
	Result
	inside func(winding int) bool
	active []edge // from bottom to top
	gaps   []gap  // gap i is below active edge i
}

// Polygon cuts up the regions whose winding number, seen from the normal's side, counts as inside.
func Polygon(contours [][]Point, normal Point, inside func(winding int) bool) Result {
	g := newGraph(contours, normal)
	g.untangle()
	return g.cut(inside)
}

// Simple cuts up one contour, unless that crosses itself.
func Simple(contour []Point) (triangles [][3]int, ok bool) {
	g := newGraph([][]Point{contour}, Normal([][]Point{contour}))
	g.stopAtCrossing = true
	g.untangle()
	if len(g.crossings) > 0 {
		return nil, false
	}
	return g.cut(func(int) bool { return true }).Triangles, true
}

func (g *graph) cut(inside func(winding int) bool) Result {
	s := sweep{graph: g, inside: func(winding int) bool { return winding != 0 && inside(winding) }, gaps: []gap{{}}}
	starting := map[int][]edge{}
	for _, e := range g.edges {
		starting[e.from] = append(starting[e.from], e)
		if starting[e.to] == nil {
			starting[e.to] = []edge{} // The sweep also passes the vertices at which edges only end.
		}
	}
	for _, v := range slices.SortedFunc(maps.Keys(starting), func(v, w int) int { return compare(g.points[v], g.points[w]) }) {
		s.pass(v, starting[v])
	}
	s.Crossings = g.crossings
	return s.Result
}

func (s *sweep) turn(a, b, c int) int64 { return turn(s.points[a], s.points[b], s.points[c]) }

// pass moves the sweep line over a vertex.
func (s *sweep) pass(v int, starting []edge) {
	low := sort.Search(len(s.active), func(i int) bool { return s.turn(s.active[i].from, s.active[i].to, v) <= 0 })
	high := low
	for high < len(s.active) && s.active[high].to == v {
		high++
	}
	var below, above []int
	for i := low; i <= high; i++ {
		lower, upper := s.join(&s.gaps[i], v)
		if i == low {
			below = lower
		}
		above = upper
	}
	slices.SortFunc(starting, func(a, b edge) int { return int(min(max(s.turn(v, b.to, a.to), -1), 1)) })
	gaps := []gap{{s.gaps[low].winding, below, len(below) - 1}}
	for i, e := range starting {
		gaps = append(gaps, gap{winding: gaps[i].winding + e.winding, front: []int{v}})
		if under, over := s.inside(gaps[i].winding), s.inside(gaps[i+1].winding); over && !under {
			s.Outline = append(s.Outline, [2]int{e.from, e.to})
		} else if under && !over {
			s.Outline = append(s.Outline, [2]int{e.to, e.from})
		}
	}
	top := &gaps[len(gaps)-1]
	top.front = append(top.front, above[1:]...)
	s.active, s.gaps = slices.Replace(s.active, low, high, starting...), slices.Replace(s.gaps, low, high+1, gaps...)
}

// join makes the triangles between a vertex and the part of a gap's front that it can see.
// It returns the front up to the vertex, and the front from there on.
func (s *sweep) join(g *gap, v int) (lower, upper []int) {
	if !s.inside(g.winding) || len(g.front) == 0 {
		return []int{v}, []int{v}
	}
	front, i, j := g.front, g.tip, g.tip
	for ; i > 0 && s.turn(front[i-1], v, front[i]) > 0; i-- {
		s.Triangles = append(s.Triangles, [3]int{front[i-1], v, front[i]})
	}
	for ; j < len(front)-1 && s.turn(front[j], v, front[j+1]) > 0; j++ {
		s.Triangles = append(s.Triangles, [3]int{front[j], v, front[j+1]})
	}
	upper = append([]int{v}, front[j:]...)
	return append(front[:i+1], v), upper
}
