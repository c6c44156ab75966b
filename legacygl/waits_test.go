package legacygl_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/winsys"
	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/vkbackend"
)

// asOnAGPU makes a test's contexts use a device with memory of its own, and all its features.
func asOnAGPU(t *testing.T) {
	withNewDevice(t)
	t.Setenv("LEGACYGL_FAKE_DISCRETE", "1")
	t.Setenv("LEGACYGL_BASELINE", "0")
}

// bindSurface gives a context another surface, for the rest of the test.
func bindSurface(t *testing.T, c *gl.Context, config winsys.Config) *winsys.Surface {
	t.Helper()
	surface := headless.FromDevice(t, func(d *vkbackend.Device) *winsys.Surface {
		surface, err := winsys.NewSurface(d, config, side, side, nil)
		if err != nil {
			t.Fatal(err)
		}
		return surface
	})
	t.Cleanup(func() {
		winsys.BindingOf(c).Unbind()
		surface.Close()
	})
	if err := winsys.BindingOf(c).Bind(surface, surface); err != nil {
		t.Fatal(err)
	}
	return surface
}

func wantNoWait(t *testing.T, c *gl.Context, what string, do func()) {
	t.Helper()
	before := c.HostWaits()
	do()
	if waits := c.HostWaits() - before; waits != 0 {
		t.Errorf("%s waited %d times", what, waits)
	}
	wantErrorCode(t, c, what, gl.NoError)
}

// drawGradient gives nearly every pixel a colour, an alpha and a depth of its own, and half of them a stencil value.
func drawGradient(c *gl.Context) {
	c.PushAttrib(gl.AllAttribBits)
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit | gl.StencilBufferBit)
	c.Enable(gl.DepthTest)
	c.Begin(gl.Triangles)
	for i := range 3 {
		c.Color4(float32(i%2), float32(i/2), 0.4, float32(i)/4)
		c.Vertex3(cover[2*i], cover[2*i+1], float32(i)/2-0.5)
	}
	c.End()
	c.Enable(gl.ScissorTest)
	c.Scissor(0, 0, side/2, side)
	c.ClearStencil(0x5A)
	c.Clear(gl.StencilBufferBit)
	c.PopAttrib()
}

func TestAccumulationDoesNotWaitOnAGPU(t *testing.T) {
	asOnAGPU(t)
	c := newContext(t)
	wantNoWait(t, c, "accumulation", func() {
		c.Clear(gl.AccumBufferBit)
		clearToBytes(c, rgba{200, 100, 0, 200})
		for _, op := range []gl.Enum{gl.Load, gl.Accum, gl.Mult, gl.Add} {
			c.Accum(op, 0.5)
		}
		c.Accum(gl.Return, 0.5)
	})
	wantCentre(t, c, rgba{114, 89, 64, 114})
}

func texels(c *gl.Context, format, typ gl.Enum) []byte {
	all := make([]byte, 4*side*side)
	c.GetTexImage(gl.Texture2D, 0, format, typ, gl.Slice(all))
	return all
}

