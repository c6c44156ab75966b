package legacygl_test

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// mesh has, for each vertex, the ten floats of C4FN3FV3F.
type mesh struct {
	mode     gl.Enum
	vertices []float32
	indices  []uint32
}

const vertexFloats = 10

// randomMesh wanders over the view in small steps, so that long strips have small triangles.
func randomMesh(r random, mode gl.Enum, count, spread int) mesh {
	m := mesh{mode: mode, vertices: r.numbers(count*spread*vertexFloats, 0, 1)}
	for i := range count {
		turn := 2 * math.Pi * float64(i) / float64(count)
		position := m.vertices[i*spread*vertexFloats+7:]
		position[0], position[1] = float32(0.7*math.Cos(turn))+r.between(-0.1, 0.1), float32(0.7*math.Sin(turn))+r.between(-0.1, 0.1)
		position[2] = r.between(-0.3, 0.3)
		m.indices = append(m.indices, uint32(i*spread))
	}
	return m
}

func (m mesh) vertexByVertex(c *gl.Context) {
	c.Begin(m.mode)
	for _, i := range m.indices {
		v := m.vertices[i*vertexFloats:]
		c.Color4(v[0], v[1], v[2], v[3])
		c.Normal(v[4], v[5], v[6])
		c.Vertex3(v[7], v[8], v[9])
	}
	c.End()
}

func (m mesh) fromArrays(c *gl.Context) {
	c.InterleavedArrays(gl.C4FN3FV3F, 0, gl.Slice(m.vertices))
	c.DrawElements(m.mode, len(m.indices), gl.UnsignedInt, gl.Slice(m.indices))
}

func (m mesh) stride() int { return 4 * vertexFloats * int(m.indices[1]) }

// ways prepare a mesh, and return the function that draws it.
var ways = map[string]func(c *gl.Context, m mesh) func(){
	"Begin and End": func(c *gl.Context, m mesh) func() { return func() { m.vertexByVertex(c) } },
	"elements":      func(c *gl.Context, m mesh) func() { return func() { m.fromArrays(c) } },
	"arrays": func(c *gl.Context, m mesh) func() {
		c.InterleavedArrays(gl.C4FN3FV3F, m.stride(), gl.Slice(m.vertices))
		return func() { c.DrawArrays(m.mode, 0, len(m.indices)) }
	},
	"arrays in a buffer": func(c *gl.Context, m mesh) func() {
		fillBuffer(c, gl.ArrayBuffer, m.vertices, 4)
		c.InterleavedArrays(gl.C4FN3FV3F, m.stride(), gl.Offset(0))
		return func() { c.DrawArrays(m.mode, 0, len(m.indices)) }
	},
	"client indices into a buffer": func(c *gl.Context, m mesh) func() {
		fillBuffer(c, gl.ArrayBuffer, m.vertices, 4)
		c.InterleavedArrays(gl.C4FN3FV3F, 0, gl.Offset(0))
		return func() { c.DrawElements(m.mode, len(m.indices), gl.UnsignedInt, gl.Slice(m.indices)) }
	},
	"all in buffers": func(c *gl.Context, m mesh) func() {
		fillBuffer(c, gl.ArrayBuffer, m.vertices, 4)
		fillBuffer(c, gl.ElementArrayBuffer, m.indices, 4)
		c.InterleavedArrays(gl.C4FN3FV3F, 0, gl.Offset(0))
		return func() { c.DrawElements(m.mode, len(m.indices), gl.UnsignedInt, gl.Offset(0)) }
	},
	"list of vertices": func(c *gl.Context, m mesh) func() { return compiled(c, m.vertexByVertex) },
	"list of elements": func(c *gl.Context, m mesh) func() { return compiled(c, m.fromArrays) },
}

var wayNames = slices.Sorted(maps.Keys(ways))

func compiled(c *gl.Context, draw func(*gl.Context)) func() {
	list := c.GenLists(1)
	c.NewList(list, gl.Compile)
	draw(c)
	c.EndList()
	return func() { c.CallList(list) }
}

func light(c *gl.Context) {
	for _, capability := range []gl.Enum{gl.Lighting, gl.Light0, gl.ColorMaterial, gl.Normalize, gl.DepthTest} {
		c.Enable(capability)
	}
}

// frame draws twice, since the matrix is applied by the CPU or by the shader depending on what came before.
func frame(c *gl.Context, draw func()) (colors, depths []byte) {
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
	c.LoadIdentity()
	for range 2 {
		c.Rotate(25, 0.2, 0.3, 1)
		draw()
	}
	depths = make([]byte, 4*side*side)
	c.ReadPixels(0, 0, side, side, gl.DepthComponent, gl.Float, gl.Slice(depths))
	return picture(c), depths
}

