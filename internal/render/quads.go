package render

import (
	"github.com/fixedfunc/glvk/internal/linear"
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
	// icons has small pictures of colours, and masks has small bitmaps.
	icons, masks atlas
	quads        quads
	probed       probed
	unzoomed     []byte // a picture on its way through
}

func (px *Pixels) close() {
	px.scratch.close()
	px.icons.close()
	px.masks.close()
}

// quads has what the corners of a rectangle are made from. Their depth is that of the viewport.
type quads struct {
	viewport          vkbackend.Viewport
	positions, coords [6]linear.Vec4
	constants         [shaders.AttributeCount]linear.Vec4
	attributes        [shaders.AttributeCount][]linear.Vec4 // slices of those
}

// rasterVariant is what, besides GL's state, decides the plan of a rectangle at the raster position.
type rasterVariant struct {
	use   shaders.ImageUse
	image vkbackend.Texture
	depth float32
}

// directPlan returns the plan of quads that write colours under a mask, with no test but the scissor's.
func (px *Pixels) directPlan(colorMask uint8) derive.Plan {
	d := px.derived
	return derive.Direct(d.General.Target, d.Buffers.Bounds(), d.General.Numbers.Scissor, colorMask)
}

// rasterPlan returns the plan of fragments at the raster position, and makes its data the quads' constants.
func (px *Pixels) rasterPlan() derive.Plan {
	px.takeRasterData()
	return px.derived.ForRasterPosition()
}

func (px *Pixels) takeRasterData() {
	raster, c := &px.gl.Raster, &px.quads.constants
	c[shaders.Color], c[shaders.SecondaryColor], c[shaders.FogCoord] = raster.Color, raster.Secondary, linear.Vec4{raster.Distance}
	for unit, coords := range &raster.Coords {
		if key := &px.derived.General.Shaders.Fragment.Units[unit]; key.Affine && key.Target != shaders.TextureCube {
			coords = coords.Scale(1 / coords[3]) // The raster position may date from other state.
		}
		c[shaders.TexCoord0+shaders.Attribute(unit)] = coords
	}
}

// beginRaster is beginQuads for the raster plan with an image. A mask passes where it is one.
func (px *Pixels) beginRaster(use shaders.ImageUse, image vkbackend.Texture) bool {
	variant := rasterVariant{use, image, px.gl.Raster.Position[2]}
	if px.raster == variant {
		px.takeRasterData()
		return true
	}
	plan, numbers := px.rasterPlan(), px.derived.Fragment
	plan.Shaders.Fragment.Image = use
	plan.AddTexture(image)
	if use == shaders.ImageMask {
		numbers.ImageBits = 1
	}
	if !px.beginQuads(&plan, &numbers) {
		return false
	}
	px.raster = variant
	return true
}

// beginQuads comes before sendQuad.
func (px *Pixels) beginQuads(plan *derive.Plan, fragment *shaders.Fragment) bool {
	px.quads.viewport = plan.Numbers.Viewport
	return px.bind(plan, fragment)
}

// sendQuad adds a rectangle to the batch, with an image's coordinates at its left, bottom, right and top if there is one.
func (px *Pixels) sendQuad(area vkbackend.Rect, coords *[4]float32) {
	q, v := &px.quads, &px.quads.viewport
	if q.attributes[shaders.Position] == nil {
		for a := range q.attributes {
			q.attributes[a] = q.constants[a : a+1]
		}
		q.attributes[shaders.Position], q.attributes[shaders.Raster] = q.positions[:], q.coords[:]
	}
	x := [2]float32{2*float32(area.X)/v.Width - 1, 2*float32(area.X+area.Width)/v.Width - 1}
	y := [2]float32{2*float32(area.Y)/v.Height - 1, 2*float32(area.Y+area.Height)/v.Height - 1}
	for i, corner := range [...][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}} {
		q.positions[i] = linear.Vec4{x[corner[0]], y[corner[1]], 0, 1}
		if coords != nil {
			q.coords[i] = linear.Vec4{coords[2*corner[0]], coords[1+2*corner[1]]}
		}
	}
	px.batch.AddClipSpace(&q.attributes, len(q.positions))
}

// drawUncounted draws one rectangle whose samples no occlusion query counts.
func (px *Pixels) drawUncounted(plan *derive.Plan, fragment *shaders.Fragment, area vkbackend.Rect, coords *[4]float32) {
	if !px.batch.Counting() {
		px.drawQuad(plan, fragment, area, coords)
		return
	}
	counter := px.batch.Recorder().Count(nil)
	px.drawQuad(plan, fragment, area, coords)
	px.batch.Recorder().Count(counter)
}

func (px *Pixels) drawQuad(plan *derive.Plan, fragment *shaders.Fragment, area vkbackend.Rect, coords *[4]float32) {
	if px.beginQuads(plan, fragment) {
		px.sendQuad(area, coords)
	}
}
