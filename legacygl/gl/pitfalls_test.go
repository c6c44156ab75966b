package gl_test

import (
	"bytes"
	"encoding/binary"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

func init() {
	// A stride counts bytes and need not be a multiple of four; each array is
	// decoded with its own type.
	register("array_stride_counts_bytes", func() error {
		var c checks
		pixelSpace()
		colors := []rgb{{1, 0.4, 0}, {0.2, 0.6, 1}}
		xy := cellQuads(2)
		var records []byte
		for v := range 8 {
			records = binary.NativeEndian.AppendUint16(records, uint16(xy[2*v]))
			records = binary.NativeEndian.AppendUint16(records, uint16(xy[2*v+1]))
			b := colors[v/4].bytes()
			records = append(records, b[0], b[1], b[2], 0x55, 0x55, 0x55)
		}
		gl.VertexPointer(2, gl.SHORT, 10, client(records))
		gl.ColorPointer(3, gl.UNSIGNED_BYTE, 10, client(records[4:]))
		gl.EnableClientState(gl.VERTEX_ARRAY)
		gl.EnableClientState(gl.COLOR_ARRAY)
		gl.DrawArrays(gl.QUADS, 0, 8)
		c.cells("10-byte records", colors...)
		return c.err()
	})

	// Each DrawArrays reads elements first..first+count-1 of every enabled array,
	// whatever range the previous call read.
	register("draw_arrays_two_ranges", func() error {
		var c checks
		pixelSpace()
		colors := perQuad(red, green, blue, yellow)
		cellVertexArray(4)
		gl.ColorPointer(3, gl.FLOAT, 0, client(colors))
		gl.EnableClientState(gl.COLOR_ARRAY)
		gl.DrawArrays(gl.QUADS, 4, 4)
		gl.DrawArrays(gl.QUADS, 12, 4)
		c.cells("client memory", black, green, black, yellow)

		wipe()
		newBuffer(gl.ARRAY_BUFFER, cellQuads(4))
		gl.VertexPointer(2, gl.FLOAT, 0, nil)
		newBuffer(gl.ARRAY_BUFFER, colors)
		gl.ColorPointer(3, gl.FLOAT, 0, nil)
		gl.DrawArrays(gl.QUADS, 8, 4)
		gl.DrawArrays(gl.QUADS, 0, 4)
		c.cells("buffer objects", red, black, blue)
		return c.err()
	})

	// Normal is legal outside Begin/End; with the normal array disabled, array
	// draws use the normal that is current at each call.
	register("current_normal_feeds_arrays", func() error {
		var c checks
		pixelSpace()
		axisLights()
		cellVertexArray(3)
		gl.DrawArrays(gl.QUADS, 0, 4)
		gl.Normal3f(0.6, 0.8, 0)
		gl.DrawArrays(gl.QUADS, 4, 4)
		gl.Normal3f(0.8, 0, 0.6)
		gl.DrawElements(gl.QUADS, 4, gl.UNSIGNED_BYTE, client([]uint8{8, 9, 10, 11}))
		c.cells("lit quads", blue, rgb{0.6, 0.8, 0}, rgb{0.8, 0, 0.6})
		return c.err()
	})

	// A Color between Begin and End in a list affects only later vertices, and
	// stays current after the list has run.
	register("list_color_mid_primitive", func() error {
		var c checks
		pixelSpace()
		list := gl.GenLists(1)
		gl.NewList(list, gl.COMPILE)
		gl.Color3f(1, 0.4, 0)
		gl.Begin(gl.QUADS)
		emitVertices(cellCorners(0)...)
		gl.Color3f(0, 0.2, 1)
		emitVertices(cellCorners(1)...)
		gl.End()
		gl.EndList()
		c.floats("CURRENT_COLOR after compiling", getFloats(gl.CURRENT_COLOR), 1e-6, 1, 1, 1, 1)
		gl.CallList(list)
		drawCell(2)
		c.cells("list, then a quad", rgb{1, 0.4, 0}, rgb{0, 0.2, 1}, rgb{0, 0.2, 1})
		return c.err()
	})

	// DrawElements in a list reads its indices and arrays when compiled; later
	// changes to that memory do not reach the list.
	register("list_draw_elements_copies_data", func() error {
		var c checks
		pixelSpace()
		xy, colors := cellQuads(3), perQuad(red, green, blue)
		indices := []uint16{8, 9, 10, 8, 10, 11, 0, 1, 2, 0, 2, 3}
		gl.VertexPointer(2, gl.FLOAT, 0, client(xy))
		gl.ColorPointer(3, gl.FLOAT, 0, client(colors))
		gl.EnableClientState(gl.VERTEX_ARRAY)
		gl.EnableClientState(gl.COLOR_ARRAY)
		list := gl.GenLists(1)
		gl.NewList(list, gl.COMPILE)
		gl.DrawElements(gl.TRIANGLES, 12, gl.UNSIGNED_SHORT, client(indices))
		gl.EndList()
		c.cells("after compiling")
		clear(xy)
		clear(colors)
		clear(indices)
		gl.CallList(list)
		c.cells("after calling", red, black, blue)
		return c.err()
	})

	// SPOT_DIRECTION is transformed by the upper-left 3x3 of the modelview matrix
	// when it is set, and kept in eye coordinates.
	register("spot_direction_in_eye_space", func() error {
		var c checks
		pixelSpace()
		whiteMatte()
		gl.Enable(gl.LIGHT0)
		gl.Lightfv(gl.LIGHT0, gl.DIFFUSE, vec4(0.8, 0.6, 0.2, 1))
		gl.Lightfv(gl.LIGHT0, gl.POSITION, vec4(16, 8, 1000, 1))
		gl.Lightf(gl.LIGHT0, gl.SPOT_CUTOFF, 20)
		gl.Translatef(500, 0, 0)
		gl.Rotatef(90, 0, 1, 0) // takes +x to -z
		gl.Lightfv(gl.LIGHT0, gl.SPOT_DIRECTION, vec4(1, 0, 0, 0))
		gl.LoadIdentity()
		direction := make([]float32, 4)
		gl.GetLightfv(gl.LIGHT0, gl.SPOT_DIRECTION, &direction[0])
		c.floats("SPOT_DIRECTION", direction, 1e-4, 0, 0, -1)
		drawCell(0)
		gl.Lightfv(gl.LIGHT0, gl.SPOT_DIRECTION, vec4(1, 0, 0, 0))
		drawCell(1)
		c.cells("inside and outside the cone", rgb{0.8, 0.6, 0.2}, black)
		return c.err()
	})

	// AMBIENT_AND_DIFFUSE makes both material colours follow the current colour,
	// and they keep their last value once COLOR_MATERIAL is disabled.
	register("color_material_ambient_and_diffuse", func() error {
		var c checks
		pixelSpace()
		gl.Enable(gl.LIGHTING)
		gl.Enable(gl.LIGHT0)
		gl.LightModelfv(gl.LIGHT_MODEL_AMBIENT, vec4(0.5, 0, 0.25, 1))
		gl.Lightfv(gl.LIGHT0, gl.DIFFUSE, vec4(0, 1, 0.25, 1))
		gl.ColorMaterial(gl.FRONT_AND_BACK, gl.AMBIENT_AND_DIFFUSE)
		gl.Enable(gl.COLOR_MATERIAL)
		gl.Color3f(1, 0.2, 0.4)
		drawCell(0)
		gl.Color3f(0.8, 0.6, 1)
		drawCell(1)
		gl.Disable(gl.COLOR_MATERIAL)
		gl.Color3f(0, 0, 0)
		drawCell(2)
		c.cells("colour x (0.5, 1, 0.5)", rgb{0.5, 0.2, 0.2}, rgb{0.4, 0.6, 0.5}, rgb{0.4, 0.6, 0.5})
		return c.err()
	})

	// LIGHTING_BIT saves each light's enable, so PopAttrib turns off a light that
	// was turned on after the push, and the other way round.
	register("pop_attrib_disables_light", func() error {
		var c checks
		pixelSpace()
		whiteMatte()
		gl.Lightfv(gl.LIGHT0, gl.DIFFUSE, vec4(1, 0, 0, 1))
		gl.Lightfv(gl.LIGHT7, gl.DIFFUSE, vec4(0, 1, 0, 1))
		gl.Enable(gl.LIGHT0)
		gl.PushAttrib(gl.LIGHTING_BIT)
		gl.Enable(gl.LIGHT7)
		drawCell(0)
		gl.Disable(gl.LIGHT0)
		drawCell(1)
		gl.PopAttrib()
		drawCell(2)
		c.cells("both, LIGHT7, popped", yellow, green, red)
		c.enabled("LIGHT7", gl.LIGHT7, false)
		return c.err()
	})

	// Vertices left over at End are dropped; they never join the next Begin/End.
	register("leftover_vertices_dropped", func() error {
		var c checks
		pixelSpace()
		gl.Begin(gl.TRIANGLES)
		emitVertices(0, 0, 16, 0, 16, 16, 0, 0, 16, 16, 0, 16, 60, 60)
		gl.End()
		gl.Begin(gl.TRIANGLES)
		emitVertices(32, 0, 48, 0, 48, 16, 32, 0, 48, 16, 32, 16)
		gl.End()
		gl.Begin(gl.QUADS)
		emitVertices(cellCorners(5)...)
		emitVertices(4, 60, 30, 40, 30, 60)
		gl.End()
		drawCell(7)
		c.cells("four squares", white, black, white, black, black, white, black, white)
		return c.err()
	})

	// PolygonMode LINE draws only a quad's four boundary edges, never a diagonal.
	register("quad_outline_has_no_diagonal", func() error {
		var c checks
		pixelSpace()
		gl.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		xy := []float32{8.5, 8.5, 56.5, 8.5, 56.5, 56.5, 8.5, 56.5}
		outline := func(what string) {
			for _, p := range [][2]int{{32, 8}, {56, 32}, {32, 56}, {8, 32}} {
				c.color(what+" edge", p[0], p[1], white)
			}
			c.region(what+" interior", 11, 11, 54, 54, func(int, int) rgb { return black })
		}
		gl.Begin(gl.QUADS)
		emitVertices(xy...)
		gl.End()
		outline("immediate")
		wipe()
		gl.VertexPointer(2, gl.FLOAT, 0, client(xy))
		gl.EnableClientState(gl.VERTEX_ARRAY)
		gl.DrawArrays(gl.QUADS, 0, 4)
		outline("array")
		return c.err()
	})

	// A flat-shaded quad takes the lit colour of its fourth vertex, whatever its
	// winding and even if that vertex is clipped away.
	register("flat_quads_lit_by_last_normal", func() error {
		var c checks
		pixelSpace()
		axisLights()
		gl.ShadeModel(gl.FLAT)
		last := []rgb{{0.6, 0.8, 0}, {0, 0.6, 0.8}, {0.8, 0, 0.6}}
		var normals []rgb
		for _, n := range last {
			normals = append(normals, red, green, blue, n)
		}
		gl.VertexPointer(2, gl.FLOAT, 0, client([]float32{
			0, 0, 16, 0, 16, 16, 0, 16,
			16, 0, 16, 16, 32, 16, 32, 0, // clockwise
			200, 16, 48, 16, 48, 0, 200, 0, // ends outside the view volume
		}))
		gl.NormalPointer(gl.FLOAT, 0, client(normals))
		gl.EnableClientState(gl.VERTEX_ARRAY)
		gl.EnableClientState(gl.NORMAL_ARRAY)
		gl.DrawArrays(gl.QUADS, 0, 12)
		c.cells("flat quads", last[0], last[1], black, last[2])
		return c.err()
	})

	// UNPACK_ROW_LENGTH counts pixels of the source format, not of the texture's
	// internal format: five RGB pixels are 15 bytes.
	register("subimage_row_length_in_source_pixels", func() error {
		var c checks
		pixelSpace()
		newTexture()
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
		source := bytes.Repeat([]byte{0x80}, 48)
		copy(source, []byte{255, 0, 0, 0, 255, 0})
		copy(source[15:], []byte{0, 0, 255, 255, 255, 0})
		gl.PixelStorei(gl.UNPACK_ALIGNMENT, 1)
		gl.PixelStorei(gl.UNPACK_ROW_LENGTH, 5)
		gl.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 2, 2, gl.RGB, gl.UNSIGNED_BYTE, gl.Ptr(source))
		drawTexture2x2()
		c.cells("texels", red, green, black, black, blue, yellow)
		return c.err()
	})

	// With a buffer bound, the pointer argument is a small byte offset and no
	// address; it must outlast garbage collection and be returned unchanged.
	register("buffer_offset_survives_gc", func() error {
		var c checks
		pixelSpace()
		data := append([]float32{-1, -1}, cellQuads(2)...) // positions start at byte 8
		data = append(data, perQuad(green, blue)...)       // colours start at byte 72
		newBuffer(gl.ARRAY_BUFFER, data)
		gl.VertexPointer(2, gl.FLOAT, 0, gl.PtrOffset(8))
		gl.ColorPointer(3, gl.FLOAT, 0, gl.PtrOffset(72))
		gl.EnableClientState(gl.VERTEX_ARRAY)
		gl.EnableClientState(gl.COLOR_ARRAY)
		newBuffer(gl.ELEMENT_ARRAY_BUFFER, []uint16{0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7})
		clear(data)
		churnMemory()
		gl.DrawElements(gl.QUADS, 8, gl.UNSIGNED_SHORT, gl.PtrOffset(6))
		churnMemory()
		c.cells("quads", green, blue)
		c.pointer("VERTEX_ARRAY_POINTER", gl.VERTEX_ARRAY_POINTER, 8)
		c.pointer("COLOR_ARRAY_POINTER", gl.COLOR_ARRAY_POINTER, 72)
		return c.err()
	})

	// CLIENT_PIXEL_STORE_BIT saves the pack and unpack modes, and leaves vertex
	// array state alone.
	register("client_attrib_restores_pixel_store", func() error {
		var c checks
		pixelSpace()
		gl.PixelStorei(gl.UNPACK_ALIGNMENT, 1)
		gl.PushClientAttrib(gl.CLIENT_PIXEL_STORE_BIT)
		c.integer("CLIENT_ATTRIB_STACK_DEPTH", gl.CLIENT_ATTRIB_STACK_DEPTH, 1)
		gl.PixelStorei(gl.UNPACK_ALIGNMENT, 8)
		gl.PixelStorei(gl.UNPACK_SKIP_ROWS, 1)
		gl.PixelStorei(gl.PACK_ALIGNMENT, 2)
		gl.EnableClientState(gl.NORMAL_ARRAY)
		gl.PopClientAttrib()
		c.integer("UNPACK_ALIGNMENT", gl.UNPACK_ALIGNMENT, 1)
		c.integer("UNPACK_SKIP_ROWS", gl.UNPACK_SKIP_ROWS, 0)
		c.integer("PACK_ALIGNMENT", gl.PACK_ALIGNMENT, 4)
		c.enabled("NORMAL_ARRAY", gl.NORMAL_ARRAY, true)
		source := make([]byte, 32)
		copy(source, []byte{0, 0, 255, 255, 255, 0, 255, 0, 0, 0, 255, 0})
		newTexture()
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGB, 2, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, gl.Ptr(source))
		drawTexture2x2()
		c.cells("tightly packed rows", blue, yellow, black, black, red, green)
		return c.err()
	})
}
