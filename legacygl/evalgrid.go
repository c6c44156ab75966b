package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/immediate"
	"github.com/fixedfunc/glvk/internal/core/state"
)

// mapGrid1 divides a range of u into equal segments, for EvalMesh1 and EvalPoint1.
//
//gl:command list
func (c *Context) mapGrid1(segments int, u1, u2 float32) {
	if c.hasSegments(segments) {
		c.state.Eval.Grid1 = state.Grid{Segments: segments, From: u1, To: u2}
	}
}

// mapGrid2 is MapGrid1 for surfaces.
//
//gl:command list
func (c *Context) mapGrid2(uSegments int, u1, u2 float32, vSegments int, v1, v2 float32) {
	if c.hasSegments(min(uSegments, vSegments)) {
		c.state.Eval.Grid2 = [2]state.Grid{{Segments: uSegments, From: u1, To: u2}, {Segments: vSegments, From: v1, To: v2}}
	}
}

func (c *Context) hasSegments(segments int) bool {
	if segments < 1 {
		c.fail(InvalidValue, "a grid cannot have %d segments", segments)
	}
	return segments >= 1
}

// gridAt gives exactly the grid's end at its last point, so that patches meet (GL 1.5 §5.1).
func gridAt(g state.Grid, i int) float32 {
	if i == g.Segments {
		return g.To
	}
	return g.From + float32(i)*((g.To-g.From)/float32(g.Segments))
}

func (c *Context) evalPoint(shape, i, j int) {
	if e := &c.state.Eval; shape == curves {
		c.evaluate(curves, gridAt(e.Grid1, i), 0)
	} else {
		c.evaluate(surfaces, gridAt(e.Grid2[0], i), gridAt(e.Grid2[1], j))
	}
}

// EvalPoint1 is EvalCoord1 at a point of the grid.
func (c *Context) EvalPoint1(i int) {
	if !c.compiling || !c.record(func(c *Context) { c.evalPoint(curves, i, 0) }) {
		c.evalPoint(curves, i, 0)
	}
}

// EvalPoint2 is EvalCoord2 at a point of the grid.
func (c *Context) EvalPoint2(i, j int) {
	if !c.compiling || !c.record(func(c *Context) { c.evalPoint(surfaces, i, j) }) {
		c.evalPoint(surfaces, i, j)
	}
}

// meshFits reports whether a part of the grid has any points, and fails if it has too many.
func (c *Context) meshFits(i1, i2, j1, j2 int) bool {
	const limit = immediate.MaxVertices / 4
	points := (float64(i2) - float64(i1) + 1) * (float64(j2) - float64(j1) + 1)
	if i2 >= i1 && points > limit {
		c.fail(OutOfMemory, "a mesh has at most %d points", limit)
	}
	return i2 >= i1 && j2 >= j1 && points <= limit && c.canDraw()
}

// primitive draws count+1 steps between a Begin and an End.
func (c *Context) primitive(mode Enum, count int, step func(n int)) {
	c.begin(mode)
	for n := range count + 1 {
		step(n)
	}
	c.end()
}

// evalMesh1 draws the grid's points from i1 to i2, as Point or Line.
//
//gl:command list
func (c *Context) evalMesh1(mode Enum, i1, i2 int) {
	if c.inRange("mode", mode, Point, 2) && c.meshFits(i1, i2, 0, 0) {
		c.primitive([...]Enum{Points, LineStrip}[mode-Point], i2-i1, func(n int) { c.evalPoint(curves, i1+n, 0) })
	}
}

// evalMesh2 draws a part of the grid as Point, Line or Fill.
//
//gl:command list
func (c *Context) evalMesh2(mode Enum, i1, i2, j1, j2 int) {
	if !c.inRange("mode", mode, Point, 3) || !c.meshFits(i1, i2, j1, j2) {
		return
	}
	for row := range j2 - j1 + 1 {
		if j := j1 + row; mode != Fill {
			c.primitive([...]Enum{Points, LineStrip}[mode-Point], i2-i1, func(n int) { c.evalPoint(surfaces, i1+n, j) })
		} else if j < j2 {
			c.primitive(QuadStrip, 2*(i2-i1)+1, func(n int) { c.evalPoint(surfaces, i1+n/2, j+n%2) })
		}
	}
	for column := 0; mode == Line && column <= i2-i1; column++ {
		c.primitive(LineStrip, j2-j1, func(n int) { c.evalPoint(surfaces, i1+column, j1+n) })
	}
}

func init() {
	addQueries(queryTable{
		Map1GridSegments: func(c *Context) Value { return numbers(c.state.Eval.Grid1.Segments) },
		Map1GridDomain:   func(c *Context) Value { return numbers(c.state.Eval.Grid1.From, c.state.Eval.Grid1.To) },
		Map2GridSegments: func(c *Context) Value { return numbers(c.state.Eval.Grid2[0].Segments, c.state.Eval.Grid2[1].Segments) },
		Map2GridDomain: func(c *Context) Value {
			g := &c.state.Eval.Grid2
			return numbers(g[0].From, g[0].To, g[1].From, g[1].To)
		},
	})
}
