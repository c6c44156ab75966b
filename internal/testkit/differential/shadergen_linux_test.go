package differential

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// Random shaders keep their numbers to eighths of a few bits, so that every operation is exact and
// every branch goes the same way in any implementation. Only the last step is a smooth function.
const shaderPrelude = `#version 120
uniform vec4 given[3];
uniform int count = 3;
uniform bvec2 flags = bvec2(true, false);
uniform sampler2D image;
struct Pair { vec2 first; float rest[2]; };
#define WRAP(T) T wrap(T x) { return mod(floor(x * 8.0), 64.0) / 8.0 - 4.0; }
WRAP(float) WRAP(vec2) WRAP(vec3) WRAP(vec4)
int below(float x, int limit) { return int(clamp(floor(abs(x)), 0, limit - 1)); }
float f; vec2 v2; vec3 v3; vec4 v4; int n; bool b; mat3 m; vec4 table[4]; Pair pairs[2];
`

const shaderStart = `vec4 compute(vec2 pixel) {
f = pixel.x / 8.0 - 4.0; v2 = pixel / 8.0 - 4.0; v3 = vec3(v2.yx, given[0].x); v4 = given[1];
n = int(pixel.y) / 5; b = f < v2.y; m = mat3(v3, given[2].xyz, v3.zxy);
table = vec4[](given[0], v2.xyxy, given[2], vec4(v3, f));
pairs[0] = Pair(v2, float[](1, f)); pairs[1] = Pair(v3.yz, float[2](v2.y, -2));
`

var floatTypes = [...]string{1: "float", "vec2", "vec3", "vec4"}

// shaderWriter writes random GLSL that has no undefined behaviour. Only statements have side effects.
type shaderWriter struct {
	*rand.Rand
	mayDiscard bool
	functions  int      // those written so far, which may be called
	scalars    []string // the floats that are in scope
	loops      int
	names      int
}

func (w *shaderWriter) pick(choices ...func() string) string { return choices[w.IntN(len(choices))]() }
func (w *shaderWriter) word(choices ...string) string        { return choices[w.IntN(len(choices))] }

func (w *shaderWriter) swizzle(size, of int) string {
	letters := make([]byte, size)
	for i := range letters {
		letters[i] = "xyzw"[w.IntN(of)]
	}
	return string(letters)
}

func (w *shaderWriter) index(limit, depth int) string {
	if w.IntN(3) == 0 {
		return fmt.Sprint(w.IntN(limit))
	}
	return fmt.Sprintf("below(%s, %d)", w.value(1, depth-1), limit)
}

func (w *shaderWriter) leaf(size int) string {
	return w.pick(
		func() string { return fmt.Sprintf("%s(%v)", floatTypes[size], float32(w.IntN(64))/8-4) },
		func() string { return fmt.Sprintf("%s(%s)", floatTypes[size], w.word(w.scalars...)) },
		func() string { return "v2." + w.swizzle(size, 2) },
		func() string { return "v3." + w.swizzle(size, 3) },
		func() string { return "v4." + w.swizzle(size, 4) },
	)
}