func TestCopiesToTexturesDoNotWait(t *testing.T) {
	asOnAGPU(t)
	c := newContext(t)
	solidTexture(c, red)
	for _, samples := range []int{0, 4} {
		bindSurface(t, c, winsys.Config{Depth: true, Stencil: true, DoubleBuffer: true, Samples: samples})
		drawGradient(c)
		for _, internal := range []gl.Enum{gl.RGBA, gl.RGB, gl.Alpha, gl.LuminanceAlpha, gl.Intensity, gl.RGBA16F, gl.DepthComponent} {
			format, typ := gl.RGBA, gl.UnsignedByte
			if internal == gl.DepthComponent {
				format, typ = gl.DepthComponent, gl.UnsignedShort
			}
			what, pixels := fmt.Sprint(internal, " from ", samples, " samples"), make([]byte, 4*side*side)
			c.ReadPixels(0, 0, side, side, format, typ, gl.Slice(pixels))
			c.TexImage2D(gl.Texture2D, 0, internal, side, side, 0, format, typ, gl.Slice(pixels))
			c.ReadPixels(20, 9, 6, 4, format, typ, gl.Slice(pixels))
			c.TexSubImage2D(gl.Texture2D, 0, 3, 5, 6, 4, format, typ, gl.Slice(pixels))
			want := texels(c, format, typ)
			c.TexImage2D(gl.Texture2D, 0, internal, 1, 1, 0, format, typ, gl.Data{})
			wantNoWait(t, c, what, func() {
				c.CopyTexImage2D(gl.Texture2D, 0, internal, 0, 0, side, side, 0)
				c.CopyTexSubImage2D(gl.Texture2D, 0, 3, 5, 20, 9, 6, 4)
			})
			if wrong := headless.Differing(texels(c, format, typ), want, 1); wrong > 0 {
				t.Errorf("%s: %d texels differ from those that went through the host", what, wrong)
			}
		}
	}
}

func TestACopyWithinAnAttachedTextureDoesNotWait(t *testing.T) {
	c := newContext(t)
	texture := solidTexture(c, red)
	c.TexImage2D(gl.Texture2D, 0, gl.RGBA, 3, 1, 0, gl.RGBA, gl.UnsignedByte, gl.Slice([]rgba{red, green, {}}))
	c.BindFramebuffer(gl.Framebuffer, name(c.GenFramebuffers))
	c.FramebufferTexture2D(gl.Framebuffer, gl.ColorAttachment0, gl.Texture2D, texture, 0)
	wantNoWait(t, c, "the copy", func() { c.CopyTexSubImage2D(gl.Texture2D, 0, 1, 0, 0, 0, 2, 1) })
	if got := headless.Pixels(c, 0, 0, 3, 1); !slices.Equal(got, slices.Concat(red[:], red[:], green[:])) {
		t.Errorf("the texels are %v", got)
	}
}

const pictureBytes = 4 * side * side

func newPackBuffer(c *gl.Context) gl.Name {
	return fillBuffer(c, gl.PixelPackBuffer, make([]byte, pictureBytes), 1)
}

func contents(c *gl.Context, target gl.Enum) []byte {
	all := make([]byte, pictureBytes)
	c.GetBufferSubData(target, 0, pictureBytes, gl.Slice(all))
	return all
}

func TestReadsIntoPixelBuffersDoNotWait(t *testing.T) {
	asOnAGPU(t)
	c := newContext(t)
	solidTexture(c, red)
	for _, samples := range []int{0, 4} {
		bindSurface(t, c, winsys.Config{Depth: true, Stencil: true, DoubleBuffer: true, Samples: samples})
		for _, pair := range [][2]gl.Enum{{gl.BGRA, gl.UnsignedByte}, {gl.DepthComponent, gl.Float}, {gl.DepthStencil, gl.UnsignedInt248}} {
			read := func(to gl.Data) {
				drawGradient(c)
				c.PixelTransfer(gl.RedScale, 0.5)
				c.ReadPixels(-2, 1, side, side, pair[0], pair[1], to)
				c.PixelTransfer(gl.RedScale, 1)
				c.Clear(gl.ColorBufferBit | gl.DepthBufferBit | gl.StencilBufferBit)
			}
			want := make([]byte, pictureBytes)
			c.BindBuffer(gl.PixelPackBuffer, 0)
			read(gl.Slice(want))
			newPackBuffer(c)
			wantNoWait(t, c, "ReadPixels", func() { read(gl.Offset(0)) })
			if !slices.Equal(contents(c, gl.PixelPackBuffer), want) {
				t.Errorf("%v from %d samples differs from what client memory got", pair, samples)
			}
		}
	}
	wantNoWait(t, c, "GetTexImage", func() { c.GetTexImage(gl.Texture2D, 0, gl.BGRA, gl.UnsignedByte, gl.Offset(0)) })
	if got := rgba(contents(c, gl.PixelPackBuffer)); got != (rgba{0, 0, 255, 255}) {
		t.Errorf("the texel is %v", got)
	}
}

