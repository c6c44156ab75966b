package legacygl_test

import (
	"bytes"
	"testing"

	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

var (
	skipped  = gl.Stats{SkippedDraws: 1}
	onCPU    = gl.Stats{CPUDraws: 1}
	resident = gl.Stats{ResidentDraws: 1}
	streamed = gl.Stats{StreamedDraws: 1}
)

func wantRoute(t *testing.T, c *gl.Context, draw func(), want gl.Stats) {
	t.Helper()
	before := c.Stats()
	draw()
	after := c.Stats()
	got := gl.Stats{
		SkippedDraws: after.SkippedDraws - before.SkippedDraws, CPUDraws: after.CPUDraws - before.CPUDraws,
		ResidentDraws: after.ResidentDraws - before.ResidentDraws, StreamedDraws: after.StreamedDraws - before.StreamedDraws,
	}
	if got != want || after.DrawCalls != before.DrawCalls+1 {
		t.Errorf("the routes are %+v, want %+v", got, want)
	}
}

// The rows follow the table in docs/architecture.md.
func TestEachDrawTakesItsRoute(t *testing.T) {
	const inBuffers, client = "all in buffers", "elements"
	enable := func(capability gl.Enum) func(*gl.Context) { return func(c *gl.Context) { c.Enable(capability) } }
	outline := func(c *gl.Context) { c.PolygonMode(gl.Back, gl.Line) }
	for name, row := range map[string]struct {
		way   string
		mode  gl.Enum
		count int
		set   func(*gl.Context)
		want  gl.Stats
	}{
		"no whole primitive": {client, gl.Triangles, 2, nil, skipped},
		"an empty scissor":   {inBuffers, gl.Triangles, 90, func(c *gl.Context) { c.Enable(gl.ScissorTest); c.Scissor(0, 0, 0, 0) }, skipped},
		"a viewport outside": {client, gl.Triangles, 3, func(c *gl.Context) { outline(c); c.Viewport(side, 0, 9, 9) }, skipped},

		"selection, whatever the viewport": {inBuffers, gl.Triangles, 90, func(c *gl.Context) {
			c.Viewport(side, 0, 9, 9)
			c.SelectBuffer(make([]uint32, 9))
			c.RenderMode(gl.Select)
		}, onCPU},
		"outlines":       {inBuffers, gl.Triangles, 90, outline, onCPU},
		"huge points":    {client, gl.Points, 3, func(c *gl.Context) { c.Enable(gl.PointSmooth); c.PointSize(255) }, routeIf(deviceCaps(t).MaxPointSize > 255)},
		"a flat drawing": {client, gl.Lines, 4, nil, routeIf(deviceCaps(t).DiamondLines)},
		"a logic op":     {client, gl.Triangles, 3, func(c *gl.Context) { c.Enable(gl.ColorLogicOp); c.LogicOp(gl.Xor) }, routeIf(deviceCaps(t).LogicOp)},
		"smooth lines":   {client, gl.Lines, 4, enable(gl.LineSmooth), onCPU},
		"stippled lines": {client, gl.Lines, 4, func(c *gl.Context) { c.Enable(gl.LineStipple); c.LineStipple(1, 0xF0F0) }, onCPU},

		"buffers":                  {inBuffers, gl.Triangles, 66, nil, resident},
		"client indices":           {"client indices into a buffer", gl.QuadStrip, 9000, nil, resident},
		"a list":                   {"list of vertices", gl.Triangles, 66, nil, resident},
		"a long fan":               {inBuffers, gl.TriangleFan, 9000, nil, resident},
		"outlines that are culled": {inBuffers, gl.Triangles, 90, func(c *gl.Context) { outline(c); c.Enable(gl.CullFace) }, resident},

		"client arrays":              {client, gl.Triangles, 900, nil, streamed},
		"Begin and End":              {"Begin and End", gl.Quads, 4, nil, streamed},
		"a short draw from buffers":  {inBuffers, gl.Quads, 64, nil, streamed},
		"a long fan with no indices": {"arrays in a buffer", gl.TriangleFan, 9000, nil, streamed},
		"lines under a polygon mode": {client, gl.Lines, 4, func(c *gl.Context) { outline(c); c.Enable(gl.DepthTest) }, streamed},
	} {
		t.Run(name, func(t *testing.T) {
			c := newContext(t)
			draw := ways[row.way](c, randomMesh(seeded(1), row.mode, row.count, 1))
			if row.set != nil {
				row.set(c)
			}
			wantRoute(t, c, draw, row.want)
		})
	}
}

func TestAMaterialBetweenVerticesNeedsTheCPU(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.Lighting)
	wantRoute(t, c, func() {
		c.Begin(gl.Lines)
		c.Vertex2(0, 0)
		c.Material(gl.Front, gl.Emission, 1, 0, 0, 1)
		c.Vertex2(1, 1)
		c.End()
	}, onCPU)
}

