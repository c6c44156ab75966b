package legacygl_test

import (
	"fmt"
	"math"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// filtering is GL 2.1 §3.8.7 and §3.8.8 for a square texture of greys.
type filtering struct {
	minify, magnify, wrap gl.Enum
	levels                [][]float32
}

const (
	filteredSide = 8
	borderGrey   = 0.4
)

func everyFiltering(r random, visit func(filtering)) {
	for _, minify := range []gl.Enum{gl.Nearest, gl.Linear, gl.NearestMipmapNearest, gl.NearestMipmapLinear, gl.LinearMipmapNearest, gl.LinearMipmapLinear} {
		for _, magnify := range []gl.Enum{gl.Nearest, gl.Linear} {
			for _, wrap := range []gl.Enum{gl.Clamp, gl.ClampToEdge, gl.Repeat} {
				f := filtering{minify: minify, magnify: magnify, wrap: wrap}
				for size := filteredSide; size > 0; size /= 2 {
					f.levels = append(f.levels, r.numbers(size*size, 0, 1))
				}
				visit(f)
			}
		}
	}
}

func (f filtering) String() string { return fmt.Sprint(f.minify, " ", f.magnify, " ", f.wrap) }

func (f filtering) setParameters(c *gl.Context, target gl.Enum) {
	c.TexParameter(target, gl.TextureMinFilter, float32(f.minify))
	c.TexParameter(target, gl.TextureMagFilter, float32(f.magnify))
	c.TexParameter(target, gl.TextureWrapS, float32(f.wrap))
	c.TexParameter(target, gl.TextureWrapT, float32(f.wrap))
	c.TexParameter(target, gl.TextureBorderColor, borderGrey, borderGrey, borderGrey, 1)
}

func (f filtering) upload(c *gl.Context, target, format gl.Enum) {
	for level, texels := range f.levels {
		c.TexImage2D(target, level, format, filteredSide>>level, filteredSide>>level, 0, format, gl.Float, gl.Slice(texels))
	}
}

// at takes a whole level of detail, at which the mipmap filters agree.
func (f filtering) at(s, t float64, lod int) float64 {
	level, filter := 0, f.magnify
	if lod > 0 {
		filter = f.minify
	}
	if filter != gl.Nearest && filter != gl.Linear {
		level = lod
	}
	size := filteredSide >> level
	if f.wrap != gl.Repeat {
		s, t = min(max(s, 0), 1-1e-9), min(max(t, 0), 1-1e-9)
	}
	u, v := s*float64(size), t*float64(size)
	if filter == gl.Nearest || filter == gl.NearestMipmapNearest || filter == gl.NearestMipmapLinear {
		return f.texel(level, math.Floor(u), math.Floor(v))
	}
	i, j := math.Floor(u-0.5), math.Floor(v-0.5)
	a, b := u-0.5-i, v-0.5-j
	return (1-b)*((1-a)*f.texel(level, i, j)+a*f.texel(level, i+1, j)) + b*((1-a)*f.texel(level, i, j+1)+a*f.texel(level, i+1, j+1))
}

func (f filtering) texel(level int, column, row float64) float64 {
	size, i, j := filteredSide>>level, int(column), int(row)
	switch {
	case f.wrap == gl.Repeat:
		i, j = i&(size-1), j&(size-1)
	case f.wrap == gl.ClampToEdge:
		i, j = min(max(i, 0), size-1), min(max(j, 0), size-1)
	case min(i, j) < 0 || max(i, j) >= size:
		return borderGrey
	}
	return float64(f.levels[level][j*size+i])
}

// drawRamp fills the view with coordinates that follow from a place in pixels.
func drawRamp(c *gl.Context, coordsAt func(x, y float64) xyz) {
	c.Begin(gl.Quads)
	for _, corner := range [][2]float32{{0, 0}, {side, 0}, {side, side}, {0, side}} {
		coords := coordsAt(float64(corner[0]), float64(corner[1]))
		c.TexCoord4(coords[0], coords[1], coords[2], 1)
		c.Vertex2(corner[0], corner[1])
	}
	c.End()
}

func TestEveryFilterMeetsTheEdgeAsSpecified(t *testing.T) {
	for _, format := range []gl.Enum{gl.Luminance, gl.DepthComponent} {
		c := newContext(t)
		inPixels(c, 0, 0, side, side)
		c.Enable(gl.Texture2D)
		everyFiltering(seeded(2), func(f filtering) {
			t.Run(fmt.Sprint(format, " ", f), func(t *testing.T) {
				f.setParameters(c, gl.Texture2D)
				f.upload(c, gl.Texture2D, format)
				for _, lod := range []int{-1, 1} {
					coord := func(pixel float64) float64 { return 0.51 + (pixel-side/2)*math.Exp2(float64(lod))/filteredSide }
					drawRamp(c, func(x, y float64) xyz { return xyz{float32(coord(x)), float32(coord(y))} })
					wantEveryPixel(t, c, 5, func(x, y int) rgba { return grey(f.at(coord(float64(x)+0.5), coord(float64(y)+0.5), lod)) })
				}
			})
		})
	}
}

func TestEachFaceOfACubeIsFilteredAlone(t *testing.T) {
	// directions inverts GL 2.1 table 3.19, for s and t from -1 to 1.
	directions := func(s, t float32) [6]xyz {
		return [6]xyz{{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}}
	}
	c, face := newContext(t), 0
	inPixels(c, 0, 0, side, side)
	c.Enable(gl.TextureCubeMap)
	everyFiltering(seeded(3), func(f filtering) {
		t.Run(f.String(), func(t *testing.T) {
			face = (face + 5) % 6
			other := f
			other.levels = nil
			for _, texels := range f.levels {
				other.levels = append(other.levels, make([]float32, len(texels)))
			}
			for i := range 6 {
				other.upload(c, gl.TextureCubeMapPositiveX+gl.Enum(i), gl.Luminance)
			}
			f.upload(c, gl.TextureCubeMapPositiveX+gl.Enum(face), gl.Luminance)
			f.setParameters(c, gl.TextureCubeMap)
			f.wrap = gl.ClampToEdge // Whatever was asked for, as in llvmpipe.
			for _, lod := range []int{-2, 1} {
				c.TexParameter(gl.TextureCubeMap, gl.TextureLODBias, float32(lod+2))
				drawRamp(c, func(x, y float64) xyz { return directions(float32(2*x/side-1), float32(2*y/side-1))[face] })
				wantEveryPixel(t, c, 5, func(x, y int) rgba { return grey(f.at((float64(x)+0.5)/side, (float64(y)+0.5)/side, lod)) })
			}
		})
	})
}
