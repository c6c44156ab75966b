package shaders

import (
	"cmp"

	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/shaders/spirv"
)

// texture is a unit or a program's sampler, in either stage.
type texture struct {
	*spirv.Module
	key     *UnitKey
	numbers spirv.Uniform // a Unit
	// other has the white border, if the key says Border.
	sampler, other spirv.Sampler
	face           spirv.Float // of the lookup being written, if the key says Faces
}

// lookup is one reading of a texture.
type lookup struct {
	coords, reference spirv.Float
	detail            ir.Detail
	details           []spirv.Float // the bias, the level, or the two gradients
}

func (t Target) dimensions() int {
	return [...]int{Texture1D: 1, Texture2D: 2, Texture3D: 3, TextureCube: 3, TextureRectangle: 2}[t]
}

func newTexture(m *spirv.Module, key *UnitKey, binding int, numbers spirv.Uniform) texture {
	image := spirv.ImageType{Dimension: spirv.Image2D, Depth: key.Shadow, Arrayed: key.Faces}
	switch {
	case key.Target == Texture3D:
		image.Dimension = spirv.Image3D
	case key.takesDirection():
		image.Dimension = spirv.ImageCube
	}
	return texture{
		Module: m, key: key, numbers: numbers,
		sampler: m.Sampler(SamplerSet, uint32(binding), image), other: m.Sampler(SamplerSet, uint32(binding+1), image),
	}
}

// color returns the colour that a lookup gives (GL 1.5 table 3.21, ARB_texture_swizzle).
func (t *texture) color(l lookup) color {
	c := t.expand(t.sample(l))
	if t.key.Swizzle == [4]Channel{} {
		return c
	}
	channels := [...]spirv.Float{
		FromRed: c.rgb.X(), FromGreen: c.rgb.Y(), FromBlue: c.rgb.Z(), FromAlpha: c.alpha, FromZero: t.Const(0), FromOne: t.Const(1),
	}
	var picked [4]spirv.Float
	for i, from := range t.key.Swizzle {
		picked[i] = channels[cmp.Or(from, FromRed+Channel(i))]
	}
	return color{spirv.Vector(picked[:3]...), picked[3]}
}

func (t *texture) expand(texel spirv.Float) color {
	red, zero, one := texel.X(), t.Const(0), t.Const(1)
	switch t.key.Format {
	case TexelRGB:
		return color{texel.XYZ(), one}
	case TexelAlpha:
		return color{zero.Splat(3), texel.W()}
	case TexelLuminance:
		return color{red.Splat(3), one}
	case TexelLuminanceAlpha:
		return color{red.Splat(3), texel.W()}
	case TexelIntensity:
		return color{red.Splat(3), red}
	case TexelRedAsAlpha:
		return color{zero.Splat(3), red}
	case TexelRed:
		return color{spirv.Vector(red, zero, zero), one}
	case TexelRG:
		return color{spirv.Vector(texel.XY(), zero), one}
	}
	return split(texel)
}

// inImage turns GL's coordinates, or their gradient, into those of the image. Row is t of a 1D texture.
func (t *texture) inImage(coords spirv.Float, row float32) spirv.Float {
	switch t.key.Target {
	case Texture1D:
		return spirv.Vector(coords, t.Const(row))
	case TextureRectangle:
		return coords.Mul(t.numbers.Get("Scale").XY())
	}
	return coords
}

// sample returns the filtered texel.
func (t *texture) sample(l lookup) spirv.Float {
	if t.key.Faces {
		t.face, l = t.onFace(l)
	}
	read := func(at spirv.Float) spirv.Float {
		return t.read(t.clamped(l, at), l.reference, t.levelOfDetail(l, at))
	}
	at := t.inImage(l.coords, 0.5)
	if t.key.Filter.IsSet() {
		return t.filtered(t.clamped(l, at), t.footprint(l, at).Log2())
	}
	if t.key.Probes != 0 && l.detail <= ir.Biased {
		return t.anisotropic(at, t.sampler.Size(), t.key.Probes, read)
	}
	return read(at)
}

