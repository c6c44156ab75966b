package texture

import (
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/vkbackend"
)

// ARB_texture_rg has these generic formats, though gl.xml lists them only under GL 3.0.
const (
	compressedRed glenum.Enum = 0x8225
	compressedRG  glenum.Enum = 0x8226
)

type names = []glenum.Enum

// formatTable has every internal format, with its base format and the images that suit it best.
// A generic compressed format is not compressed, and queries give its base format, even for sRGB (GL 2.1 §3.8.1).
var formatTable = []struct {
	base    glenum.Enum
	stored  vkbackend.Format
	names   names
	generic glenum.Enum
}{
	{glenum.ALPHA, vkbackend.RGBA8, names{glenum.ALPHA, glenum.ALPHA4, glenum.ALPHA8}, glenum.COMPRESSED_ALPHA},
	{glenum.ALPHA, vkbackend.RGBA16, names{glenum.ALPHA12, glenum.ALPHA16}, 0},
	{glenum.ALPHA, vkbackend.RGBA16F, names{glenum.ALPHA16F_ARB}, 0},
	{glenum.ALPHA, vkbackend.RGBA32F, names{glenum.ALPHA32F_ARB}, 0},

	{glenum.LUMINANCE, vkbackend.RGBA8, names{glenum.LUMINANCE, 1, glenum.LUMINANCE4, glenum.LUMINANCE8}, glenum.COMPRESSED_LUMINANCE},
	{glenum.LUMINANCE, vkbackend.SRGBA8, names{glenum.SLUMINANCE, glenum.SLUMINANCE8}, glenum.COMPRESSED_SLUMINANCE},
	{glenum.LUMINANCE, vkbackend.R16, names{glenum.LUMINANCE12, glenum.LUMINANCE16}, 0},
	{glenum.LUMINANCE, vkbackend.R16F, names{glenum.LUMINANCE16F_ARB}, 0},
	{glenum.LUMINANCE, vkbackend.R32F, names{glenum.LUMINANCE32F_ARB}, 0},

	{glenum.LUMINANCE_ALPHA, vkbackend.RGBA8, names{
		glenum.LUMINANCE_ALPHA, 2, glenum.LUMINANCE4_ALPHA4, glenum.LUMINANCE6_ALPHA2, glenum.LUMINANCE8_ALPHA8,
	}, glenum.COMPRESSED_LUMINANCE_ALPHA},
	{glenum.LUMINANCE_ALPHA, vkbackend.SRGBA8, names{glenum.SLUMINANCE_ALPHA, glenum.SLUMINANCE8_ALPHA8}, glenum.COMPRESSED_SLUMINANCE_ALPHA},
	{glenum.LUMINANCE_ALPHA, vkbackend.RGBA16, names{glenum.LUMINANCE12_ALPHA4, glenum.LUMINANCE12_ALPHA12, glenum.LUMINANCE16_ALPHA16}, 0},
	{glenum.LUMINANCE_ALPHA, vkbackend.RGBA16F, names{glenum.LUMINANCE_ALPHA16F_ARB}, 0},
	{glenum.LUMINANCE_ALPHA, vkbackend.RGBA32F, names{glenum.LUMINANCE_ALPHA32F_ARB}, 0},

	{glenum.INTENSITY, vkbackend.RGBA8, names{glenum.INTENSITY, glenum.INTENSITY4, glenum.INTENSITY8}, glenum.COMPRESSED_INTENSITY},
	{glenum.INTENSITY, vkbackend.R16, names{glenum.INTENSITY12, glenum.INTENSITY16}, 0},
	{glenum.INTENSITY, vkbackend.R16F, names{glenum.INTENSITY16F_ARB}, 0},
	{glenum.INTENSITY, vkbackend.R32F, names{glenum.INTENSITY32F_ARB}, 0},

	{glenum.RED, vkbackend.RGBA8, names{glenum.RED, glenum.R8}, compressedRed},
	{glenum.RED, vkbackend.R16, names{glenum.R16}, 0},
	{glenum.RED, vkbackend.R16F, names{glenum.R16F}, 0},
	{glenum.RED, vkbackend.R32F, names{glenum.R32F}, 0},

	{glenum.RG, vkbackend.RGBA8, names{glenum.RG, glenum.RG8}, compressedRG},
	{glenum.RG, vkbackend.RG16, names{glenum.RG16}, 0},
	{glenum.RG, vkbackend.RG16F, names{glenum.RG16F}, 0},
	{glenum.RG, vkbackend.RG32F, names{glenum.RG32F}, 0},

	{glenum.RGB, vkbackend.RGBA8, names{
		glenum.RGB, 3, glenum.R3_G3_B2, glenum.RGB4, glenum.RGB5, glenum.RGB8, glenum.COMPRESSED_RGB_S3TC_DXT1_EXT,
	}, glenum.COMPRESSED_RGB},
	{glenum.RGB, vkbackend.SRGBA8, names{glenum.SRGB, glenum.SRGB8, glenum.COMPRESSED_SRGB_S3TC_DXT1_EXT}, glenum.COMPRESSED_SRGB},
	{glenum.RGB, vkbackend.RGBA16, names{glenum.RGB10, glenum.RGB12, glenum.RGB16}, 0},
	{glenum.RGB, vkbackend.RGBA16F, names{glenum.RGB16F_ARB}, 0},
	{glenum.RGB, vkbackend.RGBA32F, names{glenum.RGB32F_ARB}, 0},

	{glenum.RGBA, vkbackend.RGBA8, names{
		glenum.RGBA, 4, glenum.RGBA2, glenum.RGBA4, glenum.RGB5_A1, glenum.RGBA8,
		glenum.COMPRESSED_RGBA_S3TC_DXT1_EXT, glenum.COMPRESSED_RGBA_S3TC_DXT3_EXT, glenum.COMPRESSED_RGBA_S3TC_DXT5_EXT,
	}, glenum.COMPRESSED_RGBA},
	{glenum.RGBA, vkbackend.SRGBA8, names{
		glenum.SRGB_ALPHA, glenum.SRGB8_ALPHA8,
		glenum.COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, glenum.COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, glenum.COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT,
	}, glenum.COMPRESSED_SRGB_ALPHA},
	{glenum.RGBA, vkbackend.RGBA16, names{glenum.RGB10_A2, glenum.RGBA12, glenum.RGBA16}, 0},
	{glenum.RGBA, vkbackend.RGBA16F, names{glenum.RGBA16F_ARB}, 0},
	{glenum.RGBA, vkbackend.RGBA32F, names{glenum.RGBA32F_ARB}, 0},

	{glenum.DEPTH_COMPONENT, vkbackend.DepthStencil, names{
		glenum.DEPTH_COMPONENT, glenum.DEPTH_COMPONENT16, glenum.DEPTH_COMPONENT24, glenum.DEPTH_COMPONENT32,
	}, 0},
	{glenum.DEPTH_COMPONENT, vkbackend.FloatDepthStencil, names{glenum.DEPTH_COMPONENT32F}, 0},
	{glenum.DEPTH_STENCIL, vkbackend.DepthStencil, names{glenum.DEPTH_STENCIL, glenum.DEPTH24_STENCIL8}, 0},
	{glenum.DEPTH_STENCIL, vkbackend.FloatDepthStencil, names{glenum.DEPTH32F_STENCIL8}, 0},
	{glenum.STENCIL_INDEX, vkbackend.DepthStencil, names{
		glenum.STENCIL_INDEX, glenum.STENCIL_INDEX1, glenum.STENCIL_INDEX4, glenum.STENCIL_INDEX8, glenum.STENCIL_INDEX16,
	}, 0},
}

