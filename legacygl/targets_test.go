package legacygl_test

import (
	"math"
	"strings"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

func offers(c *gl.Context, extension string) bool {
	return strings.Contains(c.GetString(gl.Extensions), extension+" ")
}

func attachRenderbuffer(c *gl.Context, attachment, format gl.Enum, samples int) {
	renderbuffer := name(c.GenRenderbuffers)
	c.BindRenderbuffer(gl.Renderbuffer, renderbuffer)
	c.RenderbufferStorageMultisample(gl.Renderbuffer, samples, format, side, side)
	c.FramebufferRenderbuffer(gl.Framebuffer, attachment, gl.Renderbuffer, renderbuffer)
}

// bindTargets binds a new framebuffer object that draws into a renderbuffer of each format.
func bindTargets(c *gl.Context, samples int, formats ...gl.Enum) gl.Name {
	framebuffer := name(c.GenFramebuffers)
	c.BindFramebuffer(gl.Framebuffer, framebuffer)
	var buffers []gl.Enum
	for i, format := range formats {
		buffers = append(buffers, gl.ColorAttachment0+gl.Enum(i))
		attachRenderbuffer(c, buffers[i], format, samples)
	}
	c.DrawBuffers(buffers)
	return framebuffer
}

func clearTargets(c *gl.Context, color floatColor) {
	c.ClearColor(color[0], color[1], color[2], color[3])
	c.Clear(gl.ColorBufferBit)
}

func fillTargets(c *gl.Context, color floatColor) {
	c.Color4(color[0], color[1], color[2], color[3])
	c.Rect(-1, -1, 1, 1)
}

func wantInBuffer(t *testing.T, c *gl.Context, buffer gl.Enum, want floatColor) {
	t.Helper()
	var got floatColor
	c.ReadBuffer(buffer)
	c.ReadPixels(side/2, side/2, 1, 1, gl.RGBA, gl.Float, gl.Slice(got[:]))
	for i := range got {
		if math.Abs(float64(got[i]-want[i])) > 0.01 {
			t.Errorf("%v holds %v, want %v (%v)", buffer, got, want, c.Err())
			return
		}
	}
}

func wantInTargets(t *testing.T, c *gl.Context, colors ...floatColor) {
	t.Helper()
	for i, want := range colors {
		wantInBuffer(t, c, gl.ColorAttachment0+gl.Enum(i), want)
	}
}

func TestEveryCommandWritesAllDrawBuffersButTheHoles(t *testing.T) {
	c := newContext(t)
	formats := make([]gl.Enum, c.Get(gl.MaxDrawBuffers).Int(0))
	for i := range formats {
		formats[i] = []gl.Enum{gl.RGBA8, gl.RGBA16F, gl.RGBA16}[i%3]
	}
	clearTargets(c, floatColor{0, 1, 1, 1})
	bindTargets(c, 0, formats...)
	kept, last := floatColor{0, 0, 1, 1}, gl.ColorAttachment0+gl.Enum(len(formats)-1)
	clearTargets(c, kept)
	wantInBuffer(t, c, last, kept)
	c.DrawBuffers([]gl.Enum{gl.None, last, gl.None, gl.ColorAttachment0})
	want := func(color floatColor) {
		t.Helper()
		wantInTargets(t, c, color, kept, kept)
		wantInBuffer(t, c, last, color)
	}

	clearTargets(c, floatColor{1, 0, 0, 1})
	want(floatColor{1, 0, 0, 1})
	fillTargets(c, floatColor{0, 1, 0, 0})
	want(floatColor{0, 1, 0, 0})
	c.ColorMask(true, false, false, false)
	clearTargets(c, floatColor{1, 0, 1, 1})
	want(floatColor{1, 1, 0, 0})
	c.ColorMask(true, true, true, true)
	c.WindowPos(side/2, side/2, 0)
	c.DrawPixels(1, 1, gl.RGBA, gl.UnsignedByte, gl.Slice(red[:]))
	want(floatColor{1, 0, 0, 1})

	drawn := gl.Name(c.Get(gl.DrawFramebufferBinding).Int(0))
	c.BindFramebuffer(gl.ReadFramebuffer, 0)
	c.BlitFramebuffer(0, 0, side, side, 0, 0, side, side, gl.ColorBufferBit, gl.Nearest)
	c.BindFramebuffer(gl.ReadFramebuffer, drawn)
	want(floatColor{0, 1, 1, 1})
}

func TestAnImageThatIsAttachedTwiceIsDrawnInto(t *testing.T) {
	c := newContext(t)
	bindTargets(c, 0, gl.RGBA8, gl.RGBA8)
	texture := solidTexture(c, red)
	c.FramebufferTexture2D(gl.Framebuffer, gl.ColorAttachment0, gl.Texture2D, texture, 0)
	c.FramebufferTexture2D(gl.Framebuffer, gl.ColorAttachment1, gl.Texture2D, texture, 0)
	clearTargets(c, floatColor{0, 1, 0, 1})
	var got rgba
	c.GetTexImage(gl.Texture2D, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(got[:]))
	if got != green {
		t.Errorf("the texel is %v", got)
	}
}

func TestBadDrawBuffersChangeNothing(t *testing.T) {
	c := newContext(t)
	c.DrawBuffers([]gl.Enum{gl.BackLeft, gl.FrontLeft})
	for _, bad := range []struct {
		why     string
		buffers []gl.Enum
		code    gl.Enum
	}{
		{"too many", make([]gl.Enum, c.Get(gl.MaxDrawBuffers).Int(0)+1), gl.InvalidValue},
		{"no buffer's name", []gl.Enum{gl.FrontLeft, gl.Texture2D}, gl.InvalidEnum},
		{"one twice", []gl.Enum{gl.FrontLeft, gl.FrontLeft}, gl.InvalidOperation},
		{"a name of several", []gl.Enum{gl.FrontAndBack}, gl.InvalidOperation},
		{"a right buffer", []gl.Enum{gl.BackRight}, gl.InvalidOperation},
		{"an attachment of a window", []gl.Enum{gl.ColorAttachment0}, gl.InvalidOperation},
	} {
		c.DrawBuffers(bad.buffers)
		wantErrorCode(t, c, bad.why, bad.code)
	}
	wantQuery(t, c, gl.DrawBuffer, int(gl.BackLeft))
	wantQuery(t, c, gl.DrawBuffer1, int(gl.FrontLeft))
	fillTargets(c, floatColor{0, 1, 0, 1})
	wantInBuffer(t, c, gl.Front, floatColor{0, 1, 0, 1})
	wantInBuffer(t, c, gl.Back, floatColor{0, 1, 0, 1})
}

func TestMasksAndBlendingFollowTheDrawBuffer(t *testing.T) {
	c := newContext(t)
	bindTargets(c, 0, gl.RGBA8, gl.RGBA8)
	c.DrawBuffers([]gl.Enum{gl.ColorAttachment1, gl.None, gl.ColorAttachment0})
	clearTargets(c, floatColor{0.25, 0.25, 0.25, 0.25})
	c.ColorMaskIndexed(2, false, true, true, true)
	if !offers(c, "GL_EXT_draw_buffers2") {
		wantErrorCode(t, c, "a mask of one buffer, on a plain device", gl.InvalidOperation)
		return
	}
	clearTargets(c, floatColor{0.5, 0.5, 0.5, 0.5})
	wantInTargets(t, c, floatColor{0.25, 0.5, 0.5, 0.5}, floatColor{0.5, 0.5, 0.5, 0.5})

	c.BlendFunc(gl.One, gl.One)
	c.EnableIndexed(gl.Blend, 2)
	c.PushAttrib(gl.EnableBit)
	c.Disable(gl.Blend)
	c.PopAttrib()
	fillTargets(c, floatColor{0.25, 0.25, 0, 0})
	wantInTargets(t, c, floatColor{0.25, 0.75, 0.5, 0.5}, floatColor{0.25, 0.25, 0, 0})
	c.BlendFunc(gl.Zero, gl.One)
	fillTargets(c, floatColor{1, 1, 1, 1})
	wantInTargets(t, c, floatColor{0.25, 0.75, 0.5, 0.5}, floatColor{1, 1, 1, 1})
	if c.IsEnabled(gl.Blend) || !c.IsEnabledIndexed(gl.Blend, 2) || c.GetIndexed(gl.ColorWriteMask, 2).Bool(0) {
		t.Error("the queries do not tell the draw buffers apart")
	}
	c.EnableIndexed(gl.Blend, -1)
	wantErrorCode(t, c, "a negative index", gl.InvalidValue)
	c.EnableIndexed(gl.Fog, 0)
	wantErrorCode(t, c, "a capability with no index", gl.InvalidEnum)
}

func TestBlendingReadsEachFormatsOwnAlpha(t *testing.T) {
	results := map[gl.Enum]floatColor{
		gl.RGBA8: {0.25, 0.25, 0.25, 0.25}, gl.RGB8: {1, 1, 1, 1}, gl.RG8: {1, 1, 0, 1}, gl.Intensity8: {0.5, 0, 0, 1},
	}
	c := newContext(t)
	c.Enable(gl.Blend)
	c.BlendFunc(gl.DstAlpha, gl.Zero)
	sets := [][]gl.Enum{{gl.RGBA8}, {gl.Intensity8}, {gl.RGB8, gl.RG8}}
	if offers(c, "GL_EXT_draw_buffers2") {
		sets = append(sets, []gl.Enum{gl.RGB8, gl.RGBA8, gl.Intensity8})
	}
	for _, formats := range sets {
		bindTargets(c, 0, formats...)
		clearTargets(c, floatColor{0.5, 0, 0, 0.25})
		fillTargets(c, floatColor{1, 1, 1, 1})
		for i, format := range formats {
			wantInBuffer(t, c, gl.ColorAttachment0+gl.Enum(i), results[format])
		}
	}
}

func TestSeparateBlendEquations(t *testing.T) {
	c := newContext(t)
	clearTargets(c, floatColor{0.5, 0.5, 0.5, 0.5})
	c.Enable(gl.Blend)
	c.BlendFunc(gl.One, gl.One)
	c.BlendEquationSeparate(gl.Max, gl.FuncReverseSubtract)
	c.BlendEquationSeparate(gl.FuncAdd, gl.Zero)
	wantErrorCode(t, c, "a bad equation", gl.InvalidEnum)
	fillTargets(c, floatColor{0.75, 0.25, 0, 0.25})
	wantInBuffer(t, c, gl.Back, floatColor{0.75, 0.5, 0.5, 0.25})
	wantQuery(t, c, gl.BlendEquationAlpha, int(gl.FuncReverseSubtract))
}

func TestLogicOpsWorkOnEveryFixedPointFormat(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.ColorLogicOp)
	c.LogicOp(gl.Xor)
	for _, format := range []gl.Enum{gl.RGBA16, gl.SRGB8Alpha8, gl.RGBA8} {
		bindTargets(c, 0, format)
		clearTargets(c, floatColor{1, 1, 0, 0})
		fillTargets(c, floatColor{1, 0, 1, 0})
		wantInTargets(t, c, floatColor{0, 1, 1, 0})
	}
}