func (t *texture) read(at, reference spirv.Float, detail spirv.Detail) spirv.Float {
	if t.key.Faces {
		at = spirv.Vector(at, t.face)
	}
	border := t.numbers.Get("Border")
	if !t.key.Shadow {
		texel := t.sampler.Sample(at, detail)
		if t.key.Border {
			texel = texel.Add(t.other.Sample(at, detail).Sub(texel).Mul(border))
		}
		return texel
	}
	reference = reference.Saturate()
	passed := t.sampler.Compare(at, reference, detail)
	if t.key.Border {
		passed = reference.LessEqual(border.X()).Select(t.other.Compare(at, reference, detail), passed)
	}
	return passed.Splat(4)
}

// takesDirection reports whether the device picks a cube map's face.
func (u *UnitKey) takesDirection() bool { return u.Target == TextureCube && !u.Faces }

// clamps reports whether the shader clamps coordinates. A cube map's are a direction, which it must not.
func (u *UnitKey) clamps() bool { return u.Clamp != 0 && u.Target != TextureCube }

// NeedsSize reports whether the shader reads the size of the first level in Unit.Scale.
func (u *UnitKey) NeedsSize() bool {
	return u.Target == TextureRectangle || u.Margin != NoMargin || u.Filter.IsSet()
}

// marginInTexels is twice the step to which devices round a place in an image.
const marginInTexels = 1.0 / 128

func (t *texture) clamped(l lookup, at spirv.Float) spirv.Float {
	if !t.key.clamps() {
		return at
	}
	margin := t.Const(marginInTexels)
	if t.key.Margin == MarginOfEachLevel {
		margin = margin.Mul(t.footprint(l, at).Max(t.Const(1))).Min(t.Const(0.5))
	}
	coords := make([]spirv.Float, at.Size())
	for i := range coords {
		coords[i] = at.At(i)
		if !coordSet(t.key.Clamp).has(i) {
			continue
		}
		coords[i] = coords[i].Saturate()
		if t.key.Margin != NoMargin {
			coords[i] = coords[i].Min(t.texelSize(at).At(i).Mul(margin).OneMinus())
		}
	}
	return spirv.Vector(coords...)
}

// texelSize returns that of the first level, on as many axes as at has.
func (t *texture) texelSize(at spirv.Float) spirv.Float {
	scale := t.numbers.Get("Scale")
	if at.Size() == 3 {
		return spirv.Vector(scale.XY(), scale.W())
	}
	return scale.XY()
}

// footprint returns two to the power of the level of detail, before that is clamped (GL 2.1 §3.8.8).
func (t *texture) footprint(l lookup, at spirv.Float) spirv.Float {
	factor := t.bias(l).Exp2()
	if l.detail == ir.Level {
		return factor
	}
	dx, dy := t.gradients(l, at)
	return dx.Div(t.texelSize(at)).Length().Max(dy.Div(t.texelSize(at)).Length()).Mul(factor)
}

func (t *texture) gradients(l lookup, at spirv.Float) (dx, dy spirv.Float) {
	if l.detail == ir.Gradients {
		return t.inImage(l.details[0], 0), t.inImage(l.details[1], 0)
	}
	return at.DerivativeX(), at.DerivativeY()
}

// bias adds the texture's to the lookup's own bias or level.
func (t *texture) bias(l lookup) spirv.Float {
	bias := t.Const(0)
	if t.key.Bias {
		bias = t.numbers.Get("Scale").Z()
	}
	if l.detail == ir.Biased || l.detail == ir.Level {
		bias = bias.Add(l.details[0])
	}
	return bias
}

// levelOfDetail tells the sampler how to find it. At has the coordinates before clamping.
func (t *texture) levelOfDetail(l lookup, at spirv.Float) spirv.Detail {
	bias, biased := t.bias(l), t.key.Bias || l.detail == ir.Biased
	switch {
	case l.detail == ir.Level:
		return spirv.Level(bias)
	case l.detail == ir.Gradients, t.key.clamps() && !t.key.OneLevel:
		dx, dy := t.gradients(l, at)
		if biased {
			dx, dy = dx.Mul(bias.Exp2()), dy.Mul(bias.Exp2())
		}
		return spirv.Gradients(dx, dy)
	case biased && !t.key.OneLevel:
		return spirv.Biased(bias)
	}
	return spirv.Detail{}
}
