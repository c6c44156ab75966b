package gl_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"unsafe"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

func init() {
	registerNormalTypes()
	registerArrayState()
	registerDrawCommands()
	registerCurrentNormal()
	registerNormalScaling()
	registerInterleaved()
	registerVertexArrayEXT()
}

// unitNormals have no negative component, so axisLights shows them as they are.
var unitNormals = []rgb{{0.6, 0.8, 0}, {0, 0.28, 0.96}, {0.48, 0.6, 0.64}}

// litArrays sets up three lit quads whose normals come from the returned client array.
func litArrays() []float32 {
	pixelSpace()
	axisLights()
	cellVertexArray(3)
	normals := perQuad(unitNormals...)
	gl.NormalPointer(gl.FLOAT, 0, client(normals))
	gl.EnableClientState(gl.NORMAL_ARRAY)
	return normals
}

// appendComponent encodes f. A b-bit signed integer c stands for (2c+1)/(2^b-1).
func appendComponent(b []byte, xtype uint32, f float32) []byte {
	signed := func(bits int) int64 {
		return int64(math.Round((float64(f)*(math.Exp2(float64(bits))-1) - 1) / 2))
	}
	switch xtype {
	case gl.BYTE:
		return append(b, byte(signed(8)))
	case gl.SHORT:
		return binary.NativeEndian.AppendUint16(b, uint16(signed(16)))
	case gl.INT:
		return binary.NativeEndian.AppendUint32(b, uint32(signed(32)))
	case gl.DOUBLE:
		return binary.NativeEndian.AppendUint64(b, math.Float64bits(float64(f)))
	}
	return binary.NativeEndian.AppendUint32(b, math.Float32bits(f))
}

func filler(n int) []byte { return bytes.Repeat([]byte{0x55}, n) }

func registerNormalTypes() {
	for _, t := range []struct {
		name  string
		xtype uint32
		size  int
	}{{"byte", gl.BYTE, 1}, {"short", gl.SHORT, 2}, {"int", gl.INT, 4}, {"float", gl.FLOAT, 4}, {"double", gl.DOUBLE, 8}} {
		for _, layout := range []struct {
			name           string
			offset, stride int
			inBuffer       bool
		}{
			{"packed", 0, 0, false},
			{"padded", 0, 8 * t.size, false},
			{"odd", 1, (3*t.size + 1) | 1, false},
			{"buffer", 2 * t.size, 5 * t.size, true},
		} {
			// Normals of each legal type are signed, map onto [-1,1] if integer, and
			// lie stride bytes apart (packed if 0), from an address or a buffer offset.
			register("normal_pointer_"+t.name+"_"+layout.name, func() error {
				var c checks
				pixelSpace()
				axisLights()
				gl.Lightfv(gl.LIGHT1, gl.POSITION, vec4(0, -1, 0, 0)) // green shows -y
				normals := []rgb{{0.6, -0.8, 0}, {0.48, -0.6, 0.64}, {1, 0, 0}, {0, -1, 0}, {-0.64, 0.48, 0.6}}
				data := filler(layout.offset)
				for v := range 4 * len(normals) {
					for _, f := range normals[v/4] {
						data = appendComponent(data, t.xtype, f)
					}
					data = append(data, filler(max(layout.stride-3*t.size, 0))...)
				}
				cellVertexArray(len(normals))
				if layout.inBuffer {
					newBuffer(gl.ARRAY_BUFFER, data)
					gl.NormalPointer(t.xtype, int32(layout.stride), gl.PtrOffset(layout.offset))
				} else {
					gl.NormalPointer(t.xtype, int32(layout.stride), client(data[layout.offset:]))
				}
				gl.EnableClientState(gl.NORMAL_ARRAY)
				gl.DrawArrays(gl.QUADS, 0, int32(4*len(normals)))
				c.cells("lit quads", rgb{0.6, 0.8, 0}, rgb{0.48, 0.6, 0.64}, red, green, rgb{0, 0, 0.6})
				c.integer("NORMAL_ARRAY_TYPE", gl.NORMAL_ARRAY_TYPE, int(t.xtype))
				c.integer("NORMAL_ARRAY_STRIDE", gl.NORMAL_ARRAY_STRIDE, layout.stride)
				return c.err()
			})
		}
	}

	// Array normals convert like Normal3b: bytes 0, 1, 2 are 1/255, 3/255, 5/255,
	// which a material of 40 brings up to 40, 120 and 200 out of 255.
	register("normal_pointer_byte_near_zero", func() error {
		var c checks
		pixelSpace()
		axisLights()
		gl.Materialfv(gl.FRONT_AND_BACK, gl.DIFFUSE, vec4(40, 40, 40, 1))
		cellVertexArray(1)
		gl.NormalPointer(gl.BYTE, 0, client(bytes.Repeat([]byte{0, 1, 2}, 4)))
		gl.EnableClientState(gl.NORMAL_ARRAY)
		gl.DrawArrays(gl.QUADS, 0, 4)
		c.cells("amplified normal", rgb{40.0 / 255, 120.0 / 255, 200.0 / 255})
		return c.err()
	})
}

// arrayState names the queries of one array; a zero query does not exist for it.
type arrayState struct {
	name                                 string
	enable, size, xtype, stride, pointer uint32
}

