package render

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// deriveFragment changes numbers only where they are in use, so that a switch alone uploads nothing.
func (r *Renderer) deriveFragment() {
	s, key, numbers := r.state, &r.general.Pipeline.Shaders.Fragment, &r.fragment
	key.Flat = s.Lighting.ShadeModel == glenum.FLAT
	key.ColorSum = s.Fog.ColorSum
	if s.Lighting.Enabled {
		key.ColorSum = s.Lighting.ColorControl == glenum.SEPARATE_SPECULAR_COLOR
	}
	if key.Fog = shaders.NoFog; s.Fog.Enabled {
		key.Fog, numbers.FogColor, numbers.Fog = fogMode(s.Fog.Mode), s.Fog.Color, linear.Vec4{s.Fog.Density, s.Fog.End, 1}
		if s.Fog.End != s.Fog.Start {
			numbers.Fog[2] = 1 / (s.Fog.End - s.Fog.Start)
		}
	}
	c := &s.ColorBuffer
	if key.AlphaTest = shaders.NoAlphaTest; c.AlphaTest && c.AlphaFunc != glenum.ALWAYS {
		key.AlphaTest = shaders.AlphaNever + shaders.AlphaTest(c.AlphaFunc-glenum.NEVER)
		numbers.AlphaRef = float32(math.Round(float64(c.AlphaRef) * 255))
	}
	switch key.AlphaTest {
	case shaders.AlphaGreaterEqual:
		r.opaquePasses = true
	case shaders.AlphaGreater, shaders.AlphaNotEqual:
		r.opaquePasses = numbers.AlphaRef < 255
	default:
		r.opaquePasses = false
	}
	if key.Stipple = s.Polygon.Stipple; key.Stipple {
		numbers.Stipple = s.PolygonStipple
	}
	// Coverage is taken from the alpha that the shader writes, so that must stay.
	key.AlphaToOne = r.multisampled() && s.Multisample.AlphaToOne && !s.Multisample.AlphaToCoverage
}

// passesAlphaTest reports whether the test is on, and every fragment of a draw is known to pass it.
// Programs leave it on for opaque things, where it would cost a pipeline and early depth testing.
func (r *Renderer) passesAlphaTest(v *Vertices) bool {
	if !r.opaquePasses || r.units != 0 {
		return false
	}
	key := &r.general.Pipeline.Shaders.Vertex
	if key.Lit && key.Tracked[state.Front]&shaders.TrackDiffuse == 0 {
		return !key.TwoSide && r.state.Lighting.Materials[state.Front].Diffuse[3] >= 1
	}
	return !key.TwoSide && !v.Enabled.Has(shaders.Color) && r.state.Current[shaders.Color][3] >= 1
}

func fogMode(mode glenum.Enum) shaders.FogMode {
	switch mode {
	case glenum.LINEAR:
		return shaders.FogLinear
	case glenum.EXP:
		return shaders.FogExp
	}
	return shaders.FogExp2
}

func channelMask(mask [4]bool) (channels uint8) {
	for channel, on := range mask {
		if on {
			channels |= 1 << channel
		}
	}
	return channels
}

// writeMask lets through the channels that the buffer lacks, because a full mask is the fastest.
func (r *Renderer) writeMask() uint8 {
	wanted, stored := channelMask(r.state.ColorBuffer.Mask), uint8(r.buffers.Channels)
	if wanted&stored == 0 {
		return 0
	}
	return wanted | vkbackend.AllChannels&^stored
}

func (r *Renderer) deriveOutput() {
	c, key := &r.state.ColorBuffer, &r.general.Pipeline
	out, fragment := &key.Output, &key.Shaders.Fragment
	*out, fragment.LogicOp, fragment.Outputs = vkbackend.Output{WriteMask: r.writeMask()}, 0, 0
	if r.general.Target != nil {
		fragment.Outputs = uint8(r.general.Target.ColorCount())
	}
	switch op := 1 + uint8(c.LogicOp-glenum.CLEAR); {
	case out.WriteMask == 0 || fragment.Outputs == 0 || c.ColorLogicOp && c.LogicOp == glenum.COPY:
	case c.ColorLogicOp && r.caps.LogicOp:
		out.LogicOp = op
	case c.ColorLogicOp:
		fragment.LogicOp = op
	case c.Blend:
		r.deriveBlending(out)
	}
	if m := &r.state.Multisample; r.multisampled() {
		out.AlphaToCoverage = m.AlphaToCoverage && fragment.Outputs > 0
		if covered := uint8(1)<<int(m.CoverageValue*vkbackend.Samples+0.5) - 1; m.Coverage && m.CoverageInvert {
			out.SkippedSamples = covered
		} else if m.Coverage {
			out.SkippedSamples = (1<<vkbackend.Samples - 1) &^ covered
		}
	}
}

