package differential

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/fixedfunc/glvk/legacygl/gl"
)

// The generator keeps clear of the places where Mesa departs from the specification, or where that
// leaves a choice. docs/compatibility.md lists them.

// enum makes a listing print a name.
type enum uint32

var capabilities = []enum{
	gl.LIGHTING, gl.LIGHTING, gl.LIGHT0, gl.LIGHT1, gl.COLOR_MATERIAL, gl.NORMALIZE, gl.RESCALE_NORMAL, gl.FOG,
	gl.TEXTURE_2D, gl.TEXTURE_2D, gl.TEXTURE_GEN_S, gl.TEXTURE_GEN_T, gl.BLEND, gl.ALPHA_TEST, gl.DEPTH_TEST, gl.STENCIL_TEST,
	gl.CULL_FACE, gl.SCISSOR_TEST, gl.CLIP_PLANE0, gl.CLIP_PLANE3, gl.POLYGON_STIPPLE, gl.AUTO_NORMAL,
}

var comparedState = slices.Concat(capabilities, []enum{
	gl.MODELVIEW_MATRIX, gl.PROJECTION_MATRIX, gl.TEXTURE_MATRIX, gl.MODELVIEW_STACK_DEPTH, gl.ATTRIB_STACK_DEPTH, gl.ACTIVE_TEXTURE,
	gl.CURRENT_COLOR, gl.CURRENT_NORMAL, gl.CURRENT_TEXTURE_COORDS, gl.CURRENT_RASTER_POSITION_VALID, gl.TEXTURE_BINDING_2D,
	gl.VIEWPORT, gl.SCISSOR_BOX, gl.DEPTH_RANGE, gl.SHADE_MODEL, gl.FRONT_FACE, gl.POLYGON_MODE, gl.BLEND_SRC_RGB, gl.BLEND_DST_ALPHA,
	gl.BLEND_COLOR, gl.ALPHA_TEST_REF, gl.STENCIL_REF, gl.DEPTH_FUNC, gl.COLOR_WRITEMASK, gl.FOG_COLOR, gl.FOG_MODE,
	gl.LIGHT_MODEL_AMBIENT, gl.COLOR_MATERIAL_PARAMETER, gl.ZOOM_X, gl.POINT_SIZE,
})

type generator struct{ *rand.Rand }

func (g generator) pick(choices ...enum) enum { return choices[g.IntN(len(choices))] }

// number has few digits, so that listings are short and exact.
func (g generator) number(low, high float64) float32 {
	return float32(math.Round((low+(high-low)*g.Float64())*256) / 256)
}

func (g generator) numbers(count int, low, high float64) []float32 {
	values := make([]float32, count)
	for i := range values {
		values[i] = g.number(low, high)
	}
	return values
}

func (g generator) bytes(count int) []byte {
	values := make([]byte, count)
	for i := range values {
		values[i] = byte(g.Uint32())
	}
	return values
}

func (g generator) color() []float32 { return g.numbers(4, 0, 1) }
func (g generator) face() enum       { return g.pick(gl.FRONT, gl.BACK, gl.FRONT_AND_BACK) }
func (g generator) comparison() enum { return enum(gl.LESS + g.IntN(7)) }
func (g generator) flag() bool       { return g.IntN(3) > 0 }

func generate(seed uint64) (program []step) {
	g := generator{rand.New(rand.NewPCG(seed, 1))}
	states := []func() step{g.toggle, g.toggle, g.toggle, g.transform, g.lighting, g.lighting, g.texturing, g.texturing, g.fragments, g.rasterization}
	draws := []func() step{g.immediate, g.immediate, g.arrays, g.arrays, g.pixels, g.surface}
	for range 5 {
		for range 9 {
			program = append(program, states[g.IntN(len(states))]())
		}
		draw := draws[g.IntN(len(draws))]()
		if slices.ContainsFunc(draw, drawsPoints) {
			draw = withinView(draw)
		}
		switch g.IntN(6) {
		case 0:
			draw = slices.Concat(step{do(gl.NewList, 1, enum(gl.COMPILE))}, draw, step{do(gl.EndList), do(gl.CallList, 1)})
		case 1:
			draw = slices.Concat(step{do(gl.PushAttrib, uint32(gl.ALL_ATTRIB_BITS&^gl.CURRENT_BIT))}, g.toggle(), g.fragments(), g.lighting(), draw, g.popAttrib())
		}
		program = append(program, draw)
	}
	return program
}