var (
	vertexState = arrayState{"VERTEX_ARRAY", gl.VERTEX_ARRAY, gl.VERTEX_ARRAY_SIZE, gl.VERTEX_ARRAY_TYPE, gl.VERTEX_ARRAY_STRIDE, gl.VERTEX_ARRAY_POINTER}
	normalState = arrayState{"NORMAL_ARRAY", gl.NORMAL_ARRAY, 0, gl.NORMAL_ARRAY_TYPE, gl.NORMAL_ARRAY_STRIDE, gl.NORMAL_ARRAY_POINTER}
	colorState  = arrayState{"COLOR_ARRAY", gl.COLOR_ARRAY, gl.COLOR_ARRAY_SIZE, gl.COLOR_ARRAY_TYPE, gl.COLOR_ARRAY_STRIDE, gl.COLOR_ARRAY_POINTER}
	indexState  = arrayState{"INDEX_ARRAY", gl.INDEX_ARRAY, 0, gl.INDEX_ARRAY_TYPE, gl.INDEX_ARRAY_STRIDE, gl.INDEX_ARRAY_POINTER}
	texState    = arrayState{"TEXTURE_COORD_ARRAY", gl.TEXTURE_COORD_ARRAY, gl.TEXTURE_COORD_ARRAY_SIZE, gl.TEXTURE_COORD_ARRAY_TYPE, gl.TEXTURE_COORD_ARRAY_STRIDE, gl.TEXTURE_COORD_ARRAY_POINTER}
	edgeState   = arrayState{"EDGE_FLAG_ARRAY", gl.EDGE_FLAG_ARRAY, 0, 0, gl.EDGE_FLAG_ARRAY_STRIDE, gl.EDGE_FLAG_ARRAY_POINTER}

	allArrays = []arrayState{vertexState, normalState, colorState, indexState, texState, edgeState}
)

func (c *checks) array(a arrayState, enabled bool, size int, xtype uint32, stride int, p unsafe.Pointer) {
	c.enabled(a.name, a.enable, enabled)
	if a.size != 0 {
		c.integer(a.name+"_SIZE", a.size, size)
	}
	if a.xtype != 0 {
		c.integer(a.name+"_TYPE", a.xtype, int(xtype))
	}
	c.integer(a.name+"_STRIDE", a.stride, stride)
	c.pointer(a.name+"_POINTER", a.pointer, uintptr(p))
}

