package legacygl_test

import (
	"math"
	"slices"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// hit is a record of the selection buffer (GL 1.5 §5.2), with its depths scaled back to [0, 1].
type hit struct {
	near, far float64
	names     []uint32
}

func (h hit) matches(other hit) bool {
	return math.Abs(h.near-other.near) < 1e-6 && math.Abs(h.far-other.far) < 1e-6 && slices.Equal(h.names, other.names)
}

func wantHits(t *testing.T, c *gl.Context, draw func(), want ...hit) {
	t.Helper()
	records := make([]uint32, 256)
	c.SelectBuffer(records)
	c.RenderMode(gl.Select)
	draw()
	var got []hit
	for range c.RenderMode(gl.Render) {
		end := 3 + records[0]
		got = append(got, hit{float64(records[1]) / math.MaxUint32, float64(records[2]) / math.MaxUint32, records[3:end]})
		records = records[end:]
	}
	if !slices.EqualFunc(got, want, hit.matches) {
		t.Errorf("the hits are %v, want %v", got, want)
	}
}

// slope is counter-clockwise, and has window depths from 0.25 to 0.75.
var slope = []xyz{{-0.5, -0.5, -0.5}, {0.5, -0.5, 0}, {0, 0.5, 0.5}}

func TestSelectionWritesARecordWhenTheNamesChange(t *testing.T) {
	c := newContext(t)
	pointAt := func(z float32) { drawVertices(c, gl.Points, xyz{0, 0, z}) }
	wantHits(t, c, func() {
		pointAt(-1)
		c.PushName(1)
		pointAt(0.5)
		pointAt(-0.5)
		c.PushName(2)
		c.LoadName(math.MaxUint32)
		pointAt(0)
		c.LoadName(4)
		pointAt(1)
		c.PopName()
		pointAt(0)
		c.InitNames()
		c.PushName(5)
		pointAt(0.5)
	},
		hit{0, 0, nil}, hit{0.25, 0.75, []uint32{1}}, hit{0.5, 0.5, []uint32{1, math.MaxUint32}},
		hit{1, 1, []uint32{1, 4}}, hit{0.5, 0.5, []uint32{1}}, hit{0.75, 0.75, []uint32{5}},
	)
}

func TestEveryKindOfPrimitiveIsSelected(t *testing.T) {
	c := newContext(t)
	for mode := range gl.Polygon + 1 {
		vertices := []xyz{{-0.5, -0.5, -0.5}, {0.5, -0.5, 0.5}, {0.5, 0.5, 0.5}, {-0.5, 0.5, -0.5}}
		if mode == gl.QuadStrip || mode == gl.TriangleStrip {
			vertices[2], vertices[3] = vertices[3], vertices[2]
		}
		t.Run(mode.String(), func(t *testing.T) {
			wantHits(t, c, func() { drawVertices(c, mode, vertices...) }, hit{0.25, 0.75, nil})
		})
	}
}

func TestSelectionSeesWhatClippingAndCullingLeave(t *testing.T) {
	drawSlope := func(c *gl.Context) { drawVertices(c, gl.Triangles, slope...) }
	for title, test := range map[string]struct {
		draw func(c *gl.Context)
		want []hit
	}{
		"a wide point outside": {func(c *gl.Context) {
			c.PointSize(20)
			drawVertices(c, gl.Points, xyz{1.01, 0, 0})
		}, nil},
		"a line through two sides": {func(c *gl.Context) {
			drawVertices(c, gl.Lines, xyz{-2, 0, -1}, xyz{2, 0, 1})
		}, []hit{{0.25, 0.75, nil}}},
		"a line through near and far": {func(c *gl.Context) {
			drawVertices(c, gl.Lines, xyz{0, 0, -3}, xyz{0.5, 0, 3})
		}, []hit{{0, 1, nil}}},
		"a triangle past a corner": {func(c *gl.Context) {
			drawVertices(c, gl.Triangles, xyz{0.5, 2, 0}, xyz{2, 0.5, 0}, xyz{2, 2, 0})
		}, nil},
		"a triangle round the view": {func(c *gl.Context) {
			drawVertices(c, gl.Triangles, xyz{-4, -2, -2}, xyz{4, -2, 2}, xyz{0, 6, 0})
		}, []hit{{0.25, 0.75, nil}}},
		"too few vertices": {func(c *gl.Context) { drawVertices(c, gl.Triangles, slope[:2]...) }, nil},
		"a user plane": {func(c *gl.Context) {
			c.ClipPlane(gl.ClipPlane0, [4]float64{0, 0, 1, 0.25})
			c.Enable(gl.ClipPlane0)
			drawSlope(c)
		}, []hit{{0.375, 0.75, nil}}},
		"back faces culled": {func(c *gl.Context) {
			c.Enable(gl.CullFace)
			drawSlope(c)
		}, []hit{{0.25, 0.75, nil}}},
		"front faces culled": {func(c *gl.Context) {
			c.Enable(gl.CullFace)
			c.FrontFace(gl.CW)
			drawSlope(c)
		}, nil},
		"the depth range": {func(c *gl.Context) {
			c.DepthRange(1, 0.5)
			drawSlope(c)
		}, []hit{{0.625, 0.875, nil}}},
		"perspective": {func(c *gl.Context) {
			c.MatrixMode(gl.Projection)
			c.Frustum(-1, 1, -1, 1, 1, 3)
			drawVertices(c, gl.Lines, xyz{0, 0, -1.5}, xyz{1.5, 0, -2})
		}, []hit{{0.5, 0.75, nil}}},
		"tests of fragments and polygon offset": {func(c *gl.Context) {
			c.Scissor(0, 0, 0, 0)
			c.DepthFunc(gl.Never)
			c.PolygonOffset(4, 1000)
			c.Enable(gl.ScissorTest)
			c.Enable(gl.DepthTest)
			c.Enable(gl.PolygonOffsetFill)
			drawSlope(c)
		}, []hit{{0.25, 0.75, nil}}},
		"a raster position":         {func(c *gl.Context) { c.RasterPos4(0, 0, 0.5, 1) }, []hit{{0.75, 0.75, nil}}},
		"a raster position outside": {func(c *gl.Context) { c.RasterPos4(2, 0, 0.5, 1) }, nil},
	} {
		t.Run(title, func(t *testing.T) {
			c := newContext(t)
			wantHits(t, c, func() { test.draw(c) }, test.want...)
		})
	}
}

func TestSelectionTakesArraysBuffersAndLists(t *testing.T) {
	c := newContext(t)
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(3, gl.Float, 0, gl.Slice(slope))
	wantHits(t, c, func() { c.DrawArrays(gl.Lines, 1, 2) }, hit{0.5, 0.75, nil})

	fillBuffer(c, gl.ArrayBuffer, slope, 12)
	fillBuffer(c, gl.ElementArrayBuffer, []uint16{2, 1, 0}, 2)
	c.VertexPointer(3, gl.Float, 0, gl.Offset(0))
	wantHits(t, c, func() { c.DrawElements(gl.Lines, 2, gl.UnsignedShort, gl.Offset(2)) }, hit{0.25, 0.5, nil})

	call := compiled(c, func(c *gl.Context) {
		c.InitNames()
		c.PushName(7)
		drawVertices(c, gl.Triangles, slope...)
		c.LoadName(8)
		drawVertices(c, gl.Triangles, xyz{0, 0, 0}, xyz{1, 0, 0}, xyz{0, 1, 0})
		c.PopName()
	})
	call() // Having been drawn must not change what a list selects.
	wantHits(t, c, call, hit{0.25, 0.75, []uint32{7}}, hit{0.5, 0.5, []uint32{8}})
	c.Translate(0, 0, 0.25)
	wantHits(t, c, call, hit{0.375, 0.875, []uint32{7}}, hit{0.625, 0.625, []uint32{8}})
}

func TestSelectionFindsOnePrimitiveAnywhereInALongDraw(t *testing.T) {
	c := newContext(t)
	const count = 8200
	for _, mode := range []gl.Enum{gl.Points, gl.LineStrip, gl.Triangles, gl.TriangleStrip, gl.Quads, gl.QuadStrip} {
		for _, seen := range []int{0, 8159, 8160, 8161, count - 2} {
			// One vertex is in view and nearer than the others, which lie just past the right side.
			m := randomMesh(seeded(seen), mode, count, 1+seen%2)
			for i, index := range m.indices {
				position := m.vertices[index*vertexFloats+7:]
				position[0], position[2] = 1.0000001, 0.5
				if i == seen {
					position[0], position[2] = 0, -0.5
				}
			}
			want := hit{0.25, 0.75, nil}
			if mode == gl.Points {
				want.far = want.near
			}
			wantHits(t, c, ways["elements"](c, m), want)
			wantHits(t, c, ways["arrays"](c, m), want)
		}
	}
}

func TestSelectionFollowsTheStateBetweenDraws(t *testing.T) {
	c := newContext(t)
	drawAs := func(name uint32) {
		c.LoadName(name)
		drawVertices(c, gl.Triangles, slope...)
	}
	wantHits(t, c, func() {
		c.PushName(0)
		drawAs(1)
		c.Translate(5, 0, 0)
		drawAs(2)
		c.LoadIdentity()
		c.DepthRange(0, 0.5)
		drawAs(3)
		c.PolygonMode(gl.FrontAndBack, gl.Line)
		c.EdgeFlag(false)
		drawAs(4)
	}, hit{0.25, 0.75, []uint32{1}}, hit{0.125, 0.375, []uint32{3}}, hit{0.125, 0.375, []uint32{4}})
}

func TestSelectionAndFeedbackLeaveThePictureAlone(t *testing.T) {
	for _, mode := range []gl.Enum{gl.Select, gl.Feedback} {
		c := newContext(t)
		c.SelectBuffer(make([]uint32, 64))
		c.FeedbackBuffer(gl.Feedback2D, make([]float32, 64))
		c.Color3(1, 0, 0)
		c.Rect(-1, -1, 1, 1)
		c.RenderMode(mode)
		c.Color3(0, 0, 1)
		c.Rect(-1, -1, 1, 1)
		c.WindowPos(side/2, side/2, 0)
		c.DrawPixels(1, 1, gl.RGBA, gl.UnsignedByte, gl.Slice(green[:]))
		c.Bitmap(1, 1, 0, 0, 0, 0, gl.Slice([]byte{0xFF, 0, 0, 0}))
		c.CopyPixels(0, 0, 1, 1, gl.Color)
		c.RenderMode(gl.Render)
		wantCentre(t, c, red)
		wantDrawing(t, c)
	}
}

func TestAFullSelectionBufferKeepsWhatFits(t *testing.T) {
	c := newContext(t)
	const untouched = 99
	whole := []uint32{1, 0, math.MaxUint32, 7}
	for room, want := range []int{-1, -1, -1, -1, 1} {
		records := slices.Repeat([]uint32{untouched}, 5)
		c.SelectBuffer(records[:room])
		c.RenderMode(gl.Select)
		c.PushName(7)
		drawVertices(c, gl.Points, xyz{0, 0, -1}, xyz{0, 0, 1})
		got := c.RenderMode(gl.Select)
		if got != want || !slices.Equal(records[:room], whole[:room]) || records[room] != untouched {
			t.Errorf("room for %d: got %d and %v, want %d and the start of %v", room, got, records, want, whole)
		}
		got = c.RenderMode(gl.Render)
		if got != 0 {
			t.Errorf("room for %d: the next, empty pass gave %d", room, got)
		}
	}
}

func TestTheNameStackHasLimits(t *testing.T) {
	c := newContext(t)
	c.PushName(1)
	wantQuery(t, c, gl.NameStackDepth, 0)
	c.PopName()
	c.LoadName(1)
	wantErrorCode(t, c, "names outside Select mode", gl.NoError)

	c.SelectBuffer(make([]uint32, 4))
	c.RenderMode(gl.Select)
	c.PopName()
	wantErrorCode(t, c, "PopName with no names", gl.StackUnderflow)
	c.LoadName(1)
	wantErrorCode(t, c, "LoadName with no names", gl.InvalidOperation)
	limit := max(c.Get(gl.MaxNameStackDepth).Int(0), 64)
	for range limit {
		c.PushName(1)
	}
	wantErrorCode(t, c, "filling the stack", gl.NoError)
	c.PushName(1)
	wantErrorCode(t, c, "one name more", gl.StackOverflow)
	wantQuery(t, c, gl.NameStackDepth, limit)
	c.RenderMode(gl.Render)
	wantQuery(t, c, gl.NameStackDepth, 0)
}

func TestSelectionErrorsAndQueries(t *testing.T) {
	c := newContext(t)
	c.RenderMode(gl.Select)
	wantErrorCode(t, c, "Select with no buffer", gl.InvalidOperation)
	c.RenderMode(gl.Fill)
	wantErrorCode(t, c, "an unknown mode", gl.InvalidEnum)
	wantQuery(t, c, gl.RenderMode, int(gl.Render))

	records := make([]uint32, 12)
	compiled(c, func(c *gl.Context) { // Neither command goes into a list.
		c.SelectBuffer(records)
		c.RenderMode(gl.Select)
	})
	wantQuery(t, c, gl.RenderMode, int(gl.Select))
	c.SelectBuffer(make([]uint32, 3))
	wantErrorCode(t, c, "another buffer in Select mode", gl.InvalidOperation)
	wantQuery(t, c, gl.SelectionBufferSize, len(records))
	pointer, _ := c.GetPointer(gl.SelectionBufferPointer)
	if pointer != gl.Slice(records) {
		t.Errorf("the buffer is at %v, want %v", pointer, gl.Slice(records))
	}

	c.Begin(gl.Points)
	c.PushName(1)
	c.End()
	wantErrorCode(t, c, "PushName after Begin", gl.InvalidOperation)
	wantQuery(t, c, gl.NameStackDepth, 0)
}