func TestTheProgramsSwitchesAreInTheEnableGroup(t *testing.T) {
	c := newContext(t)
	for _, capability := range []gl.Enum{gl.VertexProgram, gl.FragmentProgram, gl.VertexProgramPointSize, gl.VertexProgramTwoSide, gl.FramebufferSRGB} {
		c.PushAttrib(gl.EnableBit)
		c.Enable(capability)
		wantQuery(t, c, capability, 1)
		c.PopAttrib()
		wantQuery(t, c, capability, 0)
	}
}

func TestFloatTargetsAreClampedOnlyOnRequest(t *testing.T) {
	c := newContext(t)
	bindTargets(c, 0, gl.RGBA16F, gl.RGBA8)
	wild, tame := floatColor{4, -2, 0.5, 3}, floatColor{1, 0, 0.5, 1}
	clearTargets(c, wild)
	wantInTargets(t, c, wild, tame)
	c.ColorMask(true, false, false, false)
	clearTargets(c, floatColor{-8})
	wantInTargets(t, c, floatColor{-8, -2, 0.5, 3}, floatColor{0, 0, 0.5, 1})
	c.ColorMask(true, true, true, true)

	fillTargets(c, wild)
	wantInTargets(t, c, tame, tame)
	c.ClampColor(gl.ClampVertexColor, gl.False)
	fillTargets(c, wild)
	wantInTargets(t, c, wild, tame)
	c.ClampColor(gl.ClampReadColor, gl.True)
	wantInTargets(t, c, tame)
	c.ClampColor(gl.ClampReadColor, gl.FixedOnly)
	c.ClampColor(gl.ClampFragmentColor, gl.True)
	fillTargets(c, wild)
	wantInTargets(t, c, tame, tame)

	c.Enable(gl.Blend)
	c.BlendFunc(gl.ConstantColor, gl.Zero)
	c.BlendColor(3, 3, 3, 3)
	fillTargets(c, floatColor{0.25, 0.5, 1, 1})
	wantInTargets(t, c, floatColor{0.75, 1.5, 3, 3})
	c.Enable(gl.ColorLogicOp)
	c.LogicOp(gl.Set)
	c.DrawBuffer(gl.ColorAttachment0)
	fillTargets(c, tame)
	wantInTargets(t, c, tame)
}