func registerArrayState() {
	// Arrays start disabled, with size 4, type FLOAT, stride 0, a null pointer and no buffer.
	register("array_initial_values", func() error {
		var c checks
		for _, a := range allArrays {
			c.array(a, false, 4, gl.FLOAT, 0, nil)
		}
		c.integer("NORMAL_ARRAY_BUFFER_BINDING", gl.NORMAL_ARRAY_BUFFER_BINDING, 0)
		c.integer("ARRAY_BUFFER_BINDING", gl.ARRAY_BUFFER_BINDING, 0)
		return c.err()
	})

	// A type other than BYTE, SHORT, INT, FLOAT or DOUBLE is INVALID_ENUM and changes nothing.
	register("normal_pointer_bad_type", func() error {
		var c checks
		p := client(make([]int16, 16))
		gl.NormalPointer(gl.SHORT, 8, p)
		for _, xtype := range []uint32{gl.UNSIGNED_BYTE, gl.UNSIGNED_SHORT, gl.UNSIGNED_INT, gl.BITMAP, 0} {
			gl.NormalPointer(xtype, 16, nil)
			c.glError(fmt.Sprintf("type %#x", xtype), gl.INVALID_ENUM)
		}
		c.array(normalState, false, 3, gl.SHORT, 8, p)
		return c.err()
	})

	// A negative stride is INVALID_VALUE.
	register("normal_pointer_negative_stride", func() error {
		var c checks
		gl.NormalPointer(gl.FLOAT, -12, nil)
		c.glError("stride -12", gl.INVALID_VALUE)
		return c.err()
	})

	// A call that raises INVALID_VALUE is ignored, so the array keeps its state.
	register("normal_pointer_negative_stride_keeps_state", func() error {
		var c checks
		p := client(make([]int16, 16))
		gl.NormalPointer(gl.SHORT, 8, p)
		gl.NormalPointer(gl.FLOAT, -12, nil)
		c.glError("stride -12", gl.INVALID_VALUE)
		c.array(normalState, false, 3, gl.SHORT, 8, p)
		return c.err()
	})

	// A disabled normal array is not read; the current normal applies instead.
	register("normal_array_disabled_not_read", func() error {
		var c checks
		litArrays()
		gl.DrawArrays(gl.QUADS, 0, 4)
		gl.DisableClientState(gl.NORMAL_ARRAY)
		gl.Normal3f(1, 0, 0)
		gl.DrawArrays(gl.QUADS, 4, 4)
		gl.NormalPointer(gl.DOUBLE, 0, nil)
		gl.DrawArrays(gl.QUADS, 8, 4)
		c.cells("enabled, disabled, disabled and null", unitNormals[0], red, red)
		return c.err()
	})

	// NormalPointer captures the ARRAY_BUFFER binding; later binds do not redirect the array.
	register("normal_pointer_captures_buffer", func() error {
		var c checks
		litArrays()
		first := newBuffer(gl.ARRAY_BUFFER, perQuad(blue, red, green))
		gl.NormalPointer(gl.FLOAT, 0, gl.PtrOffset(48))
		second := newBuffer(gl.ARRAY_BUFFER, perQuad(blue, blue, blue))
		c.integer("NORMAL_ARRAY_BUFFER_BINDING", gl.NORMAL_ARRAY_BUFFER_BINDING, int(first))
		c.integer("ARRAY_BUFFER_BINDING", gl.ARRAY_BUFFER_BINDING, int(second))
		c.pointer("NORMAL_ARRAY_POINTER", gl.NORMAL_ARRAY_POINTER, 48)
		gl.DrawArrays(gl.QUADS, 0, 4)
		gl.BindBuffer(gl.ARRAY_BUFFER, 0)
		gl.DrawArrays(gl.QUADS, 4, 4)
		c.cells("another buffer bound, then none", red, green)
		return c.err()
	})

	// An array given while no buffer was bound stays in client memory when one is bound later.
	register("normal_pointer_captures_no_buffer", func() error {
		var c checks
		litArrays()
		newBuffer(gl.ARRAY_BUFFER, perQuad(blue, blue, blue))
		c.integer("NORMAL_ARRAY_BUFFER_BINDING", gl.NORMAL_ARRAY_BUFFER_BINDING, 0)
		gl.DrawArrays(gl.QUADS, 0, 12)
		c.cells("client normals", unitNormals...)
		return c.err()
	})

	// Array state is client state, which PushAttrib and PopAttrib do not touch.
	register("push_attrib_ignores_arrays", func() error {
		var c checks
		p := client(make([]int16, 16))
		gl.PushAttrib(gl.ALL_ATTRIB_BITS)
		gl.NormalPointer(gl.SHORT, 8, p)
		gl.EnableClientState(gl.NORMAL_ARRAY)
		gl.PopAttrib()
		c.array(normalState, true, 3, gl.SHORT, 8, p)
		return c.err()
	})

	// Unlike array enables, NORMALIZE and RESCALE_NORMAL are saved by ENABLE_BIT and by TRANSFORM_BIT.
	register("push_attrib_saves_normal_modes", func() error {
		var c checks
		for _, bit := range []uint32{gl.ENABLE_BIT, gl.TRANSFORM_BIT} {
			gl.PushAttrib(bit)
			gl.Enable(gl.NORMALIZE)
			gl.Enable(gl.RESCALE_NORMAL)
			gl.PopAttrib()
			c.enabled(fmt.Sprintf("NORMALIZE, mask %#x", bit), gl.NORMALIZE, false)
			c.enabled(fmt.Sprintf("RESCALE_NORMAL, mask %#x", bit), gl.RESCALE_NORMAL, false)
		}
		return c.err()
	})

	// Each light's enable belongs to ENABLE_BIT as well as to LIGHTING_BIT.
	register("enable_bit_saves_lights", func() error {
		var c checks
		gl.Enable(gl.LIGHT0)
		gl.PushAttrib(gl.ENABLE_BIT)
		gl.Disable(gl.LIGHT0)
		gl.Enable(gl.LIGHT1)
		gl.PopAttrib()
		c.enabled("LIGHT0", gl.LIGHT0, true)
		c.enabled("LIGHT1", gl.LIGHT1, false)
		return c.err()
	})

	// PushClientAttrib saves the normal array's enable, type, stride, pointer and buffer.
	register("push_client_attrib_saves_arrays", func() error {
		var c checks
		normals := litArrays()
		gl.PushClientAttrib(gl.CLIENT_VERTEX_ARRAY_BIT)
		newBuffer(gl.ARRAY_BUFFER, make([]int16, 64))
		gl.NormalPointer(gl.SHORT, 8, nil)
		gl.DisableClientState(gl.NORMAL_ARRAY)
		gl.PopClientAttrib()
		c.array(normalState, true, 3, gl.FLOAT, 0, client(normals))
		c.integer("NORMAL_ARRAY_BUFFER_BINDING", gl.NORMAL_ARRAY_BUFFER_BINDING, 0)
		gl.DrawArrays(gl.QUADS, 0, 12)
		c.cells("restored normals", unitNormals...)
		return c.err()
	})

	// NormalPointer and EnableClientState run at once during COMPILE and are not stored.
	register("normal_pointer_not_compiled", func() error {
		var c checks
		p := client(make([]int16, 16))
		list := gl.GenLists(1)
		gl.NewList(list, gl.COMPILE)
		gl.NormalPointer(gl.SHORT, 8, p)
		gl.EnableClientState(gl.NORMAL_ARRAY)
		gl.EndList()
		c.array(normalState, true, 3, gl.SHORT, 8, p)
		gl.NormalPointer(gl.FLOAT, 0, nil)
		gl.DisableClientState(gl.NORMAL_ARRAY)
		gl.CallList(list)
		c.array(normalState, false, 3, gl.FLOAT, 0, nil)
		return c.err()
	})
}