func drawsPoints(c call) bool { return drawsPrimitives(c) && c.args[0] == enum(gl.POINTS) }

// withinView avoids a fault of ours: part of a wide point can show though its centre is clipped (GL 1.5 §2.12).
func withinView(draw step) step {
	inFront := step{do(gl.PushMatrix), do(gl.LoadIdentity), do(gl.Translatef, 0, 0, -2), do(gl.Scalef, 0.75, 0.75, 0.75)}
	return slices.Concat(inFront, draw, step{do(gl.PopMatrix)})
}

// popAttrib ends by setting what Mesa does not restore.
func (g generator) popAttrib() step {
	fogSource := do(gl.Fogi, enum(gl.FOG_COORD_SRC), g.pick(gl.FRAGMENT_DEPTH, gl.FOG_COORD))
	return append(step{do(gl.PopAttrib), do(gl.Disable, enum(gl.COLOR_SUM)), fogSource}, g.attributes()...)
}

func (g generator) oneOf(steps ...step) step { return steps[g.IntN(len(steps))] }

func (g generator) toggle() step {
	enable := g.flag()
	capability := g.pick(capabilities...)
	switch {
	case !enable:
		return step{do(gl.Disable, capability)}
	case capability == gl.FOG:
		return append(withoutColorSum(), do(gl.Enable, capability))
	}
	return step{do(gl.Enable, capability)}
}

// withoutColorSum goes with fog, because Mesa fogs the sum without clamping it first (GL 1.5 §3.9).
func withoutColorSum() step {
	return step{do(gl.Disable, enum(gl.COLOR_SUM)), do(gl.LightModeli, enum(gl.LIGHT_MODEL_COLOR_CONTROL), enum(gl.SINGLE_COLOR))}
}

func (g generator) transform() step {
	scale := g.number(0.6, 1.4)
	inMatrix := func(mode enum, calls ...call) step {
		return slices.Concat(step{do(gl.MatrixMode, mode)}, calls, step{do(gl.MatrixMode, enum(gl.MODELVIEW))})
	}
	return g.oneOf(
		step{do(gl.Rotatef, g.number(-50, 50), g.number(-1, 1), g.number(-1, 1), 1)},
		step{do(gl.Translatef, g.number(-0.3, 0.3), g.number(-0.3, 0.3), g.number(-0.3, 0.3))},
		step{do(gl.Scalef, scale, scale, scale)},
		step{do(gl.PushMatrix)}, step{do(gl.PopMatrix)},
		inMatrix(gl.PROJECTION, do(gl.LoadIdentity), do(gl.Frustum, -0.5, 0.5, -0.5, 0.5, 1, 5)),
		inMatrix(gl.TEXTURE, do(gl.Rotatef, g.number(0, 90), 0, 0, 1)),
		step{do(gl.Viewport, g.IntN(12)-4, g.IntN(12)-4, 48+g.IntN(24), 48+g.IntN(24))},
		step{do(gl.DepthRange, g.number(0, 0.4), g.number(0.6, 1))},
		step{do(gl.ClipPlane, g.pick(gl.CLIP_PLANE0, gl.CLIP_PLANE3), []float64{float64(g.number(-1, 1)), float64(g.number(-1, 1)), 0.5, 0.5})},
	)
}