func TestColoursSeemClampedWhileFragmentsAre(t *testing.T) {
	c := newContext(t)
	c.ClearColor(2, 0, 0, 0)
	c.BlendColor(2, 0, 0, 0)
	c.AlphaFunc(gl.Less, 2)
	want := func(value float32) {
		t.Helper()
		for _, query := range []gl.Enum{gl.ColorClearValue, gl.BlendColor, gl.AlphaTestRef} {
			if got := c.Get(query).Float(0); got != value {
				t.Errorf("%v is %v, want %v", query, got, value)
			}
		}
	}
	want(1)
	bindTargets(c, 0, gl.RGBA16F)
	want(2)
	wantQuery(t, c, gl.RGBAFloatMode, 1)
	wantQuery(t, c, gl.RedBits, 16)
}

func TestClampsBelongToTheirAttributeGroups(t *testing.T) {
	c := newContext(t)
	for bit, want := range map[gl.Enum][2]gl.Enum{
		gl.LightingBit: {gl.True, gl.False}, gl.ColorBufferBit: {gl.False, gl.True}, gl.EnableBit: {gl.True, gl.True}, gl.FogBit: {gl.False, gl.False},
	} {
		set := func(clamp gl.Enum) {
			c.ClampColor(gl.ClampVertexColor, clamp)
			c.ClampColor(gl.ClampFragmentColor, clamp)
		}
		set(gl.True)
		c.PushAttrib(bit)
		set(gl.False)
		c.PopAttrib()
		wantQuery(t, c, gl.ClampVertexColor, int(want[0]))
		wantQuery(t, c, gl.ClampFragmentColor, int(want[1]))
	}
}

