package state

import (
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Current is the current value of each input. With Raster, it is the CURRENT_BIT group.
type Current [shaders.InputCount]linear.Vec4

func initialCurrent() (c Current) {
	for i := range c {
		c[i][3] = 1
	}
	c[shaders.Normal][2] = 1
	c[shaders.Color] = linear.Vec4{1, 1, 1, 1}
	c[shaders.EdgeFlag][0], c[shaders.ColorIndex][0] = 1, 1
	return c
}

// Raster is the current raster position and its data (GL 1.5 §2.13).
type Raster struct {
	Position         linear.Vec4 // window x, y and z, and clip w
	Valid            bool
	Distance         float32
	Index            float32
	Color, Secondary linear.Vec4
	Coords           [shaders.MaxTextureUnits]linear.Vec4
}

func initialRaster() Raster {
	origin := linear.Vec4{3: 1}
	r := Raster{Position: origin, Valid: true, Index: 1, Color: linear.Vec4{1, 1, 1, 1}, Secondary: origin}
	for unit := range r.Coords {
		r.Coords[unit] = origin
	}
	return r
}

// The depths of the matrix stacks.
const (
	MaxModelViewDepth  = 64
	MaxProjectionDepth = 32
	MaxTextureDepth    = 10
	MaxProgramDepth    = 4
)

// Stack is a matrix stack. The top has a fixed address.
type Stack struct {
	Top      linear.Mat4
	Saved    []linear.Mat4
	MaxDepth int   // counting Top
	Dirty    Dirty // the bit that a change of Top sets
}

// Matrices are the matrix stacks.
type Matrices struct {
	ModelView, Projection Stack
	// Texture's last stack is for the image units that have no coordinates. Nothing reads it.
	Texture [shaders.MaxTextureUnits + 1]Stack
	Program [ir.ProgramMatrixCount]Stack
}

func initialMatrices() (m Matrices) {
	m.ModelView = Stack{Top: linear.Identity(), MaxDepth: MaxModelViewDepth, Dirty: DirtyModelView}
	m.Projection = Stack{Top: linear.Identity(), MaxDepth: MaxProjectionDepth, Dirty: DirtyProjection}
	for unit := range m.Texture {
		m.Texture[unit] = Stack{Top: linear.Identity(), MaxDepth: MaxTextureDepth, Dirty: DirtyTextureMatrix}
	}
	for i := range m.Program {
		m.Program[i] = Stack{Top: linear.Identity(), MaxDepth: MaxProgramDepth, Dirty: DirtyParameters}
	}
	return m
}

// Transform is the TRANSFORM_BIT group.
type Transform struct {
	MatrixMode               Enum
	ClipPlanes               [shaders.MaxClipPlanes]linear.Vec4 // in eye space
	ClipEnabled              [shaders.MaxClipPlanes]bool
	Normalize, RescaleNormal bool
	DepthClamp               bool
}

// Box is a rectangle of pixels, from its lower left corner.
type Box struct{ X, Y, Width, Height int }

// Viewport is the VIEWPORT_BIT group.
type Viewport struct {
	Box
	Near, Far float64
}

// Fog is the FOG_BIT group.
type Fog struct {
	Enabled, ColorSum          bool
	Mode, Source               Enum
	Color                      linear.Vec4
	Density, Start, End, Index float32
}

// EvalTargets is the number of evaluator maps of one dimension, from MAP1_COLOR_4 or MAP2_COLOR_4 on.
const EvalTargets = int(glenum.MAP1_VERTEX_4-glenum.MAP1_COLOR_4) + 1

// Grid is one dimension of an evaluator grid.
type Grid struct {
	Segments int
	From, To float32
}

// Eval is the EVAL_BIT group.
type Eval struct {
	Map1, Map2 [EvalTargets]bool
	AutoNormal bool
	Grid1      Grid
	Grid2      [2]Grid
}

func initialEval() Eval {
	unit := Grid{Segments: 1, To: 1}
	return Eval{Grid1: unit, Grid2: [2]Grid{unit, unit}}
}
