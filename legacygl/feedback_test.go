package legacygl_test

import (
	"math"
	"slices"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// The tokens of GL 1.5 figure 5.2, as a feedback buffer holds them.
const (
	pointToken     = float32(gl.PointToken)
	lineToken      = float32(gl.LineToken)
	lineResetToken = float32(gl.LineResetToken)
	polygonToken   = float32(gl.PolygonToken)
	markerToken    = float32(gl.PassThroughToken)
)

func fedBack(t *testing.T, c *gl.Context, vertexType gl.Enum, draw func()) []float32 {
	t.Helper()
	values := make([]float32, 512)
	c.FeedbackBuffer(vertexType, values)
	c.RenderMode(gl.Feedback)
	draw()
	count := c.RenderMode(gl.Render)
	if count < 0 {
		t.Fatal("the feedback buffer overflowed")
	}
	return values[:count]
}

func closeInFeedback(a, b float32) bool { return math.Abs(float64(a-b)) < 2e-3 }

func wantFeedback(t *testing.T, c *gl.Context, vertexType gl.Enum, draw func(), want ...float32) {
	t.Helper()
	got := fedBack(t, c, vertexType, draw)
	if !slices.EqualFunc(got, want, closeInFeedback) {
		t.Errorf("%v: got %v, want %v", vertexType, got, want)
	}
}

// wantPolygonArea checks the signed area in pixels, because GL may cut a polygon into triangles as it likes.
func wantPolygonArea(t *testing.T, c *gl.Context, draw func(), want float32) {
	t.Helper()
	var area float32
	values := fedBack(t, c, gl.Feedback2D, draw)
	for len(values) > 0 {
		if values[0] != polygonToken {
			t.Fatalf("%v is not a polygon", values)
		}
		length := 2 * int(values[1])
		corners := values[2:][:length]
		for i := 0; i < length; i += 2 {
			next := (i + 2) % length
			area += (corners[i]*corners[next+1] - corners[next]*corners[i+1]) / 2
		}
		values = values[2+length:]
	}
	if !closeInFeedback(area, want) {
		t.Errorf("the polygons cover %v pixels, want %v", area, want)
	}
}

// middleSquare is counter-clockwise, from 8 to 24 in the window.
var middleSquare = []xyz{{-0.5, -0.5, 0}, {0.5, -0.5, 0}, {0.5, 0.5, 0}, {-0.5, 0.5, 0}}

func TestEachFeedbackTypeHasItsValues(t *testing.T) {
	c := newContext(t)
	c.Color4(0.2, 0.4, 0.6, 0.8)
	c.TexCoord4(1, 2, 3, 4)
	draw := func() {
		c.Begin(gl.Points)
		c.Vertex4(1, -1, 1, 2)
		c.End()
	}
	wantFeedback(t, c, gl.Feedback2D, draw, pointToken, 24, 8)
	wantFeedback(t, c, gl.Feedback3D, draw, pointToken, 24, 8, 0.75)
	wantFeedback(t, c, gl.Feedback3DColor, draw, pointToken, 24, 8, 0.75, 0.2, 0.4, 0.6, 0.8)
	wantFeedback(t, c, gl.Feedback3DColorTexture, draw, pointToken, 24, 8, 0.75, 0.2, 0.4, 0.6, 0.8, 1, 2, 3, 4)
	wantFeedback(t, c, gl.Feedback4DColorTexture, draw, pointToken, 24, 8, 0.75, 2, 0.2, 0.4, 0.6, 0.8, 1, 2, 3, 4)
	c.Viewport(100, -10, 8, 40)
	c.DepthRange(0.5, 0.25)
	wantFeedback(t, c, gl.Feedback3D, draw, pointToken, 106, 0, 0.3125)
}

func TestFeedbackMarksWhereTheStippleRestarts(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.LineStipple)
	wantFeedback(t, c, gl.Feedback2D, func() { drawVertices(c, gl.Lines, middleSquare...) },
		lineResetToken, 8, 8, 24, 8, lineResetToken, 24, 24, 8, 24)
	wantFeedback(t, c, gl.Feedback2D, func() { drawVertices(c, gl.LineLoop, middleSquare[:3]...) },
		lineResetToken, 8, 8, 24, 8, lineToken, 24, 8, 24, 24, lineToken, 24, 24, 8, 8)
	wantFeedback(t, c, gl.Feedback2D, func() {
		drawVertices(c, gl.LineStrip, middleSquare[:3]...)
		drawVertices(c, gl.LineStrip, middleSquare[2:]...)
	}, lineResetToken, 8, 8, 24, 8, lineToken, 24, 8, 24, 24, lineResetToken, 24, 24, 8, 24)
}

func TestFeedbackPolygonsKeepTheirAreaAndWinding(t *testing.T) {
	c := newContext(t)
	zigzag := []xyz{middleSquare[0], middleSquare[1], middleSquare[3], middleSquare[2]}
	for mode, vertices := range map[gl.Enum][]xyz{
		gl.Quads: middleSquare, gl.Polygon: middleSquare, gl.TriangleFan: middleSquare, gl.QuadStrip: zigzag, gl.TriangleStrip: zigzag,
	} {
		t.Run(mode.String(), func(t *testing.T) {
			wantPolygonArea(t, c, func() { drawVertices(c, mode, vertices...) }, 16*16)
		})
	}
}

