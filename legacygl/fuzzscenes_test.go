package legacygl_test

import gl "github.com/fixedfunc/glvk/legacygl"

// The runs of calls in this file set up what random calls would hardly ever reach.

func (f *caller) scene(c *gl.Context) {
	oneOf(f.random, f.texture, f.texture, f.framebuffer, f.switches, f.switches, f.geometry, f.geometry, f.geometry, f.pixels, f.reset,
		f.program, f.assembly, f.ranges)(c)
}

var (
	fuzzedTargets = []gl.Enum{gl.Texture1D, gl.Texture2D, gl.Texture2D, gl.TextureRectangle, gl.Texture3D, gl.TextureCubeMap}
	fuzzedFormats = [][3]gl.Enum{
		{gl.RGBA, gl.RGBA, gl.UnsignedByte}, {gl.RGB, gl.BGRA, gl.Float}, {gl.Alpha, gl.Alpha, gl.Short}, {gl.CompressedRGBAS3TCDXT5, gl.RGBA, gl.UnsignedByte},
		{gl.DepthComponent, gl.DepthComponent, gl.Float}, {gl.DepthStencil, gl.DepthStencil, gl.UnsignedInt248},
		{gl.RGBA16F, gl.RGBA, gl.HalfFloat}, {gl.RG32F, gl.RG, gl.Float}, {gl.SRGB8Alpha8, gl.RGBA, gl.UnsignedByte}, {gl.Luminance16, gl.Red, gl.UnsignedShort},
		{gl.Intensity32F, gl.Luminance, gl.Float}, {gl.CompressedSRGBS3TCDXT1, gl.RGBA, gl.Float}, {gl.Depth32FStencil8, gl.DepthStencil, gl.Float32UnsignedInt248Rev},
	}
)

func (f *caller) texture(c *gl.Context) {
	target, format, size, data := oneOf(f.random, fuzzedTargets...), oneOf(f.random, fuzzedFormats...), 1+f.IntN(8), gl.Slice(zeros)
	c.BindTexture(target, gl.Name(f.IntN(12)))
	for range 1 + f.IntN(2) {
		level, border := oneOf(f.random, 0, 0, 0, 1, 2), oneOf(f.random, 0, 0, 0, 1)
		c.TexImage1D(target, level, format[0], size, border, format[1], format[2], data)
		c.TexImage2D(target, level, format[0], size, 1+f.IntN(8), border, format[1], format[2], data)
		c.TexImage3D(target, level, format[0], size, 3, 1+f.IntN(4), border, format[1], format[2], data)
		for face := gl.TextureCubeMapPositiveX; target == gl.TextureCubeMap && face <= gl.TextureCubeMapNegativeZ; face++ {
			c.TexImage2D(face, level, format[0], size, size, border, format[1], format[2], data)
		}
	}
	c.GenerateMipmap(target)
	c.TexParameter(target, gl.TextureMinFilter, float32(oneOf(f.random, gl.Linear, gl.Nearest, gl.LinearMipmapLinear)))
	c.TexParameter(target, gl.TextureWrapS, float32(oneOf(f.random, gl.Clamp, gl.ClampToBorder, gl.Repeat)))
	c.TexParameter(target, gl.TextureCompareMode, float32(oneOf(f.random, gl.None, gl.CompareRToTexture)))
	c.TexParameter(target, oneOf(f.random, gl.TextureMinLOD, gl.TextureMaxLOD, gl.TextureLODBias, gl.TextureMaxAnisotropy, gl.TextureMaxLevel, gl.TextureBaseLevel), float32(f.number()))
	c.TexParameter(target, gl.TextureBorderColor, float32(f.number()), 0, 1, 1)
	c.Enable(target)
	c.CopyTexSubImage2D(target, f.IntN(2), 0, 0, f.IntN(4)-2, 0, 1+f.IntN(4), 1+f.IntN(4))
	c.CopyTexSubImage3D(target, f.IntN(2), 0, 0, f.IntN(2), 0, 0, 1, 1)
	c.GetTexImage(target, f.IntN(2), format[1], format[2], gl.Slice(make([]byte, 4096)))
}

func (f *caller) framebuffer(c *gl.Context) {
	target := oneOf(f.random, gl.Framebuffer, gl.Framebuffer, gl.ReadFramebuffer, gl.DrawFramebuffer)
	c.BindFramebuffer(target, gl.Name(f.IntN(3)))
	samples, point := oneOf(f.random, 0, 0, 4), oneOf(f.random, gl.ColorAttachment0, gl.ColorAttachment0, gl.DepthAttachment)
	for _, a := range [][2]gl.Enum{
		{gl.ColorAttachment0, gl.RGBA},
		{gl.ColorAttachment1, oneOf(f.random, gl.RGBA, gl.RGBA16F, gl.R32F, gl.SRGB8Alpha8)},
		{gl.DepthStencilAttachment, oneOf(f.random, gl.DepthStencil, gl.Depth32FStencil8)},
	} {
		renderbuffer := gl.Name(f.IntN(12))
		c.BindRenderbuffer(gl.Renderbuffer, renderbuffer)
		c.RenderbufferStorageMultisample(gl.Renderbuffer, samples, a[1], 1+f.IntN(20), 1+f.IntN(20))
		c.FramebufferRenderbuffer(target, a[0], gl.Renderbuffer, renderbuffer)
	}
	if samples == 0 {
		f.texture(c)
		c.FramebufferTexture2D(target, point, gl.Texture2D, gl.Name(c.Get(gl.TextureBinding2D).Int(0)), f.IntN(2))
		c.FramebufferTextureLayer(target, point, gl.Name(c.Get(gl.TextureBinding3D).Int(0)+f.IntN(2)), f.IntN(2), f.IntN(2))
	}
	c.DrawBuffers([]gl.Enum{oneOf(f.random, gl.ColorAttachment0, gl.ColorAttachment0, gl.None), gl.ColorAttachment1}[:1+f.IntN(2)])
	f.geometry(c)
	f.pixels(c)
	if c.CheckFramebufferStatus(target) != gl.FramebufferComplete {
		c.BindFramebuffer(gl.Framebuffer, 0)
	}
}

