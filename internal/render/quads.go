package render

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Pixels clears, reads and draws rectangles of pixels. What Vulkan cannot do with a transfer is drawn as quads.
// Only its reading may be used before Derive.
type Pixels struct {
	*binder
	device  *vkbackend.Device
	scratch scratch
	quads   quads
}

// quads gathers rectangles. Their depth is that of the viewport.
type quads struct {
	viewport          vkbackend.Viewport
	positions, coords []linear.Vec4
	constants         [shaders.AttributeCount]linear.Vec4
}

// directPlan returns the plan of quads that write colours under a mask, with no test but the scissor's.
func (px *Pixels) directPlan(colorMask uint8) derive.Plan {
	d := px.derived
	return derive.Direct(d.General.Target, d.Buffers.Bounds(), d.General.Numbers.Scissor, colorMask)
}

// rasterPlan returns the plan of fragments at the raster position, and makes its data the quads' constants.
func (px *Pixels) rasterPlan() derive.Plan {
	plan, raster, c := px.derived.ForRasterPosition(), &px.gl.Raster, &px.quads.constants
	c[shaders.Color], c[shaders.SecondaryColor], c[shaders.FogCoord] = raster.Color, raster.Secondary, linear.Vec4{raster.Distance}
	for unit, coords := range raster.Coords {
		if key := &plan.Shaders.Fragment.Units[unit]; key.Affine && key.Target != shaders.TextureCube {
			coords = coords.Scale(1 / coords[3]) // The raster position may date from other state.
		}
		c[shaders.TexCoord0+shaders.Attribute(unit)] = coords
	}
	return plan
}

// beginQuads comes before addQuad, and sendQuads after.
func (px *Pixels) beginQuads(plan *derive.Plan, fragment *shaders.Fragment) bool {
	px.quads.viewport = plan.Numbers.Viewport
	return px.bind(plan, fragment)
}

// addQuad adds a rectangle, with an image's coordinates at its left, bottom, right and top if there is one.
func (px *Pixels) addQuad(area vkbackend.Rect, coords *[4]float32) {
	q, v := &px.quads, &px.quads.viewport
	x := [2]float32{2*float32(area.X)/v.Width - 1, 2*float32(area.X+area.Width)/v.Width - 1}
	y := [2]float32{2*float32(area.Y)/v.Height - 1, 2*float32(area.Y+area.Height)/v.Height - 1}
	for _, corner := range [...][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}} {
		q.positions = append(q.positions, linear.Vec4{x[corner[0]], y[corner[1]], 0, 1})
		if coords != nil {
			q.coords = append(q.coords, linear.Vec4{coords[2*corner[0]], coords[1+2*corner[1]]})
		}
	}
	if len(q.positions) >= batch.PieceSize {
		px.sendQuads()
	}
}

// sendQuads adds the gathered rectangles to the batch.
func (px *Pixels) sendQuads() {
	q := &px.quads
	if len(q.positions) == 0 {
		return
	}
	var attributes [shaders.AttributeCount][]linear.Vec4
	for a := range attributes {
		attributes[a] = q.constants[a : a+1]
	}
	attributes[shaders.Position], attributes[shaders.Raster] = q.positions, q.coords
	px.batch.AddClipSpace(&attributes, len(q.positions))
	q.positions, q.coords = q.positions[:0], q.coords[:0]
}

// drawUncounted draws one rectangle whose samples no occlusion query counts.
func (px *Pixels) drawUncounted(plan *derive.Plan, fragment *shaders.Fragment, area vkbackend.Rect, coords *[4]float32) {
	counter := px.batch.Recorder().Count(nil)
	px.drawQuad(plan, fragment, area, coords)
	px.batch.Recorder().Count(counter)
}

func (px *Pixels) drawQuad(plan *derive.Plan, fragment *shaders.Fragment, area vkbackend.Rect, coords *[4]float32) {
	if px.beginQuads(plan, fragment) {
		px.addQuad(area, coords)
		px.sendQuads()
	}
}
