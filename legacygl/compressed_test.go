package legacygl_test

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

const (
	dxt1      = gl.CompressedRGBS3TCDXT1
	dxt1Alpha = gl.CompressedRGBAS3TCDXT1
	dxt3      = gl.CompressedRGBAS3TCDXT3
	dxt5      = gl.CompressedRGBAS3TCDXT5

	// blockTolerance lets a decoder round the colours between a block's two ends as it likes.
	blockTolerance = 3
)

var bytesPerBlock = map[gl.Enum]int{dxt1: 8, dxt1Alpha: 8, dxt3: 16, dxt5: 16}

// blockColor decodes texel i of eight bytes of colour, by the appendix of EXT_texture_compression_s3tc.
func blockColor(format gl.Enum, block []byte, i int) rgba {
	first, second := binary.LittleEndian.Uint16(block), binary.LittleEndian.Uint16(block[2:])
	code := binary.LittleEndian.Uint32(block[4:]) >> (2 * i) & 3
	weight := []float64{0, 1, 1.0 / 3, 2.0 / 3}[code]
	if first <= second && (format == dxt1 || format == dxt1Alpha) {
		switch {
		case code == 2:
			weight = 0.5
		case code == 3 && format == dxt1:
			return rgba{0, 0, 0, 255}
		case code == 3:
			return rgba{}
		}
	}
	channel := func(shift, most uint16) byte {
		mixed := (1-weight)*float64(first>>shift&most) + weight*float64(second>>shift&most)
		return byte(255*mixed/float64(most) + 0.5)
	}
	return rgba{channel(11, 31), channel(5, 63), channel(0, 31), 255}
}

func dxt5Alpha(block []byte, i int) byte {
	first, second := int(block[0]), int(block[1])
	code := int(binary.LittleEndian.Uint64(block) >> (16 + 3*i) & 7)
	switch {
	case code < 2:
		return block[code]
	case first > second:
		return byte(((8-code)*first + (code-1)*second) / 7)
	case code == 6:
		return 0
	case code == 7:
		return 255
	}
	return byte(((6-code)*first + (code-1)*second) / 5)
}

// blockImage is a level of a compressed texture.
type blockImage struct {
	format        gl.Enum
	width, height int
	blocks        []byte
}

// randomBlocks can take any bytes, because every block has a meaning.
func randomBlocks(r random, format gl.Enum, width, height int) blockImage {
	blocks := make([]byte, (width+3)/4*((height+3)/4)*bytesPerBlock[format])
	for i := range blocks {
		blocks[i] = byte(r.Uint32())
	}
	return blockImage{format, width, height, blocks}
}

func (im blockImage) texel(x, y int) rgba {
	size := bytesPerBlock[im.format]
	block, i := im.blocks[size*(y/4*((im.width+3)/4)+x/4):][:size], y%4*4+x%4
	color := blockColor(im.format, block[size-8:], i)
	switch im.format {
	case dxt3:
		color[3] = 17 * byte(binary.LittleEndian.Uint64(block)>>(4*i)&15)
	case dxt5:
		color[3] = dxt5Alpha(block, i)
	}
	return color
}

func (im blockImage) define(c *gl.Context, target gl.Enum, level int) {
	c.CompressedTexImage2D(target, level, im.format, im.width, im.height, 0, len(im.blocks), gl.Slice(im.blocks))
}

func (im blockImage) storeAt(c *gl.Context, x, y int) {
	c.CompressedTexSubImage2D(gl.Texture2D, 0, x, y, im.width, im.height, im.format, len(im.blocks), gl.Slice(im.blocks))
}

// forEachBlockFormat runs a test with a texture bound whose texels reach the picture unchanged.
func forEachBlockFormat(t *testing.T, test func(t *testing.T, c *gl.Context, r random, format gl.Enum)) {
	for format := range bytesPerBlock {
		t.Run(format.String(), func(t *testing.T) {
			c := newContext(t)
			c.BindTexture(gl.Texture2D, name(c.GenTextures))
			c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Nearest))
			c.TexParameter(gl.Texture2D, gl.TextureMagFilter, float32(gl.Nearest))
			c.Enable(gl.Texture2D)
			test(t, c, seeded(int(format)), format)
		})
	}
}

// wantDrawnTexels repeats the texture over the view, at a pixel for each texel of a level of some size.
func wantDrawnTexels(t *testing.T, c *gl.Context, width, height int, texel func(x, y int) rgba) {
	t.Helper()
	c.Begin(gl.Triangles)
	for corner := range slices.Chunk(cover, 2) {
		c.TexCoord2((corner[0]+1)/2*side/float32(width), (corner[1]+1)/2*side/float32(height))
		c.Vertex2(corner[0], corner[1])
	}
	c.End()
	wantEveryPixel(t, c, blockTolerance, func(x, y int) rgba { return texel(x%width, y%height) })
}