func (f *caller) switches(c *gl.Context) {
	oneOf(f.random, c.Enable, c.Enable, c.Disable)(oneOf(f.random,
		gl.Lighting, gl.Light0, gl.Fog, gl.Blend, gl.ColorLogicOp, gl.DepthTest, gl.StencilTest, gl.ScissorTest, gl.ClipPlane0, gl.LineStipple, gl.LineSmooth,
		gl.PointSmooth, gl.PointSprite, gl.PolygonStipple, gl.PolygonOffsetFill, gl.PolygonOffsetLine, gl.TextureGenS, gl.SampleAlphaToCoverage, gl.Multisample,
		gl.DepthClamp, gl.FramebufferSRGB, gl.StencilTestTwoSide, gl.VertexProgramPointSize, gl.VertexProgramTwoSide))
	c.PolygonMode(gl.Front, oneOf(f.random, gl.Fill, gl.Fill, gl.Line, gl.Point))
	c.ActiveTexture(gl.Texture0 + gl.Enum(f.IntN(8)*f.IntN(2)))
	c.RenderMode(oneOf(f.random, gl.Render, gl.Render, gl.Render, gl.Select, gl.Feedback))
	c.LogicOp(gl.Xor)
}

func (f *caller) geometry(c *gl.Context) {
	m := randomMesh(f.random, gl.Enum(f.IntN(10)), oneOf(f.random, 4, 9, 70), 1+f.IntN(2))
	for range f.IntN(8) {
		m.vertices[f.IntN(len(m.vertices))] = float32(f.number())
	}
	c.PushClientAttrib(gl.ClientVertexArrayBit)
	c.BindBuffer(gl.ArrayBuffer, 0)
	c.BindBuffer(gl.ElementArrayBuffer, 0)
	ways[oneOf(f.random, wayNames...)](c, m)()
	c.PopClientAttrib()
}

func (f *caller) pixels(c *gl.Context) {
	near := func() int { return f.IntN(side) - 4 }
	c.WindowPos(float32(near()), float32(near()), 0.5)
	c.CopyPixels(near(), near(), near(), near(), oneOf(f.random, gl.Color, gl.Depth, gl.Stencil))
	width, height, x := near(), near(), near()*f.IntN(2)
	c.BlitFramebuffer(0, 0, width, height, x, 0, x+width, height*oneOf(f.random, 1, 1, 2, -1),
		oneOf(f.random, gl.ColorBufferBit, gl.DepthBufferBit|gl.StencilBufferBit), oneOf(f.random, gl.Nearest, gl.Nearest, gl.Linear))
	c.GetQueryObject(1, gl.QueryResult)
}

func (f *caller) ranges(c *gl.Context) {
	buffer := fillBuffer(c, gl.ArrayBuffer, f.numbers(256, -1, 1), 4)
	c.VertexPointer(2, gl.Float, 0, gl.Offset(0))
	c.DrawArrays(gl.Triangles, 0, 90)
	fence := c.FenceSync(gl.SyncGPUCommandsComplete, 0)
	hint := oneOf(f.random, 0, gl.MapInvalidateRangeBit, gl.MapInvalidateBufferBit, gl.MapUnsynchronizedBit, gl.MapFlushExplicitBit)
	clear(c.MapBufferRange(gl.ArrayBuffer, f.IntN(512), f.IntN(600), gl.MapWriteBit|hint))
	c.FlushMappedBufferRange(gl.ArrayBuffer, f.IntN(64), f.IntN(64))
	c.UnmapBuffer(gl.ArrayBuffer)
	c.CopyBufferSubData(gl.ArrayBuffer, gl.ArrayBuffer, f.IntN(1024), f.IntN(1024), f.IntN(128))
	c.DrawArrays(gl.Triangles, 0, 90)
	c.ClientWaitSync(fence, oneOf(f.random, 0, gl.SyncFlushCommandsBit), uint64(f.IntN(2)))
	oneOf(f.random, func() { c.DeleteSync(fence) }, func() { c.DeleteBuffers([]gl.Name{buffer}) })()
}

// reset undoes the states in which nothing more would be drawn.
func (f *caller) reset(c *gl.Context) {
	for _, mode := range []gl.Enum{gl.Projection, gl.Modelview} {
		c.MatrixMode(mode)
		c.LoadIdentity()
	}
	c.UseProgram(0)
	c.Disable(gl.VertexProgram)
	c.Disable(gl.FragmentProgram)
	c.Viewport(0, 0, side, side)
	c.Scissor(1, 1, side, side)
	c.BindBuffer(gl.PixelUnpackBuffer, 0)
	oneOf(f.random, func() { c.BeginQuery(gl.SamplesPassed, 1) }, func() { c.EndQuery(gl.SamplesPassed) })()
}