func registerDrawCommands() {
	indices := []uint16{8, 9, 10, 11, 0, 1, 2, 3}
	// Every command below draws quads 2 and 0 and leaves out quad 1.
	for _, command := range []struct {
		name string
		draw func()
	}{
		{"draw_arrays", func() {
			gl.DrawArrays(gl.QUADS, 8, 4)
			gl.DrawArrays(gl.QUADS, 0, 4)
		}},
		{"multi_draw_arrays", func() {
			first, count := []int32{8, 0}, []int32{4, 4}
			gl.MultiDrawArrays(gl.TRIANGLE_FAN, &first[0], &count[0], 2)
		}},
		{"draw_elements", func() {
			gl.DrawElements(gl.QUADS, 8, gl.UNSIGNED_SHORT, gl.Ptr(indices))
		}},
		{"multi_draw_elements", func() {
			var pinner runtime.Pinner
			pinner.Pin(&indices[0])
			defer pinner.Unpin()
			count, lists := []int32{4, 4}, []unsafe.Pointer{gl.Ptr(indices), gl.Ptr(indices[4:])}
			gl.MultiDrawElements(gl.TRIANGLE_FAN, &count[0], gl.UNSIGNED_SHORT, &lists[0], 2)
		}},
		{"draw_range_elements", func() {
			gl.DrawRangeElements(gl.QUADS, 8, 11, 4, gl.UNSIGNED_SHORT, gl.Ptr(indices))
			gl.DrawRangeElements(gl.QUADS, 0, 3, 4, gl.UNSIGNED_SHORT, gl.Ptr(indices[4:]))
		}},
		{"array_element", func() {
			gl.Begin(gl.QUADS)
			for _, i := range indices {
				gl.ArrayElement(int32(i))
			}
			gl.End()
		}},
	} {
		// Each array drawing command takes its normals from the enabled normal array.
		register("normal_array_"+command.name, func() error {
			var c checks
			litArrays()
			command.draw()
			c.cells("lit quads", unitNormals[0], black, unitNormals[2])
			return c.err()
		})

		// In a list, each array drawing command reads the arrays when it is
		// compiled; later data and enables make no difference.
		register("list_dereferences_"+command.name, func() error {
			var c checks
			normals := litArrays()
			list := gl.GenLists(1)
			gl.NewList(list, gl.COMPILE)
			command.draw()
			gl.EndList()
			c.cells("after compiling")
			copy(normals, perQuad(red, red, red))
			gl.DisableClientState(gl.VERTEX_ARRAY)
			gl.CallList(list)
			c.cells("after calling", unitNormals[0], black, unitNormals[2])
			return c.err()
		})
	}
}

// registerIntegerNormal covers Normal3{b,s,i} and its vector form for a type of the given width.
func registerIntegerNormal[T int8 | int16 | int32](name string, bits int, scalar func(T, T, T), vector func(*T)) {
	top := T(int64(1)<<(bits-1) - 1)
	span := math.Exp2(float64(bits)) - 1
	for _, form := range []struct {
		name string
		set  func(T, T, T)
	}{
		{name, scalar},
		{name + "v", func(x, y, z T) { vector(&(&[3]T{x, y, z})[0]) }},
	} {
		// Integer normals map linearly: the most positive to 1, the most negative to -1.
		register(form.name+"_range", func() error {
			var c checks
			form.set(top, -top-1, top/2)
			c.floats("CURRENT_NORMAL", getFloats(gl.CURRENT_NORMAL), 1e-6, 1, -1, (2*float64(top/2)+1)/span)
			return c.err()
		})

		// A b-bit integer c means (2c+1)/(2^b-1), so 0 gives 1/(2^b-1) and not 0.
		register(form.name+"_zero", func() error {
			var c checks
			form.set(0, -1, 1)
			c.floats("CURRENT_NORMAL", getFloats(gl.CURRENT_NORMAL), 0.01/span, 1/span, -1/span, 3/span)
			return c.err()
		})
	}
}

func registerCurrentNormal() {
	// The current normal starts as (0,0,1), with NORMALIZE and RESCALE_NORMAL off.
	register("current_normal_initial_values", func() error {
		var c checks
		c.floats("CURRENT_NORMAL", getFloats(gl.CURRENT_NORMAL), 0, 0, 0, 1)
		c.enabled("NORMALIZE", gl.NORMALIZE, false)
		c.enabled("RESCALE_NORMAL", gl.RESCALE_NORMAL, false)
		return c.err()
	})

	registerIntegerNormal("normal3b", 8, gl.Normal3b, gl.Normal3bv)
	registerIntegerNormal("normal3s", 16, gl.Normal3s, gl.Normal3sv)
	registerIntegerNormal("normal3i", 32, gl.Normal3i, gl.Normal3iv)

	for _, form := range []struct {
		name string
		set  func()
	}{
		{"normal3f", func() { gl.Normal3f(2.5, -7, 0) }},
		{"normal3fv", func() { gl.Normal3fv(&[]float32{2.5, -7, 0}[0]) }},
		{"normal3d", func() { gl.Normal3d(2.5, -7, 0) }},
		{"normal3dv", func() { gl.Normal3dv(&[]float64{2.5, -7, 0}[0]) }},
	} {
		// Floating-point normals are stored as given: not clamped, transformed or normalized.
		register(form.name+"_unchanged", func() error {
			var c checks
			gl.Enable(gl.NORMALIZE)
			gl.Scalef(2, 3, 4)
			form.set()
			c.floats("CURRENT_NORMAL", getFloats(gl.CURRENT_NORMAL), 1e-6, 2.5, -7, 0)
			return c.err()
		})
	}

	// Normal may be called between Begin and End; it applies to later vertices and stays current.
	register("normal_inside_begin_end", func() error {
		var c checks
		pixelSpace()
		axisLights()
		gl.Begin(gl.QUADS)
		emitVertices(cellCorners(0)...)
		gl.Normal3f(0.6, 0.8, 0)
		emitVertices(cellCorners(1)...)
		gl.Normal3f(0, 1, 0)
		gl.End()
		c.cells("lit quads", blue, rgb{0.6, 0.8, 0})
		c.floats("CURRENT_NORMAL", getFloats(gl.CURRENT_NORMAL), 1e-6, 0, 1, 0)
		return c.err()
	})
}

