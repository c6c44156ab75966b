package glsl_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

func TestNoShadersLink(t *testing.T) {
	if program := link(t); program.Stages[ir.Vertex] != nil || program.Stages[ir.Fragment] != nil {
		t.Errorf("got stages: %v", program.Stages)
	}
}

func TestShadersOfOneStageShareGlobalsAndFunctions(t *testing.T) {
	program := link(t,
		"vertex:float a[]; float g; void fill(); void main() { fill(); gl_Position = vec4(a[0], a[2], g, 0); }",
		"vertex:float a[4]; float g = 5.0; void fill() { for (int i = 0; i < 4; i++) a[i] = g++; }")
	expectPort(t, run(program), ir.Position, linear.Vec4{5, 7, 9, 0})
}

func TestVaryingsArePackedWithNoGaps(t *testing.T) {
	const varyings = "varying vec3 a[9]; varying float b; varying mat2 c; varying vec4 unread;" // 32 components that are read
	program := link(t,
		"vertex:"+varyings+`void main() {
			gl_Position = unread = gl_FrontColor = gl_TexCoord[1] = gl_Vertex;
			for (int i = 0; i < 9; i++) a[i] = gl_Vertex.xyz * float(i);
			b = 7.0;
			c = mat2(gl_Vertex);
		}`,
		"fragment:"+varyings+"void main() { gl_FragColor = vec4(a[int(b)].yz, a[1].x, c[1].y); }")
	expectPort(t, run(program), ir.FragColor, linear.Vec4{14, 21, 1, 4})
	for _, port := range []ir.Port{ir.Color, ir.TexCoord0 + 1, ir.Varying0 + 8} {
		if program.Stages[ir.Vertex].Writes(port) {
			t.Errorf("port %d is written, though nothing reads it", port)
		}
	}
}

func TestFixedFragmentStageGetsWhatIsWritten(t *testing.T) {
	shader := link(t, "vertex:void main() { gl_Position = gl_BackColor = gl_TexCoord[2] = gl_Color; }").Stages[ir.Vertex]
	for port := range ir.PortCount {
		if want := port == ir.Position || port == ir.BackColor || port == ir.TexCoord0+2; shader.Writes(port) != want {
			t.Errorf("port %d: written is not %v", port, want)
		}
	}
	if !shader.Reads.Has(ir.InColor) {
		t.Error("gl_Color is not the attribute")
	}
}

func TestActiveUniforms(t *testing.T) {
	const uniforms = "struct S { mat3 m; sampler2D t[2]; }; uniform S s[4]; uniform vec4 colors[50], idle; uniform bool b;"
	program := link(t,
		"vertex:"+uniforms+"vec4 unreached() { return idle; } void main() { gl_Position = colors[24] * gl_DepthRange.far; }",
		"fragment:"+uniforms+"void main() { gl_FragColor = b ? colors[3] : texture2D(s[1].t[1], s[0].m[0].xy); }")
	var got []string
	owners := make([]int, len(program.Initial))
	for _, u := range program.Uniforms {
		got = append(got, fmt.Sprint(u.Name, " ", u.Length, u.IsArray, u.Slot >= 0))
		for i := 0; u.Slot >= 0 && i < u.Length*u.Columns; i++ {
			owners[u.Slot+i]++
		}
		if sampler := program.Stages[ir.Fragment].Samplers[0]; u.Name == "s[1].t" && (sampler.Unit != u.Slot+1 || u.Type != glenum.SAMPLER_2D) {
			t.Errorf("the lookup reads %+v, but the uniform is %+v", sampler, u)
		}
	}
	want := []string{
		"s[0].m 1 false true", "s[0].t 2 true true", "s[1].m 1 false true", "s[1].t 2 true true", "colors 25 true true", "b 1 false true",
		"gl_DepthRange.near 1 false false", "gl_DepthRange.far 1 false false", "gl_DepthRange.diff 1 false false",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if slices.Min(owners) != 1 || slices.Max(owners) != 1 {
		t.Errorf("each slot should belong to one uniform: %v", owners)
	}
}

func TestUniformWithAnInitialiserIsActiveThoughUnread(t *testing.T) {
	program := link(t, "fragment:#version 120\nuniform int a[2] = int[](5, 6); void main() {}")
	if len(program.Uniforms) != 1 || !slices.Equal(program.Initial, []ir.Bits{{5}, {6}}) {
		t.Errorf("got %+v with the values %v", program.Uniforms, program.Initial)
	}
}

func TestOnlyStateThatIsReadIsAdded(t *testing.T) {
	got := link(t, `vertex:float f(gl_LightSourceParameters light) { return light.spotExponent + light.linearAttenuation; }
		void main() { gl_Position = gl_TextureMatrixInverse[3][1] * f(gl_LightSource[2]); }`).Stages[ir.Vertex].Parameters
	want := []ir.Parameter{{Source: ir.TextureMatrix, Index: 3, Row: 1, Inverse: true, Transpose: true}, {Source: ir.LightAttenuation, Index: 2}}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAttributeLocations(t *testing.T) {
	for _, c := range []struct {
		position string
		bound    map[string]int
		want     string
	}{
		{"a + b", nil, "a=0 b=1 "},
		{"a + b + ftransform()", nil, "a=1 b=2 gl_Vertex=-1 "},
		{"m * a + b", map[string]int{"b": 2, "idle": 0}, "a=0 b=2 m=3 "},
		{"a + b", map[string]int{"a": 5, "b": 5}, "a=5 b=5 "},
	} {
		source := "vertex:attribute vec4 a, b, idle; attribute mat4 m; void main() { gl_Position = " + c.position + "; }"
		program, log := build(glsl.Options{Locations: c.bound}, source)
		if program == nil {
			t.Fatal(log)
		}
		got := ""
		for _, a := range program.Attributes {
			got += fmt.Sprintf("%s=%d ", a.Name, a.Location)
			if a.Location >= 0 && !program.Stages[ir.Vertex].Reads.Has(ir.Attribute(a.Location)) {
				t.Errorf("%s: location %d is not read", c.position, a.Location)
			}
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.position, got, c.want)
		}
	}
}

func TestOneShaderLinksInManyProgramsAtOnce(t *testing.T) {
	shared, _ := glsl.Compile(ir.Vertex, []string{"float a[]; void fill(); void main() { fill(); gl_Position = vec4(a[0]); }"}, 8)
	var group sync.WaitGroup
	for size := 1; size <= 8; size++ {
		group.Go(func() {
			own, _ := glsl.Compile(ir.Vertex, []string{fmt.Sprintf("float a[%d]; void fill() { a[0] = %[1]d.0; }", size)}, 8)
			program, log := glsl.Link([]*glsl.Shader{shared, own}, glsl.Options{})
			if program == nil || run(program).Ports[ir.Position][0] != float32(size) {
				t.Errorf("size %d is wrong: %s", size, log)
			}
		})
	}
	group.Wait()
}