func wantStoredBlocks(t *testing.T, c *gl.Context, target gl.Enum, level int, want blockImage) {
	t.Helper()
	for query, value := range map[gl.Enum]int{
		gl.TextureCompressed: 1, gl.TextureInternalFormat: int(want.format), gl.TextureCompressedImageSize: len(want.blocks),
		gl.TextureWidth: want.width, gl.TextureHeight: want.height,
	} {
		got := c.GetTexLevelParameter(target, level, query).Int(0)
		if got != value {
			t.Errorf("%v of level %d is %d, want %d", query, level, got, value)
		}
	}
	blocks := make([]byte, len(want.blocks))
	c.GetCompressedTexImage(target, level, gl.Slice(blocks))
	if !bytes.Equal(blocks, want.blocks) {
		t.Errorf("level %d has the blocks %x, want %x", level, blocks, want.blocks)
	}
	texels := make([]rgba, want.width*want.height)
	c.GetTexImage(target, level, gl.RGBA, gl.UnsignedByte, gl.Slice(texels))
	for i, got := range texels {
		decoded := want.texel(i%want.width, i/want.width)
		if headless.Differing(got[:], decoded[:], blockTolerance) > 0 {
			t.Fatalf("texel %d of level %d is %v, want %v", i, level, got, decoded)
		}
	}
}

func TestCompressedBlocksAreDecodedAndKept(t *testing.T) {
	forEachBlockFormat(t, func(t *testing.T, c *gl.Context, r random, format gl.Enum) {
		for _, size := range [][2]int{{side, side}, {10, 7}, {1, 2}} {
			im := randomBlocks(r, format, size[0], size[1])
			im.define(c, gl.Texture2D, 0)
			wantDrawnTexels(t, c, im.width, im.height, im.texel)
			wantStoredBlocks(t, c, gl.Texture2D, 0, im)
		}
	})
}

func TestCompressedMipmapsGoDownToOneTexel(t *testing.T) {
	forEachBlockFormat(t, func(t *testing.T, c *gl.Context, r random, format gl.Enum) {
		c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.NearestMipmapNearest))
		var levels []blockImage
		for level := range 5 {
			levels = append(levels, randomBlocks(r, format, 16>>level, max(8>>level, 1)))
			levels[level].define(c, gl.Texture2D, level)
		}
		for level, im := range levels {
			wantDrawnTexels(t, c, im.width, im.height, im.texel)
			wantStoredBlocks(t, c, gl.Texture2D, level, im)
		}
	})
}

func TestCompressedSubImagesReplaceOnlyTheirBlocks(t *testing.T) {
	forEachBlockFormat(t, func(t *testing.T, c *gl.Context, r random, format gl.Enum) {
		whole := randomBlocks(r, format, 14, 10)
		whole.define(c, gl.Texture2D, 0)
		wantDrawnTexels(t, c, whole.width, whole.height, whole.texel)
		// The second part ends with the image, so its blocks need not be full.
		middle, corner := randomBlocks(r, format, 8, 4), randomBlocks(r, format, 2, 2)
		middle.storeAt(c, 4, 4)
		corner.storeAt(c, 12, 8)
		copy(whole.blocks[5*bytesPerBlock[format]:], middle.blocks)
		copy(whole.blocks[11*bytesPerBlock[format]:], corner.blocks)
		wantDrawnTexels(t, c, whole.width, whole.height, whole.texel)
		wantStoredBlocks(t, c, gl.Texture2D, 0, whole)
	})
}

func TestEachCubeFaceHasItsOwnBlocks(t *testing.T) {
	forEachBlockFormat(t, func(t *testing.T, c *gl.Context, r random, format gl.Enum) {
		faces := map[gl.Enum]blockImage{}
		for face := gl.TextureCubeMapPositiveX; face <= gl.TextureCubeMapNegativeZ; face++ {
			faces[face] = randomBlocks(r, format, 8, 8)
			faces[face].define(c, face, 0)
		}
		for face, im := range faces {
			wantStoredBlocks(t, c, face, 0, im)
		}
	})
}

