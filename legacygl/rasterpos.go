package legacygl

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// rasterPos4 sets the place of pixel commands. It is transformed and lit as a point is; if it is clipped they draw nothing.
//
//gl:command list
func (c *Context) rasterPos4(x, y, z, w float32) {
	if !c.programIsValid() || !c.assembliesAreValid() || !c.prepare() {
		return
	}
	s, position := &c.state, linear.Vec4{x, y, z, w}
	v, visible, err := c.renderer.Project(position)
	if !c.succeeded(err) {
		return
	}
	s.Raster.Valid = visible
	if !visible {
		return
	}
	viewport := c.renderer.Derived().Viewport()
	windowX, windowY, windowZ := viewport.Window(&v.Clip)
	s.Raster.Color, s.Raster.Secondary = v.Primary, v.Secondary
	copy(s.Raster.Coords[:], v.Coords[:])
	c.placeRaster(linear.Vec4{float32(windowX), float32(windowY), float32(windowZ), v.Clip[3]}, s.Matrices.ModelView.Top.Apply(position).Length3())
	if s.Programs.Shader(ir.Vertex) != nil {
		s.Raster.Distance = v.Fog
	}
}

// windowPos sets the place of pixel commands in window coordinates.
//
//gl:command list
func (c *Context) windowPos(x, y, z float32) {
	s := &c.state
	s.Raster.Valid, s.Raster.Color, s.Raster.Secondary = true, s.Current[shaders.Color], s.Current[shaders.SecondaryColor]
	if c.clampsVertexColor() {
		s.Raster.Color, s.Raster.Secondary = s.Raster.Color.Saturate(), s.Raster.Secondary.Saturate()
	}
	copy(s.Raster.Coords[:], s.Current[shaders.TexCoord0:])
	depth := s.Viewport.Near + float64(linear.Saturate(z))*(s.Viewport.Far-s.Viewport.Near)
	c.placeRaster(linear.Vec4{x, y, float32(depth), 1}, 0)
}

func (c *Context) placeRaster(window linear.Vec4, eyeDistance float32) {
	s := &c.state
	s.Raster.Position, s.Raster.Distance = window, eyeDistance
	if Enum(s.Fog.Source) == FogCoord {
		s.Raster.Distance = s.Current[shaders.FogCoord][0]
	}
	if Enum(s.RenderMode) == Select {
		c.feedback.selection.Hit(float64(window[2]))
	}
}

func init() {
	addQueries(queryTable{
		CurrentRasterPosition:       func(c *Context) Value { return numbers(c.state.Raster.Position[:]...) },
		CurrentRasterPositionValid:  func(c *Context) Value { return booleans(c.state.Raster.Valid) },
		CurrentRasterDistance:       func(c *Context) Value { return numbers(c.state.Raster.Distance) },
		CurrentRasterIndex:          func(c *Context) Value { return numbers(c.state.Raster.Index) },
		CurrentRasterColor:          func(c *Context) Value { return fractions(c.state.Raster.Color[:]...) },
		CurrentRasterSecondaryColor: func(c *Context) Value { return fractions(c.state.Raster.Secondary[:]...) },
		CurrentRasterTextureCoords: func(c *Context) Value {
			if !c.hasCoordinates() {
				return Value{}
			}
			return numbers(c.state.Raster.Coords[c.state.Texture.Active][:]...)
		},
	})
}