// value returns an expression of floats.
func (w *shaderWriter) value(size, depth int) string {
	if depth <= 0 {
		return w.leaf(size)
	}
	of := func(size int) string { return w.value(size, depth-1) }
	t, form := floatTypes[size], fmt.Sprintf
	return w.pick(
		func() string { return form("(%s %s %s)", of(size), w.word("+", "-"), of(size)) },
		func() string { return form("wrap(%s * %s)", of(size), of(1)) },
		func() string { return form("%s(%s)", w.word("-", "abs", "sign", "floor", "ceil", "fract"), of(size)) },
		func() string { return form("%s(%s, %s)", w.word("min", "max", "step"), of(size), of(size)) },
		func() string { return form("wrap(mix(%s, %s, 0.25))", of(size), of(size)) },
		func() string { return form("(%s ? %s : %s)", w.condition(depth-1), of(size), of(size)) },
		func() string { return form("%s(wrap(dot(%s, %s)))", t, of(3), of(3)) },
		func() string { return form("wrap(cross(%s, %s)).%s", of(3), of(3), w.swizzle(size, 3)) },
		func() string { return form("wrap(%s * %s).%s", w.word("m", "transpose(m)"), of(3), w.swizzle(size, 3)) },
		func() string { return form("wrap(%s * mat2x3(m)).%s", of(3), w.swizzle(size, 2)) },
		func() string { return form("vec4(%s, %s).%s", of(1), of(3), w.swizzle(size, 4)) },
		func() string { return form("table[%s].%s", w.index(4, depth), w.swizzle(size, 4)) },
		func() string { return form("given[%s].%s", w.index(3, depth), w.swizzle(size, 4)) },
		func() string { return form("%s(m[%s][%s])", t, w.index(3, depth), w.index(3, depth)) },
		func() string { return form("%s(pairs[%s].rest[%s])", t, w.index(2, depth), w.index(2, depth)) },
		func() string { return form("%s(wrap(float(%s)))", t, w.integer(depth-1)) },
		func() string { return form("vec4(lessThan(%s, %s)).%s", of(4), of(4), w.swizzle(size, 4)) },
		func() string {
			return form("wrap(floor(texture2D(image, (%s + 0.0625) / 4.0) * 255.0 + 0.5) / 8.0).%s", of(2), w.swizzle(size, 4))
		},
	)
}

func (w *shaderWriter) integer(depth int) string {
	if depth <= 0 {
		return w.word("n", "count", "2", "-5", "int(f)", "int(b)")
	}
	return w.pick(
		func() string {
			return fmt.Sprintf("(%s %s %s)", w.integer(depth-1), w.word("+", "-", "*"), w.integer(0))
		},
		func() string { return fmt.Sprintf("(int(abs(%s) * 8.0) / %d)", w.value(1, depth-1), 1+w.IntN(5)) },
	)
}

func (w *shaderWriter) condition(depth int) string {
	if depth <= 0 {
		return w.word("b", "!b", "flags.x", "flags.y", "(f < v3.x)", "(n > 4)")
	}
	form := fmt.Sprintf
	return w.pick(
		func() string {
			return form("(%s %s %s)", w.value(1, depth), w.word("<", "<=", ">", ">="), w.value(1, depth-1))
		},
		func() string {
			return form("(%s %s %s)", w.integer(depth-1), w.word("<", "==", "!="), w.integer(depth-1))
		},
		func() string {
			return form("(%s %s %s)", w.condition(depth-1), w.word("&&", "||", "^^"), w.condition(depth-1))
		},
		func() string {
			return form("%s(greaterThan(%s, %s))", w.word("any", "all"), w.value(2, depth-1), w.value(2, depth-1))
		},
	)
}

func (w *shaderWriter) assignment() string {
	form, wrapped := fmt.Sprintf, func(size int) string { return "wrap(" + w.value(size, 2) + ")" }
	return w.pick(
		func() string { return form("f = %s;", wrapped(1)) },
		func() string { return form("v2.yx = %s;", wrapped(2)) },
		func() string { return form("v3 += %s; v3 = wrap(v3);", wrapped(3)) },
		func() string { return form("v4.wxz = %s;", wrapped(3)) },
		func() string { return form("v4[%s] = %s;", w.index(4, 1), wrapped(1)) },
		func() string { return form("n = int(wrap(float(%s)) * 4.0);", w.integer(2)) },
		func() string { return form("b = %s;", w.condition(2)) },
		func() string { return form("m[%s] = %s;", w.index(3, 1), wrapped(3)) },
		func() string { return form("table[%s].zx = %s;", w.index(4, 1), wrapped(2)) },
		func() string { return form("pairs[%s] = pairs[%s];", w.index(2, 1), w.index(2, 1)) },
		func() string { return form("pairs[%s].rest[%s] = %s;", w.index(2, 1), w.index(2, 1), wrapped(1)) },
	)
}

