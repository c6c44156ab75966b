// Package hostsample filters textures on the CPU, for the vertex shaders of draws that take that route (GL 2.1 §3.8.8).
package hostsample

import (
	"cmp"
	"math"

	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Sampler reads one texture as shaders.Vertex does, but for anisotropy.
type Sampler struct {
	// Sampling has no Image if the texture is incomplete.
	texture.Sampling
	// Recorder returns a recorder with all earlier draws in it.
	Recorder func() *vkbackend.Recorder
	// Err is the first failure to read texels back.
	Err error

	levels map[vkbackend.Layer]*level
}

// Lookup takes the arguments of ir.Builder.Lookup for a sampler that is declared so.
func (s *Sampler) Lookup(declared ir.Sampler, detail ir.Detail, args [4]linear.Vec4) linear.Vec4 {
	if s.Texture.Image == nil {
		return linear.Vec4{3: 1}
	}
	at, details, reference := args[0], args[1:], float32(0)
	if declared.Shadow {
		reference, details = linear.Saturate(args[1][0]), args[2:]
	}
	face := 0
	if s.Key.Target == shaders.TextureCube {
		face, at = onCube(at)
	}
	at = s.inImage(at)
	for axis := range 3 {
		if s.Key.Clamp>>axis&1 != 0 {
			at[axis] = min(linear.Saturate(at[axis]), math.Nextafter32(1, 0)) // At one, a nearest filter would fetch the border.
		}
	}
	texel := s.filter(face, at, reference, s.levelOfDetail(detail, details))
	return swizzled(expanded(texel, s.Key.Format), s.Key.Swizzle)
}

// inImage scales coordinates, or their gradient, to [0, 1] and clears those that the target lacks.
func (s *Sampler) inImage(v linear.Vec4) linear.Vec4 {
	switch s.Key.Target {
	case shaders.Texture1D:
		return linear.Vec4{v[0]}
	case shaders.TextureRectangle:
		return linear.Vec4{v[0] * s.Numbers.Scale[0], v[1] * s.Numbers.Scale[1]}
	case shaders.Texture3D:
		return v
	}
	return linear.Vec4{v[0], v[1]}
}

// onCube returns the face that a direction meets, and the place on it (GL 2.1 table 3.19).
func onCube(d linear.Vec4) (face int, at linear.Vec4) {
	major := 0
	for axis := range 3 {
		if math.Abs(float64(d[axis])) >= math.Abs(float64(d[major])) {
			major = axis
		}
	}
	face, length := 2*major, d[major]
	if length < 0 {
		face, length = face+1, -length
	}
	x, y, z := d[0], d[1], d[2]
	st := [6][2]float32{{-z, -y}, {z, -y}, {x, z}, {x, -z}, {x, -y}, {-x, -y}}[face]
	return face, linear.Vec4{(st[0]/length + 1) / 2, (st[1]/length + 1) / 2}
}

func (s *Sampler) levelOfDetail(detail ir.Detail, details []linear.Vec4) float32 {
	lod := s.Numbers.Scale[2]
	switch detail {
	case ir.Biased, ir.Level:
		lod += details[0][0]
	case ir.Gradients:
		width, height, depth := s.layer(0, 0).Size()
		size := linear.Vec4{float32(width), float32(height), float32(depth)}
		longest := max(s.inImage(details[0]).Mul(size).Length3(), s.inImage(details[1]).Mul(size).Length3())
		lod += float32(math.Log2(float64(longest)))
	}
	if sampler := &s.Texture.Sampler; lod > sampler.MinLOD { // NaN gives the least.
		return min(lod, sampler.MaxLOD)
	}
	return s.Texture.Sampler.MinLOD
}

func (s *Sampler) filter(face int, at linear.Vec4, reference, lod float32) linear.Vec4 {
	sampler, last := &s.Texture.Sampler, int(s.Texture.Levels)-1
	switch whole, fraction := math.Modf(float64(lod)); {
	case lod <= 0:
		return s.filterLevel(s.level(face, 0), at, reference, sampler.LinearMag)
	case !sampler.LinearMip || int(whole) >= last:
		nearest := min(int(math.Ceil(float64(lod)+0.5))-1, last)
		return s.filterLevel(s.level(face, nearest), at, reference, sampler.LinearMin)
	default:
		fine := s.filterLevel(s.level(face, int(whole)), at, reference, sampler.LinearMin)
		return fine.Lerp(s.filterLevel(s.level(face, int(whole)+1), at, reference, sampler.LinearMin), float32(fraction))
	}
}

// filterLevel weighs the up to eight texels around a place.
func (s *Sampler) filterLevel(l *level, at linear.Vec4, reference float32, interpolate bool) (sum linear.Vec4) {
	var first [3]int
	var beyond [3]float32 // the weight of the second texel
	for axis, size := range l.size {
		if x := float64(at[axis]) * float64(size); interpolate && (size > 1 || s.Texture.Sampler.Wrap[axis] == vkbackend.ClampToBorder) {
			first[axis], beyond[axis] = int(math.Floor(x-0.5)), float32(x-0.5-math.Floor(x-0.5))
		} else {
			first[axis] = int(math.Floor(x))
		}
	}
	for corner := range 8 {
		place, weight := first, float32(1)
		for axis := range place {
			second := corner >> axis & 1
			place[axis] += second
			weight *= [2]float32{1 - beyond[axis], beyond[axis]}[second]
		}
		if weight > 0 {
			sum = sum.Add(s.compared(s.texel(l, place), reference).Scale(weight))
		}
	}
	return sum
}

func (s *Sampler) texel(l *level, place [3]int) linear.Vec4 {
	for axis, size := range l.size {
		switch i := &place[axis]; s.Texture.Sampler.Wrap[axis] {
		case vkbackend.Repeat:
			*i = (*i%size + size) % size
		case vkbackend.Mirror:
			*i = (*i%(2*size) + 2*size) % (2 * size)
			*i = min(*i, 2*size-1-*i)
		case vkbackend.ClampToEdge:
			*i = min(max(*i, 0), size-1)
		default:
			if *i < 0 || *i >= size {
				return s.border()
			}
		}
	}
	return l.at(place)
}

func (s *Sampler) border() linear.Vec4 {
	if s.Key.Border {
		return s.Numbers.Border
	}
	return [...]linear.Vec4{
		vkbackend.TransparentBlack: {}, vkbackend.OpaqueBlack: {3: 1}, vkbackend.OpaqueWhite: {1, 1, 1, 1},
	}[s.Texture.Sampler.Border]
}

// compared uses that a comparison's value has a bit for each of less, equal and greater.
func (s *Sampler) compared(texel linear.Vec4, reference float32) linear.Vec4 {
	if !s.Key.Shadow {
		return texel
	}
	return linear.Vec4{float32(s.Texture.Sampler.Compare >> (1 + cmp.Compare(reference, texel[0])) & 1)}
}

func expanded(t linear.Vec4, format shaders.TexelFormat) linear.Vec4 {
	r, a := t[0], t[3]
	return [...]linear.Vec4{
		shaders.TexelRGBA: t, shaders.TexelRGB: {r, t[1], t[2], 1}, shaders.TexelRG: {r, t[1], 0, 1}, shaders.TexelRed: {r, 0, 0, 1},
		shaders.TexelAlpha: {3: a}, shaders.TexelRedAsAlpha: {3: r},
		shaders.TexelLuminance: {r, r, r, 1}, shaders.TexelLuminanceAlpha: {r, r, r, a}, shaders.TexelIntensity: {r, r, r, r},
	}[format]
}

func swizzled(c linear.Vec4, swizzle [4]shaders.Channel) (picked linear.Vec4) {
	for i, from := range swizzle {
		picked[i] = [...]float32{
			shaders.Unswizzled: c[i], shaders.FromRed: c[0], shaders.FromGreen: c[1], shaders.FromBlue: c[2], shaders.FromAlpha: c[3],
			shaders.FromZero: 0, shaders.FromOne: 1,
		}[from]
	}
	return picked
}