func registerNormalScaling() {
	unit := rgb{0.48, 0.6, 0.64}
	normalize, rescale := []uint32{gl.NORMALIZE}, []uint32{gl.RESCALE_NORMAL}
	for _, t := range []struct {
		name                string
		enable              []uint32
		scale, normal, want rgb
	}{
		// With neither mode, normals keep their length and scale by the inverse of the modelview.
		{"scaling_off_short_normal", nil, rgb{1, 1, 1}, rgb{0.2, 0.1, 0.4}, rgb{0.2, 0.1, 0.4}},
		{"scaling_off_uniform", nil, rgb{2, 2, 2}, unit, rgb{0.24, 0.3, 0.32}},
		{"scaling_off_nonuniform", nil, rgb{0.5, 2, 4}, unit, rgb{0.96, 0.3, 0.16}},
		// NORMALIZE gives unit length after transformation, whatever the normal or the scale.
		{"normalize_long_normal", normalize, rgb{1, 1, 1}, rgb{12, 15, 16}, unit},
		{"normalize_uniform", normalize, rgb{8, 8, 8}, unit, unit},
		{"normalize_nonuniform", normalize, rgb{0.5, 2, 4}, rgb{6, 30, 64}, unit},
		// RESCALE_NORMAL returns a unit normal to unit length under a uniform scale.
		{"rescale_normal_enlarged", rescale, rgb{4, 4, 4}, unit, unit},
		{"rescale_normal_shrunk", rescale, rgb{0.25, 0.25, 0.25}, unit, unit},
		// With both modes, normalization comes last.
		{"rescale_then_normalize", []uint32{gl.RESCALE_NORMAL, gl.NORMALIZE}, rgb{0.5, 2, 4}, rgb{6, 30, 64}, unit},
	} {
		register(t.name, func() error {
			var c checks
			pixelSpace()
			axisLights()
			for _, mode := range t.enable {
				gl.Enable(mode)
				c.enabled(fmt.Sprintf("mode %#x", mode), mode, true)
			}
			gl.Scalef(t.scale[0], t.scale[1], t.scale[2])
			xy := cellQuads(2)
			for i := range xy {
				xy[i] /= t.scale[i%2]
			}
			gl.Normal3f(t.normal[0], t.normal[1], t.normal[2])
			gl.Begin(gl.QUADS)
			emitVertices(xy[:8]...)
			gl.End()
			gl.Normal3f(0, 0, 1)
			gl.VertexPointer(2, gl.FLOAT, 0, client(xy[8:]))
			gl.NormalPointer(gl.FLOAT, 0, client(perQuad(t.normal)))
			gl.EnableClientState(gl.VERTEX_ARRAY)
			gl.EnableClientState(gl.NORMAL_ARRAY)
			gl.DrawArrays(gl.QUADS, 0, 4)
			c.cells("immediate, array", t.want, t.want)
			return c.err()
		})
	}
}

// interleavedFormat gives the component counts of a format, in memory order.
type interleavedFormat struct {
	name                       string
	format                     uint32
	tex, color, normal, vertex int
	colorType                  uint32
}

// check draws two quads from records with pad spare bytes each. A pixel is the
// product of whichever of texel, colour and normal the format has.
func (f interleavedFormat) check(pad int) error {
	var c checks
	pixelSpace()
	texels := []rgb{{1, 0.8, 0.6}, {0.6, 1, 0.8}}
	colors := []rgb{{0.8, 1, 0.4}, {1, 0.6, 0.8}}
	normals := []rgb{{0.48, 0.6, 0.64}, {0.8, 0.36, 0.48}}
	want := []rgb{white, white}
	multiply := func(by []rgb) {
		for i := range 6 {
			want[i/3][i%3] *= by[i/3][i%3]
		}
	}
	if f.tex > 0 {
		newTexture()
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGB8, 2, 1, 0, gl.RGB, gl.FLOAT, client(texels))
		multiply(texels)
	}
	if f.color > 0 {
		multiply(colors)
	}
	if f.normal > 0 {
		axisLights()
		gl.Enable(gl.COLOR_MATERIAL)
		multiply(normals)
	}

	var data []byte
	put := func(v ...float32) {
		for _, x := range v {
			data = appendComponent(data, gl.FLOAT, x)
		}
	}
	homogeneous := func(size int, x, y float32) {
		if size == 4 {
			put(2*x, 2*y, 0, 2)
		} else {
			put([]float32{x, y, 0}[:size]...)
		}
	}
	xy := cellQuads(2)
	for v := range 8 {
		q := v / 4
		homogeneous(f.tex, 0.25+0.5*float32(q), 0.5)
		if f.colorType == gl.UNSIGNED_BYTE {
			b := colors[q].bytes()
			data = append(data, b[0], b[1], b[2], 255)
		} else {
			put([]float32{colors[q][0], colors[q][1], colors[q][2], 1}[:f.color]...)
		}
		put(normals[q][:f.normal]...)
		homogeneous(f.vertex, xy[2*v], xy[2*v+1])
		data = append(data, filler(pad)...)
	}
	record, stride := len(data)/8, 0
	if pad > 0 {
		stride = record
	}

	for _, a := range []arrayState{texState, colorState, normalState} {
		gl.EnableClientState(a.enable)
	}
	gl.InterleavedArrays(f.format, int32(stride), client(data))
	offset := 0
	for _, part := range []struct {
		state arrayState
		size  int
		xtype uint32
	}{{texState, f.tex, gl.FLOAT}, {colorState, f.color, f.colorType}, {normalState, f.normal, gl.FLOAT}, {vertexState, f.vertex, gl.FLOAT}} {
		if part.size == 0 {
			c.enabled(part.state.name, part.state.enable, false)
			continue
		}
		c.array(part.state, true, part.size, part.xtype, record, client(data[offset:]))
		if part.xtype == gl.UNSIGNED_BYTE {
			offset += part.size
		} else {
			offset += 4 * part.size
		}
	}
	if len(c) > 0 {
		return c.err() // drawing could read through a null pointer
	}
	gl.DrawArrays(gl.QUADS, 0, 8)
	c.cells("quads", want...)
	return c.err()
}

