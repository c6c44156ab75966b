package state

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/glenum"
)

// DirtyClamps are the bits that a change of Clamps sets.
const DirtyClamps = DirtyColorBuffer | DirtyTexture | DirtyFog | DirtyLighting

// everyGroup has the bits of the groups that OpenGL 1.0 has, and that of the one since.
const everyGroup = glenum.SCISSOR_BIT<<1 - 1 | glenum.MULTISAMPLE_BIT

// CopyGroups gives s the attribute groups of another state that a mask of PushAttrib names, but for
// the bound textures. It sets the dirty bits of the parts that differ, and no others.
func (s *State) CopyGroups(from *State, mask Enum) {
	if mask&glenum.CURRENT_BIT != 0 {
		s.Current, s.Raster = from.Current, from.Raster
	}
	if mask&glenum.ACCUM_BUFFER_BIT != 0 {
		s.Accum = from.Accum
	}
	if mask&glenum.HINT_BIT != 0 {
		s.Hints = from.Hints
	}
	if mask&glenum.EVAL_BIT != 0 {
		s.Eval = from.Eval
	}
	if mask&glenum.LIST_BIT != 0 {
		s.ListBase = from.ListBase
	}
	if mask&glenum.PIXEL_MODE_BIT != 0 {
		copyPart(s, &s.Pixel.ReadBuffer, &from.Pixel.ReadBuffer, DirtyFramebuffer)
		s.Pixel = from.Pixel
	}
	s.copyVertexGroups(from, mask)
	s.copyRasterGroups(from, mask)
	s.copyFragmentGroups(from, mask)
	switch {
	case mask&everyGroup == everyGroup: // The other groups have brought their own switches.
		s.copyProgramSwitches(&from.Programs)
	case mask&glenum.ENABLE_BIT != 0:
		s.copySwitches(from)
	}
}

// copyPart sets a part of s, and some dirty bits if that changes it. It compares bits, which is quick for a large part.
func copyPart[T any](s *State, to, from *T, dirty Dirty) {
	if !sameBits(to, from) {
		*to = *from
		s.Dirty |= dirty
	}
}

func sameBits[T any](a, b *T) bool {
	size := unsafe.Sizeof(*a)
	return unsafe.String((*byte)(unsafe.Pointer(a)), size) == unsafe.String((*byte)(unsafe.Pointer(b)), size)
}

// A field with dirty bits of its own is copied before the rest of its group.
func (s *State) copyVertexGroups(from *State, mask Enum) {
	if mask&glenum.TRANSFORM_BIT != 0 {
		s.Transform.MatrixMode = from.Transform.MatrixMode
		copyPart(s, &s.Transform, &from.Transform, DirtyTransform|DirtyDepth)
	}
	if mask&glenum.LIGHTING_BIT != 0 {
		copyPart(s, &s.Lighting.Materials, &from.Lighting.Materials, DirtyMaterial)
		copyPart(s, &s.Lighting, &from.Lighting, DirtyLighting)
		copyPart(s, &s.ColorBuffer.Clamps.Vertex, &from.ColorBuffer.Clamps.Vertex, DirtyClamps)
	}
	if mask&glenum.VIEWPORT_BIT != 0 {
		copyPart(s, &s.Viewport, &from.Viewport, DirtyViewport)
	}
}

func (s *State) copyRasterGroups(from *State, mask Enum) {
	if mask&glenum.POINT_BIT != 0 {
		copyPart(s, &s.Point, &from.Point, DirtyPoint)
		for i := range s.Texture.Units {
			copyPart(s, &s.Texture.Units[i].CoordReplace, &from.Texture.Units[i].CoordReplace, DirtyTexture)
		}
	}
	if mask&glenum.LINE_BIT != 0 {
		copyPart(s, &s.Line, &from.Line, DirtyLine)
	}
	if mask&glenum.POLYGON_BIT != 0 {
		copyPart(s, &s.Polygon, &from.Polygon, DirtyPolygon)
	}
	if mask&glenum.POLYGON_STIPPLE_BIT != 0 {
		copyPart(s, &s.PolygonStipple, &from.PolygonStipple, DirtyPolygon)
	}
	if mask&glenum.MULTISAMPLE_BIT != 0 {
		copyPart(s, &s.Multisample, &from.Multisample, DirtyMultisample)
	}
}

func (s *State) copyFragmentGroups(from *State, mask Enum) {
	if mask&glenum.TEXTURE_BIT != 0 {
		s.copyTexture(&from.Texture)
	}
	if mask&glenum.FOG_BIT != 0 {
		copyPart(s, &s.Fog, &from.Fog, DirtyFog)
	}
	if mask&glenum.SCISSOR_BIT != 0 {
		copyPart(s, &s.Scissor, &from.Scissor, DirtyScissor)
	}
	if mask&glenum.STENCIL_BUFFER_BIT != 0 {
		copyPart(s, &s.Stencil, &from.Stencil, DirtyStencil)
	}
	if mask&glenum.DEPTH_BUFFER_BIT != 0 {
		copyPart(s, &s.Depth, &from.Depth, DirtyDepth)
	}
	if mask&glenum.COLOR_BUFFER_BIT != 0 {
		s.copyColorBuffer(from.ColorBuffer)
	}
}

func (s *State) copyTexture(from *Texture) {
	t := &s.Texture
	t.Active = from.Active
	for i := range t.Images {
		if bias := from.Images[i].LODBias; bias != t.Images[i].LODBias {
			t.Images[i].LODBias = bias
			s.Dirty |= DirtyTexture
		}
	}
	if sameBits(&t.Units, &from.Units) {
		return
	}
	for i := range t.Units {
		unit := from.Units[i]
		unit.CoordReplace = t.Units[i].CoordReplace
		copyPart(s, &t.Units[i], &unit, DirtyTexture)
	}
}

func (s *State) copyColorBuffer(from ColorBuffer) {
	c := &s.ColorBuffer
	from.Clamps.Vertex = c.Clamps.Vertex
	copyPart(s, &c.Clamps, &from.Clamps, DirtyClamps)
	copyPart(s, &c.SRGB, &from.SRGB, DirtyFramebuffer)
	copyPart(s, &c.DrawBuffers, &from.DrawBuffers, DirtyFramebuffer)
	copyPart(s, c, &from, DirtyColorBuffer)
}
