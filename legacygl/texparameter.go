package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/linear"
)

func wrapField(t *texture.Params, name Enum) *Enum {
	if name == TextureWrapR {
		return &t.Wrap[2]
	}
	return &t.Wrap[name-TextureWrapS]
}

// texParameter sets a parameter of the bound texture. An enum is given as float32(Linear), for instance.
//
//gl:command list
func (c *Context) texParameter(target, name Enum, values ...float32) {
	o := c.boundTexture(target)
	if o == nil {
		return
	}
	t, p := o.Params(), c.parameter(name, values, 0)
	filters := []Enum{Nearest, Linear, NearestMipmapNearest, LinearMipmapNearest, NearestMipmapLinear, LinearMipmapLinear}
	wraps := []Enum{Clamp, ClampToEdge, ClampToBorder, Repeat, MirroredRepeat}
	if o.Target == texture.TargetRectangle {
		filters, wraps = filters[:2], wraps[:3]
	}
	switch name {
	case TextureMinFilter:
		p.setOneOf(&t.MinFilter, filters...)
	case TextureMagFilter:
		p.setOneOf(&t.MagFilter, filters[:2]...)
	case TextureWrapS, TextureWrapT, TextureWrapR:
		p.setOneOf(wrapField(&t, name), wraps...)
	case TextureBorderColor:
		p.setClampedColor(&t.BorderColor)
	case TexturePriority:
		p.values[0] = linear.Saturate(p.values[0])
		p.setNumber(&t.Priority)
	case TextureMinLOD:
		p.setNumber(&t.MinLOD)
	case TextureMaxLOD:
		p.setNumber(&t.MaxLOD)
	case TextureLODBias:
		p.setNumber(&t.LODBias)
	case TextureBaseLevel:
		if o.Target == texture.TargetRectangle && p.values[0] > 0 {
			c.fail(InvalidOperation, "a rectangle texture has only level zero")
		} else if p.within(0, unbounded) {
			t.BaseLevel = roundToInt(p.values[0])
		}
	case TextureMaxLevel:
		if p.within(0, unbounded) {
			t.MaxLevel = roundToInt(p.values[0])
		}
	case TextureMaxAnisotropy:
		p.values[0] = min(p.values[0], texture.MaxAnisotropy)
		p.setWithin(&t.Anisotropy, 1, unbounded)
	case GenerateMipmap:
		p.setFlag(&t.GenerateMipmap)
	case DepthTextureMode:
		p.setOneOf(&t.DepthMode, Luminance, Intensity, Alpha)
	case TextureCompareMode:
		p.setOneOf(&t.CompareMode, None, CompareRToTexture)
	case TextureCompareFunc:
		p.setOneOf(&t.CompareFunc, Never, Less, Equal, LEqual, Greater, NotEqual, GEqual, Always)
	default:
		p.unknown()
	}
	if o.SetParams(t) {
		c.state.Dirty |= state.DirtyTexture
	}
}

// getTexParameter returns a parameter of the bound texture.
//
//gl:command
func (c *Context) getTexParameter(target, name Enum) Value {
	o := c.boundTexture(target)
	if o == nil {
		return Value{}
	}
	switch t := o.Params(); name {
	case TextureMinFilter:
		return numbers(t.MinFilter)
	case TextureMagFilter:
		return numbers(t.MagFilter)
	case TextureWrapS, TextureWrapT, TextureWrapR:
		return numbers(*wrapField(&t, name))
	case TextureBorderColor:
		return fractions(t.BorderColor[:]...)
	case TexturePriority:
		return fractions(t.Priority)
	case TextureResident:
		return booleans(true)
	case TextureMinLOD:
		return numbers(t.MinLOD)
	case TextureMaxLOD:
		return numbers(t.MaxLOD)
	case TextureLODBias:
		return numbers(t.LODBias)
	case TextureBaseLevel:
		return numbers(t.BaseLevel)
	case TextureMaxLevel:
		return numbers(t.MaxLevel)
	case TextureMaxAnisotropy:
		return numbers(t.Anisotropy)
	case GenerateMipmap:
		return booleans(t.GenerateMipmap)
	case DepthTextureMode:
		return numbers(t.DepthMode)
	case TextureCompareMode:
		return numbers(t.CompareMode)
	case TextureCompareFunc:
		return numbers(t.CompareFunc)
	}
	return c.noValue("parameter name", name)
}

// getTexLevelParameter returns a size, or the format, of one image of the bound texture or of a proxy.
//
//gl:command
func (c *Context) getTexLevelParameter(target Enum, level int, name Enum) Value {
	at, ok := c.imageTarget(target, level, anyDimensions, true)
	if !ok {
		return Value{}
	}
	l := c.layoutAt(at)
	borders := at.borders(l.Border)
	switch name {
	case TextureWidth:
		return numbers(l.Width + 2*borders[0])
	case TextureHeight:
		return numbers(l.Height + 2*borders[1])
	case TextureDepth:
		return numbers(l.Depth + 2*borders[2])
	case TextureBorder:
		return numbers(l.Border)
	case TextureInternalFormat:
		if l.Internal == 0 && !at.proxy {
			return numbers(1)
		}
		return numbers(l.Internal)
	case TextureRedSize, TextureGreenSize, TextureBlueSize:
		return bitsIf(l.Base == RGB || l.Base == RGBA, l.ColorBits()[name-TextureRedSize])
	case TextureAlphaSize:
		return bitsIf(l.Channels()&texture.Alpha != 0, l.ColorBits()[3])
	case TextureLuminanceSize:
		return bitsIf(l.Base == Luminance || l.Base == LuminanceAlpha, colorBits)
	case TextureIntensitySize:
		return bitsIf(l.Base == Intensity, colorBits)
	case TextureDepthSize:
		return bitsIf(l.HasDepth(), depthBits)
	case TextureStencilSize:
		return bitsIf(l.HasStencil(), stencilBits)
	case TextureCompressed:
		return booleans(l.Compressed())
	case TextureCompressedImageSize:
		if blocks, compressed := l.Blocks(); compressed && !at.proxy {
			return numbers(blocks.Size(l.Width, l.Height))
		}
		c.fail(InvalidOperation, "the image is a proxy, or is not compressed")
		return Value{}
	}
	return c.noValue("parameter name", name)
}