// The sizes lie on both sides of each length at which the layer takes another path.
func TestEveryWayOfDrawingGivesTheSamePixels(t *testing.T) {
	c := newContext(t)
	light(c)
	for mode := range gl.Polygon + 1 {
		for n, count := range []int{13, 70, 300, 8163, 26001} {
			if (mode == gl.TriangleFan || mode == gl.Polygon) && count > 9000 {
				count = 17000 // Their triangles are long.
			}
			m := randomMesh(seeded(count), mode, count, 1+2*(n%2))
			c.ShadeModel([...]gl.Enum{gl.Smooth, gl.Flat}[(n+int(mode))%2])
			wantColors, wantDepths := frame(c, func() { m.primitiveByPrimitive(c) })
			if bytes.Count(wantColors, []byte{0}) == len(wantColors) {
				t.Errorf("%v of %d vertices draws nothing", mode, count)
			}
			for way, prepare := range ways {
				c.PushClientAttrib(gl.ClientVertexArrayBit)
				colors, depths := frame(c, prepare(c, m))
				c.PopClientAttrib()
				if wrong, moved := headless.Differing(colors, wantColors, 1), headless.Differing(depths, wantDepths, 0); wrong+moved > 0 {
					t.Errorf("mode %d, %d vertices, %s: %d colours and %d depths differ", mode, count, way, wrong, moved)
				}
			}
		}
	}
}

// primitiveByPrimitive is the plain way: GL 1.5 §2.6.1's points, lines and triangles, with the provoking vertex last.
func (m mesh) primitiveByPrimitive(c *gl.Context) {
	n, list := len(m.indices), mesh{mode: gl.Triangles, vertices: m.vertices}
	add := func(corners ...int) {
		for _, corner := range corners {
			list.indices = append(list.indices, m.indices[corner])
		}
	}
	for i := range n {
		switch {
		case m.mode == gl.Points:
			list.mode = gl.Points
			add(i)
		case m.mode == gl.Lines && i%2 == 1, m.mode == gl.LineStrip && i > 0:
			list.mode = gl.Lines
			add(i-1, i)
		case m.mode == gl.LineLoop:
			list.mode = gl.Lines
			add(i, (i+1)%n)
		case i < 2:
		case m.mode == gl.Triangles && i%3 == 2:
			add(i-2, i-1, i)
		case m.mode == gl.TriangleStrip:
			add(i-2+i%2, i-1-i%2, i)
		case m.mode == gl.TriangleFan:
			add(0, i-1, i)
		case m.mode == gl.Polygon:
			add(i-1, i, 0)
		case m.mode == gl.Quads && i%4 == 3:
			add(i-3, i-2, i, i-2, i-1, i)
		case m.mode == gl.QuadStrip && i%2 == 1:
			add(i-1, i-3, i, i-3, i-2, i)
		}
	}
	list.vertexByVertex(c)
}

// objects draws many small things, each with a matrix, a colour and a material of its own.
func objects(c *gl.Context, count int, draw func()) {
	for i := range count {
		shade := float32(i%17) / 17
		c.LoadIdentity()
		c.Translate(float32(i%15)/8-0.9, float32(i/15%15)/8-0.9, shade/2)
		c.Scale(0.2, 0.2, 0.2)
		c.Material(gl.Front, gl.Emission, shade/2, 0, 0.2, 1)
		c.Color3(1, shade, 0)
		draw()
	}
}

func TestMergedDrawsLookLikeSeparateOnes(t *testing.T) {
	const count = 600
	m := randomMesh(seeded(1), gl.TriangleFan, 12, 1)
	for way, prepare := range ways {
		t.Run(way, func(t *testing.T) {
			render := func(after func(*gl.Context)) ([]byte, int) {
				c := newContext(t)
				light(c)
				draw := prepare(c, m)
				objects(c, count, func() { draw(); after(c) })
				return picture(c), c.Stats().VulkanDraws
			}
			want, separate := render((*gl.Context).Flush)
			got, merged := render(func(*gl.Context) {})
			if wrong := headless.Differing(got, want, 1); wrong > 0 || separate != count || merged > count/10 {
				t.Errorf("%d pixels differ between %d separate draws and %d merged ones", wrong, separate, merged)
			}
		})
	}
}

func wantFewAllocations(t *testing.T, c *gl.Context, most float64, draw func()) {
	t.Helper()
	frame := func() {
		c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
		draw()
		c.Finish()
	}
	for range 5 {
		frame()
	}
	if allocations := testing.AllocsPerRun(10, frame); allocations > most {
		t.Errorf("a frame makes %v allocations", allocations)
	}
}