func TestAChangedBufferIsStreamedUntilItHasBeenReadTwiceOver(t *testing.T) {
	c := newContext(t)
	draw := ways["all in buffers"](c, randomMesh(seeded(1), gl.Triangles, 90, 1))
	wantRoute(t, c, draw, resident)
	c.BufferSubData(gl.ArrayBuffer, 0, 4, gl.Slice([]float32{1}))
	for _, want := range []gl.Stats{streamed, streamed, resident} {
		wantRoute(t, c, draw, want)
	}
}

// withoutTraits draws as for a program of which nothing is known.
func withoutTraits(draw func()) {
	program.NoTraits.Store(true)
	defer program.NoTraits.Store(false)
	draw()
}

// shortcutScene has something for each shortcut, and returns its colours and depths.
func shortcutScene(t *testing.T, change func(*gl.Context)) (colors, depths []byte, stats render.Stats) {
	c := newContext(t)
	c.Enable(gl.DepthTest)
	c.Enable(gl.Light0)
	c.Enable(gl.AlphaTest)
	c.AlphaFunc(gl.Greater, 0.5)
	change(c)
	m := randomMesh(seeded(1), gl.TriangleFan, 12, 1)
	c.Enable(gl.Lighting)
	objects(c, 100, func() { m.fromArrays(c) })
	c.Disable(gl.Lighting)
	objects(c, 20, func() {
		c.Enable(gl.Fog)
		c.Rect(0, 0, 0.3, 0.3)
		c.Disable(gl.Fog)
		c.Rect(0.5, 0.5, 0.8, 0.8)
	})
	depths = make([]byte, 4*side*side)
	c.ReadPixels(0, 0, side, side, gl.DepthComponent, gl.Float, gl.Slice(depths))
	return picture(c), depths, c.RendererStats()
}

func TestZeroTraitsAllowNoShortcutAndGiveTheSamePicture(t *testing.T) {
	colors, depths, taken := shortcutScene(t, func(*gl.Context) {})
	if taken.InEyeSpace == 0 || taken.WithTable == 0 || taken.NoAlphaTest == 0 || (taken.Regrouped > 0) != headless.OnCPU(t) {
		t.Errorf("the fixed pipeline takes %+v", taken)
	}
	withoutTraits(func() {
		plainColors, plainDepths, plain := shortcutScene(t, func(*gl.Context) {})
		if plain != (render.Stats{Routes: taken.Routes}) {
			t.Errorf("with no traits: %+v", plain)
		}
		if wrong := headless.Differing(colors, plainColors, 1); wrong > 0 || !bytes.Equal(depths, plainDepths) {
			t.Errorf("%d colours differ, or some depth does", wrong)
		}
	})
}

func TestObjectLinearCoordinatesAllowNeitherEyeSpaceNorDroppingTheAlphaTest(t *testing.T) {
	_, _, taken := shortcutScene(t, func(c *gl.Context) {
		solidTexture(c, green)
		c.Enable(gl.Texture2D)
		c.Enable(gl.TextureGenS)
		c.TexGen(gl.S, gl.TextureGenMode, float32(gl.ObjectLinear))
	})
	if taken.InEyeSpace != 0 || taken.NoAlphaTest != 0 || taken.WithTable == 0 {
		t.Errorf("the shortcuts are %+v", taken)
	}
}
