package state

import (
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
	return Stencil{Faces: [2]StencilFace{face, face}}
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

// ColorBuffer is the COLOR_BUFFER_BIT group.
type ColorBuffer struct {
	AlphaTest bool
	AlphaFunc Enum
	AlphaRef  float32

	Blend          bool
	BlendFactors   BlendFactors
	BlendEquations BlendEquations
	BlendColor     linear.Vec4

	Dither, SRGB               bool
	ColorLogicOp, IndexLogicOp bool
	LogicOp                    Enum

	DrawBuffer Enum // of the window; a framebuffer object has its own
	Mask       [4]bool
	IndexMask  uint32
	Clear      linear.Vec4
	ClearIndex float32
}

func initialColorBuffer() ColorBuffer {
	return ColorBuffer{
		AlphaFunc:      glenum.ALWAYS,
		BlendFactors:   BlendFactors{glenum.ONE, glenum.ZERO, glenum.ONE, glenum.ZERO},
		BlendEquations: BlendEquations{glenum.FUNC_ADD, glenum.FUNC_ADD},
		Dither:         true,
		LogicOp:        glenum.COPY,
		Mask:           [4]bool{true, true, true, true},
		IndexMask:      ^uint32(0),
	}
}

// Accum is the ACCUM_BUFFER_BIT group.
type Accum struct{ Clear linear.Vec4 }
