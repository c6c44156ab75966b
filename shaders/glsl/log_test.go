package glsl_test

import (
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

const (
	vertexMain   = "void main() { gl_Position = vec4(0); }"
	fragment120  = "fragment:#version 120\n"
	plainVertex  = "vertex:" + vertexMain
	emptyMain    = "void main() {}"
	shaderBorder = "\f"
)

// refusals maps shaders, with shaderBorder between them, to a part of their log.
var refusals = map[string]string{
	"fragment:void main() {\n  gl_FragColor = missing;\n}":                         "0:2(18): error: `missing` is not declared",
	"fragment:#error stop":                                                         "stop",
	"fragment:void main() { float a = 1.0 }":                                       "expected `;`, but found `}`",
	"fragment:void main() {":                                                       "the source ends",
	"fragment:void main() { float4 a; }":                                           "expected a type, but found `float4`",
	"fragment:float a = 1;":                                                        "never converts int to float",
	"fragment:int a = 5 % 2;":                                                      "`%` is reserved",
	"fragment:mat2x3 m;":                                                           "needs `#version 120`",
	"fragment:const float a = sin(1.0);":                                           "must be a constant expression",
	"fragment:float gl_mine;":                                                      "reserved",
	"fragment:float a; int a;":                                                     "already declared",
	"fragment:vec2 a = vec2(1).xz;":                                                "no swizzle of vec2",
	"fragment:vec3 a = vec3(1, 2);":                                                "needs 3 components, but has 2",
	"fragment:float a[2]; float b = a[2];":                                         "the index 2 is outside float[2]",
	"fragment:int i; vec4 a = gl_TexCoord[i];":                                     "must be declared with a size",
	"fragment:void main() { gl_Color.r = 1.0; }":                                   "`gl_Color` is read-only",
	"fragment:void main() { gl_FragColor.xx = vec2(0); }":                          "repeats a component",
	"fragment:void main() { break; }":                                              "inside a loop",
	"fragment:float f() { }":                                                       "has no return statement",
	"fragment:vec4 a = gl_Vertex;":                                                 "only for vertex shaders",
	"vertex:void main() { discard; }":                                              "only for fragment shaders",
	"vertex:int i = gl_InstanceIDARB;":                                             "#extension GL_ARB_draw_instanced",
	"fragment:#extension GL_NO_such : require":                                     "not supported",
	"fragment:float a = dot(vec2(0), vec3(0));":                                    "no function matches dot(vec2, vec3); there is dot(float, float)",
	fragment120 + "float a[2] = float[3](1, 2, 3);":                                "must be float[2], not float[3]",
	fragment120 + "uniform sampler2D a, b; bool c = a == b;":                       "does not take sampler2D",
	fragment120 + "int f(int a, float b); int f(float a, int b); int c = f(1, 1);": "ambiguous",
	"fragment:uniform sampler2D s; vec4 a = texture2DLod(s, vec2(0), 0.0);":        "#extension GL_ARB_shader_texture_lod",

	"fragment:void f() {}":                                                                 "defines main",
	"vertex:" + emptyMain:                                                                  "does not write gl_Position",
	plainVertex + shaderBorder + plainVertex:                                               "defined in two vertex shaders",
	"fragment:void f(); void main() { f(); }":                                              "no fragment shader defines it",
	"fragment:void g(); void f() { g(); } void g() { f(); }" + emptyMain:                   "no recursion",
	"fragment:float a = 1.0;\ffragment:float a = 2.0;" + emptyMain:                         "different initialisers",
	"fragment:float a[]; float b = a[5];\ffragment:float a[2];" + emptyMain:                "has the index 5",
	"vertex:uniform int a;" + vertexMain + "\ffragment:uniform float a;" + emptyMain:       "different types",
	"vertex:varying vec2 a;" + vertexMain + "\ffragment:varying vec3 a;" + emptyMain:       "different types",
	plainVertex + "\ffragment:varying vec4 a; void main() { gl_FragColor = a; }":           "does not write",
	"vertex:attribute mat4 a, b, c, d; void main() { gl_Position = a*b*c*d * gl_Vertex; }": "no room for the attribute `d`",
	"vertex:varying mat4 a, b; void main() { a = b = mat4(1); gl_Position = gl_Vertex; }\f" +
		"fragment:varying mat4 a, b; void main() { gl_FragColor = a * b * gl_TexCoord[0]; }": "too many varyings",
}

func expectRefusal(t *testing.T, sources, reason string) {
	t.Helper()
	if program, log := build(glsl.Options{Varyings: 8}, strings.Split(sources, shaderBorder)...); program != nil || !strings.Contains(log, reason) {
		t.Errorf("%.200s\nlogs %.300q, want an error with %q", sources, log, reason)
	}
}

func TestRefusalsGiveTheirReason(t *testing.T) {
	for sources, reason := range refusals {
		expectRefusal(t, sources, reason)
	}
}

func TestCommonSlipsOnlyWarn(t *testing.T) {
	for source, reason := range map[string]string{
		"float a = 1.0f;":                "0:1(11): warning: the suffix",
		"#extension GL_NO_such : enable": "not supported",
		"uniform sampler2D s;\n#extension GL_ARB_shader_texture_lod : enable\nvec4 a = texture2DLod(s, vec2(0), 0.0);": "should come before",
	} {
		if shader, log := glsl.Compile(ir.Fragment, []string{source}, 8); shader == nil || !strings.Contains(log, reason) {
			t.Errorf("%s\nlogs %q, want a warning with %q", source, log, reason)
		}
	}
}

func TestUnwrittenVaryingMayBeReadToNoEffect(t *testing.T) {
	link(t, plainVertex, "fragment:varying vec4 a; void main() { vec4 idle = a; gl_FragColor = vec4(1); }")
}
