package texture

import (
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate/s3tc"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Format is an internal format. Whatever its sizes, colours are stored as RGBA8,
// with luminance and intensity in red.
type Format struct {
	Internal glenum.Enum // as queries give it
	Base     glenum.Enum
}

var bases = func() map[glenum.Enum]glenum.Enum {
	all := map[glenum.Enum]glenum.Enum{}
	for base, formats := range map[glenum.Enum][]glenum.Enum{
		glenum.ALPHA:     {glenum.ALPHA4, glenum.ALPHA8, glenum.ALPHA12, glenum.ALPHA16, glenum.COMPRESSED_ALPHA},
		glenum.LUMINANCE: {1, glenum.LUMINANCE4, glenum.LUMINANCE8, glenum.LUMINANCE12, glenum.LUMINANCE16, glenum.COMPRESSED_LUMINANCE},
		glenum.LUMINANCE_ALPHA: {
			2, glenum.LUMINANCE4_ALPHA4, glenum.LUMINANCE6_ALPHA2, glenum.LUMINANCE8_ALPHA8, glenum.LUMINANCE12_ALPHA4,
			glenum.LUMINANCE12_ALPHA12, glenum.LUMINANCE16_ALPHA16, glenum.COMPRESSED_LUMINANCE_ALPHA,
		},
		glenum.INTENSITY: {glenum.INTENSITY4, glenum.INTENSITY8, glenum.INTENSITY12, glenum.INTENSITY16, glenum.COMPRESSED_INTENSITY},
		glenum.RGB: {
			3, glenum.R3_G3_B2, glenum.RGB4, glenum.RGB5, glenum.RGB8, glenum.RGB10, glenum.RGB12, glenum.RGB16,
			glenum.COMPRESSED_RGB, glenum.COMPRESSED_RGB_S3TC_DXT1_EXT,
		},
		glenum.RGBA: {
			4, glenum.RGBA2, glenum.RGBA4, glenum.RGB5_A1, glenum.RGBA8, glenum.RGB10_A2, glenum.RGBA12, glenum.RGBA16, glenum.COMPRESSED_RGBA,
			glenum.COMPRESSED_RGBA_S3TC_DXT1_EXT, glenum.COMPRESSED_RGBA_S3TC_DXT3_EXT, glenum.COMPRESSED_RGBA_S3TC_DXT5_EXT,
		},
		glenum.DEPTH_COMPONENT: {glenum.DEPTH_COMPONENT16, glenum.DEPTH_COMPONENT24, glenum.DEPTH_COMPONENT32},
		glenum.DEPTH_STENCIL:   {glenum.DEPTH24_STENCIL8},
		glenum.STENCIL_INDEX:   {glenum.STENCIL_INDEX1, glenum.STENCIL_INDEX4, glenum.STENCIL_INDEX8, glenum.STENCIL_INDEX16},
	} {
		for _, internal := range append(formats, base) {
			all[internal] = base
		}
	}
	return all
}()

// IsGenericCompressed reports whether a format leaves the choice of compression to us, who use none.
func IsGenericCompressed(internal glenum.Enum) bool {
	return internal >= glenum.COMPRESSED_ALPHA && internal <= glenum.COMPRESSED_RGBA
}

// ParseFormat looks up an internal format of textures or of renderbuffers.
func ParseFormat(internal glenum.Enum) (Format, bool) {
	base, ok := bases[internal]
	if IsGenericCompressed(internal) {
		internal = base
	}
	return Format{internal, base}, ok
}

// Blocks returns the block format of a compressed format.
func (f Format) Blocks() (blocks s3tc.Format, compressed bool) {
	offset := f.Internal - glenum.COMPRESSED_RGB_S3TC_DXT1_EXT
	return s3tc.Format(offset), offset <= glenum.Enum(s3tc.DXT5)
}

// Compressed reports whether the format is made of blocks.
func (f Format) Compressed() bool {
	_, compressed := f.Blocks()
	return compressed
}

// ColorBits returns the precision of each channel, if the format has it.
func (f Format) ColorBits() [4]int {
	if blocks, compressed := f.Blocks(); compressed {
		return [4]int{5, 6, 5, [...]int{s3tc.DXT1RGBA: 1, s3tc.DXT3: 4, s3tc.DXT5: 8}[blocks]}
	}
	return [4]int{8, 8, 8, 8}
}

// HasDepth reports whether the format holds depths.
func (f Format) HasDepth() bool {
	return f.Base == glenum.DEPTH_COMPONENT || f.Base == glenum.DEPTH_STENCIL
}

// HasStencil reports whether the format holds stencil values.
func (f Format) HasStencil() bool {
	return f.Base == glenum.STENCIL_INDEX || f.Base == glenum.DEPTH_STENCIL
}

// Channels is a set of the stored colour channels.
type Channels uint8

// The channels.
const (
	Red Channels = 1 << iota
	Green
	Blue
	Alpha
	RGB  = Red | Green | Blue
	RGBA = RGB | Alpha
)

// Channels returns the stored channels that mean something. The others hold anything.
func (f Format) Channels() Channels {
	switch f.Base {
	case glenum.ALPHA:
		return Alpha
	case glenum.LUMINANCE, glenum.INTENSITY:
		return Red
	case glenum.LUMINANCE_ALPHA:
		return Red | Alpha
	case glenum.RGB:
		return RGB
	case glenum.RGBA:
		return RGBA
	}
	return 0
}

// FillMissing gives the channels of RGBA8 pixels that are not in the set their values from (0, 0, 0, 1).
func (c Channels) FillMissing(rgba []byte) {
	for channel, value := range [4]byte{3: 0xFF} {
		for i := channel; c>>channel&1 == 0 && i < len(rgba); i += 4 {
			rgba[i] = value
		}
	}
}

// texelFormat is how the fragment stage reads the format, given DEPTH_TEXTURE_MODE.
func (f Format) texelFormat(depthMode glenum.Enum) shaders.TexelFormat {
	base := f.Base
	if f.HasDepth() {
		if depthMode == glenum.ALPHA {
			return shaders.TexelRedAsAlpha
		}
		base = depthMode
	}
	switch base {
	case glenum.ALPHA:
		return shaders.TexelAlpha
	case glenum.LUMINANCE:
		return shaders.TexelLuminance
	case glenum.LUMINANCE_ALPHA:
		return shaders.TexelLuminanceAlpha
	case glenum.INTENSITY:
		return shaders.TexelIntensity
	case glenum.RGB:
		return shaders.TexelRGB
	}
	return shaders.TexelRGBA
}

// Stored returns the format of the images on the device.
func (f Format) Stored() vkbackend.Format {
	if f.Channels() == 0 {
		return vkbackend.DepthStencil
	}
	return vkbackend.RGBA8
}