func registerInterleaved() {
	formats := []interleavedFormat{
		{"v2f", gl.V2F, 0, 0, 0, 2, 0},
		{"v3f", gl.V3F, 0, 0, 0, 3, 0},
		{"c4ub_v2f", gl.C4UB_V2F, 0, 4, 0, 2, gl.UNSIGNED_BYTE},
		{"c4ub_v3f", gl.C4UB_V3F, 0, 4, 0, 3, gl.UNSIGNED_BYTE},
		{"c3f_v3f", gl.C3F_V3F, 0, 3, 0, 3, gl.FLOAT},
		{"n3f_v3f", gl.N3F_V3F, 0, 0, 3, 3, 0},
		{"c4f_n3f_v3f", gl.C4F_N3F_V3F, 0, 4, 3, 3, gl.FLOAT},
		{"t2f_v3f", gl.T2F_V3F, 2, 0, 0, 3, 0},
		{"t4f_v4f", gl.T4F_V4F, 4, 0, 0, 4, 0},
		{"t2f_c4ub_v3f", gl.T2F_C4UB_V3F, 2, 4, 0, 3, gl.UNSIGNED_BYTE},
		{"t2f_c3f_v3f", gl.T2F_C3F_V3F, 2, 3, 0, 3, gl.FLOAT},
		{"t2f_n3f_v3f", gl.T2F_N3F_V3F, 2, 0, 3, 3, 0},
		{"t2f_c4f_n3f_v3f", gl.T2F_C4F_N3F_V3F, 2, 4, 3, 3, gl.FLOAT},
		{"t4f_c4f_n3f_v4f", gl.T4F_C4F_N3F_V4F, 4, 4, 3, 4, gl.FLOAT},
	}
	for _, f := range formats {
		// InterleavedArrays sets up and enables the arrays in its format and disables
		// the rest; stride 0 stands for the record size.
		register("interleaved_"+f.name, func() error { return f.check(0) })
	}

	// A non-zero stride replaces the record size for every array in the format.
	register("interleaved_explicit_stride", func() error { return formats[12].check(20) })

	// An unknown format is INVALID_ENUM and a negative stride INVALID_VALUE; neither enables anything.
	register("interleaved_errors", func() error {
		var c checks
		p := client(make([]float32, 16))
		gl.InterleavedArrays(gl.FLOAT, 0, p)
		c.glError("format FLOAT", gl.INVALID_ENUM)
		gl.InterleavedArrays(gl.N3F_V3F, -24, p)
		c.glError("stride -24", gl.INVALID_VALUE)
		c.array(vertexState, false, 4, gl.FLOAT, 0, nil)
		return c.err()
	})

	disables := func(arrays ...uint32) func() error {
		return func() error {
			var c checks
			for _, a := range arrays {
				gl.EnableClientState(a)
			}
			gl.InterleavedArrays(gl.V2F, 0, client(make([]float32, 8)))
			for _, a := range arrays {
				c.enabled(fmt.Sprintf("array %#x", a), a, false)
			}
			return c.err()
		}
	}
	// InterleavedArrays always disables the edge flag and colour index arrays.
	register("interleaved_disables_edge_flag_and_index", disables(gl.EDGE_FLAG_ARRAY, gl.INDEX_ARRAY))
	// Since OpenGL 1.4 it disables the secondary colour and fog coordinate arrays too.
	register("interleaved_disables_secondary_and_fog", disables(gl.SECONDARY_COLOR_ARRAY, gl.FOG_COORD_ARRAY))
}

// extArrays lists the EXT_vertex_array pointer calls, each with a format other than the initial one.
var extArrays = []struct {
	state         arrayState
	enable, count uint32
	pointer       uint32
	size          int
	xtype         uint32
	set           func(stride, count int32, p unsafe.Pointer)
}{
	{vertexState, gl.VERTEX_ARRAY_EXT, gl.VERTEX_ARRAY_COUNT_EXT, gl.VERTEX_ARRAY_POINTER_EXT, 3, gl.DOUBLE,
		func(stride, count int32, p unsafe.Pointer) { gl.VertexPointerEXT(3, gl.DOUBLE, stride, count, p) }},
	{normalState, gl.NORMAL_ARRAY_EXT, gl.NORMAL_ARRAY_COUNT_EXT, gl.NORMAL_ARRAY_POINTER_EXT, 3, gl.SHORT,
		func(stride, count int32, p unsafe.Pointer) { gl.NormalPointerEXT(gl.SHORT, stride, count, p) }},
	{colorState, gl.COLOR_ARRAY_EXT, gl.COLOR_ARRAY_COUNT_EXT, gl.COLOR_ARRAY_POINTER_EXT, 3, gl.UNSIGNED_BYTE,
		func(stride, count int32, p unsafe.Pointer) { gl.ColorPointerEXT(3, gl.UNSIGNED_BYTE, stride, count, p) }},
	{indexState, gl.INDEX_ARRAY_EXT, gl.INDEX_ARRAY_COUNT_EXT, gl.INDEX_ARRAY_POINTER_EXT, 1, gl.INT,
		func(stride, count int32, p unsafe.Pointer) { gl.IndexPointerEXT(gl.INT, stride, count, p) }},
	{texState, gl.TEXTURE_COORD_ARRAY_EXT, gl.TEXTURE_COORD_ARRAY_COUNT_EXT, gl.TEXTURE_COORD_ARRAY_POINTER_EXT, 2, gl.SHORT,
		func(stride, count int32, p unsafe.Pointer) { gl.TexCoordPointerEXT(2, gl.SHORT, stride, count, p) }},
	{edgeState, gl.EDGE_FLAG_ARRAY_EXT, gl.EDGE_FLAG_ARRAY_COUNT_EXT, gl.EDGE_FLAG_ARRAY_POINTER_EXT, 1, 0,
		func(stride, count int32, p unsafe.Pointer) { gl.EdgeFlagPointerEXT(stride, count, (*bool)(p)) }},
}

