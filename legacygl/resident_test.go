package legacygl_test

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

func bytesStaged(c *gl.Context, work func()) int {
	before := c.Stats().BytesStaged
	work()
	return c.Stats().BytesStaged - before
}

func TestMeshesInOneBufferAreEachCopiedAboutOnce(t *testing.T) {
	const meshes, vertices, copyBytes = 120, 300, 2 * 16
	eachFrame := meshes * vertices * copyBytes / 10
	if !deviceCaps(t).ProvokingLast {
		eachFrame += meshes * vertices * 4 // Indices turn each triangle round.
	}
	for _, layouts := range []int{1, 4} {
		for _, step := range []int{1, meshes - 1, 49} {
			c, r := newContext(t), seeded(layouts)
			c.EnableClientState(gl.VertexArray)
			c.EnableClientState(gl.ColorArray)
			floats := func(mesh int) int { return 6 + mesh%layouts*2 }
			starts := []int{0}
			for mesh := range meshes {
				starts = append(starts, starts[mesh]+vertices*floats(mesh))
			}
			arena := r.numbers(starts[meshes], -1, 1)
			draw := func(at func(float int) gl.Data) []byte {
				for i := range meshes {
					mesh := i * step % meshes
					c.Viewport(mesh%11*3, mesh/11*3, 3, 3)
					c.VertexPointer(2, gl.Float, 4*floats(mesh), at(starts[mesh]))
					c.ColorPointer(3, gl.Float, 4*floats(mesh), at(starts[mesh]+2))
					c.DrawArrays(gl.Triangles, 0, vertices)
				}
				return picture(c)
			}
			want := draw(func(float int) gl.Data { return gl.Slice(arena[float:]) })
			fillBuffer(c, gl.ArrayBuffer, arena, 4)
			var got []byte
			frame := func() {
				c.Clear(gl.ColorBufferBit)
				got = draw(func(float int) gl.Data { return gl.Offset(4 * float) })
			}
			first, again := bytesStaged(c, frame), bytesStaged(c, frame)
			if wrong := headless.Differing(got, want, 1); wrong > 0 || first > 6*meshes*vertices*copyBytes || again > eachFrame {
				t.Errorf("%d layouts, step %d: %d bytes were staged and then %d, and %d pixels differ", layouts, step, first, again, wrong)
			}
		}
	}
}

func TestACountThatKeepsChangingSharesOneCopyOfTheIndices(t *testing.T) {
	const most = 3000
	for _, mode := range []gl.Enum{gl.Triangles, gl.QuadStrip, gl.Polygon, gl.LineLoop} {
		c, plain, m := newContext(t), newContext(t), randomMesh(seeded(1), mode, most, 1)
		ways["all in buffers"](c, m)
		plain.InterleavedArrays(gl.C4FN3FV3F, 0, gl.Slice(m.vertices))
		for count := 300; count <= most; count += 450 {
			c.Clear(gl.ColorBufferBit)
			c.DrawElements(mode, count, gl.UnsignedInt, gl.Offset(0))
			plain.Clear(gl.ColorBufferBit)
			plain.DrawElements(mode, count, gl.UnsignedInt, gl.Slice(m.indices))
			if wrong := headless.Differing(picture(c), picture(plain), 1); wrong > 0 {
				t.Errorf("mode %d, %d indices: %d pixels differ", mode, count, wrong)
			}
		}
		shrinking := bytesStaged(c, func() {
			for count := most; count > most-20; count-- {
				c.DrawElements(mode, count, gl.UnsignedInt, gl.Offset(0))
			}
		})
		if shrinking > 4*most && mode != gl.LineLoop {
			t.Errorf("mode %d: shorter runs staged %d bytes", mode, shrinking)
		}
	}
}

func TestCopiesOfASlidingRunDoNotPileUp(t *testing.T) {
	const size = 1 << 20
	withNewDevice(t)
	c := newContext(t)
	fillBuffer(c, gl.ArrayBuffer, []float32{2, 2, 2}, 4)
	fillBuffer(c, gl.ElementArrayBuffer, make([]uint32, size/4), 4)
	c.InterleavedArrays(gl.V3F, 0, gl.Offset(0))
	draw := func(first int) {
		c.DrawElements(gl.Triangles, size/4-30, gl.UnsignedInt, gl.Offset(4*first))
		c.Finish()
	}
	draw(0)
	before := deviceMemory(t)
	for first := range 16 {
		draw(first)
		if grown := deviceMemory(t) - before; grown > 10*size {
			t.Fatalf("%d draws took %d bytes", first, grown)
		}
	}
}

func TestARunOfShortDrawsFromBuffersMergesOnASoftwareDevice(t *testing.T) {
	const count, vertices = 40, 96
	for _, elements := range []int{vertices, 750, 900} {
		r := seeded(1)
		m := randomMesh(r, gl.Triangles, vertices, 1)
		for len(m.indices) < elements {
			m.indices = append(m.indices, r.Uint32N(vertices))
		}
		render := func(between func(*gl.Context)) ([]byte, gl.Stats) {
			c := newContext(t)
			light(c)
			draw := ways["all in buffers"](c, m)
			objects(c, count, func() { draw(); between(c) })
			return picture(c), c.Stats()
		}
		want, apart := render((*gl.Context).DirtyEverything)
		got, together := render(func(*gl.Context) {})
		merges, shouldMerge := together.StreamedDraws > count/2, headless.OnCPU(t) && elements < 900
		if wrong := headless.Differing(got, want, 1); wrong > 0 || apart.ResidentDraws != count || merges != shouldMerge {
			t.Errorf("%d elements: %d pixels differ; with changes of state %+v, and without %+v", elements, wrong, apart, together)
		}
	}
}
