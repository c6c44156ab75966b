package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// matrixMode selects the stack that the matrix commands change: Modelview, Projection, Texture,
// or one of the matrices of ARB programs, from Matrix0 on.
//
//gl:command list
func (c *Context) matrixMode(mode Enum) {
	if isProgramMatrix(mode) || c.inRange("matrix mode", mode, Modelview, 3) {
		c.state.Transform.MatrixMode = mode.inner()
		c.selectMatrix()
	}
}

func isProgramMatrix(mode Enum) bool { return mode-Matrix0 < ir.ProgramMatrixCount }

func (c *Context) selectMatrix() { c.matrix = c.stack(Enum(c.state.Transform.MatrixMode)) }

func (c *Context) stack(mode Enum) *state.Stack {
	m := &c.state.Matrices
	switch {
	case mode == Modelview:
		return &m.ModelView
	case mode == Projection:
		return &m.Projection
	case isProgramMatrix(mode):
		return &m.Program[mode-Matrix0]
	}
	return &m.Texture[min(c.state.Texture.Active, len(m.Texture)-1)]
}

// stackExists fails for the texture stack of a unit that has only an image.
func (c *Context) stackExists(s *state.Stack) bool {
	return s != &c.state.Matrices.Texture[shaders.MaxTextureUnits] || c.hasCoordinates()
}

// changeMatrix returns the current matrix, to be changed. If there is none, it fails and returns one that nothing reads.
func (c *Context) changeMatrix() *linear.Mat4 {
	c.stackExists(c.matrix)
	c.state.Dirty |= c.matrix.Dirty
	return &c.matrix.Top
}

// pushMatrix saves the current matrix.
//
//gl:command list
func (c *Context) pushMatrix() {
	if !c.stackExists(c.matrix) {
		return
	}
	if s := c.matrix; len(s.Saved)+1 < s.MaxDepth {
		s.Saved = append(s.Saved, s.Top)
	} else {
		c.fail(StackOverflow, "the %v stack holds at most %d matrices", c.state.Transform.MatrixMode, s.MaxDepth)
	}
}

// popMatrix brings back the last saved matrix.
//
//gl:command list
func (c *Context) popMatrix() {
	if s, last := c.matrix, len(c.matrix.Saved)-1; last >= 0 {
		*c.changeMatrix(), s.Saved = s.Saved[last], s.Saved[:last]
	} else if c.stackExists(s) {
		c.fail(StackUnderflow, "no %v matrix was pushed", c.state.Transform.MatrixMode)
	}
}

// loadIdentity makes the current matrix the identity.
//
//gl:command list
func (c *Context) loadIdentity() { *c.changeMatrix() = linear.Identity() }

// loadMatrix replaces the current matrix with one given column by column.
//
//gl:command list
func (c *Context) loadMatrix(columns [16]float32) { *c.changeMatrix() = linear.FromColumns(columns) }

// loadTransposeMatrix replaces the current matrix with one given row by row.
//
//gl:command list
func (c *Context) loadTransposeMatrix(rows [16]float32) {
	m := linear.FromColumns(rows)
	*c.changeMatrix() = m.Transposed()
}

// multMatrix multiplies the current matrix by one given column by column.
//
//gl:command list
func (c *Context) multMatrix(columns [16]float32) { c.multiply(linear.FromColumns(columns)) }

// multTransposeMatrix multiplies the current matrix by one given row by row.
//
//gl:command list
func (c *Context) multTransposeMatrix(rows [16]float32) {
	m := linear.FromColumns(rows)
	c.multiply(m.Transposed())
}

func (c *Context) multiply(m linear.Mat4) { c.changeMatrix().Multiply(&m) }

// translate multiplies the current matrix by a translation.
//
//gl:command list
func (c *Context) translate(x, y, z float32) { c.changeMatrix().Translate(x, y, z) }

// scale multiplies the current matrix by a scaling.
//
//gl:command list
func (c *Context) scale(x, y, z float32) { c.changeMatrix().Scale(x, y, z) }

// rotate multiplies the current matrix by a rotation about an axis.
//
//gl:command list
func (c *Context) rotate(degrees, x, y, z float32) { c.changeMatrix().Rotate(degrees, x, y, z) }

// frustum multiplies the current matrix by a perspective projection.
//
//gl:command list
func (c *Context) frustum(left, right, bottom, top, near, far float64) {
	if near <= 0 || far <= 0 {
		c.fail(InvalidValue, "the near and far distances, %v and %v, must be positive", near, far)
	} else if c.hasVolume(right-left, top-bottom, far-near) {
		c.multiply(linear.Frustum(left, right, bottom, top, near, far))
	}
}

// ortho multiplies the current matrix by a parallel projection.
//
//gl:command list
func (c *Context) ortho(left, right, bottom, top, near, far float64) {
	if c.hasVolume(right-left, top-bottom, far-near) {
		c.multiply(linear.Ortho(left, right, bottom, top, near, far))
	}
}

func (c *Context) hasVolume(width, height, depth float64) bool {
	ok := width != 0 && height != 0 && depth != 0
	if !ok {
		c.fail(InvalidValue, "a view volume of %v by %v by %v is empty", width, height, depth)
	}
	return ok
}

// addStackQueries adds the names of a stack's depth, of its top, and of its top row by row.
func addStackQueries(depth, top, transposed Enum, stack func(*Context) *state.Stack) {
	queries[depth] = func(c *Context) Value {
		if s := stack(c); c.stackExists(s) {
			return numbers(len(s.Saved) + 1)
		}
		return Value{}
	}
	stackTops[top] = stack
	queries[top] = func(c *Context) (v Value) {
		if s := stack(c); c.stackExists(s) {
			v.setMatrix(&s.Top)
		}
		return v
	}
	queries[transposed] = func(c *Context) (v Value) {
		if s := stack(c); c.stackExists(s) {
			m := s.Top.Transposed()
			v.setMatrix(&m)
		}
		return v
	}
}

func init() {
	addQueries(queryTable{
		MatrixMode:                 func(c *Context) Value { return numbers(c.state.Transform.MatrixMode) },
		MaxProgramMatrices:         constant(ir.ProgramMatrixCount),
		MaxProgramMatrixStackDepth: constant(state.MaxProgramDepth),
	})
	for i := range Enum(3) {
		stack := func(c *Context) *state.Stack { return c.stack(Modelview + i) }
		addStackQueries(ModelviewStackDepth+i, ModelviewMatrix+i, TransposeModelviewMatrix+i, stack)
	}
	addStackQueries(CurrentMatrixStackDepth, CurrentMatrix, TransposeCurrentMatrix, func(c *Context) *state.Stack { return c.matrix })
}