func TestPlainTexelsAreCompressedOnRequest(t *testing.T) {
	forEachBlockFormat(t, func(t *testing.T, c *gl.Context, _ random, format gl.Enum) {
		// Blocks of one pure colour lose nothing.
		c.TexImage2D(gl.Texture2D, 0, format, 8, 8, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(slices.Repeat(red[:], 8*8)))
		c.TexSubImage2D(gl.Texture2D, 0, 4, 0, 4, 4, gl.RGBA, gl.UnsignedByte, gl.Slice(slices.Repeat(green[:], 4*4)))
		wantDrawnTexels(t, c, 8, 8, func(x, y int) rgba {
			if x >= 4 && y < 4 {
				return green
			}
			return red
		})
		im := blockImage{format, 8, 8, make([]byte, 4*bytesPerBlock[format])}
		c.GetCompressedTexImage(gl.Texture2D, 0, gl.Slice(im.blocks))
		wantStoredBlocks(t, c, gl.Texture2D, 0, im)
	})
}

func TestBlocksPassThroughPixelBuffers(t *testing.T) {
	forEachBlockFormat(t, func(t *testing.T, c *gl.Context, r random, format gl.Enum) {
		im := randomBlocks(r, format, 8, 8)
		const offset = 24
		fillBuffer(c, gl.PixelUnpackBuffer, append(make([]byte, offset), im.blocks...), 1)
		c.CompressedTexImage2D(gl.Texture2D, 0, format, 8, 8, 0, len(im.blocks), gl.Offset(offset))
		wantDrawnTexels(t, c, 8, 8, im.texel)
		c.CompressedTexImage2D(gl.Texture2D, 0, format, 8, 8, 0, len(im.blocks), gl.Offset(offset+1))
		wantErrorCode(t, c, "blocks past the buffer's end", gl.InvalidOperation)

		got := make([]byte, offset+len(im.blocks))
		fillBuffer(c, gl.PixelPackBuffer, got, 1)
		c.GetCompressedTexImage(gl.Texture2D, 0, gl.Offset(offset))
		c.GetBufferSubData(gl.PixelPackBuffer, 0, len(got), gl.Slice(got))
		if !bytes.Equal(got[offset:], im.blocks) {
			t.Errorf("the pack buffer has %x, want %x", got[offset:], im.blocks)
		}
	})
}

func TestAListKeepsItsOwnCopyOfBlocks(t *testing.T) {
	forEachBlockFormat(t, func(t *testing.T, c *gl.Context, r random, format gl.Enum) {
		whole, right := randomBlocks(r, format, 8, 4), randomBlocks(r, format, 4, 4)
		want := blockImage{format, 8, 4, slices.Concat(whole.blocks[:len(right.blocks)], right.blocks)}
		call := compiled(c, func(c *gl.Context) {
			whole.define(c, gl.Texture2D, 0)
			right.storeAt(c, 4, 0)
		})
		if c.GetTexLevelParameter(gl.Texture2D, 0, gl.TextureWidth).Int(0) != 0 {
			t.Error("compiling the list defined the image")
		}
		clear(whole.blocks)
		clear(right.blocks)
		call()
		wantStoredBlocks(t, c, gl.Texture2D, 0, want)
	})
}

func TestBadBlocksAreRefusedAndChangeNothing(t *testing.T) {
	c := newContext(t)
	im := randomBlocks(seeded(1), dxt1, 8, 8)
	im.define(c, gl.Texture2D, 0)
	data := gl.Slice(make([]byte, 256))
	define := func(format gl.Enum, width, length int) func() {
		return func() { c.CompressedTexImage2D(gl.Texture2D, 0, format, width, 4, 0, length, data) }
	}
	replace := func(format gl.Enum, x, width, length int) func() {
		return func() { c.CompressedTexSubImage2D(gl.Texture2D, 0, x, 0, width, 4, format, length, data) }
	}
	for title, test := range map[string]struct {
		want gl.Enum
		do   func()
	}{
		"too few bytes":       {gl.InvalidValue, define(dxt5, 4, 8)},
		"too many bytes":      {gl.InvalidValue, define(dxt1, 4, 16)},
		"a negative width":    {gl.InvalidValue, define(dxt1, -4, 8)},
		"a plain format":      {gl.InvalidEnum, define(gl.RGBA, 4, 64)},
		"a generic format":    {gl.InvalidEnum, define(gl.CompressedRGB, 4, 8)},
		"another format":      {gl.InvalidOperation, replace(dxt3, 0, 4, 16)},
		"a start in a block":  {gl.InvalidOperation, replace(dxt1, 2, 4, 8)},
		"an end in a block":   {gl.InvalidOperation, replace(dxt1, 0, 3, 8)},
		"a part outside":      {gl.InvalidValue, replace(dxt1, 8, 4, 8)},
		"a part's wrong size": {gl.InvalidValue, replace(dxt1, 0, 4, 16)},
		"a border":            {gl.InvalidOperation, func() { c.CompressedTexImage2D(gl.Texture2D, 0, dxt1, 6, 6, 1, 32, data) }},
		"one dimension":       {gl.InvalidEnum, func() { c.CompressedTexImage1D(gl.Texture1D, 0, dxt1, 4, 0, 8, data) }},
		"three dimensions":    {gl.InvalidEnum, func() { c.CompressedTexImage3D(gl.Texture3D, 0, dxt1, 4, 4, 1, 0, 8, data) }},
		"a rectangle":         {gl.InvalidEnum, func() { c.CompressedTexImage2D(gl.TextureRectangle, 0, dxt1, 4, 4, 0, 8, data) }},
		"texels in a block":   {gl.InvalidOperation, func() { c.TexSubImage2D(gl.Texture2D, 0, 1, 0, 4, 4, gl.RGBA, gl.UnsignedByte, data) }},
		"reading a plain level": {gl.InvalidOperation, func() {
			c.TexImage1D(gl.Texture1D, 0, gl.RGBA, 4, 0, gl.RGBA, gl.UnsignedByte, data)
			c.GetCompressedTexImage(gl.Texture1D, 0, data)
		}},
	} {
		test.do()
		wantErrorCode(t, c, title, test.want)
	}
	wantStoredBlocks(t, c, gl.Texture2D, 0, im)
}

