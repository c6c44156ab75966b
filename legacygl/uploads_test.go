package legacygl_test

import (
	"bytes"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

func (r random) noise(count int) []byte {
	values := make([]byte, count)
	for i := range values {
		values[i] = byte(r.Uint32())
	}
	return values
}

// drawTexturedCell fills one of 8x8 cells of the view with the whole texture.
func drawTexturedCell(c *gl.Context, cell int) {
	x, y := float32(cell%8)/4-1, float32(cell/8%8)/4-1
	c.Begin(gl.Quads)
	for _, corner := range [...][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
		c.TexCoord2(corner[0], corner[1])
		c.Vertex2(x+corner[0]/4, y+corner[1]/4)
	}
	c.End()
}

// uploadsAmongDraws returns all that a random run of uses of a few textures leaves behind.
func uploadsAmongDraws(t *testing.T, seed int, afterEach func(*gl.Context)) (results []byte) {
	const textureSide = 8
	c, r := newContext(t), seeded(seed)
	textures, framebuffer := make([]gl.Name, 3), name(c.GenFramebuffers)
	c.GenTextures(textures)
	define := func() {
		c.TexImage2D(gl.Texture2D, 0, gl.RGBA, textureSide, textureSide, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(r.noise(4*textureSide*textureSide)))
	}
	keepTexels := func() {
		texels := make([]byte, 4*textureSide*textureSide)
		c.GetTexImage(gl.Texture2D, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(texels))
		results = append(results, texels...)
	}
	for i, texture := range textures {
		c.BindTexture(gl.Texture2D, texture)
		c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32([...]gl.Enum{gl.Linear, gl.Linear, gl.LinearMipmapLinear}[i]))
		define()
		if i == 2 {
			c.GenerateMipmap(gl.Texture2D)
		}
	}
	c.Enable(gl.Texture2D)
	c.Enable(gl.Blend)
	c.BlendFunc(gl.SrcAlpha, gl.OneMinusSrcAlpha)
	for step := range 600 {
		which := r.IntN(len(textures))
		c.BindTexture(gl.Texture2D, textures[which])
		switch kind := r.IntN(100); {
		case kind < 45:
			drawTexturedCell(c, step)
		case kind < 90:
			level := r.IntN(1 + which/2)
			size := textureSide >> level
			x, y := r.IntN(size), r.IntN(size)
			c.TexSubImage2D(gl.Texture2D, level, x, y, 1+r.IntN(size-x), 1+r.IntN(size-y), gl.RGBA, gl.UnsignedByte, gl.Slice(r.noise(4*size*size)))
		case kind < 94:
			define()
		case kind == 94:
			c.CopyTexSubImage2D(gl.Texture2D, 0, 1, 2, r.IntN(side-4), r.IntN(side-4), 4, 4)
		case kind == 95:
			keepTexels()
		case kind == 96:
			c.BindFramebuffer(gl.Framebuffer, framebuffer)
			c.FramebufferTexture2D(gl.Framebuffer, gl.ColorAttachment0, gl.Texture2D, textures[(which+1)%len(textures)], 0)
			drawTexturedCell(c, 0)
			c.BindFramebuffer(gl.Framebuffer, 0)
		default:
			c.Flush()
		}
		afterEach(c)
	}
	for _, texture := range textures {
		c.BindTexture(gl.Texture2D, texture)
		keepTexels()
	}
	wantErrorCode(t, c, "the run", gl.NoError)
	return append(results, picture(c)...)
}

func TestUploadsAmongDrawsGiveWhatTheyDoOneAtATime(t *testing.T) {
	for seed := range 4 {
		want := uploadsAmongDraws(t, seed, (*gl.Context).Finish)
		if got := uploadsAmongDraws(t, seed, func(*gl.Context) {}); !bytes.Equal(got, want) {
			t.Errorf("seed %d: %d pixels and texels differ", seed, headless.Differing(got, want, 0))
		}
	}
}

func TestUploadsAndPixelsBetweenDrawsLeaveTheRenderPassOpen(t *testing.T) {
	const large = 160
	texels := gl.Slice(seeded(1).noise(4 * large * large))
	for kind, between := range map[string]func(c *gl.Context, i int){
		"parts of a texture": func(c *gl.Context, i int) {
			c.TexSubImage2D(gl.Texture2D, 0, i, i, 9, 7, gl.RGBA, gl.UnsignedByte, texels)
		},
		"whole textures": func(c *gl.Context, _ int) {
			c.TexImage2D(gl.Texture2D, 0, gl.RGBA, large, large, 0, gl.RGBA, gl.UnsignedByte, texels)
		},
		"textures of new sizes": func(c *gl.Context, i int) {
			c.TexImage2D(gl.Texture2D, 0, gl.RGBA, 1+i, 8, 0, gl.RGBA, gl.UnsignedByte, texels)
		},
		"small pictures": func(c *gl.Context, i int) { c.DrawPixels(1+i, 16, gl.RGBA, gl.UnsignedByte, texels) },
		"large pictures": func(c *gl.Context, _ int) { c.DrawPixels(large, large, gl.RGBA, gl.UnsignedByte, texels) },
		"bitmaps":        func(c *gl.Context, i int) { c.Bitmap(1+i, 13, 0, 0, 0, 0, texels) },
	} {
		t.Run(kind, func(t *testing.T) {
			withNewDevice(t)
			t.Setenv("LEGACYGL_FAKE_DISCRETE", "1")
			c := headless.New(t, large, large)
			c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Linear))
			c.TexImage2D(gl.Texture2D, 0, gl.RGBA, large, large, 0, gl.RGBA, gl.UnsignedByte, texels)
			c.Enable(gl.Texture2D)
			for i := range 50 {
				between(c, i)
				drawTexturedCell(c, i)
			}
			c.Finish()
			if passes := c.DeviceStats().Passes; passes != 1 || c.Err() != nil {
				t.Errorf("there are %d render passes", passes)
			}
		})
	}
}

