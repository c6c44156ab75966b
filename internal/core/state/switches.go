package state

import (
	"slices"
	"sync"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Switch returns the flag that Enable sets for a name, with the bit that a change of it dirties, or nil.
// For BLEND that is the first draw buffer's.
func (s *State) Switch(name Enum) (*bool, Dirty) {
	switch name {
	case glenum.NORMALIZE:
		return &s.Transform.Normalize, DirtyTransform
	case glenum.RESCALE_NORMAL:
		return &s.Transform.RescaleNormal, DirtyTransform
	case glenum.LIGHTING:
		return &s.Lighting.Enabled, DirtyLighting
	case glenum.COLOR_MATERIAL:
		return &s.Lighting.ColorMaterial, DirtyLighting
	case glenum.FOG:
		return &s.Fog.Enabled, DirtyFog
	case glenum.COLOR_SUM:
		return &s.Fog.ColorSum, DirtyFog
	case glenum.POINT_SMOOTH:
		return &s.Point.Smooth, DirtyPoint
	case glenum.POINT_SPRITE:
		return &s.Point.Sprite, DirtyPoint
	case glenum.LINE_SMOOTH:
		return &s.Line.Smooth, DirtyLine
	case glenum.LINE_STIPPLE:
		return &s.Line.Stipple, DirtyLine
	case glenum.CULL_FACE:
		return &s.Polygon.Cull, DirtyPolygon
	case glenum.POLYGON_SMOOTH:
		return &s.Polygon.Smooth, DirtyPolygon
	case glenum.POLYGON_STIPPLE:
		return &s.Polygon.Stipple, DirtyPolygon
	case glenum.POLYGON_OFFSET_POINT:
		return &s.Polygon.OffsetPoint, DirtyPolygon
	case glenum.POLYGON_OFFSET_LINE:
		return &s.Polygon.OffsetLine, DirtyPolygon
	case glenum.POLYGON_OFFSET_FILL:
		return &s.Polygon.OffsetFill, DirtyPolygon
	case glenum.MULTISAMPLE:
		return &s.Multisample.Enabled, DirtyMultisample
	case glenum.SAMPLE_ALPHA_TO_COVERAGE:
		return &s.Multisample.AlphaToCoverage, DirtyMultisample
	case glenum.SAMPLE_ALPHA_TO_ONE:
		return &s.Multisample.AlphaToOne, DirtyMultisample
	case glenum.SAMPLE_COVERAGE:
		return &s.Multisample.Coverage, DirtyMultisample
	case glenum.SCISSOR_TEST:
		return &s.Scissor.Enabled, DirtyScissor
	case glenum.ALPHA_TEST:
		return &s.ColorBuffer.AlphaTest, DirtyColorBuffer
	case glenum.STENCIL_TEST:
		return &s.Stencil.Enabled, DirtyStencil
	case glenum.STENCIL_TEST_TWO_SIDE_EXT:
		return &s.Stencil.TwoSide, DirtyStencil
	case glenum.DEPTH_TEST:
		return &s.Depth.Enabled, DirtyDepth
	case glenum.BLEND:
		return &s.ColorBuffer.Blend[0], DirtyColorBuffer
	case glenum.DITHER:
		return &s.ColorBuffer.Dither, 0
	case glenum.COLOR_LOGIC_OP:
		return &s.ColorBuffer.ColorLogicOp, DirtyColorBuffer
	case glenum.INDEX_LOGIC_OP:
		return &s.ColorBuffer.IndexLogicOp, 0
	case glenum.AUTO_NORMAL:
		return &s.Eval.AutoNormal, 0
	case glenum.VERTEX_PROGRAM_ARB:
		return &s.Programs.ARB[ir.Vertex].Enabled, DirtyProgram
	case glenum.FRAGMENT_PROGRAM_ARB:
		return &s.Programs.ARB[ir.Fragment].Enabled, DirtyProgram
	case glenum.VERTEX_PROGRAM_POINT_SIZE:
		return &s.Programs.PointSize, DirtyProgram
	case glenum.VERTEX_PROGRAM_TWO_SIDE:
		return &s.Programs.TwoSide, DirtyProgram
	case glenum.DEPTH_CLAMP:
		return &s.Transform.DepthClamp, DirtyTransform | DirtyDepth
	case glenum.FRAMEBUFFER_SRGB:
		return &s.ColorBuffer.SRGB, DirtyFramebuffer
	}
	return s.indexedSwitch(name)
}

func (s *State) indexedSwitch(name Enum) (*bool, Dirty) {
	unit := s.Texture.ActiveUnit()
	if target, ok := texture.ParseTarget(name); ok {
		return &unit.Enabled[target], DirtyTexture
	}
	switch {
	case name-glenum.LIGHT0 < shaders.MaxLights:
		return &s.Lighting.Lights[name-glenum.LIGHT0].Enabled, DirtyLighting
	case name-glenum.CLIP_PLANE0 < shaders.MaxClipPlanes:
		return &s.Transform.ClipEnabled[name-glenum.CLIP_PLANE0], DirtyTransform
	case name-glenum.TEXTURE_GEN_S <= CoordQ:
		return &unit.Gen[name-glenum.TEXTURE_GEN_S].Enabled, DirtyTexture
	case name-glenum.MAP1_COLOR_4 < Enum(EvalTargets):
		return &s.Eval.Map1[name-glenum.MAP1_COLOR_4], 0
	case name-glenum.MAP2_COLOR_4 < Enum(EvalTargets):
		return &s.Eval.Map2[name-glenum.MAP2_COLOR_4], 0
	}
	return nil, 0
}

// switchPlace is where a State has a flag.
type switchPlace struct {
	offset uint32
	dirty  Dirty
}

// switchPlaces has each flag that Switch knows, in any unit. Their names lie below 0x9000.
var switchPlaces = sync.OnceValue(func() (all []switchPlace) {
	s := new(State)
	var names []Enum
	for name := range Enum(0x9000) {
		if flag, _ := s.Switch(name); flag != nil {
			names = append(names, name)
		}
	}
	for unit := range s.Texture.Units {
		s.Texture.Active = unit
		for _, name := range names {
			flag, dirty := s.Switch(name)
			place := switchPlace{uint32(uintptr(unsafe.Pointer(flag)) - uintptr(unsafe.Pointer(s))), dirty}
			if !slices.Contains(all, place) {
				all = append(all, place)
			}
		}
	}
	return all
})

func (s *State) flagAt(p switchPlace) *bool { return (*bool)(unsafe.Add(unsafe.Pointer(s), p.offset)) }

// copySwitches gives s the ENABLE_BIT group of another state.
func (s *State) copySwitches(from *State) {
	for _, place := range switchPlaces() {
		if flag, on := s.flagAt(place), *from.flagAt(place); *flag != on {
			*flag = on
			s.Dirty |= place.dirty
		}
	}
	copyPart(s, &s.ColorBuffer.Blend, &from.ColorBuffer.Blend, DirtyColorBuffer)
	copyPart(s, &s.ColorBuffer.Clamps, &from.ColorBuffer.Clamps, DirtyClamps)
}

// copyProgramSwitches copies the flags that are in no group but ENABLE_BIT.
func (s *State) copyProgramSwitches(from *Programs) {
	p := &s.Programs
	for stage := range p.ARB {
		copyPart(s, &p.ARB[stage].Enabled, &from.ARB[stage].Enabled, DirtyProgram)
	}
	copyPart(s, &p.PointSize, &from.PointSize, DirtyProgram)
	copyPart(s, &p.TwoSide, &from.TwoSide, DirtyProgram)
}