func TestCompressedFormatsAreListedAndHaveProxies(t *testing.T) {
	c := newContext(t)
	var listed []gl.Enum
	for i := range c.Get(gl.NumCompressedTextureFormats).Int(0) {
		listed = append(listed, c.Get(gl.CompressedTextureFormats).Enum(i))
	}
	slices.Sort(listed)
	want := []gl.Enum{dxt1, dxt3, dxt5} // DXT1 with alpha is not for general use.
	if !slices.Equal(listed, want) {
		t.Errorf("the formats are %v, want %v", listed, want)
	}

	c.CompressedTexImage2D(gl.ProxyTexture2D, 0, dxt5, 8, 4, 0, 32, gl.Data{})
	for target, width := range map[gl.Enum]int{gl.ProxyTexture2D: 8, gl.Texture2D: 0} {
		got := c.GetTexLevelParameter(target, 0, gl.TextureWidth).Int(0)
		if got != width {
			t.Errorf("%v is %d wide, want %d", target, got, width)
		}
	}
}

func TestMipmapsAndCopiesAreCompressedToo(t *testing.T) {
	c := newContext(t)
	c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.NearestMipmapNearest))
	c.Enable(gl.Texture2D)
	stripes := slices.Repeat([]rgba{{255, 0, 0, 255}, {0, 0, 0, 255}}, 12*12/2)
	// Half of linear red is 188 in sRGB, and is sampled as a half again.
	for format, mean := range map[gl.Enum]byte{dxt1: 128, dxt5: 128, gl.CompressedSRGBAlphaS3TCDXT3: 188} {
		c.TexImage2D(gl.Texture2D, 0, format, 12, 12, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(stripes))
		c.GenerateMipmap(gl.Texture2D)
		const tolerance = 6 // Red has five bits.
		var last rgba
		c.GetTexImage(gl.Texture2D, 3, gl.RGBA, gl.UnsignedByte, gl.Slice(last[:]))
		if headless.Differing(last[:], []byte{mean, 0, 0, 255}, tolerance) > 0 {
			t.Errorf("the last level of %v is %v", format, last)
		}
		c.TexParameter(gl.Texture2D, gl.TextureMinLOD, 1)
		c.Rect(-1, -1, 1, 1)
		wantEveryPixel(t, c, tolerance, func(_, _ int) rgba { return rgba{128, 0, 0, 255} })

		clearToBytes(c, green)
		c.CopyTexSubImage2D(gl.Texture2D, 1, 0, 0, 0, 0, 4, 4)
		clearToBytes(c, red)
		c.Rect(-1, -1, 1, 1)
		wantCentre(t, c, green)
	}
}

func TestAGPUHoldsBlocksAsTheyAre(t *testing.T) {
	asOnAGPU(t)
	c, im := newContext(t), randomBlocks(seeded(1), dxt1, 512, 512)
	im.define(c, gl.Texture2D, 0)
	if staged := c.Stats().BytesStaged; staged != len(im.blocks) {
		t.Errorf("for %d bytes of blocks the device was sent %d", len(im.blocks), staged)
	}
	t.Run("sub-images", TestCompressedSubImagesReplaceOnlyTheirBlocks)
	t.Run("mipmaps and copies", TestMipmapsAndCopiesAreCompressedToo)
}
