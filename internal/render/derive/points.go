package derive

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/sieve"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/vkbackend"
)

func (d *State) pointKind() shaders.PointKind {
	shader := d.shader(ir.Vertex)
	if shader != nil && d.gl.Programs.PointSize && shader.Writes(ir.PointSize) {
		return shaders.PointFromProgram
	}
	if shader != nil || d.gl.Point.Attenuation == [3]float32{1} {
		return shaders.PointFixed
	}
	return shaders.PointAttenuated
}

// pointSizes returns the size, the least size, the greatest, and the threshold of fading (GL 1.5 §3.3).
func (d *State) pointSizes() linear.Vec4 {
	p := &d.gl.Point
	size, least, greatest := p.Size, p.MinSize, min(p.MaxSize, state.MaxPointSize)
	if !d.Multisampled() {
		least, greatest = max(least, 1), max(greatest, 1)
	}
	if d.pointKind() == shaders.PointFixed {
		size = min(max(size, least), greatest)
		if !d.Multisampled() && !p.Sprite && !p.Smooth {
			size = float32(math.Round(float64(size)))
		}
	}
	return linear.Vec4{size, least, greatest, min(p.FadeThreshold, state.MaxPointSize)}
}

// pointCoverage returns what makes a square point round, if it is (GL 1.5 §3.3).
func (d *State) pointCoverage() shaders.Coverage {
	switch p := &d.gl.Point; {
	case p.Sprite:
	case d.Multisampled():
		return shaders.PointSamples
	case p.Smooth:
		return shaders.PointCoverage
	}
	return shaders.FullCoverage
}

// plainPoints reports whether the device has squares that hold the current kind of point.
func (d *State) plainPoints() bool {
	sizes, coverage := d.pointSizes(), d.pointCoverage()
	largest := sizes[0]
	if d.pointKind() != shaders.PointFixed {
		largest = sizes[2]
	}
	switch {
	case coverage == shaders.PointSamples && d.caps.StandardSamples:
		largest = max(largest, sizes[3])
	case d.Buffers.Samples > 0: // Also for sprites, whose coordinates lavapipe then takes at the pixel's corner.
		return false
	case coverage == shaders.PointCoverage:
		largest++
	}
	return float32(math.Ceil(float64(largest))) <= d.caps.MaxPointSize
}

// derivePointNumbers fills in what the vertex stage needs for points.
func (d *State) derivePointNumbers() {
	block, view, frame := &d.Transform, d.gl.Viewport.Box, d.frame()
	block.Point = d.pointSizes()
	copy(block.PointAttenuation[:], d.gl.Point.Attenuation[:])
	width, height := float32(view.Width), float32(view.Height)
	block.ToWindow = linear.Vec4{width / 2, height / 2, float32(view.X) + width/2, float32(view.Y) + height/2}
	frameWidth, frameHeight := float32(max(frame.Width, 1)), float32(max(frame.Height, 1))
	block.ToFrame = linear.Vec4{
		width / frameWidth, height / frameHeight,
		float32(2*(view.X-frame.X)+view.Width-frame.Width) / frameWidth, float32(2*(view.Y-frame.Y)+view.Height-frame.Height) / frameHeight,
	}
}

func (d *State) forPoints(p *Plan) {
	p.withoutPolygonState()
	key, point := &p.Shaders, &d.gl.Point
	p.Pipeline.Topology, key.Vertex.Point, key.Fragment.Flat = vkbackend.Points, d.pointKind(), true // That spares interpolation.
	p.drawIn(d.frame())
	key.Fragment.Coverage = d.pointCoverage()
	if key.Fragment.Coverage != shaders.FullCoverage {
		key.Fragment.AlphaTest = d.General.Shaders.Fragment.AlphaTest // Even an opaque point may fail it.
	}
	key.Fragment.PointCoordFromBottom = key.Fragment.Program.IsSet() && point.SpriteOrigin == glenum.LOWER_LEFT
	for i := range key.Fragment.Units {
		if unit := &key.Fragment.Units[i]; point.Sprite && d.CoordsRead>>i&1 != 0 && d.gl.Texture.Units[i].CoordReplace {
			unit.Sprite, unit.SpriteFromBottom = true, point.SpriteOrigin == glenum.LOWER_LEFT
		}
	}
}

// CloudView reports whether each point, as the device draws it, is a square of whole pixels that replaces what was there.
func (d *State) CloudView() (view sieve.CloudView, ok bool) {
	key, pipeline, size := &d.General.Shaders, &d.General.Pipeline, d.pointSizes()[0]
	isSquare := d.pointKind() == shaders.PointFixed && d.pointCoverage() == shaders.FullCoverage && size == float32(int(size))
	isWhole := d.Buffers.Samples == 0 && key.Vertex.ClipPlanes == 0 && key.Fragment.AlphaTest == shaders.NoAlphaTest
	winner, hasWinner := winnerOf(&pipeline.Tests)
	if !d.Traits.Footprint || !d.Traits.Fixed || !isSquare || !isWhole || !hasWinner || pipeline.Output.ReadsDestination() {
		return view, false
	}
	return sieve.CloudView{
		ModelView: &d.object.ModelView, Projection: &d.Transform.Projection,
		Viewport: d.General.Numbers.Viewport, Size: int(size), SubpixelBits: d.caps.SubpixelBits, Winner: winner,
	}, true
}

// winnerOf returns false if which fragment is left depends on more than their depths or their order.
func winnerOf(t *vkbackend.Tests) (sieve.Winner, bool) {
	switch {
	case t.StencilTest:
	case !t.DepthTest || t.DepthCompare == vkbackend.Always:
		return sieve.Last, true
	case !t.DepthWrite:
	case t.DepthCompare == vkbackend.Less || t.DepthCompare == vkbackend.LessEqual:
		return sieve.Nearest, true
	case t.DepthCompare == vkbackend.Greater || t.DepthCompare == vkbackend.GreaterEqual:
		return sieve.Farthest, true
	}
	return 0, false
}