func TestSRGBTargetsAreEncodedOnlyWhileThatIsEnabled(t *testing.T) {
	c := newContext(t)
	targets := bindTargets(c, 0, gl.SRGB8Alpha8, gl.RGBA8)
	half, encoded := floatColor{0.5, 0.5, 0.5, 0.5}, floatColor{0.735, 0.735, 0.735, 0.5}
	fillTargets(c, half)
	wantInTargets(t, c, half, half)
	c.Enable(gl.FramebufferSRGB)
	clearTargets(c, half)
	wantInTargets(t, c, encoded, half)

	clearTargets(c, floatColor{0.25, 0.25, 0.25, 0.25})
	c.Enable(gl.Blend)
	c.BlendFunc(gl.One, gl.One)
	fillTargets(c, floatColor{0.25, 0.25, 0.25, 0.25})
	wantInTargets(t, c, encoded, half)

	for _, want := range []floatColor{half, encoded} {
		c.BindFramebuffer(gl.ReadFramebuffer, targets)
		c.BindFramebuffer(gl.DrawFramebuffer, 0)
		c.ReadBuffer(gl.ColorAttachment0)
		c.BlitFramebuffer(0, 0, side, side, 0, 0, side, side, gl.ColorBufferBit, gl.Nearest)
		c.BindFramebuffer(gl.Framebuffer, 0)
		wantInBuffer(t, c, gl.Back, want)
		c.Disable(gl.FramebufferSRGB)
	}
}