func TestManyUploadsToALargeTextureTakeBoundedMemory(t *testing.T) {
	const large, mebibyte = 1024, 1 << 20
	c := newContext(t)
	texture := name(c.GenTextures)
	c.BindTexture(gl.Texture2D, texture)
	c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Nearest))
	c.TexParameter(gl.Texture2D, gl.TextureMagFilter, float32(gl.Nearest))
	c.TexImage2D(gl.Texture2D, 0, gl.RGBA, large, large/2, 0, gl.RGBA, gl.UnsignedByte, gl.Data{})
	c.Enable(gl.Texture2D)
	c.Finish()
	before := deviceMemory(t)
	for i := range 2 * side {
		c.TexSubImage2D(gl.Texture2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UnsignedByte, gl.Slice([]byte{byte(i), 0, 0, 255}))
		left := float32(i%side)*2/side - 1
		c.Rect(left, -1, 1, 1)
	}
	if grown := deviceMemory(t) - before; grown > 68*mebibyte {
		t.Errorf("the memory has grown by %d MiB", grown/mebibyte)
	}
	wantEveryPixel(t, c, 0, func(x, _ int) rgba { return rgba{byte(side + x), 0, 0, 255} })
	c.DeleteTextures([]gl.Name{texture})
	wantDrawing(t, c)
	if c.Finish(); deviceMemory(t) > before+2*mebibyte {
		t.Errorf("%d bytes are in use after the texture's end, and %d were with it", deviceMemory(t), before)
	}
}

// Enough are drawn to fill several pages of the atlases.
func TestEachOfManyPicturesAndBitmapsKeepsItsOwnPixels(t *testing.T) {
	c, r := newContext(t), seeded(2)
	c.PixelStore(gl.UnpackAlignment, 1)
	want := picture(c)
	glyphs := [][]byte{r.noise(side * side), r.noise(side * side), r.noise(side * side)}
	for i := range 2000 {
		x, y := r.IntN(side), r.IntN(side)
		width, height, color := 1+r.IntN(side-x), 1+r.IntN(side-y), rgba(r.noise(4))
		if i%2 == 0 {
			x, y, width, height = 0, 0, side-r.IntN(2), side
		}
		c.Color4(float32(color[0])/255, float32(color[1])/255, float32(color[2])/255, float32(color[3])/255)
		c.WindowPos(float32(x), float32(y), 0)
		pixels, isBitmap := r.noise(4*width*height), r.chance()
		if isBitmap && r.chance() {
			pixels = glyphs[r.IntN(len(glyphs))]
		}
		if isBitmap {
			c.Bitmap(width, height, 0, 0, 0, 0, gl.Slice(pixels))
		} else {
			c.DrawPixels(width, height, gl.RGBA, gl.UnsignedByte, gl.Slice(pixels))
		}
		for at := range width * height {
			column, row := at%width, at/width
			to := want[4*((y+row)*side+x+column):][:4]
			if !isBitmap {
				copy(to, pixels[4*at:])
			} else if pixels[row*((width+7)/8)+column/8]<<(column%8) >= 0x80 {
				copy(to, color[:])
			}
		}
		if i%333 == 0 && !bytes.Equal(picture(c), want) {
			t.Fatalf("after %d commands %d pixels differ (%v)", i+1, headless.Differing(picture(c), want, 0), c.Err())
		}
	}
}

func TestALineOfTextIsOneDraw(t *testing.T) {
	c, glyph := newContext(t), gl.Slice(seeded(3).noise(4*13))
	for i := range 20 {
		c.Color3(float32(i)/20, 1, 1)
		c.WindowPos(float32(i), 0, 0)
		c.Bitmap(8, 13, 0, 0, 1, 0, glyph)
	}
	if draws := c.Stats().VulkanDraws; draws != 1 {
		t.Errorf("there are %d draws", draws)
	}
}

func TestATextureThatIsAlsoTheTargetIsCopiedOnceForEachLoop(t *testing.T) {
	c := newContext(t)
	target, others := solidTexture(c, green), []gl.Name{solidTexture(c, red), solidTexture(c, red)}
	c.BindFramebuffer(gl.Framebuffer, name(c.GenFramebuffers))
	c.FramebufferTexture2D(gl.Framebuffer, gl.ColorAttachment0, gl.Texture2D, target, 0)
	c.Viewport(0, 0, 1, 1)
	c.Enable(gl.Texture2D)
	for _, color := range []rgba{green, red} {
		clearToBytes(c, color)
		before := c.DeviceStats().Copies
		c.ActiveTexture(gl.Texture1)
		c.BindTexture(gl.Texture2D, target)
		c.TexEnv(gl.TextureEnv, gl.TextureEnvMode, float32(gl.Replace))
		c.Enable(gl.Texture2D)
		c.ActiveTexture(gl.Texture0)
		for i := range 20 {
			c.BindTexture(gl.Texture2D, others[i%2])
			c.Rect(-1, -1, 1, 1)
		}
		if got, copies := rgba(headless.Pixels(c, 0, 0, 1, 1)), c.DeviceStats().Copies-before; got != color || copies != 1 {
			t.Errorf("the pixel is %v after %d copies, want %v after one", got, copies, color)
		}
		c.ActiveTexture(gl.Texture1)
		c.Disable(gl.Texture2D)
	}
}