func TestAWarmFrameAllocatesNothingForEachDraw(t *testing.T) {
	for _, vertices := range []int{12, 300} {
		for way, prepare := range ways {
			t.Run(fmt.Sprint(way, vertices), func(t *testing.T) {
				c := newContext(t)
				light(c)
				draw := prepare(c, randomMesh(seeded(1), gl.Triangles, vertices, 1))
				wantFewAllocations(t, c, 16, func() { objects(c, 200, draw) })
			})
		}
	}
}

func TestBuffersAndListsAreUploadedOnce(t *testing.T) {
	m := randomMesh(seeded(1), gl.QuadStrip, 5000, 1)
	for _, way := range []string{"all in buffers", "list of vertices", "list of elements"} {
		c := newContext(t)
		light(c)
		draw := ways[way](c, m)
		draw()
		first := c.Stats().BytesStaged
		frame(c, draw)
		if again := c.Stats().BytesStaged - first; first < 5000*12 || again > 2000 {
			t.Errorf("%s: %d bytes were staged at first, and %d for later draws", way, first, again)
		}
	}
}

func TestChangingABufferOrTextureLeavesEarlierDrawsAlone(t *testing.T) {
	c := newContext(t)
	vertices := append(make([]float32, 2*99), cover...)
	fillBuffer(c, gl.ArrayBuffer, vertices, 4)
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(2, gl.Float, 0, gl.Offset(0))
	solidTexture(c, green)
	c.Enable(gl.Texture2D)
	c.DrawArrays(gl.Triangles, 0, 102)
	c.TexSubImage2D(gl.Texture2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UnsignedByte, gl.Slice(red[:]))
	clear(c.MapBuffer(gl.ArrayBuffer, gl.WriteOnly))
	c.UnmapBuffer(gl.ArrayBuffer)
	c.DrawArrays(gl.Triangles, 0, 102)
	wantCentre(t, c, green)
	c.BufferSubData(gl.ArrayBuffer, 0, 4*len(cover), gl.Slice(cover))
	c.DrawArrays(gl.Triangles, 0, 102)
	wantCentre(t, c, red)
}

func TestTheAlphaTestIsLeftOutOnlyWhereItCannotFail(t *testing.T) {
	halfRed := []float32{1, 0, 0, 0.5}
	for source, makeTranslucent := range map[string]func(c *gl.Context){
		"the current colour": func(c *gl.Context) { c.Color4(1, 0, 0, 0.5) },
		"a colour array": func(c *gl.Context) {
			c.EnableClientState(gl.ColorArray)
			c.ColorPointer(4, gl.Float, 0, gl.Slice(slices.Repeat(halfRed, 3)))
		},
		"a texture": func(c *gl.Context) {
			c.Enable(gl.Texture2D)
			solidTexture(c, rgba{255, 0, 0, 128})
		},
		"the material": func(c *gl.Context) {
			c.Enable(gl.Lighting)
			c.Material(gl.Front, gl.Diffuse, halfRed...)
		},
		"the back material": func(c *gl.Context) {
			c.Enable(gl.Lighting)
			c.LightModel(gl.LightModelTwoSide, 1)
			c.FrontFace(gl.CW)
			c.Material(gl.Back, gl.Diffuse, halfRed...)
		},
		"the reference": func(c *gl.Context) {
			c.Color3(1, 0, 0)
			c.AlphaFunc(gl.Greater, 1)
		},
	} {
		t.Run(source, func(t *testing.T) {
			c := newContext(t)
			useCover(c)
			c.Enable(gl.AlphaTest)
			c.AlphaFunc(gl.Greater, 0.7)
			c.Color3(0, 1, 0)
			c.DrawArrays(gl.Triangles, 0, 3)
			makeTranslucent(c)
			c.DrawArrays(gl.Triangles, 0, 3)
			wantCentre(t, c, green)
		})
	}
}

// Drawing with the texture first gathers its slices, which must wait for draws that are still held back.
func TestATextureHasWhatWasJustDrawnIntoIt(t *testing.T) {
	c := newContext(t)
	wantDrawing(t, c)
	texture := name(c.GenTextures)
	c.BindTexture(gl.Texture3D, texture)
	c.TexParameter(gl.Texture3D, gl.TextureMinFilter, float32(gl.Linear))
	c.TexImage3D(gl.Texture3D, 0, gl.RGBA, 1, 1, 1, 0, gl.RGBA, gl.UnsignedByte, gl.Slice(red[:]))
	c.BindFramebuffer(gl.Framebuffer, name(c.GenFramebuffers))
	c.FramebufferTexture3D(gl.Framebuffer, gl.ColorAttachment0, gl.Texture3D, texture, 0, 0)
	c.Color3(0, 1, 0)
	c.Rect(-1, -1, 1, 1)
	c.BindFramebuffer(gl.Framebuffer, 0)
	c.Enable(gl.Texture3D)
	c.Color3(1, 1, 1)
	c.Rect(-1, -1, 1, 1)
	wantCentre(t, c, green)
}
