package glsl_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// chain repeats a format, in which %[1]d counts from one and %[2]d is one less.
func chain(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i+1, i)
	}
	return text.String()
}

func TestLimitsEndInALog(t *testing.T) {
	const deep = 20000
	inMain := func(body string) string {
		return "uniform int i; void main() { float x = gl_Color.x;" + body + "; gl_FragColor = vec4(x); }"
	}
	doublings := chain(60, "void f%d() { f%[2]d(); f%[2]d(); }") + inMain("f60()")
	for name, c := range map[string]struct{ source, reason string }{
		"length":        {strings.Repeat(" ", glsl.MaxSourceBytes), "longer than"},
		"parentheses":   {inMain(strings.Repeat("(", deep)), "nest more than"},
		"negations":     {inMain(strings.Repeat("!", deep)), "nest more than"},
		"blocks":        {inMain(strings.Repeat("{", deep)), "nest more than"},
		"array sizes":   {strings.Repeat("int[", deep), "nest more than"},
		"sums":          {inMain("x = x" + strings.Repeat("+x", deep)), "nest more than"},
		"branches":      {inMain(strings.Repeat("if (x > 0.0) ", 300) + "x++"), "nest more than"},
		"calls":         {"void f0() {}" + chain(deep, "void f%d() { f%d(); }") + inMain("f20000()"), "nest more than"},
		"nested types":  {"struct S0 { int a; };" + chain(100, "struct S%d { S%d a; };"), "nest more than"},
		"doubled types": {"struct S0 { int a; };" + chain(60, "struct S%d { S%d a, b; };"), "larger than the limit"},
		"array":         {"mat4 a[0x7fffffff];", "larger than the limit"},
		"implicit size": {"float a[]; float b = a[0x7fffffff];", "is outside"},
		"storage":       {inMain("float a[9000]; x = a[i]"), "arrays and matrices need more than"},
		"empty calls":   {"void f0() {}" + doublings, "too complex"},
		"busy calls":    {"void f0() { gl_FragDepth = exp(gl_FragDepth); }" + doublings, "operations"},
		"uniforms":      {"uniform float a[1024];" + inMain("x = a[i]"), "vectors of uniforms"},
		"slots":         {"uniform float a[60000], b[60000];" + inMain("x = a[59999] + b[59999]"), "the uniforms need more than"},
		"samplers":      {"uniform sampler1D s[17];" + inMain("x = texture1D(s[i], x).x"), "17 samplers"},
		"constants": {
			"struct S0 { int a; }; const S0 c0 = S0(1);" + chain(16, "struct S%d { S%d a, b; }; const S%[1]d c%[1]d = S%[1]d(c%[2]d, c%[2]d);") +
				inMain(strings.Repeat("c16 == c16;", 1000)), "too complex",
		},
	} {
		t.Run(name, func(t *testing.T) { expectRefusal(t, fragment120+c.source, c.reason) })
	}
}

func BenchmarkCompileAndLink(b *testing.B) {
	const function = `vec3 light%[1]d(vec3 normal) {
		vec3 sum = vec3(0);
		for (int i = 0; i < 2; i++) {
			float facing = dot(normal, normalize(gl_LightSource[i].position.xyz));
			if (facing > 0.%[2]d) sum += gl_LightSource[i].diffuse.rgb * pow(facing, 2.0);
		}
		return sum;
	}`
	for _, count := range []int{100, 1000} {
		source := fragment120 + chain(count, function) + "void main() {" + chain(count, "gl_FragColor.rgb += light%d(gl_Color.xyz + %d);") + "}"
		b.Run(fmt.Sprint(count, " functions"), func(b *testing.B) {
			b.SetBytes(int64(len(source)))
			for b.Loop() {
				link(b, source)
			}
		})
	}
}

// FuzzCompile checks that any text gives a log or a sound program.
func FuzzCompile(f *testing.F) {
	for _, c := range valueCases {
		f.Add(prelude + c.globals + "void main() {" + c.main + "}")
	}
	for sources := range refusals {
		f.Add(sources)
	}
	f.Fuzz(func(t *testing.T, sources string) {
		program, log := build(glsl.Options{Varyings: 8}, strings.Split(sources, shaderBorder)...)
		if program == nil {
			if !strings.Contains(log, "error: ") {
				t.Fatalf("a failure has the log %q", log)
			}
			return
		}
		for _, shader := range program.Stages {
			if shader != nil {
				checkScopes(t, shader.Body, map[*ir.Value]bool{})
			}
		}
	})
}

// checkScopes checks that a result is used only in the rest of its block, as package ir requires.
func checkScopes(t *testing.T, block []*ir.Value, visible map[*ir.Value]bool) {
	for _, v := range block {
		for _, arg := range v.Args {
			if !arg.IsConstant() && !visible[arg] {
				t.Fatalf("instruction %d uses %d, which is out of scope", v.ID, arg.ID)
			}
		}
		checkScopes(t, v.Blocks[0], visible)
		checkScopes(t, v.Blocks[1], visible)
		visible[v] = true
	}
	for _, v := range block {
		delete(visible, v)
	}
}