func (w *shaderWriter) loop(depth int, result string) string {
	w.names++
	counter, outer, outerLoops := fmt.Sprint("i", w.names), w.scalars, w.loops
	// llvmpipe 22 runs a do-while once more for the lanes that have left it early, so none does.
	testsLast := w.IntN(3) == 0
	w.loops, w.scalars = w.loops+1, append(slices.Clip(outer), "float("+counter+")")
	if testsLast {
		w.loops = 0
	}
	body := w.block(depth-1, result)
	w.loops, w.scalars = outerLoops, outer
	if testsLast {
		return fmt.Sprintf("int %[1]s = 0; do %s while (++%[1]s < count);", counter, body)
	}
	limit := w.word("3", "count", "below(f, 4)")
	return w.word(
		fmt.Sprintf("for (int %[1]s = 0; %[1]s < %s; %[1]s++) %[3]s", counter, limit, body),
		fmt.Sprintf("int %[1]s = 0; while (%[1]s++ < %s) %[3]s", counter, limit, body),
	)
}

// statement returns one of a function whose return statements give result.
func (w *shaderWriter) statement(depth int, result string) string {
	switch kind := w.IntN(12); {
	case kind < 2 && depth > 0:
		return fmt.Sprintf("if (%s) %s else %s", w.condition(2), w.block(depth-1, result), w.block(depth-1, result))
	case kind < 4 && depth > 0:
		return w.loop(depth, result)
	case kind < 6 && w.loops > 0:
		return fmt.Sprintf("if (%s) %s;", w.condition(1), w.word("break", "continue"))
	case kind == 6 && w.functions > 0:
		return fmt.Sprintf("{ vec2 kept = v2; float made; b = %s && step%d(%s, kept, made); v2 = kept; }",
			w.condition(0), w.IntN(w.functions), w.value(1, 1))
	case kind == 7 && w.IntN(2) == 0:
		return fmt.Sprintf("if (%s && %s) return %s;", w.condition(1), w.condition(1), result)
	case kind == 8 && w.mayDiscard && w.IntN(3) == 0:
		return fmt.Sprintf("if (%s == 1.0) discard;", w.value(1, 1))
	}
	return w.assignment()
}

func (w *shaderWriter) block(depth int, result string) string {
	lines := make([]string, 1+depth+w.IntN(3))
	for i := range lines {
		lines[i] = w.statement(depth, result)
	}
	return "{\n" + strings.Join(lines, "\n") + "\n}"
}

// randomShader returns the source of "vec4 compute(vec2 pixel)".
func randomShader(seed uint64, mayDiscard bool) string {
	w := &shaderWriter{Rand: rand.New(rand.NewPCG(seed, 21)), mayDiscard: mayDiscard}
	text := shaderPrelude
	for ; w.functions < 2; w.functions++ {
		w.scalars = []string{"f", "x", "kept.x"}
		text += fmt.Sprintf("bool step%d(float x, inout vec2 kept, out float made) {\nmade = x; kept = wrap(kept.yx + made);\n%s\nreturn %s;\n}\n",
			w.functions, w.block(1, "b"), w.condition(1))
	}
	w.scalars = []string{"f"}
	smooth := w.word("sin(x)", "cos(x)", "atan(x, 2.0 + x * x)", "exp(-x * x)", "normalize(x + 0.01)", "smoothstep(-4.0, 4.0, x)",
		"pow(abs(x) / 4.0 + 0.1, vec4(1.5))", "log2(abs(x) + 1.0) / 3.0", "inversesqrt(x * x + 1.0)", "asin(x / 5.0)")
	text += "vec4 finish() {\nvec4 x = wrap(v4 + table[0] + table[3].wzyx + vec4(v3 + m[1], f) + vec4(v2, n, b) + pairs[1].rest[0]);\n"
	text += "return 0.5 + 0.45 * " + smooth + ";\n}\n"
	return text + shaderStart + w.block(3, "finish()") + "\nreturn finish();\n}\n"
}