func TestEachUseOfABufferSeesItsPendingReads(t *testing.T) {
	asOnAGPU(t)
	c := newContext(t)
	for title, use := range map[string]func(buffer gl.Name) rgba{
		"a mapping": func(gl.Name) rgba { return rgba(c.MapBuffer(gl.PixelPackBuffer, gl.ReadOnly)) },
		"a copy": func(gl.Name) rgba {
			fillBuffer(c, gl.CopyWriteBuffer, make([]byte, pictureBytes), 1)
			c.CopyBufferSubData(gl.PixelPackBuffer, gl.CopyWriteBuffer, 0, 0, 4)
			return rgba(contents(c, gl.CopyWriteBuffer))
		},
		"a draw": func(buffer gl.Name) rgba {
			c.BindBuffer(gl.PixelPackBuffer, 0)
			useCover(c)
			c.BindBuffer(gl.ArrayBuffer, buffer)
			c.EnableClientState(gl.ColorArray)
			c.ColorPointer(4, gl.UnsignedByte, 0, gl.Offset(0))
			c.DrawArrays(gl.Triangles, 0, 3)
			return centre(c)
		},
		"an unpack": func(buffer gl.Name) rgba {
			c.BindBuffer(gl.PixelPackBuffer, 0)
			c.BindBuffer(gl.PixelUnpackBuffer, buffer)
			c.DrawPixels(1, 1, gl.RGBA, gl.UnsignedByte, gl.Offset(0))
			return rgba(picture(c))
		},
		"another context": func(buffer gl.Name) rgba {
			other := headless.New(t, side, side, gl.SharingWith(c))
			other.BindBuffer(gl.ArrayBuffer, buffer)
			return rgba(contents(other, gl.ArrayBuffer))
		},
		"a later write": func(gl.Name) rgba {
			c.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.UnsignedByte, gl.Offset(0))
			c.BufferSubData(gl.PixelPackBuffer, 0, 4, gl.Slice(green[:]))
			return rgba(contents(c, gl.PixelPackBuffer))
		},
		"new contents": func(gl.Name) rgba {
			c.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.UnsignedByte, gl.Offset(0))
			c.BufferData(gl.PixelPackBuffer, pictureBytes, gl.Slice(slices.Repeat(green[:], side*side)), gl.StreamRead)
			return rgba(contents(c, gl.PixelPackBuffer))
		},
	} {
		buffer := newPackBuffer(c)
		for _, color := range []rgba{red, green} {
			clearToBytes(c, color)
			c.ReadPixels(0, 0, side, side, gl.RGBA, gl.UnsignedByte, gl.Offset(0))
		}
		clearToBytes(c, red)
		if got := use(buffer); got != green {
			t.Errorf("%s found %v (%v)", title, got, c.Err())
		}
		c.DeleteBuffers([]gl.Name{buffer})
	}
}

func TestPendingReadsAreBoundedAndOutliveTheirContext(t *testing.T) {
	asOnAGPU(t)
	c := newContext(t)
	reader := headless.New(t, side, side, gl.SharingWith(c))
	buffer := newPackBuffer(reader)
	readMany := func(color rgba) int {
		clearToBytes(reader, color)
		for range 70 {
			reader.ReadPixels(0, 0, side, side, gl.RGBA, gl.UnsignedByte, gl.Offset(0))
		}
		reader.Finish()
		return deviceMemory(t)
	}
	if first, second := readMany(red), readMany(green); second > first {
		t.Errorf("the device's memory grew from %d to %d bytes", first, second)
	}
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	c.BindBuffer(gl.ArrayBuffer, buffer)
	if got := rgba(contents(c, gl.ArrayBuffer)); got != green {
		t.Errorf("the buffer has %v", got)
	}
}