func (g generator) lighting() step {
	light := g.pick(gl.LIGHT0, gl.LIGHT1)
	return g.oneOf(
		step{do(gl.Enable, light), do(gl.Lightfv, light, g.pick(gl.AMBIENT, gl.DIFFUSE, gl.SPECULAR), g.color())},
		step{do(gl.Lightfv, light, enum(gl.POSITION), append(g.numbers(2, -2, 2), 2, float32(g.IntN(2))))},
		step{do(gl.Lightf, light, g.pick(gl.LINEAR_ATTENUATION, gl.QUADRATIC_ATTENUATION), g.number(0, 0.3))},
		step{do(gl.Materialfv, g.face(), g.pick(gl.AMBIENT, gl.DIFFUSE, gl.SPECULAR, gl.EMISSION, gl.AMBIENT_AND_DIFFUSE), g.color())},
		step{do(gl.Materialf, g.face(), enum(gl.SHININESS), g.number(1, 20))},
		// Until something asks for it, Mesa keeps the last colour from the material that was tracking it.
		step{do(gl.GetFloatv, enum(gl.CURRENT_COLOR), make([]float32, 4)), do(gl.ColorMaterial, g.face(), g.pick(gl.AMBIENT, gl.DIFFUSE, gl.SPECULAR, gl.EMISSION, gl.AMBIENT_AND_DIFFUSE))},
		step{do(gl.LightModeli, g.pick(gl.LIGHT_MODEL_TWO_SIDE, gl.LIGHT_MODEL_LOCAL_VIEWER), g.IntN(2))},
		step{do(gl.Disable, enum(gl.FOG)), do(gl.LightModeli, enum(gl.LIGHT_MODEL_COLOR_CONTROL), g.pick(gl.SINGLE_COLOR, gl.SEPARATE_SPECULAR_COLOR))},
		step{do(gl.LightModelfv, enum(gl.LIGHT_MODEL_AMBIENT), g.color())},
		step{do(gl.ShadeModel, g.pick(gl.FLAT, gl.SMOOTH))},
	)
}

