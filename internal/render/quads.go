package render

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// quads gathers rectangles of pixels. Their depth is that of the setup's viewport.
type quads struct {
	positions, coords []linear.Vec4
	constants         [shaders.AttributeCount]linear.Vec4
}

// directSetup returns the setup of draws that write colours under a mask, with no tests but the scissor's.
func (r *Renderer) directSetup(colorMask uint8) vkbackend.Setup {
	s := vkbackend.Setup{Target: r.general.Target, Numbers: vkbackend.Numbers{Scissor: r.general.Numbers.Scissor}}
	key := &s.Pipeline
	key.Topology, key.Output.WriteMask = vkbackend.Triangles, colorMask
	key.Shaders.Vertex.Source, key.Shaders.Fragment.Outputs = shaders.ClipSpace, uint8(s.Target.ColorCount())
	r.forWindowShapes(&s)
	return s
}

// rasterSetup returns the setup of fragments at the raster position, and makes its data the quads' constants.
func (r *Renderer) rasterSetup() vkbackend.Setup {
	s, raster := r.clipSpaceSetup(), &r.state.Raster
	r.forWindowShapes(&s)
	s.Numbers.Viewport.Near = linear.Saturate(raster.Position[2])
	s.Numbers.Viewport.Far = s.Numbers.Viewport.Near
	c := &r.quads.constants
	c[shaders.Color], c[shaders.SecondaryColor], c[shaders.FogCoord] = raster.Color, raster.Secondary, linear.Vec4{raster.Distance}
	for unit, coords := range raster.Coords {
		if key := &s.Pipeline.Shaders.Fragment.Units[unit]; key.Affine && key.Target != shaders.TextureCube {
			coords = coords.Scale(1 / coords[3]) // The raster position may date from other state.
		}
		c[shaders.TexCoord0+shaders.Attribute(unit)] = coords
	}
	r.applyFragment(&r.fragment)
	return s
}

func replaceStencil(s *vkbackend.Setup, value, mask uint8) {
	t := &s.Pipeline.Tests
	t.StencilTest, t.StencilCompare, t.Pass = true, vkbackend.Always, vkbackend.Replace
	s.Numbers.Stencil = vkbackend.StencilValues{Reference: value, WriteMask: mask}
}

// addQuad adds a rectangle, with an image's coordinates at its left, bottom, right and top if there is one.
func (r *Renderer) addQuad(area vkbackend.Rect, coords *[4]float32) {
	q, v := &r.quads, &r.setup.Numbers.Viewport
	x := [2]float32{2*float32(area.X)/v.Width - 1, 2*float32(area.X+area.Width)/v.Width - 1}
	y := [2]float32{2*float32(area.Y)/v.Height - 1, 2*float32(area.Y+area.Height)/v.Height - 1}
	for _, corner := range [...][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}} {
		q.positions = append(q.positions, linear.Vec4{x[corner[0]], y[corner[1]], 0, 1})
		if coords != nil {
			q.coords = append(q.coords, linear.Vec4{coords[2*corner[0]], coords[1+2*corner[1]]})
		}
	}
	if len(q.positions) >= pieceSize {
		r.sendQuads()
	}
}

// sendQuads adds the gathered rectangles to the batch.
func (r *Renderer) sendQuads() {
	q := &r.quads
	if len(q.positions) == 0 {
		return
	}
	var attributes [shaders.AttributeCount][]linear.Vec4
	for a := range attributes {
		attributes[a] = q.constants[a : a+1]
	}
	attributes[shaders.Position], attributes[shaders.Raster] = q.positions, q.coords
	r.addClipSpace(&attributes, len(q.positions))
	q.positions, q.coords = q.positions[:0], q.coords[:0]
	if r.setup.Pipeline.Shaders.Fragment.LogicOp != 0 {
		r.flush()
	}
}

// withDestinationCopy returns the setup with what a logic op in the shader reads, or nil after a failure.
func (r *Renderer) withDestinationCopy() *vkbackend.Setup {
	target := r.setup.Target
	im, err := r.snapshot(target.Attachments.Colors[0], target.Bounds(), destinationCopy)
	if !r.succeeded(err) {
		return nil
	}
	r.withCopy = r.setup
	addTexture(&r.withCopy, wholeImage(im, false))
	return &r.withCopy
}