func TestABlitBetweenMultisampledBuffersKeepsEachSample(t *testing.T) {
	c := newContext(t)
	bindTargets(c, 4, gl.RGBA16F)
	clearTargets(c, floatColor{0, 0, 0, 1})
	c.Enable(gl.SampleCoverage)
	c.SampleCoverage(0.5, false)
	fillTargets(c, floatColor{1, 0, 0, 1})
	blitToNew := func(samples int) {
		source := gl.Name(c.Get(gl.DrawFramebufferBinding).Int(0))
		copied := bindTargets(c, samples, gl.RGBA16F)
		c.BindFramebuffer(gl.ReadFramebuffer, source)
		c.BlitFramebuffer(0, 0, side, side, 0, 0, side, side, gl.ColorBufferBit, gl.Nearest)
		c.BindFramebuffer(gl.Framebuffer, copied)
	}
	blitToNew(4)
	fillTargets(c, floatColor{0, 1, 0, 1}) // It covers just the red samples.
	blitToNew(0)
	wantInTargets(t, c, floatColor{0, 0.5, 0, 1})
}

func TestDepthClampDrawsBeyondTheFarPlane(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.DepthClamp)
	if !offers(c, "GL_ARB_depth_clamp") {
		wantErrorCode(t, c, "enabling it on a plain device", gl.InvalidEnum)
		return
	}
	c.Enable(gl.DepthTest)
	c.DepthRange(0, 0.5)
	c.Color3(0, 1, 0)
	drawVertices(c, gl.Triangles, xyz{-1, -1, 5}, xyz{3, -1, 5}, xyz{-1, 3, 5})
	wantCentre(t, c, green)
	var depth [1]float32
	c.ReadPixels(1, 1, 1, 1, gl.DepthComponent, gl.Float, gl.Slice(depth[:]))
	if math.Abs(float64(depth[0]-0.5)) > 1e-4 {
		t.Errorf("the depth is %v, want 0.5", depth[0])
	}
}

func TestEachResultOfAProgramGoesToItsDrawBuffer(t *testing.T) {
	c := newContext(t)
	bindTargets(c, 0, gl.RGBA8, gl.RGBA16F)
	c.DrawBuffers([]gl.Enum{gl.ColorAttachment1, gl.None, gl.ColorAttachment0})
	c.Enable(gl.FragmentProgram)
	c.ProgramStringARB(gl.FragmentProgram, gl.ProgramFormatASCII, `!!ARBfp1.0
		OPTION ARB_draw_buffers;
		MOV result.color[0], {2, 0, 0, 1};
		MOV result.color[1], {0, 1, 0, 1};
		MOV result.color[2], {0, 0, 2, 1};
		END`)
	c.Rect(-1, -1, 1, 1)
	wantInTargets(t, c, floatColor{0, 0, 1, 1}, floatColor{2, 0, 0, 1})
}