func (g generator) texturing() step {
	const target, env = enum(gl.TEXTURE_2D), enum(gl.TEXTURE_ENV)
	format := g.pick(gl.RGBA, gl.RGB, gl.ALPHA, gl.LUMINANCE, gl.LUMINANCE_ALPHA, gl.INTENSITY)
	source := func() enum { return g.pick(gl.TEXTURE, gl.CONSTANT, gl.PRIMARY_COLOR, gl.PREVIOUS) }
	filter := g.pick(gl.NEAREST, gl.LINEAR)
	image := step{
		do(gl.BindTexture, target, 1+g.IntN(2)), do(gl.Enable, target),
		do(gl.TexParameteri, target, enum(gl.TEXTURE_MIN_FILTER), filter), do(gl.TexParameteri, target, enum(gl.TEXTURE_MAG_FILTER), filter),
	}
	return g.oneOf(
		append(image, do(gl.TexImage2D, target, 0, format, 3, 4, 0, g.pick(gl.RGBA, gl.BGRA, gl.RGB, gl.LUMINANCE_ALPHA), enum(gl.UNSIGNED_BYTE), g.bytes(48))),
		append(image, do(gl.TexImage2D, target, 0, format, 2, 2, 0, enum(gl.RGBA), g.pick(gl.UNSIGNED_SHORT_4_4_4_4, gl.UNSIGNED_INT_2_10_10_10_REV), g.bytes(16))),
		append(image, do(gl.CopyTexImage2D, target, 0, format, 28, 28, 4, 4, 0)),
		step{do(gl.ActiveTexture, g.pick(gl.TEXTURE0, gl.TEXTURE1))},
		step{do(gl.TexParameteri, target, g.pick(gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T), g.pick(gl.REPEAT, gl.CLAMP, gl.CLAMP_TO_EDGE, gl.CLAMP_TO_BORDER, gl.MIRRORED_REPEAT))},
		step{do(gl.TexParameterfv, target, enum(gl.TEXTURE_BORDER_COLOR), g.color())},
		step{do(gl.TexEnvi, env, enum(gl.TEXTURE_ENV_MODE), g.pick(gl.MODULATE, gl.REPLACE, gl.BLEND, gl.ADD)), do(gl.TexEnvfv, env, enum(gl.TEXTURE_ENV_COLOR), g.color())},
		step{
			do(gl.TexEnvi, env, enum(gl.TEXTURE_ENV_MODE), enum(gl.COMBINE)), do(gl.TexEnvi, env, g.pick(gl.RGB_SCALE, gl.ALPHA_SCALE), 1+g.IntN(2)),
			do(gl.TexEnvi, env, enum(gl.COMBINE_RGB), g.pick(gl.MODULATE, gl.ADD_SIGNED, gl.INTERPOLATE, gl.SUBTRACT, gl.DOT3_RGB, gl.DOT3_RGBA)),
			do(gl.TexEnvi, env, enum(gl.COMBINE_ALPHA), g.pick(gl.REPLACE, gl.ADD, gl.INTERPOLATE)),
			do(gl.TexEnvi, env, g.pick(gl.SRC0_RGB, gl.SRC1_RGB, gl.SRC2_RGB, gl.SRC0_ALPHA), source()),
			do(gl.TexEnvi, env, g.pick(gl.OPERAND0_RGB, gl.OPERAND1_RGB), enum(gl.SRC_COLOR+g.IntN(4))),
		},
		step{do(gl.TexGeni, g.pick(gl.S, gl.T), enum(gl.TEXTURE_GEN_MODE), g.pick(gl.OBJECT_LINEAR, gl.EYE_LINEAR, gl.NORMAL_MAP, gl.REFLECTION_MAP))},
		step{do(gl.TexGenfv, g.pick(gl.S, gl.T), g.pick(gl.OBJECT_PLANE, gl.EYE_PLANE), g.numbers(4, -1, 1))},
	)
}

func (g generator) fragments() step {
	factor := func() enum {
		return g.pick(gl.ZERO, gl.ONE, enum(gl.SRC_COLOR+g.IntN(8)), enum(gl.SRC_COLOR+g.IntN(8)), enum(gl.CONSTANT_COLOR+g.IntN(4)))
	}
	op := func() enum {
		return g.pick(gl.KEEP, gl.ZERO, gl.REPLACE, gl.INCR, gl.DECR, gl.INVERT, gl.INCR_WRAP, gl.DECR_WRAP)
	}
	return g.oneOf(
		step{do(gl.BlendFuncSeparate, factor(), factor(), factor(), factor()), do(gl.BlendColor, g.number(0, 1), g.number(0, 1), 0.5, g.number(0, 1))},
		step{do(gl.BlendEquation, g.pick(gl.FUNC_ADD, gl.FUNC_SUBTRACT, gl.FUNC_REVERSE_SUBTRACT, gl.MIN, gl.MAX))},
		step{do(gl.AlphaFunc, g.pick(gl.LESS, gl.GREATER, gl.GEQUAL), g.number(0.1, 0.9))},
		step{do(gl.DepthFunc, g.pick(gl.LESS, gl.LEQUAL, gl.GREATER, gl.ALWAYS)), do(gl.DepthMask, g.flag())},
		step{do(gl.StencilFunc, g.comparison(), g.IntN(3), 0xFF), do(gl.StencilOp, op(), op(), op()), do(gl.StencilMask, g.IntN(256))},
		step{do(gl.ColorMask, g.flag(), g.flag(), g.flag(), g.flag())},
		step{do(gl.Scissor, g.IntN(20), g.IntN(20), 20+g.IntN(50), 20+g.IntN(50))},
		step{do(gl.Fogi, enum(gl.FOG_MODE), g.pick(gl.LINEAR, gl.EXP, gl.EXP2)), do(gl.Fogfv, enum(gl.FOG_COLOR), g.color()), do(gl.Fogi, enum(gl.FOG_COORD_SRC), enum(gl.FOG_COORD))},
		step{do(gl.ClearStencil, g.IntN(3)), do(gl.Clear, g.pick(gl.DEPTH_BUFFER_BIT, gl.STENCIL_BUFFER_BIT, gl.COLOR_BUFFER_BIT))},
		step{do(gl.DepthFunc, enum(gl.FOG))}, step{do(gl.Scissor, 0, 0, -1, 1)},
	)
}

