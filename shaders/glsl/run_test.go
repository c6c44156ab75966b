package glsl_test

import (
	"math"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// build compiles and links sources, each of which starts with "vertex:" or "fragment:". It returns the first log that has an error.
func build(options glsl.Options, sources ...string) (*glsl.Program, string) {
	var shaders []*glsl.Shader
	for _, source := range sources {
		name, text, _ := strings.Cut(source, ":")
		stage := ir.Vertex
		if name == "fragment" {
			stage = ir.Fragment
		}
		shader, log := glsl.Compile(stage, []string{text}, options.Varyings)
		if shader == nil {
			return nil, log
		}
		shaders = append(shaders, shader)
	}
	return glsl.Link(shaders, options)
}

func link(t testing.TB, sources ...string) *glsl.Program {
	t.Helper()
	program, log := build(glsl.Options{Varyings: 8}, sources...)
	if program == nil {
		t.Fatal(log)
	}
	return program
}

// host answers a lookup with its coordinates' x and y, its last argument's x, and its sampler's slot.
type host struct{ shader *ir.Shader }

func (h host) FixedPosition(linear.Vec4) linear.Vec4 { return linear.Vec4{-1, -2, -3, -4} }

func (h host) Lookup(sampler int, _ ir.Detail, args [4]linear.Vec4) linear.Vec4 {
	return linear.Vec4{args[0][0], args[0][1], args[1][0], float32(h.shader.Samplers[sampler].Unit)}
}

// run runs a program's stages in turn. The vertex is (1, 2, 3, 4), uniforms have their initial values,
// and a vector of state is its source, index, row and side.
func run(program *glsl.Program) *ir.Machine {
	m := &ir.Machine{}
	m.Ports[ir.InPosition] = linear.Vec4{1, 2, 3, 4}
	for _, shader := range program.Stages {
		if shader == nil {
			continue
		}
		m.Host, m.Parameters = host{shader}, nil
		for _, p := range shader.Parameters {
			bits := ir.FloatBits(linear.Vec4{float32(p.Source), float32(p.Index), float32(p.Row), float32(p.Side)})
			switch p.Source {
			case ir.Literal:
				bits = p.Bits
			case ir.Uniform:
				bits = program.Initial[p.Index]
			}
			m.Parameters = append(m.Parameters, bits)
		}
		m.Run(shader)
	}
	return m
}

func expectPort(t *testing.T, m *ir.Machine, port ir.Port, want linear.Vec4) {
	t.Helper()
	for i, got := range m.Ports[port] {
		if !(math.Abs(float64(got-want[i])) < 1e-4) {
			t.Errorf("got %v, want %v", m.Ports[port], want)
			return
		}
	}
}

// prelude has values that the compiler cannot know.
const prelude = `vertex:#version 120
	uniform int zero = 0, one = 1, two = 2;
	#define v gl_Vertex
	#define result gl_Position
`

// valueCases are shaders that follow the prelude, and the position that each gives.
var valueCases = []struct {
	name, globals, main string
	want                linear.Vec4
}{
	{"precedence", "", "result = vec4(1 + two * 3 - -1, 7 / two, 010 + 0x10, one < 2 == true ^^ false);", linear.Vec4{8, 3, 24, 1}},
	{"increments", "", "float a = v.x; result.x = a++; result.y = ++a; result.z = a--; result.w = a;", linear.Vec4{1, 3, 3, 2}},
	{"swizzles", "", "result = v; result.wx = v.yz; result.zyx.y *= 5.0;", linear.Vec4{3, 10, 3, 2}},
	{"components", "", "result = v; result.wzy[one] = v[two + 1]; result[zero] += 8.0;", linear.Vec4{9, 2, 4, 4}},
	{"constructors", "", "result = vec4(ivec2(v.zw / 2.0), bvec2(zero, v));", linear.Vec4{1, 2, 0, 1}},
	{"matrix from vectors", "", "mat2 m = mat2(v.x, v.yzw); result = vec4(m * v.xy, v.xy * m);", linear.Vec4{7, 10, 5, 11}},
	{"matrix product", "", "mat2 m = mat2(v); m *= mat2(0, 1, 2, 0); result = vec4(m);", linear.Vec4{3, 4, 2, 4}},
	{"resized matrix", "", "mat4x3 m = mat4x3(mat2(v)); result = vec4(m[1].yz, m[2].z, mat3(v.y)[2][2]);", linear.Vec4{4, 0, 1, 2}},
	{"transposed product", "", "result = transpose(outerProduct(v, vec2(1, 10)))[two].xyxy;", linear.Vec4{3, 30, 3, 30}},
	{"common functions", "", "result = vec4(mod(-v.x, 3.0), mix(v.y, v.w, 0.25), smoothstep(0.0, 4.0, v.x), step(v.y, 2.0));", linear.Vec4{2, 2.5, 0.15625, 1}},
	{"geometry", "", "result = vec4(cross(v.xyz, vec3(0, 0, 1)).xy, distance(v.zw, vec2(0)), normalize(v.zw).x);", linear.Vec4{2, -1, 5, 0.6}},
	{"reflection", "", "result = vec4(reflect(v.xy, vec2(0, 1)), refract(vec2(0.6, -0.8) * v.x, vec2(0, 1), 4.0 / 3.0));", linear.Vec4{1, -2, 0.8, -0.6}},
	{"integer functions", "", "result = vec4(min(two, 7) / 4, abs(-two), sign(-two), clamp(9, zero, two));", linear.Vec4{0, 2, -1, 2}},
	{"relations", "", "result = vec4(greaterThan(v.xz, vec2(1)), all(lessThanEqual(v, v)), mat2(v) != mat2(1, 2, 3, 5));", linear.Vec4{0, 1, 1, 1}},
	{
		"short circuits", "float n = 0.0; bool count() { n += 1.0; return true; }",
		"one == 0 && count(); result.x = n; one == 0 || count(); result.y = n; one == 1 ? n++ : n--; result.zw = vec2(n);", linear.Vec4{0, 1, 2, 2},
	},
	{
		"arrays of structs", "struct S { int tag; vec2 p[3]; };",
		"S s[2]; s[one].p[two] = v.zw; s[1].tag = 7; s[zero] = s[one]; s[0].p[2].y++; result = vec4(s[0].p[2], s[0].tag, s[0] == s[1]);", linear.Vec4{3, 5, 7, 0},
	},
	{
		"constant tables", "struct S { float a; ivec2 b; }; const S table[] = S[](S(1, ivec2(2, 3)), S(4, ivec2(5, 6))); float sized[table[1].b.x];",
		"result = vec4(table[one].a, table[one].b, sized.length());", linear.Vec4{4, 5, 6, 5},
	},
	{"indices out of bounds", "", "float a[2] = float[](v.x, v.y); a[two * 50] = 9.0; result = vec4(a[0], a[-two], a[1], 0);", linear.Vec4{1, 1, 9, 0}},
	{
		"uniform structs", "struct S { mat2 m; float a[2]; }; uniform S u[2] = S[](S(mat2(1), float[](2, 3)), S(mat2(4, 5, 6, 7), float[](8, 9))); float last(S s) { return s.a[one]; }",
		"result = vec4(u[one].m[one], last(u[one]), u[0].a[1]);", linear.Vec4{6, 7, 9, 3},
	},
	{
		"parameters", "void f(float a, inout float b, out int c) { a += 1.0; b += a; c = 7; }",
		"result = v; int i = 1; f(result.x, result[i++], result.z); result.w = float(i);", linear.Vec4{1, 4, 7, 2},
	},
	{"arguments are copies", "vec2 g; float f(vec2 a) { g = vec2(9); return a.x; }", "g = v.xy; result = vec4(f(g));", linear.Vec4{1, 1, 1, 1}},
	{"nested calls", "float f(float a, float b) { return a * 10.0 + b; }", "result = vec4(f(v.x, f(v.y, v.z)));", linear.Vec4{33, 33, 33, 33}},
	{"overloads", "float f(int a) { return 1.0; } float f(float a) { return 2.0; } float f(vec2 a) { return 3.0; }", "result = vec4(f(1), f(1.0), f(ivec2(1)), 0);", linear.Vec4{1, 2, 3, 0}},
	{
		"early returns", "int find(int n) { if (n == 0) return -1; for (int i = 0; i < 4; i++) for (int j = 0; j < 4; j++) if (i * j == n) return i * 10 + j; return 99; }",
		"for (int n = 0; n < 4; n++) result[n] = float(find(n == 3 ? 5 : n * 2)); if (one == 1) return; result = v;", linear.Vec4{-1, 12, 22, 99},
	},
	{
		"loops", "", `int i = 0; do { if (++i < 3) continue; result.x += 1.0; } while (i < 5); do { result.y++; continue; } while (false);
		while (bool more = i > 0) { i -= 2; result.z++; } for (;;) { if (result.w++ > 4.0) break; }`, linear.Vec4{3, 1, 3, 6},
	},
	{"initialisers run each trip", "", "for (int i = 0; i < 4; i++) { float a = 1.0; a += float(i); result[i] = a; }", linear.Vec4{1, 2, 3, 4}},
	{"scopes", "float a = v.w;", "float b = a; { float a = a + 1.0; result.x = a; } result.yzw = vec3(a, b, gl_MaxLights + gl_MaxVaryingFloats);", linear.Vec4{5, 4, 4, 40}},
	{"redeclared array", "float a[]; float first() { return a[0]; } float a[] = float[](5, 6);", "result = vec4(first(), a[one], 0, 0);", linear.Vec4{5, 6, 0, 0}},
	{"state", "", "result = vec4(gl_TextureMatrix[two][3].yz, gl_BackLightProduct[one].diffuse.w, gl_LightSource[5].linearAttenuation);", linear.Vec4{2, 3, 1, 5}},
	{"projective shadow", "uniform sampler2DShadow s;", "result = shadow2DProj(s, v);", linear.Vec4{0.25, 0.5, 0.75, 3}},
	{
		"picked sampler", "uniform sampler2D s[3]; vec4 read(sampler2D from) { return texture2DLod(from, v.xy, 5.0); }",
		"result = read(s[two]); result.w -= read(s[0]).w;", linear.Vec4{1, 2, 5, 2},
	},
	{"ftransform", "", "result = ftransform();", linear.Vec4{-1, -2, -3, -4}},
	{"combined matrix", "", "result = gl_ModelViewProjectionMatrix * v;", linear.Vec4{-1, -2, -3, -4}},
	{"both matrices", "", "result = gl_ProjectionMatrix * gl_ModelViewMatrix * v;", linear.Vec4{-1, -2, -3, -4}},
	{"by way of the eye", "", "vec4 eye = gl_ModelViewMatrix * v; result = gl_ProjectionMatrix * eye;", linear.Vec4{-1, -2, -3, -4}},
	{"another vertex", "", "result = (gl_ModelViewProjectionMatrix * v.wzyx).zzzz;", linear.Vec4{10, 10, 10, 10}},
}

func TestValues(t *testing.T) {
	for _, c := range valueCases {
		t.Run(c.name, func(t *testing.T) {
			expectPort(t, run(link(t, prelude+c.globals+"void main() {"+c.main+"}")), ir.Position, c.want)
		})
	}
}

func TestCountedLoopsHaveTheirTrips(t *testing.T) {
	for loop, want := range map[string]int{
		"for (int i = 0; i < 10; i++)":                     11,
		"for (float x = 1.0; x >= 0.0; x -= 0.25)":         6,
		"int n = 3, i; for (i = 0; i <= n; i += 2)":        3,
		"for (int i = 0; i < two; i++)":                    0,
		"for (int i = 0; i < 10; i--)":                     0,
		"for (int i = 0; i < 10; i++) if (i-- == 0) ;else": 0,
		"for (int i = 0; i < 10; i += i)":                  0,
		"for (float x = 1e9; x < 2e9; x++)":                0,
	} {
		program := link(t, prelude+"void main() {"+loop+" result += v; }")
		got := -1
		program.Stages[ir.Vertex].Walk(func(v *ir.Value) {
			if v.Op == ir.OpLoop {
				got = v.Count
			}
		})
		if got != want {
			t.Errorf("%s: %d trips, want %d", loop, got, want)
		}
	}
}

func TestFragmentOutputs(t *testing.T) {
	program := link(t, `fragment:void main() { gl_FragData[2] = vec4(0.5); gl_FragDepth = 0.25; if (gl_FragCoord.x == 0.0) discard; }`)
	m := run(program)
	expectPort(t, m, ir.FragData0+2, linear.Vec4{0.5, 0.5, 0.5, 0.5})
	expectPort(t, m, ir.FragDepth, linear.Vec4{0.25, 0, 0, 1})
	if shader := program.Stages[ir.Fragment]; !m.Discarded || shader.Writes(ir.FragData0) || shader.Writes(ir.FragColor) {
		t.Errorf("discarded: %v; outputs: %v", m.Discarded, shader.Outputs[ir.FragColor:])
	}
}