var formatsByName = func() map[glenum.Enum]Format {
	all := map[glenum.Enum]Format{}
	for _, row := range formatTable {
		for _, name := range row.names {
			all[name] = Format{Internal: name, Base: row.base, stored: row.stored}
		}
		if row.generic != 0 {
			all[row.generic] = Format{Internal: row.base, Base: row.base, stored: row.stored}
		}
	}
	return all
}()

// fallbacks replace the formats that Vulkan does not promise to filter and to blend. GL lets
// the precision differ from what was asked for, and queries give the true one.
var fallbacks = map[vkbackend.Format]vkbackend.Format{
	vkbackend.RGBA16: vkbackend.RGBA8, vkbackend.RG16: vkbackend.RGBA8, vkbackend.R16: vkbackend.RGBA8,
	vkbackend.RGBA32F: vkbackend.RGBA16F, vkbackend.RG32F: vkbackend.RG16F, vkbackend.R32F: vkbackend.R16F,
}

// ParseFormat looks up an internal format of textures or of renderbuffers on a device.
func ParseFormat(internal glenum.Enum, caps *vkbackend.Caps) (Format, bool) {
	f, known := formatsByName[internal]
	complete := vkbackend.Abilities{Usable: true, Filtered: true, Blended: true, Blitted: true}
	if fallback, optional := fallbacks[f.stored]; optional && caps.Abilities[f.stored] != complete {
		f.stored = fallback
	}
	// A software driver would decode a block for every sample.
	f.inBlocks = f.Compressed() && !caps.CPU && caps.Abilities[vkbackend.BC1RGB].Usable
	return f, known && caps.Abilities[f.stored].Usable
}

// IsGenericCompressed reports whether a format leaves the choice of compression to us, who use none.
func IsGenericCompressed(internal glenum.Enum) bool {
	f, known := formatsByName[internal]
	return known && f.Internal != internal
}