func (g generator) rasterization() step {
	return g.oneOf(
		step{do(gl.CullFace, g.pick(gl.FRONT, gl.BACK))}, step{do(gl.FrontFace, g.pick(gl.CW, gl.CCW))},
		step{do(gl.Disable, enum(gl.FOG)), do(gl.Enable, enum(gl.COLOR_SUM))}, step{do(gl.PointSize, 1+g.IntN(7))}, step{do(gl.PolygonStipple, g.bytes(128))},
		step{do(gl.PolygonMode, enum(gl.FRONT_AND_BACK), g.pick(gl.FILL, gl.FILL, gl.POINT))},
		step{do(gl.PixelZoom, 1+g.IntN(2), 2*g.IntN(2)-1)},
	)
}

// shape returns a mode with vertices in a plane, for which quads and polygons are convex as GL asks.
func (g generator) shape() (mode enum, positions []float32) {
	mode, turn, tilt := enum(g.IntN(gl.POLYGON+1)), float64(g.number(0, 6)), g.numbers(3, -0.3, 0.3)
	if mode == gl.QUADS { // Mesa cuts a quad along either diagonal, depending on the path that it takes.
		mode = gl.QUAD_STRIP
	}
	order := []int{0, 1, 2, 3, 4, 5}
	if mode == gl.QUAD_STRIP || mode == gl.TRIANGLE_STRIP {
		order = []int{0, 1, 5, 2, 4, 3}
	}
	direction := float64(2*g.IntN(2) - 1)
	for _, corner := range order {
		sin, cos := math.Sincos(turn + direction*float64(corner)*math.Pi/3)
		x, y := float32(0.8*cos), float32(0.8*sin)
		positions = append(positions, x, y, tilt[0]*x+tilt[1]*y+tilt[2])
	}
	return mode, positions
}

func (g generator) normal() []float32 { return append(g.numbers(2, -0.6, 0.6), 0.75) }

func (g generator) texCoord(unit enum) call {
	return do(gl.MultiTexCoord4fv, unit, append(g.numbers(3, -0.5, 1.5), g.number(0.7, 1.5)))
}

// attributes sets each current value.
func (g generator) attributes() step {
	return step{
		g.oneOf(step{do(gl.Color4fv, g.color())}, step{do(gl.Color4ubv, g.bytes(4))})[0], do(gl.Normal3fv, g.normal()),
		g.texCoord(gl.TEXTURE0), g.texCoord(gl.TEXTURE1), do(gl.SecondaryColor3fv, g.numbers(3, 0, 0.5)), do(gl.FogCoordf, g.number(0, 1)),
	}
}

func (g generator) immediate() step {
	mode, positions := g.shape()
	s := append(step{do(gl.Begin, mode)}, g.attributes()...)
	for position := range slices.Chunk(positions, 3) {
		s = slices.Concat(s, slices.DeleteFunc(g.attributes(), func(call) bool { return g.flag() }), step{do(gl.Vertex3fv, position)})
	}
	return append(s, do(gl.End))
}