func TestFeedbackIsClipped(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.LineStipple)
	wantFeedback(t, c, gl.Feedback2D, func() { drawVertices(c, gl.Points, xyz{1.5, 0, 0}, xyz{0, 0, 0}, xyz{0, 0, -2}) }, pointToken, 16, 16)
	wantFeedback(t, c, gl.Feedback3DColorTexture, func() {
		c.Begin(gl.Lines)
		c.Color3(1, 0, 0)
		c.TexCoord2(0, 0)
		c.Vertex3(0, 0, 0)
		c.Color3(0, 1, 0)
		c.TexCoord2(4, 8)
		c.Vertex3(4, 2, 1)
		c.End()
	}, lineResetToken, 16, 16, 0.5, 1, 0, 0, 1, 0, 0, 0, 1, 32, 24, 0.625, 0.75, 0.25, 0, 1, 1, 2, 0, 1)

	drawLarge := func() { c.Rect(-3, -2, 5, 4) }
	wantPolygonArea(t, c, drawLarge, side*side)
	c.ClipPlane(gl.ClipPlane0, [4]float64{1, 0, 0, -0.5})
	c.Enable(gl.ClipPlane0)
	wantPolygonArea(t, c, drawLarge, side*side/4)
}

func TestFeedbackIsCulled(t *testing.T) {
	c := newContext(t)
	drawBothFaces := func() {
		c.Rect(0, 0, 1, 1)
		c.Rect(0, 0, -0.5, 0.5)
	}
	c.Enable(gl.CullFace)
	wantPolygonArea(t, c, drawBothFaces, 16*16)
	c.CullFace(gl.Front)
	wantPolygonArea(t, c, drawBothFaces, -8*8)
	c.CullFace(gl.FrontAndBack)
	wantFeedback(t, c, gl.Feedback2D, func() {
		drawBothFaces()
		drawVertices(c, gl.Points, xyz{})
	}, pointToken, 16, 16)
}

func TestFeedbackFollowsThePolygonModeAndEdgeFlags(t *testing.T) {
	c := newContext(t)
	draw := func() {
		c.Begin(gl.Polygon)
		for i, v := range middleSquare {
			c.EdgeFlag(i == 0)
			c.Vertex2(v[0], v[1])
		}
		c.End()
	}
	c.Enable(gl.LineStipple)
	c.PolygonMode(gl.Front, gl.Line)
	c.PolygonMode(gl.Back, gl.Point)
	wantFeedback(t, c, gl.Feedback2D, draw, lineResetToken, 8, 8, 24, 8)
	c.FrontFace(gl.CW)
	wantFeedback(t, c, gl.Feedback2D, draw, pointToken, 8, 8)
}

func TestFeedbackHasShadedColorsAndFinalTextureCoordinates(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.LineStipple)
	c.ShadeModel(gl.Flat)
	wantFeedback(t, c, gl.Feedback3DColor, func() {
		c.Begin(gl.Lines)
		c.Color3(1, 0, 0)
		c.Vertex2(0, 0)
		c.Color3(-1, 2, 0.5)
		c.Vertex2(0.5, 0)
		c.End()
	}, lineResetToken, 16, 16, 0.5, 0, 1, 0.5, 1, 24, 16, 0.5, 0, 1, 0.5, 1)

	c.Enable(gl.Lighting)
	c.Enable(gl.Light0)
	c.Material(gl.Front, gl.Diffuse, 1, 0.5, 0, 0.75)
	c.Normal(0.8, 0, 0.6)
	c.TexGen(gl.S, gl.TextureGenMode, float32(gl.ObjectLinear))
	c.Enable(gl.TextureGenS)
	c.TexCoord2(9, 3)
	c.MatrixMode(gl.Texture)
	c.Translate(10, 20, 30)
	const ambient = 0.2 * 0.2
	wantFeedback(t, c, gl.Feedback3DColorTexture, func() { drawVertices(c, gl.Points, xyz{0.5, 0, 0}) },
		pointToken, 24, 16, 0.5, ambient+0.6, ambient+0.3, ambient, 0.75, 10.5, 23, 30, 1)
}

func TestFeedbackOfPixelsIsTheRasterPosition(t *testing.T) {
	c := newContext(t)
	draw := func() {
		c.Bitmap(1, 1, 0, 0, 3, -2, fewBytes)
		c.DrawPixels(1, 1, gl.RGBA, gl.UnsignedByte, fewBytes)
		c.CopyPixels(0, 0, 1, 1, gl.Color)
	}
	c.Color3(1, 0, 0)
	c.RasterPos4(0.5, 0, 0.5, 1)
	c.Color3(0, 1, 0)
	wantFeedback(t, c, gl.Feedback3DColor, draw,
		float32(gl.BitmapToken), 24, 16, 0.75, 1, 0, 0, 1,
		float32(gl.DrawPixelToken), 27, 14, 0.75, 1, 0, 0, 1,
		float32(gl.CopyPixelToken), 27, 14, 0.75, 1, 0, 0, 1)
	c.RasterPos4(2, 0, 0, 1)
	wantFeedback(t, c, gl.Feedback3DColor, draw)
}

