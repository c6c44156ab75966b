package state

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
)

// Scissor is the SCISSOR_BIT group.
type Scissor struct {
	Enabled bool
	Box
}

// Stencil is the STENCIL_BUFFER_BIT group.
type Stencil struct {
	Enabled bool
	Faces   [2]StencilFace // Front, Back
	Clear   int

	// EXT_stencil_two_side has a back face of its own, which takes the place of OpenGL 2.0's while TwoSide is on.
	TwoSide     bool
	TwoSideBack StencilFace
	ActiveFace  Enum
}

// Applied returns the tests of the front and the back.
func (s *Stencil) Applied() [2]*StencilFace {
	if s.TwoSide {
		return [2]*StencilFace{&s.Faces[Front], &s.TwoSideBack}
	}
	return [2]*StencilFace{&s.Faces[Front], &s.Faces[Back]}
}

// StencilFace is the stencil test of one side of polygons. All else faces the front.
type StencilFace struct {
	Func                       Enum
	Ref                        int
	ValueMask, WriteMask       uint32
	Fail, DepthFail, DepthPass Enum
}

func initialStencil() Stencil {
	const keep, all = glenum.KEEP, ^uint32(0)
	face := StencilFace{Func: glenum.ALWAYS, ValueMask: all, WriteMask: all, Fail: keep, DepthFail: keep, DepthPass: keep}
	return Stencil{Faces: [2]StencilFace{face, face}, TwoSideBack: face, ActiveFace: glenum.FRONT}
}

// Depth is the DEPTH_BUFFER_BIT group.
type Depth struct {
	Enabled, Write bool
	Func           Enum
	Clear          float64
}

// BlendFactors are the arguments of BlendFuncSeparate.
type BlendFactors struct{ SrcRGB, DstRGB, SrcAlpha, DstAlpha Enum }

// BlendEquations join the terms of blending.
type BlendEquations struct{ RGB, Alpha Enum }

// PerDrawBuffer has a value for each draw buffer (EXT_draw_buffers2).
type PerDrawBuffer[T any] [framebuffer.MaxColors]T

// ForAllDrawBuffers gives every draw buffer the same value.
func ForAllDrawBuffers[T any](value T) (all PerDrawBuffer[T]) {
	for i := range all {
		all[i] = value
	}
	return all
}

// Clamping says when colours are clamped to [0, 1]. It is TRUE, FALSE or FIXED_ONLY (ARB_color_buffer_float).
type Clamping Enum

// Applies reports whether colours are clamped, given whether a colour buffer holds floats.
func (c Clamping) Applies(floatBuffer bool) bool {
	return Enum(c) == glenum.TRUE || Enum(c) == glenum.FIXED_ONLY_ARB && !floatBuffer
}

// Clamps are also in the ENABLE_BIT group.
type Clamps struct {
	Vertex         Clamping // in the LIGHTING_BIT group, and not in that of the colour buffer
	Fragment, Read Clamping
}

// ColorBuffer is the COLOR_BUFFER_BIT group. Its colours and its alpha reference are not clamped until they are used.
type ColorBuffer struct {
	AlphaTest bool
	AlphaFunc Enum
	AlphaRef  float32

	Blend          PerDrawBuffer[bool]
	BlendFactors   BlendFactors
	BlendEquations BlendEquations
	BlendColor     linear.Vec4

	Dither, SRGB               bool
	ColorLogicOp, IndexLogicOp bool
	LogicOp                    Enum

	Clamps Clamps

	DrawBuffers framebuffer.Selection // of the window; a framebuffer object has its own
	Masks       PerDrawBuffer[texture.Channels]
	IndexMask   uint32
	Clear       linear.Vec4
	ClearIndex  float32
}

// Blends reports whether any draw buffer has blending on.
func (c *ColorBuffer) Blends() bool { return c.Blend != PerDrawBuffer[bool]{} }

func initialColorBuffer() ColorBuffer {
	return ColorBuffer{
		AlphaFunc:      glenum.ALWAYS,
		BlendFactors:   BlendFactors{glenum.ONE, glenum.ZERO, glenum.ONE, glenum.ZERO},
		BlendEquations: BlendEquations{glenum.FUNC_ADD, glenum.FUNC_ADD},
		Dither:         true,
		LogicOp:        glenum.COPY,
		Clamps:         Clamps{Clamping(glenum.TRUE), Clamping(glenum.FIXED_ONLY_ARB), Clamping(glenum.FIXED_ONLY_ARB)},
		Masks:          ForAllDrawBuffers(texture.RGBA),
		IndexMask:      ^uint32(0),
	}
}

// Accum is the ACCUM_BUFFER_BIT group.
type Accum struct{ Clear linear.Vec4 }