// arrays ends by setting the current values that GL leaves undefined.
func (g generator) arrays() step {
	mode, positions := g.shape()
	s := step{do(gl.PushClientAttrib, gl.CLIENT_VERTEX_ARRAY_BIT), do(gl.EnableClientState, enum(gl.VERTEX_ARRAY)), do(gl.VertexPointer, 3, enum(gl.FLOAT), 0, positions)}
	for _, array := range []step{
		{do(gl.EnableClientState, enum(gl.COLOR_ARRAY)), do(gl.ColorPointer, 3+g.IntN(2), g.pick(gl.UNSIGNED_BYTE, gl.UNSIGNED_SHORT, gl.SHORT), 8+4*g.IntN(2), g.bytes(72))},
		{do(gl.EnableClientState, enum(gl.NORMAL_ARRAY)), do(gl.NormalPointer, enum(gl.SHORT), 8, g.bytes(48))},
		{do(gl.EnableClientState, enum(gl.TEXTURE_COORD_ARRAY)), do(gl.TexCoordPointer, 1+g.IntN(3), enum(gl.FLOAT), 0, g.numbers(18, -0.5, 1.5))},
	} {
		if g.flag() {
			s = append(s, array...)
		}
	}
	draw := g.oneOf(step{do(gl.DrawArrays, mode, 0, 6)}, step{do(gl.DrawElements, mode, 6, enum(gl.UNSIGNED_BYTE), []byte{5, 4, 3, 2, 1, 0})})
	return slices.Concat(s, draw, step{do(gl.PopClientAttrib)}, g.attributes())
}

func (g generator) pixels() step {
	s := append(withoutColorSum(), do(gl.Disable, enum(gl.FOG)), do(gl.WindowPos3f, 8+g.IntN(20), 24+g.IntN(12), g.number(0, 1)))
	for _, unit := range []enum{gl.TEXTURE1, gl.TEXTURE0} {
		s = append(s, do(gl.ActiveTexture, unit), do(gl.Disable, enum(gl.TEXTURE_2D)))
	}
	return append(s, g.oneOf(
		step{do(gl.DrawPixels, 16, 20, g.pick(gl.RGBA, gl.RGB, gl.LUMINANCE, gl.BGRA), enum(gl.UNSIGNED_BYTE), g.bytes(4*16*20))},
		step{do(gl.DrawPixels, 16, 20, enum(gl.STENCIL_INDEX), enum(gl.UNSIGNED_BYTE), g.bytes(16*20))},
		step{do(gl.Bitmap, 30, 24, 2, 3, 5, 0, g.bytes(4*24)), do(gl.Flush)}, // Mesa would hold it back, and use a later colour mask.
	)...)
}

// surface is filled and finely divided, because Mesa draws triangles in place of its quads, cut the other way.
func (g generator) surface() step {
	var points []float32
	for i := range 9 {
		points = append(points, float32(i/3-1)*0.7+g.number(-0.1, 0.1), float32(i%3-1)*0.7+g.number(-0.1, 0.1), g.number(-0.4, 0.4))
	}
	return slices.Concat(step{
		do(gl.ActiveTexture, enum(gl.TEXTURE1)), do(gl.Disable, enum(gl.TEXTURE_2D)),
		do(gl.ActiveTexture, enum(gl.TEXTURE0)), do(gl.Disable, enum(gl.TEXTURE_2D)),
		do(gl.ShadeModel, enum(gl.SMOOTH)), do(gl.Disable, enum(gl.DEPTH_TEST)), do(gl.PolygonMode, enum(gl.FRONT_AND_BACK), enum(gl.FILL)),
		do(gl.Enable, enum(gl.MAP2_VERTEX_3)), do(gl.Enable, enum(gl.MAP2_COLOR_4)),
		do(gl.Map2f, enum(gl.MAP2_VERTEX_3), 0, 1, 9, 3, 0, 1, 3, 3, points),
		do(gl.Map2f, enum(gl.MAP2_COLOR_4), 0, 1, 8, 2, 0, 1, 4, 2, g.numbers(16, 0, 1)),
		do(gl.MapGrid2f, 15, 0, 1, 12, 0, 1), do(gl.EvalMesh2, enum(gl.FILL), 0, 15, 0, 12),
	}, g.attributes())
}
