package legacygl_test

import (
	"bytes"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

func setEnabled(c *gl.Context, capability gl.Enum, on bool) {
	if c.Disable(capability); on {
		c.Enable(capability)
	}
}

// useMix sets all the state that general shaders choose by.
func useMix(c *gl.Context, r random) {
	pick := func(options ...gl.Enum) float32 { return float32(options[r.IntN(len(options))]) }
	for _, capability := range []gl.Enum{gl.Lighting, gl.Normalize, gl.Fog, gl.AlphaTest} {
		setEnabled(c, capability, r.chance())
	}
	c.ShadeModel(gl.Enum(pick(gl.Smooth, gl.Flat)))
	c.Fog(gl.FogMode, pick(gl.Linear, gl.Exp, gl.Exp2))
	c.AlphaFunc(gl.Never+gl.Enum(r.IntN(8)), 0.5)
	for _, unit := range []gl.Enum{gl.Texture1, gl.Texture0} {
		c.ActiveTexture(unit)
		c.TexEnv(gl.TextureEnv, gl.TextureEnvMode, pick(gl.Modulate, gl.Replace, gl.Decal, gl.Blend, gl.Add))
		for coord := range gl.Enum(2) {
			setEnabled(c, gl.TextureGenS+coord, r.chance())
			c.TexGen(gl.S+coord, gl.TextureGenMode, pick(gl.ObjectLinear, gl.EyeLinear, gl.SphereMap, gl.ReflectionMap, gl.NormalMap))
		}
	}
}

func prepareMixes(c *gl.Context) {
	r := seeded(1)
	for unit, format := range []gl.Enum{gl.RGBA, gl.RGB} {
		c.ActiveTexture(gl.Texture0 + gl.Enum(unit))
		c.BindTexture(gl.Texture2D, name(c.GenTextures))
		c.TexParameter(gl.Texture2D, gl.TextureMinFilter, float32(gl.Linear))
		c.TexImage2D(gl.Texture2D, 0, format, 2, 2, 0, gl.RGBA, gl.Float, gl.Slice(r.numbers(16, 0.3, 1)))
		c.TexEnv(gl.TextureEnv, gl.TextureEnvColor, r.numbers(4, 0, 1)...)
		c.Enable(gl.Texture2D)
	}
	c.Enable(gl.Light0)
	c.Enable(gl.DepthTest)
	c.Fog(gl.FogColor, 0.2, 0.9, 0.4, 1)
	c.LightModel(gl.LightModelTwoSide, 1)
	c.LightModel(gl.LightModelColorControl, float32(gl.SeparateSpecularColor))
	c.Material(gl.FrontAndBack, gl.Specular, 0.3, 0.1, 0.2, 1)
	c.Material(gl.FrontAndBack, gl.Diffuse, 0.9, 0.7, 0.5, 0.5)
}

// drawMixes gives each of count mixes a tile of the picture, with a quad in it.
func drawMixes(c *gl.Context, count, tiles int) {
	r := seeded(2)
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
	for i := range count {
		useMix(c, r)
		size := 2 / float32(tiles)
		c.LoadIdentity()
		c.Translate(float32(i%tiles)*size-1, float32(i/tiles%tiles)*size-1, 0)
		c.Scale(size, size, 1)
		c.Begin(gl.Quads)
		for _, corner := range [...][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
			c.Color4(r.Float32(), r.Float32(), r.Float32(), r.Float32())
			c.Normal(r.between(-0.1, 0.1), r.between(-0.1, 0.1), r.between(0.3, 1))
			c.TexCoord2(r.Float32(), r.Float32())
			c.Vertex3(corner[0], corner[1], r.between(-0.9, -0.2))
		}
		c.End()
	}
}

func TestGeneralShadersDrawWhatEachMixesOwnDo(t *testing.T) {
	const count, tiles = 36, 6
	render := func() (colors, depths []byte, general int) {
		c := newContext(t)
		prepareMixes(c)
		drawMixes(c, count, tiles)
		before := c.RendererStats().WithChoices
		drawMixes(c, count, tiles)
		depths = make([]byte, 4*side*side)
		c.ReadPixels(0, 0, side, side, gl.DepthComponent, gl.Float, gl.Slice(depths))
		return picture(c), depths, c.RendererStats().WithChoices - before
	}
	colors, depths, general := render()
	withoutTraits(func() {
		wantColors, wantDepths, _ := render()
		if wrong := headless.Differing(colors, wantColors, 1); wrong > 0 || !bytes.Equal(depths, wantDepths) || general != count {
			t.Errorf("%d draws took general shaders; %d colours differ, or some depth does", general, wrong)
		}
	})
}

func TestHundredsOfMixesTakeFewPipelinesAndSettleInOneFrame(t *testing.T) {
	c := newContext(t)
	prepareMixes(c)
	drawMixes(c, 300, 16)
	first := c.Stats()
	wantFewAllocations(t, c, 16, func() { drawMixes(c, 300, 16) })
	if built := c.Stats().PipelinesBuilt; first.PipelinesBuilt > 20 || built > first.PipelinesBuilt {
		t.Errorf("%d pipelines were built in the first frame, and %d in all", first.PipelinesBuilt, built)
	}
}

func TestHeavyRunsTakeTheirOwnShaders(t *testing.T) {
	const large = 256
	c := headless.New(t, large, large)
	prepareMixes(c)
	drawMixes(c, 36, 16)
	general := func(draw func()) int {
		c.ShadeModel(gl.Smooth + gl.Flat - c.Get(gl.ShadeModel).Enum(0))
		c.LoadIdentity()
		before := c.RendererStats().WithChoices
		draw()
		return c.RendererStats().WithChoices - before
	}
	rects := func(count int, size float32) func() {
		return func() {
			for range count {
				c.Rect(0, 0, size, size)
			}
		}
	}
	if got := general(rects(1000, 0.01)); got == 0 || got > 64 {
		t.Errorf("%d draws of a long run took general shaders", got)
	}
	if got := general(rects(1, 1)); (got == 0) != headless.OnCPU(t) {
		t.Errorf("%d large draws took general shaders", got)
	}
	if got := general(rects(1000, 0.01)); got != 0 {
		t.Errorf("%d draws took general shaders, though the last run of their mix was long", got)
	}
}
