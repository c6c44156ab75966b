package shaders

// Environment is one of the texture environments that are older than COMBINE.
type Environment uint8

// The environments.
const (
	EnvModulate Environment = iota
	EnvReplace
	EnvDecal
	EnvBlend
	EnvAdd
	environmentCount
)

// Combiners restates GL 1.5 tables 3.22 and 3.23, for a unit whose texture has a format.
func (e Environment) Combiners(format TexelFormat, unit int) (rgb, alpha Combiner) {
	type args = [3]CombineArg
	source := FromTexture0 + CombineSource(unit)
	texel, previous, constant := CombineArg{Source: source}, CombineArg{}, CombineArg{Source: FromConstant}
	rgb = Combiner{Op: Modulate, Args: args{texel, previous}}
	alpha = rgb
	switch e {
	case EnvReplace:
		rgb.Op, alpha.Op = Replace, Replace
	case EnvBlend:
		rgb = Combiner{Op: Interpolate, Args: args{constant, previous, texel}}
	case EnvAdd:
		rgb.Op = Add
	case EnvDecal:
		switch format {
		case TexelRGB, TexelRG, TexelRed:
			return Combiner{Args: args{texel}}, Combiner{}
		case TexelRGBA:
			return Combiner{Op: Interpolate, Args: args{texel, previous, {Source: source, Alpha: true}}}, Combiner{}
		}
		return Combiner{}, Combiner{}
	}
	switch format {
	case TexelIntensity:
		alpha = rgb
	case TexelAlpha, TexelRedAsAlpha:
		rgb = Combiner{}
	case TexelRGB, TexelRG, TexelRed, TexelLuminance:
		alpha = Combiner{}
	}
	return rgb, alpha
}
