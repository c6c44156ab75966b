package legacygl_test

import (
	"math"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// This file states GL 1.5 §2.14.1 in plain Go, and shares no code with the layer.

type vector [3]float64

func toVector(v []float32) vector       { return vector{float64(v[0]), float64(v[1]), float64(v[2])} }
func (a vector) plus(b vector) vector   { return vector{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a vector) times(b vector) vector  { return vector{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }
func (a vector) scale(s float64) vector { return a.times(vector{s, s, s}) }
func (a vector) dot(b vector) float64   { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a vector) unit() vector           { return a.scale(1 / math.Sqrt(a.dot(a))) }

type lamp struct {
	ambient, diffuse, specular, position, direction, attenuation vector
	positional                                                   bool
	cutoff, exponent                                             float64
}

type surface struct {
	colors    map[gl.Enum]vector
	shininess float64
}

type litScene struct {
	ambient                                      vector
	lamps                                        []lamp
	sides                                        [2]surface
	twoSide, localViewer, separateSpecular, back bool
	normalMode                                   gl.Enum
	scale                                        vector
	tracked                                      gl.Enum
}

// shade also reports whether the vertex is so near a step in the equation that rounding decides.
func (s *litScene) shade(position, normal, color vector) (lit vector, doubtful bool) {
	position = position.times(s.scale)
	normal = normal.times(vector{1 / s.scale[0], 1 / s.scale[1], 1 / s.scale[2]})
	switch s.normalMode {
	case gl.Normalize:
		normal = normal.unit()
	case gl.RescaleNormal:
		normal = normal.scale(s.scale[2])
	}
	m := s.sides[0]
	if s.twoSide && s.back {
		m, normal = s.sides[1], normal.scale(-1)
	}
	material := func(name gl.Enum) vector {
		if name == s.tracked || s.tracked == gl.AmbientAndDiffuse && (name == gl.Ambient || name == gl.Diffuse) {
			return color
		}
		return m.colors[name]
	}
	primary, secondary := material(gl.Emission).plus(material(gl.Ambient).times(s.ambient)), vector{}
	for _, l := range s.lamps {
		toLight, weight := l.position, 1.0
		if l.positional {
			toLight = l.position.plus(position.scale(-1))
			squared := toLight.dot(toLight)
			weight /= l.attenuation.dot(vector{1, math.Sqrt(squared), squared})
		}
		toLight = toLight.unit()
		if l.cutoff != 180 {
			cosine, limit := -toLight.dot(l.direction.unit()), math.Cos(l.cutoff*math.Pi/180)
			doubtful = doubtful || math.Abs(cosine-limit) < 1e-3
			if weight *= math.Pow(max(cosine, 0), l.exponent); cosine < limit {
				weight = 0
			}
		}
		toEye, facing := vector{0, 0, 1}, normal.dot(toLight)
		if s.localViewer {
			toEye = position.scale(-1).unit()
		}
		primary = primary.plus(material(gl.Ambient).times(l.ambient).plus(material(gl.Diffuse).times(l.diffuse).scale(max(facing, 0))).scale(weight))
		if doubtful = doubtful || math.Abs(facing) < 1e-3; facing > 0 {
			shine := math.Pow(max(normal.dot(toLight.plus(toEye).unit()), 0), m.shininess)
			secondary = secondary.plus(material(gl.Specular).times(l.specular).scale(weight * shine))
		}
	}
	return primary.plus(secondary), doubtful
}

func randomLitScene(c *gl.Context, r random) *litScene {
	set := func(to func(...float32), count int, low, high float32) vector {
		values := append(r.numbers(3, low, high), 1)
		to(values[:count]...)
		return toVector(values)
	}
	flag := func(name gl.Enum, off, on gl.Enum) bool {
		value := [...]gl.Enum{off, on}[r.IntN(2)]
		c.LightModel(name, float32(value))
		return value == on
	}
	s := &litScene{
		ambient: set(func(v ...float32) { c.LightModel(gl.LightModelAmbient, v...) }, 4, 0, 0.3),
		twoSide: flag(gl.LightModelTwoSide, 0, 1), localViewer: flag(gl.LightModelLocalViewer, 0, 1), back: r.chance(),
		separateSpecular: flag(gl.LightModelColorControl, gl.SingleColor, gl.SeparateSpecularColor),
		normalMode:       [...]gl.Enum{gl.Lighting, gl.Normalize, gl.RescaleNormal}[r.IntN(3)],
	}
	for _, number := range r.Perm(8)[:1+r.IntN(8)] {
		light := gl.Light0 + gl.Enum(number)
		to := func(name gl.Enum) func(...float32) { return func(v ...float32) { c.Light(light, name, v...) } }
		l := lamp{
			ambient: set(to(gl.Ambient), 4, 0, 0.1), diffuse: set(to(gl.Diffuse), 4, 0, 0.6), specular: set(to(gl.Specular), 4, 0, 0.6),
			direction: set(to(gl.SpotDirection), 3, -1, 1), exponent: set(to(gl.SpotExponent), 1, 0, 4)[0], cutoff: 180, positional: r.chance(),
		}
		for i := range l.attenuation {
			l.attenuation[i] = set(to(gl.ConstantAttenuation+gl.Enum(i)), 1, 0.1, 0.6)[0]
		}
		position := append(r.numbers(3, -3, 3), 0)
		if l.position = toVector(position); l.positional {
			position[3], l.position = 2, l.position.scale(0.5)
		}
		if c.Light(light, gl.Position, position...); r.chance() {
			l.cutoff = set(to(gl.SpotCutoff), 1, 40, 90)[0]
		}
		c.Enable(light)
		s.lamps = append(s.lamps, l)
	}
	for i, face := range [...]gl.Enum{gl.Front, gl.Back} {
		s.sides[i] = surface{map[gl.Enum]vector{}, set(func(v ...float32) { c.Material(face, gl.Shininess, v...) }, 1, 1, 12)[0]}
		for n, name := range [...]gl.Enum{gl.Emission, gl.Ambient, gl.Diffuse, gl.Specular} {
			s.sides[i].colors[name] = set(func(v ...float32) { c.Material(face, name, v...) }, 4, 0, min(0.2+0.4*float32(n), 1))
		}
	}
	if s.tracked = [...]gl.Enum{0, 0, gl.Emission, gl.Ambient, gl.Diffuse, gl.Specular, gl.AmbientAndDiffuse}[r.IntN(7)]; s.tracked != 0 {
		c.ColorMaterial(gl.FrontAndBack, s.tracked)
		c.Enable(gl.ColorMaterial)
	}
	s.scale = set(func(v ...float32) { c.Scale(v[0], v[1], v[2]) }, 3, 1, 1.3)
	if c.Enable(gl.Lighting); s.back {
		c.FrontFace(gl.CW)
	}
	c.Enable(s.normalMode)
	return s
}

// Each pixel gets a flat triangle of its own, lit by the shader and then by the CPU's path.
func TestLightingFollowsTheEquation(t *testing.T) {
	c, checked := newContext(t), 0
	for seed := range 40 {
		r := seeded(seed)
		c.PushAttrib(gl.AllAttribBits)
		c.LoadIdentity()
		s := randomLitScene(c, r)
		c.ShadeModel(gl.Flat)
		c.Enable(gl.ScissorTest)
		for x := range side {
			position, normal, color := r.numbers(3, -0.7, 0.7), r.numbers(3, -0.57, 0.57), r.numbers(3, 0, 1)
			for y := range 2 {
				c.Scissor(x, y, 1, 1)
				c.Viewport(x-500, y-500, 1001, 1001)
				drawFlatOverPixel(c, position, normal, color, y == 1)
			}
			want, doubtful := s.shade(toVector(position), toVector(normal), toVector(color))
			for i, got := range headless.Pixels(c, x, 0, 1, 2) {
				if channel := i % 4; !doubtful && channel < 3 {
					if checked++; math.Abs(float64(got)-255*min(want[channel], 1)) > 2 {
						t.Fatalf("seed %d, vertex %d, path %d: channel %d is %d, want %.1f in %+v", seed, x, i/4, channel, got, 255*want[channel], s)
					}
				}
			}
		}
		c.PopAttrib()
	}
	if checked < 7000 {
		t.Errorf("only %d values were checked", checked)
	}
}

// drawFlatOverPixel draws a triangle whose last vertex is the given one, with the view's centre inside it.
func drawFlatOverPixel(c *gl.Context, position, normal, color []float32, onCPU bool) {
	x, y, z := position[0], position[1], position[2]
	c.Normal(normal[0], normal[1], normal[2])
	c.Color3(color[0], color[1], color[2])
	backShininess := c.GetMaterial(gl.Back, gl.Shininess).Float(0)
	c.Begin(gl.TriangleStrip)
	reach := 1 / float32(math.Hypot(float64(x), float64(y)))
	c.Vertex3((-x-y)*reach, (x-y)*reach, z)
	if onCPU { // A material that changes within a strip takes the software path.
		c.Material(gl.Back, gl.Shininess, 128)
		c.Material(gl.Back, gl.Shininess, backShininess)
	}
	c.Vertex3((y-x)*reach, (-x-y)*reach, z)
	c.Vertex3(x, y, z)
	c.End()
}
