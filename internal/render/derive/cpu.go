package derive

import (
	"math/bits"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// deriveCPUNeeds finds the kinds of primitive that the device cannot draw as GL asks.
func (d *State) deriveCPUNeeds() {
	s := d.gl
	front, back := d.face(state.Front), d.face(state.Back)
	flat := s.Lighting.ShadeModel == glenum.FLAT
	d.NeedsCPU = [...]bool{
		translate.PointList: !d.plainPoints(),
		// A line cannot be turned round to put its provoking vertex first.
		translate.LineList:     !d.plainLines() || flat && (!d.caps.ProvokingLast || d.firstProvokes()),
		translate.TriangleList: front.Outlined() || back.Outlined() || flat && d.firstProvokes(),
	}
	// For a logic op in the shader, the CPU has to know which primitives meet.
	if d.gl.RenderMode != glenum.RENDER || d.General.Shaders.Fragment.LogicOp != 0 {
		d.NeedsCPU = [...]bool{true, true, true}
	}
	d.Outlining = d.outlining()
	d.deriveLineNumbers()
}

func (d *State) stencilHasSides() bool {
	tests, values := &d.General.Pipeline.Tests.Stencil, &d.General.Numbers.Stencil
	return tests[state.Front] != tests[state.Back] || values[state.Front] != values[state.Back]
}

func (d *State) firstProvokes() bool {
	return d.gl.Lighting.Provoking == glenum.FIRST_VERTEX_CONVENTION
}

func (d *State) face(side int) (f geometry.Face) {
	const depthUnit = 1.0 / (1<<24 - 1)
	p, offset := &d.gl.Polygon, false
	switch {
	case d.culled()&(vkbackend.FrontFaces<<side) != 0:
		f.Mode = geometry.Culled
	case d.gl.RenderMode == glenum.SELECT: // It takes the polygon itself (GL 1.5 §5.2).
	case p.Modes[side] == glenum.LINE:
		f.Mode, offset = geometry.Outline, p.OffsetLine
	case p.Modes[side] == glenum.POINT:
		f.Mode, offset = geometry.Corners, p.OffsetPoint
	}
	if offset && d.gl.RenderMode == glenum.RENDER {
		// Twice the unit covers the rounding of depths that the CPU and the device each compute.
		f.Offset = geometry.Offset{Factor: float64(p.OffsetFactor), Depth: float64(p.OffsetUnits) * 2 * depthUnit}
	}
	return f
}

// Viewport returns the mapping to window coordinates.
func (d *State) Viewport() geometry.Viewport {
	v := &d.gl.Viewport
	return geometry.Viewport{X: float64(v.X), Y: float64(v.Y), Width: float64(v.Width), Height: float64(v.Height), Near: v.Near, Far: v.Far}
}

// Stage sets up the CPU's vertex stage, with the coordinates of the first units whether or not they texture.
// It holds until a plan changes, but its normal matrix is only as of the last call of Object.
func (d *State) Stage(stage *geometry.FixedStage, units int) {
	s, key := d.gl, d.General.Shaders.Vertex
	for unit := range min(units, shaders.MaxTextureUnits) {
		describeCoords(s, unit, &key.Coords[unit], &d.cpuCoords[unit])
	}
	key.Normalize, key.Point, key.FogFromCoord = s.Transform.Normalize, d.pointKind(), s.Fog.Source == glenum.FOG_COORD
	stage.Key, stage.Units, stage.Object, stage.Transform = key, units, &d.object, &d.Transform
	stage.Lighting, stage.Materials, stage.Coords = &d.Lighting, &s.Lighting.Materials, &d.cpuCoords
}

// Rules returns the state from primitive assembly on.
func (d *State) Rules() geometry.Rules {
	return geometry.Rules{
		Viewport: d.Viewport(), Front: d.face(state.Front), Back: d.face(state.Back),
		Clockwise: d.gl.Polygon.FrontFace == glenum.CW, Flat: d.gl.Lighting.ShadeModel == glenum.FLAT,
		FirstProvokes: d.firstProvokes(), DepthClamp: d.gl.Transform.DepthClamp,
	}
}

func (d *State) antialiasing(smooth bool) geometry.Antialiasing {
	switch {
	case d.Multisampled():
		return geometry.Multisampled
	case smooth:
		return geometry.Smooth
	}
	return geometry.Aliased
}

// Style returns how the CPU turns points and lines into what the device can draw.
func (d *State) Style() geometry.Style {
	s, frame := d.gl, d.frame()
	key := shaders.Key{Vertex: d.clipSpaceKey(), Fragment: d.General.Shaders.Fragment}
	style := geometry.Style{
		Viewport: d.Viewport(), Buffer: geometry.Viewport{Width: float64(d.Buffers.Width), Height: float64(d.Buffers.Height)},
		Frame:      geometry.Viewport{X: float64(frame.X), Y: float64(frame.Y), Width: float64(frame.Width), Height: float64(frame.Height)},
		Attributes: key.Attributes(), Units: bits.Len32(d.CoordsRead), Provoking: d.Provoking,
		DepthClamp: s.Transform.DepthClamp, SplitSides: d.stencilHasSides(),
		Line: geometry.LineStyle{Antialiasing: d.antialiasing(s.Line.Smooth), Width: float64(d.LineWidth()), Thin: d.plainLines(), Strokes: d.hasStrokes()},
		Point: geometry.PointStyle{
			Antialiasing: d.antialiasing(s.Point.Smooth), MaxSize: state.MaxPointSize, FadeThreshold: float64(s.Point.FadeThreshold),
			Sprite: s.Point.Sprite, SpriteFromBottom: s.Point.SpriteOrigin == glenum.LOWER_LEFT,
		},
	}
	if s.Line.Stipple {
		style.Line.Pattern, style.Line.Repeat = s.Line.StipplePattern, s.Line.StippleRepeat
	}
	for unit := range s.Texture.Units {
		if s.Texture.Units[unit].CoordReplace {
			style.Point.Replaced |= 1 << unit
		}
	}
	return style
}