// litArraysEXT is litArrays through EXT_vertex_array, with the first static elements declared static.
func litArraysEXT(static int32) []float32 {
	pixelSpace()
	axisLights()
	normals := perQuad(unitNormals...)
	gl.VertexPointerEXT(2, gl.FLOAT, 0, static, client(cellQuads(3)))
	gl.NormalPointerEXT(gl.FLOAT, 0, static, client(normals))
	gl.Enable(gl.VERTEX_ARRAY_EXT)
	gl.Enable(gl.NORMAL_ARRAY_EXT)
	return normals
}

func registerVertexArrayEXT() {
	// The extension is announced as a whole word in the EXTENSIONS string.
	register("ext_extension_string", func() error {
		var c checks
		names := strings.Fields(gl.GoStr(gl.GetString(gl.EXTENSIONS)))
		if !slices.Contains(names, "GL_EXT_vertex_array") {
			c.failf("got %d extensions without GL_EXT_vertex_array, want it listed", len(names))
		}
		return c.err()
	})

	// The extension's arrays start disabled and are switched with Enable and Disable.
	register("ext_enable_disable", func() error {
		var c checks
		for _, a := range extArrays {
			c.enabled(a.state.name+" at first", a.enable, false)
			gl.Enable(a.enable)
			c.enabled(a.state.name+" after Enable", a.enable, true)
			gl.Disable(a.enable)
			c.enabled(a.state.name+" after Disable", a.enable, false)
		}
		return c.err()
	})

	// Each pointer call saves its size, type, stride and pointer, and enables nothing.
	register("ext_pointer_state", func() error {
		var c checks
		for i, a := range extArrays {
			p, stride := client(make([]byte, 512)), 24+8*i
			a.set(int32(stride), 5, p)
			c.array(a.state, false, a.size, a.xtype, stride, p)
		}
		return c.err()
	})

	// GetPointervEXT returns each array's pointer, null at first; other names are INVALID_ENUM.
	register("ext_get_pointerv", func() error {
		var c checks
		for _, a := range extArrays {
			c.pointerFrom(gl.GetPointervEXT, a.state.name+" at first", a.pointer, 0)
			p := client(make([]byte, 512))
			a.set(0, 0, p)
			c.pointerFrom(gl.GetPointervEXT, a.state.name, a.pointer, uintptr(p))
		}
		var p unsafe.Pointer
		gl.GetPointervEXT(gl.VERTEX_ARRAY_SIZE_EXT, &p)
		c.glError("VERTEX_ARRAY_SIZE_EXT", gl.INVALID_ENUM)
		return c.err()
	})

	// Every array's count of static elements starts at 0.
	register("ext_count_initial_values", func() error {
		var c checks
		for _, a := range extArrays {
			c.integer(a.state.name+"_COUNT_EXT", a.count, 0)
		}
		return c.err()
	})

	// The count given to a pointer call is returned by that array's COUNT_EXT query.
	register("ext_count_is_saved", func() error {
		var c checks
		for i, a := range extArrays {
			a.set(0, int32(3+i), client(make([]byte, 512)))
		}
		for i, a := range extArrays {
			c.integer(a.state.name+"_COUNT_EXT", a.count, 3+i)
		}
		return c.err()
	})

	// A negative count is INVALID_VALUE.
	register("ext_negative_count", func() error {
		var c checks
		for _, a := range extArrays {
			a.set(0, -1, client(make([]byte, 512)))
			c.glError(a.state.name, gl.INVALID_VALUE)
		}
		return c.err()
	})

	// A negative stride is INVALID_VALUE.
	register("ext_negative_stride", func() error {
		var c checks
		for _, a := range extArrays {
			a.set(-4, 0, client(make([]byte, 512)))
			c.glError(a.state.name, gl.INVALID_VALUE)
		}
		return c.err()
	})

	// A vertex size outside 2..4 is INVALID_VALUE; a type other than SHORT, INT,
	// FLOAT or DOUBLE is INVALID_ENUM. Neither changes the array.
	register("ext_vertex_pointer_errors", func() error {
		var c checks
		p := client(make([]byte, 512))
		for _, size := range []int32{1, 5} {
			gl.VertexPointerEXT(size, gl.FLOAT, 0, 0, p)
			c.glError(fmt.Sprint("size ", size), gl.INVALID_VALUE)
		}
		for _, xtype := range []uint32{gl.BYTE, gl.UNSIGNED_BYTE, gl.UNSIGNED_SHORT, gl.UNSIGNED_INT} {
			gl.VertexPointerEXT(3, xtype, 0, 0, p)
			c.glError(fmt.Sprintf("type %#x", xtype), gl.INVALID_ENUM)
		}
		c.array(vertexState, false, 4, gl.FLOAT, 0, nil)
		return c.err()
	})

	// VertexPointerEXT takes 2, 3 or 4 coordinates of type SHORT, INT, FLOAT or
	// DOUBLE; integer positions are not mapped onto [-1,1].
	register("ext_vertex_sizes_and_types", func() error {
		var c checks
		pixelSpace()
		gl.Enable(gl.VERTEX_ARRAY_EXT)
		var want []rgb
		for _, xtype := range []uint32{gl.SHORT, gl.INT, gl.FLOAT, gl.DOUBLE} {
			for size := 2; size <= 4; size++ {
				var data []byte
				for xy := range slices.Chunk(cellCorners(len(want)), 2) {
					v := []float32{xy[0], xy[1], -5}
					if size == 4 {
						v = []float32{3 * xy[0], 3 * xy[1], -5, 3}
					}
					for _, x := range v[:size] {
						switch xtype {
						case gl.SHORT:
							data = binary.NativeEndian.AppendUint16(data, uint16(int16(x)))
						case gl.INT:
							data = binary.NativeEndian.AppendUint32(data, uint32(int32(x)))
						default:
							data = appendComponent(data, xtype, x)
						}
					}
				}
				gl.VertexPointerEXT(int32(size), xtype, 0, 4, client(data))
				gl.DrawArraysEXT(gl.QUADS, 0, 4)
				want = append(want, white)
			}
		}
		c.cells("one cell per format", want...)
		return c.err()
	})

	// DrawArraysEXT draws a range of the enabled arrays; a negative count is INVALID_VALUE.
	register("ext_draw_arrays", func() error {
		var c checks
		litArraysEXT(12)
		gl.DrawArraysEXT(gl.QUADS, 4, 8)
		gl.DrawArraysEXT(gl.QUADS, 0, -1)
		c.glError("count -1", gl.INVALID_VALUE)
		c.cells("lit quads", black, unitNormals[1], unitNormals[2])
		return c.err()
	})

	// ArrayElementEXT issues one element of every enabled array.
	register("ext_array_element", func() error {
		var c checks
		litArraysEXT(12)
		gl.Begin(gl.QUADS)
		for _, i := range []int32{8, 9, 10, 11, 0, 1, 2, 3} {
			gl.ArrayElementEXT(i)
		}
		gl.End()
		c.cells("lit quads", unitNormals[0], black, unitNormals[2])
		return c.err()
	})

	// Arrays given by ColorPointerEXT and TexCoordPointerEXT feed DrawArraysEXT too.
	register("ext_color_and_tex_coord_arrays", func() error {
		var c checks
		pixelSpace()
		newTexture()
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGB8, 2, 1, 0, gl.RGB, gl.FLOAT, client([]rgb{{1, 0.4, 1}, {0.2, 1, 1}}))
		gl.VertexPointerEXT(2, gl.FLOAT, 0, 8, client(cellQuads(2)))
		gl.ColorPointerEXT(3, gl.FLOAT, 0, 8, client(perQuad(yellow, rgb{1, 0, 0.6})))
		gl.TexCoordPointerEXT(2, gl.FLOAT, 12, 8, client(perQuad(rgb{0.25, 0.5}, rgb{0.75, 0.5})))
		gl.Enable(gl.VERTEX_ARRAY_EXT)
		gl.Enable(gl.COLOR_ARRAY_EXT)
		gl.Enable(gl.TEXTURE_COORD_ARRAY_EXT)
		gl.DrawArraysEXT(gl.QUADS, 0, 8)
		c.cells("colour x texel", rgb{1, 0.4, 0}, rgb{0.2, 0, 0.6})
		return c.err()
	})

	// Count is no bound: elements past it are read at draw time. Changed static
	// elements take effect once the array is specified again.
	register("ext_static_and_dynamic_elements", func() error {
		var c checks
		normals := litArraysEXT(4)
		copy(normals[12:], perQuad(green))
		gl.DrawArraysEXT(gl.QUADS, 0, 12)
		c.cells("dynamic elements changed", unitNormals[0], green, unitNormals[2])
		copy(normals, perQuad(red))
		gl.NormalPointerEXT(gl.FLOAT, 0, 4, client(normals))
		gl.DrawArraysEXT(gl.QUADS, 0, 12)
		c.cells("static elements specified again", red, green, unitNormals[2])
		return c.err()
	})

	// VertexPointerEXT runs at once during COMPILE and is not stored in the list.
	register("ext_pointer_not_compiled", func() error {
		var c checks
		p := client(make([]int16, 16))
		list := gl.GenLists(1)
		gl.NewList(list, gl.COMPILE)
		gl.VertexPointerEXT(2, gl.SHORT, 8, 4, p)
		gl.EndList()
		c.array(vertexState, false, 2, gl.SHORT, 8, p)
		gl.VertexPointerEXT(3, gl.FLOAT, 0, 0, nil)
		gl.CallList(list)
		c.array(vertexState, false, 3, gl.FLOAT, 0, nil)
		return c.err()
	})

	// The extension's array state, enables included, is not saved by PushAttrib.
	register("ext_push_attrib_ignores_arrays", func() error {
		var c checks
		p := client(make([]int16, 16))
		gl.PushAttrib(gl.ALL_ATTRIB_BITS)
		gl.VertexPointerEXT(2, gl.SHORT, 8, 4, p)
		gl.Enable(gl.VERTEX_ARRAY_EXT)
		gl.PopAttrib()
		c.array(vertexState, true, 2, gl.SHORT, 8, p)
		return c.err()
	})
}
