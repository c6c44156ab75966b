// Package state holds a context's server state as plain structs, one to an attribute
// group, so that PushAttrib is a copy. It has GL's initial values and none of its rules.
package state

import (
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate/pixel"
)

// Enum is a GLenum.
type Enum = glenum.Enum

// Dirty has a bit for each part of State that changed since the last draw.
type Dirty uint32

// The parts of State that draws depend on.
const (
	DirtyModelView Dirty = 1 << iota
	DirtyProjection
	DirtyTextureMatrix
	DirtyTransform
	DirtyLighting // all of Lighting but its Materials
	DirtyMaterial
	DirtyFog
	DirtyPoint
	DirtyLine
	DirtyPolygon // also the stipple pattern
	DirtyTexture // units, bindings, sampler uniforms, and the parameters and images of any texture
	DirtyColorBuffer
	DirtyDepth
	DirtyStencil
	DirtyViewport
	DirtyScissor
	DirtyMultisample
	DirtyFramebuffer
	DirtyRenderMode
	DirtyProgram    // which shaders are in use, and the switches of Programs
	DirtyParameters // uniforms but for samplers, ARB programs' parameters, and the program matrices
	DirtyAll        = DirtyParameters<<1 - 1
)

// State is what commands set and draws read.
type State struct {
	Dirty    Dirty
	Current  Current
	Raster   Raster
	Matrices Matrices

	Transform      Transform
	Viewport       Viewport
	Lighting       Lighting
	Fog            Fog
	Point          Point
	Line           Line
	Polygon        Polygon
	PolygonStipple [32]uint32 // bit x of word y
	Multisample    Multisample
	Texture        Texture
	Scissor        Scissor
	Stencil        Stencil
	Depth          Depth
	ColorBuffer    ColorBuffer
	Accum          Accum
	Pixel          Pixel
	PixelMaps      pixel.Maps
	Eval           Eval
	Hints          Hints
	Programs       Programs
	ListBase       uint32
	RenderMode     Enum

	// HeldMaterials were set between Begin and End under a vertex shader, and wait for End if HoldsMaterials is set.
	HeldMaterials  shaders.Materials
	HoldsMaterials bool

	// Projective has a bit for each unit that was ever given a q other than one. It is
	// never cleared, so that programs that mix both kinds do not switch shaders.
	Projective uint8
}

// Reset gives s its initial values (GL 1.5 §6.2). The viewport, the scissor box, the
// buffers to draw and read and the bound textures are the caller's to set.
func (s *State) Reset() {
	*s = State{
		Dirty:       DirtyAll,
		Current:     initialCurrent(),
		Raster:      initialRaster(),
		Matrices:    initialMatrices(),
		Transform:   Transform{MatrixMode: glenum.MODELVIEW},
		Viewport:    Viewport{Far: 1},
		Lighting:    initialLighting(),
		Fog:         Fog{Mode: glenum.EXP, Density: 1, End: 1, Source: glenum.FRAGMENT_DEPTH},
		Point:       initialPoint(),
		Line:        Line{Width: 1, StipplePattern: 0xFFFF, StippleRepeat: 1},
		Polygon:     Polygon{CullMode: glenum.BACK, FrontFace: glenum.CCW, Modes: [2]Enum{glenum.FILL, glenum.FILL}},
		Multisample: Multisample{Enabled: true, CoverageValue: 1},
		Texture:     initialTexture(),
		Stencil:     initialStencil(),
		Depth:       Depth{Func: glenum.LESS, Write: true, Clear: 1},
		ColorBuffer: initialColorBuffer(),
		Pixel:       Pixel{Transfer: pixel.DefaultTransfer(), ZoomX: 1, ZoomY: 1},
		PixelMaps:   pixel.DefaultMaps(),
		Eval:        initialEval(),
		Hints:       initialHints(),
		RenderMode:  glenum.RENDER,
	}
	for row := range s.PolygonStipple {
		s.PolygonStipple[row] = ^uint32(0)
	}
}

// Hints is the HINT_BIT group.
type Hints struct {
	PerspectiveCorrection, PointSmooth, LineSmooth, PolygonSmooth Enum
	Fog, GenerateMipmap, TextureCompression                       Enum
	FragmentShaderDerivative                                      Enum
}

func initialHints() Hints {
	const none = glenum.DONT_CARE
	return Hints{none, none, none, none, none, none, none, none}
}

// Pixel is the PIXEL_MODE_BIT group.
type Pixel struct {
	Transfer     pixel.Transfer
	ZoomX, ZoomY float32
	ReadBuffer   Enum // of the window; a framebuffer object has its own
}