func TestFeedbackKeepsTheOrderOfArraysBuffersListsAndMarkers(t *testing.T) {
	c := newContext(t)
	c.EnableClientState(gl.VertexArray)
	draw := func(c *gl.Context) {
		drawVertices(c, gl.Points, xyz{})
		c.PassThrough(1.5)
		c.DrawArrays(gl.Points, 1, 1)
		c.PassThrough(-2)
		c.DrawElements(gl.Points, 2, gl.UnsignedByte, gl.Slice([]byte{3, 0}))
	}
	want := []float32{pointToken, 16, 16, markerToken, 1.5, pointToken, 24, 8, markerToken, -2, pointToken, 8, 24, pointToken, 8, 8}
	c.VertexPointer(3, gl.Float, 0, gl.Slice(middleSquare))
	wantFeedback(t, c, gl.Feedback2D, func() { draw(c) }, want...)
	fillBuffer(c, gl.ArrayBuffer, middleSquare, 12)
	c.VertexPointer(3, gl.Float, 0, gl.Offset(0))
	wantFeedback(t, c, gl.Feedback2D, func() { draw(c) }, want...)
	call := compiled(c, draw)
	call() // Outside Feedback mode the markers are dropped.
	wantFeedback(t, c, gl.Feedback2D, call, want...)
}

func TestAFullFeedbackBufferKeepsWhatFits(t *testing.T) {
	c := newContext(t)
	const untouched = 99
	whole := []float32{pointToken, 24, 8}
	for room, want := range []int{-1, -1, -1, 3} {
		values := slices.Repeat([]float32{untouched}, 4)
		c.FeedbackBuffer(gl.Feedback2D, values[:room])
		c.RenderMode(gl.Feedback)
		drawVertices(c, gl.Points, middleSquare[1])
		got := c.RenderMode(gl.Feedback)
		if got != want || !slices.Equal(values[:room], whole[:room]) || values[room] != untouched {
			t.Errorf("room for %d: got %d and %v, want %d and the start of %v", room, got, values, want, whole)
		}
		got = c.RenderMode(gl.Render)
		if got != 0 {
			t.Errorf("room for %d: the next, empty pass gave %d", room, got)
		}
	}
}

func TestFeedbackErrorsAndQueries(t *testing.T) {
	c := newContext(t)
	values := make([]float32, 12)
	c.FeedbackBuffer(gl.Float, values)
	wantErrorCode(t, c, "an unknown type", gl.InvalidEnum)
	c.RenderMode(gl.Feedback)
	wantErrorCode(t, c, "Feedback with no buffer", gl.InvalidOperation)
	wantQuery(t, c, gl.FeedbackBufferType, int(gl.Feedback2D))
	wantQuery(t, c, gl.FeedbackBufferSize, 0)

	compiled(c, func(c *gl.Context) { c.FeedbackBuffer(gl.Feedback3DColor, values) }) // It does not go into a list.
	c.RenderMode(gl.Feedback)
	wantQuery(t, c, gl.RenderMode, int(gl.Feedback))
	c.FeedbackBuffer(gl.Feedback3D, make([]float32, 3))
	wantErrorCode(t, c, "another buffer in Feedback mode", gl.InvalidOperation)
	wantQuery(t, c, gl.FeedbackBufferType, int(gl.Feedback3DColor))
	wantQuery(t, c, gl.FeedbackBufferSize, len(values))
	pointer, _ := c.GetPointer(gl.FeedbackBufferPointer)
	if pointer != gl.Slice(values) {
		t.Errorf("the buffer is at %v, want %v", pointer, gl.Slice(values))
	}

	c.Begin(gl.Points)
	c.PassThrough(1)
	c.End()
	wantErrorCode(t, c, "PassThrough after Begin", gl.InvalidOperation)
}

// A line counts as facing the front (GL 2.1 §4.1.5), whatever the CPU was given before.
func TestALineAfterABackFaceGetsTheFrontsStencilOperation(t *testing.T) {
	c := newContext(t)
	draw := func(mode gl.Enum, corners ...[2]float32) {
		c.Begin(mode)
		for _, corner := range corners {
			c.Vertex2(corner[0], corner[1])
		}
		c.End()
	}
	fedBack(t, c, gl.Feedback2D, func() { draw(gl.Triangles, [2]float32{0, 0}, [2]float32{0, 1}, [2]float32{1, 0}) })
	c.Enable(gl.StencilTest)
	c.StencilOpSeparate(gl.Front, gl.Keep, gl.Keep, gl.Incr)
	c.Enable(gl.LineStipple)
	c.LineStipple(side, 1)
	draw(gl.Lines, [2]float32{-1, 1.0 / side}, [2]float32{1, 1.0 / side})
	if got := stencilAtCentre(c); got != 1 || c.Err() != nil {
		t.Errorf("the stencil value is %d (%v)", got, c.Err())
	}
}
