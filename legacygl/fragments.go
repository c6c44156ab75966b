package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
)

// scissor sets the rectangle outside which nothing is drawn while ScissorTest is enabled.
//
//gl:command list
func (c *Context) scissor(x, y, width, height int) {
	if c.hasSize(width, height) {
		set(c, &c.state.Scissor.Box, state.Box{X: coordinate(x), Y: coordinate(y), Width: width, Height: height}, state.DirtyScissor)
	}
}

func (c *Context) isComparison(function Enum) bool {
	return c.inRange("comparison", function, Never, 8)
}

// alphaFunc sets the alpha test.
//
//gl:command list
func (c *Context) alphaFunc(function Enum, reference float32) {
	if c.isComparison(function) {
		set(c, &c.state.ColorBuffer.AlphaFunc, function, state.DirtyColorBuffer)
		set(c, &c.state.ColorBuffer.AlphaRef, linear.Saturate(reference), state.DirtyColorBuffer)
	}
}

// stencilFunc sets the stencil test.
//
//gl:command list
func (c *Context) stencilFunc(function Enum, reference int, mask uint32) {
	if c.isComparison(function) {
		c.changeStencilFaces(func(f *state.StencilFace) { f.Func, f.Ref, f.ValueMask = function, reference, mask })
	}
}

func (c *Context) changeStencilFaces(change func(*state.StencilFace)) {
	faces := &c.state.Stencil.Faces
	old := *faces
	change(&faces[state.Front])
	change(&faces[state.Back])
	if *faces != old {
		c.state.Dirty |= state.DirtyStencil
	}
}

func (c *Context) frontStencil() *state.StencilFace { return &c.state.Stencil.Faces[state.Front] }

// stencilOp says what happens to a stencil value when the stencil test fails, when the depth test does, and when both pass.
//
//gl:command list
func (c *Context) stencilOp(fail, depthFail, pass Enum) {
	for _, op := range [...]Enum{fail, depthFail, pass} {
		if !c.oneOf("stencil operation", op, Keep, Zero, Replace, Incr, Decr, Invert, IncrWrap, DecrWrap) {
			return
		}
	}
	c.changeStencilFaces(func(f *state.StencilFace) { f.Fail, f.DepthFail, f.DepthPass = fail, depthFail, pass })
}

// depthFunc sets the depth test.
//
//gl:command list
func (c *Context) depthFunc(function Enum) {
	if c.isComparison(function) {
		set(c, &c.state.Depth.Func, function, state.DirtyDepth)
	}
}

// blendFunc sets the factors of the source and of the destination.
//
//gl:command list
func (c *Context) blendFunc(source, destination Enum) {
	c.blendFuncSeparate(source, destination, source, destination)
}

// blendFuncSeparate is BlendFunc with factors of its own for alpha.
//
//gl:command list
func (c *Context) blendFuncSeparate(sourceRGB, destinationRGB, sourceAlpha, destinationAlpha Enum) {
	for i, f := range [...]Enum{sourceRGB, destinationRGB, sourceAlpha, destinationAlpha} {
		ordinary := f <= One || f >= SrcColor && f <= OneMinusDstColor || f >= ConstantColor && f <= OneMinusConstantAlpha
		if isSource := i%2 == 0; !ordinary && (f != SrcAlphaSaturate || !isSource) {
			c.failEnum("blend factor", f)
			return
		}
	}
	factors := state.BlendFactors{SrcRGB: sourceRGB, DstRGB: destinationRGB, SrcAlpha: sourceAlpha, DstAlpha: destinationAlpha}
	set(c, &c.state.ColorBuffer.BlendFactors, factors, state.DirtyColorBuffer)
}

// blendEquation says how the source and the destination are joined.
//
//gl:command list
func (c *Context) blendEquation(mode Enum) {
	if c.oneOf("blend equation", mode, FuncAdd, FuncSubtract, FuncReverseSubtract, Min, Max) {
		set(c, &c.state.ColorBuffer.BlendEquations, state.BlendEquations{RGB: mode, Alpha: mode}, state.DirtyColorBuffer)
	}
}

// blendColor sets the constant colour of blending.
//
//gl:command list
func (c *Context) blendColor(red, green, blue, alpha float32) {
	set(c, &c.state.ColorBuffer.BlendColor, linear.Vec4{red, green, blue, alpha}.Saturate(), state.DirtyColorBuffer)
}

// logicOp sets the operation that replaces blending while ColorLogicOp is enabled.
//
//gl:command list
func (c *Context) logicOp(op Enum) {
	if c.inRange("logical operation", op, Clear, 16) {
		set(c, &c.state.ColorBuffer.LogicOp, op, state.DirtyColorBuffer)
	}
}

func init() {
	source := func(c *Context) Value { return numbers(c.state.ColorBuffer.BlendFactors.SrcRGB) }
	destination := func(c *Context) Value { return numbers(c.state.ColorBuffer.BlendFactors.DstRGB) }
	addQueries(queryTable{
		ScissorBox:           func(c *Context) Value { return boxValue(c.state.Scissor.Box) },
		AlphaTestFunc:        func(c *Context) Value { return numbers(c.state.ColorBuffer.AlphaFunc) },
		AlphaTestRef:         func(c *Context) Value { return fractions(c.state.ColorBuffer.AlphaRef) },
		StencilFunc:          func(c *Context) Value { return numbers(c.frontStencil().Func) },
		StencilRef:           func(c *Context) Value { return numbers(min(max(c.frontStencil().Ref, 0), 1<<stencilBits-1)) },
		StencilValueMask:     func(c *Context) Value { return mask(c.frontStencil().ValueMask) },
		StencilFail:          func(c *Context) Value { return numbers(c.frontStencil().Fail) },
		StencilPassDepthFail: func(c *Context) Value { return numbers(c.frontStencil().DepthFail) },
		StencilPassDepthPass: func(c *Context) Value { return numbers(c.frontStencil().DepthPass) },
		DepthFunc:            func(c *Context) Value { return numbers(c.state.Depth.Func) },
		BlendSrcAlpha:        func(c *Context) Value { return numbers(c.state.ColorBuffer.BlendFactors.SrcAlpha) },
		BlendDstAlpha:        func(c *Context) Value { return numbers(c.state.ColorBuffer.BlendFactors.DstAlpha) },
		BlendEquation:        func(c *Context) Value { return numbers(c.state.ColorBuffer.BlendEquations.RGB) },
		BlendColor:           func(c *Context) Value { return fractions(c.state.ColorBuffer.BlendColor[:]...) },
		LogicOpMode:          func(c *Context) Value { return numbers(c.state.ColorBuffer.LogicOp) },

		BlendSrc: source, BlendSrcRGB: source, BlendDst: destination, BlendDstRGB: destination,
	})
}