func (r *Renderer) deriveBlending(out *vkbackend.Output) {
	c := &r.state.ColorBuffer
	switch c.BlendEquation {
	case glenum.MIN:
		out.Blend, out.BlendOp = true, vkbackend.Min
		return
	case glenum.MAX:
		out.Blend, out.BlendOp = true, vkbackend.Max
		return
	case glenum.FUNC_SUBTRACT:
		out.BlendOp = vkbackend.Subtract
	case glenum.FUNC_REVERSE_SUBTRACT:
		out.BlendOp = vkbackend.ReverseSubtract
	default:
		if c.BlendFactors == (state.BlendFactors{SrcRGB: glenum.ONE, SrcAlpha: glenum.ONE}) {
			return
		}
	}
	f := c.BlendFactors
	out.Blend, r.general.Numbers.BlendColor = true, c.BlendColor
	out.SrcColor, out.DstColor = r.blendFactor(f.SrcRGB), r.blendFactor(f.DstRGB)
	out.SrcAlpha, out.DstAlpha = r.blendFactor(f.SrcAlpha), r.blendFactor(f.DstAlpha)
	for _, factor := range [...]*vkbackend.BlendFactor{&out.SrcColor, &out.DstColor} {
		if !r.caps.ConstantAlphaFactors && (*factor == vkbackend.ConstantAlpha || *factor == vkbackend.OneMinusConstantAlpha) {
			*factor -= vkbackend.ConstantAlpha - vkbackend.ConstantColor
			alpha := c.BlendColor[3]
			r.general.Numbers.BlendColor = linear.Vec4{alpha, alpha, alpha, alpha}
		}
	}
}

func (r *Renderer) blendFactor(factor glenum.Enum) vkbackend.BlendFactor {
	if r.buffers.Channels&texture.Alpha == 0 { // The destination's alpha is then one.
		switch factor {
		case glenum.DST_ALPHA:
			return vkbackend.One
		case glenum.ONE_MINUS_DST_ALPHA, glenum.SRC_ALPHA_SATURATE:
			return vkbackend.Zero
		}
	}
	switch {
	case factor <= glenum.ONE:
		return vkbackend.BlendFactor(factor)
	case factor >= glenum.CONSTANT_COLOR:
		return vkbackend.ConstantColor + vkbackend.BlendFactor(factor-glenum.CONSTANT_COLOR)
	}
	return [...]vkbackend.BlendFactor{
		vkbackend.SrcColor, vkbackend.OneMinusSrcColor, vkbackend.SrcAlpha, vkbackend.OneMinusSrcAlpha,
		vkbackend.DstAlpha, vkbackend.OneMinusDstAlpha, vkbackend.DstColor, vkbackend.OneMinusDstColor, vkbackend.SrcAlphaSaturate,
	}[factor-glenum.SRC_COLOR]
}

func comparison(function glenum.Enum) vkbackend.Compare {
	return vkbackend.Compare(function - glenum.NEVER)
}

func stencilOp(op glenum.Enum) vkbackend.StencilOp {
	switch op {
	case glenum.ZERO:
		return vkbackend.SetZero
	case glenum.REPLACE:
		return vkbackend.Replace
	case glenum.INCR:
		return vkbackend.IncrementClamp
	case glenum.DECR:
		return vkbackend.DecrementClamp
	case glenum.INVERT:
		return vkbackend.Invert
	case glenum.INCR_WRAP:
		return vkbackend.IncrementWrap
	case glenum.DECR_WRAP:
		return vkbackend.DecrementWrap
	}
	return vkbackend.Keep
}

func (r *Renderer) culled() (faces vkbackend.Faces) {
	if p := &r.state.Polygon; p.Cull {
		if p.CullMode != glenum.BACK {
			faces |= vkbackend.FrontFaces
		}
		if p.CullMode != glenum.FRONT {
			faces |= vkbackend.BackFaces
		}
	}
	return faces
}

func (r *Renderer) deriveTests() {
	s, key, numbers := r.state, &r.general.Pipeline, &r.general.Numbers
	t := &key.Tests
	*t = vkbackend.Tests{Cull: r.culled(), Clockwise: s.Polygon.FrontFace == glenum.CW}
	if s.Depth.Enabled && r.buffers.HasDepth {
		t.DepthTest, t.DepthWrite, t.DepthCompare = true, s.Depth.Write, comparison(s.Depth.Func)
	}
	if st := &s.Stencil; st.Enabled && r.buffers.HasStencil {
		t.StencilTest, t.StencilCompare = true, comparison(st.Func)
		t.Fail, t.DepthFail, t.Pass = stencilOp(st.Fail), stencilOp(st.DepthFail), stencilOp(st.DepthPass)
		numbers.Stencil = vkbackend.StencilValues{
			Reference: uint8(min(max(st.Ref, 0), math.MaxUint8)), CompareMask: uint8(st.ValueMask), WriteMask: uint8(st.WriteMask),
		}
	}
	if key.DepthBias = s.Polygon.OffsetFill && t.DepthTest; key.DepthBias {
		numbers.DepthBias = vkbackend.DepthBias{Units: s.Polygon.OffsetUnits, Factor: s.Polygon.OffsetFactor}
	}
}

func (r *Renderer) deriveArea() {
	s, numbers := r.state, &r.general.Numbers
	numbers.Scissor = r.buffers.Bounds()
	if s.Scissor.Enabled {
		numbers.Scissor = numbers.Scissor.Intersect(vkbackend.Rect(s.Scissor.Box))
	}
	// A viewport that reaches a framebuffer lies within the bounds that every device has.
	v := &s.Viewport
	r.inViewport = !vkbackend.Rect(v.Box).Intersect(r.buffers.Bounds()).Empty()
	numbers.Viewport = vkbackend.Viewport{
		X: float32(v.X), Y: float32(v.Y), Width: float32(v.Width), Height: float32(v.Height), Near: float32(v.Near), Far: float32(v.Far),
	}
}

// canShow reports whether any pixel can be written.
func (r *Renderer) canShow() bool {
	return r.general.Target != nil && !r.general.Numbers.Scissor.Empty()
}
