package gl_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

func wantGLError(t *testing.T, after string, want uint32) {
	t.Helper()
	if got := gl.GetError(); got != want {
		t.Errorf("%s: the error is %#x, want %#x", after, got, want)
	}
}

func TestSourcesAreCopiedByTheirLengthsAndComeBackCutToFit(t *testing.T) {
	headless.New(t, 4, 4)
	shader, first := gl.CreateShader(gl.VERTEX_SHADER), []byte("one, not this")
	texts, lengths := []*uint8{&first[0], gl.Str("two\x00"), gl.Str("three\x00")}, []int32{3, 4, -1}
	gl.ShaderSource(shader, 3, &texts[0], &lengths[0])
	clear(first)
	for size, want := range map[int32]string{0: "????", 1: "\x00???", 4: "one\x00?", 12: "onetwothree\x00?", 99: "onetwothree\x00?"} {
		room, length := slices.Repeat([]byte("?"), 99), int32(-1)
		gl.GetShaderSource(shader, size, &length, &room[0])
		if got := string(room[:len(want)]); got != want || length != min(max(size-1, 0), 11) {
			t.Errorf("%d bytes get %q, and the length %d", size, got, length)
		}
	}
	length := int32(-1)
	gl.GetShaderInfoLog(shader+1, 9, &length, &first[0])
	wantGLError(t, "no such shader", gl.INVALID_VALUE)
	gl.GetShaderSource(shader, -1, &length, &first[0])
	wantGLError(t, "a negative size", gl.INVALID_VALUE)
	if length != -1 {
		t.Errorf("a failed query wrote %d", length)
	}
	texts[1] = nil
	gl.ShaderSource(shader, 3, &texts[0], nil)
	wantGLError(t, "a nil string", gl.INVALID_OPERATION)
}

func TestHandlesServeShadersAndProgramsAlike(t *testing.T) {
	headless.New(t, 4, 4)
	shader, program := gl.CreateShaderObjectARB(gl.FRAGMENT_SHADER_ARB), gl.CreateProgramObjectARB()
	source, _ := gl.Strs("void main() { gl_FragColor = vec4(1); }")
	gl.ShaderSourceARB(shader, 1, source, nil)
	gl.CompileShaderARB(shader)
	gl.AttachObjectARB(program, shader)
	gl.LinkProgramARB(program)
	gl.UseProgramObjectARB(program)
	gl.DeleteObjectARB(shader)
	for _, q := range []struct {
		object     uintptr
		name, code uint32
		want       int32
	}{
		{shader, gl.OBJECT_TYPE_ARB, gl.NO_ERROR, gl.SHADER_OBJECT_ARB},
		{shader, gl.OBJECT_SUBTYPE_ARB, gl.NO_ERROR, gl.FRAGMENT_SHADER_ARB},
		{shader, gl.OBJECT_DELETE_STATUS_ARB, gl.NO_ERROR, 1},
		{shader, gl.OBJECT_LINK_STATUS_ARB, gl.INVALID_OPERATION, -1},
		{shader, gl.FOG, gl.INVALID_ENUM, -1},
		{program, gl.OBJECT_TYPE_ARB, gl.NO_ERROR, gl.PROGRAM_OBJECT_ARB},
		{program, gl.OBJECT_LINK_STATUS_ARB, gl.NO_ERROR, 1},
		{program, gl.OBJECT_COMPILE_STATUS_ARB, gl.INVALID_OPERATION, -1},
		{99, gl.OBJECT_TYPE_ARB, gl.INVALID_VALUE, -1},
	} {
		whole, float := int32(-1), float32(-1)
		gl.GetObjectParameterivARB(q.object, q.name, &whole)
		gl.GetObjectParameterfvARB(q.object, q.name, &float)
		if whole != q.want || float != float32(q.want) {
			t.Errorf("%+v: got %d and %v", q, whole, float)
		}
		wantGLError(t, fmt.Sprint(q), q.code)
	}
	var count int32
	attached := [2]uintptr{math.MaxUint}
	gl.GetAttachedObjectsARB(gl.GetHandleARB(gl.PROGRAM_OBJECT_ARB), 2, &count, &attached[0])
	if count != 1 || attached != [2]uintptr{shader} {
		t.Errorf("%d are attached: %v", count, attached)
	}
	gl.UseProgramObjectARB(0)
	gl.DeleteObjectARB(program)
	if gl.IsShader(uint32(shader)) || gl.IsProgram(uint32(program)) {
		t.Error("an object is left")
	}
}

func TestEachFormOfUniformSetsItsType(t *testing.T) {
	c := headless.New(t, 4, 4)
	floats, ints := []float32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}, []int32{1, 2, 3, 4}
	type setter = func(location int32)
	ofFloats := func(command func(int32, int32, *float32)) setter {
		return func(location int32) { command(location, 1, &floats[0]) }
	}
	ofInts := func(command func(int32, int32, *int32)) setter {
		return func(location int32) { command(location, 1, &ints[0]) }
	}
	ofMatrix := func(command func(int32, int32, bool, *float32)) []setter {
		return []setter{func(location int32) { command(location, 1, false, &floats[0]) }}
	}
	for typ, setters := range map[string][]setter{
		"float":  {ofFloats(gl.Uniform1fv), func(at int32) { gl.Uniform1f(at, 1) }},
		"vec2":   {ofFloats(gl.Uniform2fv), func(at int32) { gl.Uniform2f(at, 1, 2) }},
		"vec3":   {ofFloats(gl.Uniform3fv), func(at int32) { gl.Uniform3f(at, 1, 2, 3) }},
		"vec4":   {ofFloats(gl.Uniform4fv), func(at int32) { gl.Uniform4f(at, 1, 2, 3, 4) }},
		"int":    {ofInts(gl.Uniform1iv), func(at int32) { gl.Uniform1i(at, 1) }},
		"ivec2":  {ofInts(gl.Uniform2iv), func(at int32) { gl.Uniform2i(at, 1, 2) }},
		"ivec3":  {ofInts(gl.Uniform3iv), func(at int32) { gl.Uniform3i(at, 1, 2, 3) }},
		"ivec4":  {ofInts(gl.Uniform4iv), func(at int32) { gl.Uniform4i(at, 1, 2, 3, 4) }},
		"mat2":   ofMatrix(gl.UniformMatrix2fv),
		"mat3":   ofMatrix(gl.UniformMatrix3fv),
		"mat4":   ofMatrix(gl.UniformMatrix4fv),
		"mat2x3": ofMatrix(gl.UniformMatrix2x3fv),
		"mat2x4": ofMatrix(gl.UniformMatrix2x4fv),
		"mat3x2": ofMatrix(gl.UniformMatrix3x2fv),
		"mat3x4": ofMatrix(gl.UniformMatrix3x4fv),
		"mat4x2": ofMatrix(gl.UniformMatrix4x2fv),
		"mat4x3": ofMatrix(gl.UniformMatrix4x3fv),
	} {
		for _, set := range setters {
			program, err := c.BuildProgram("", "#version 120\nuniform "+typ+" u; void main() { gl_FragColor = vec4(float(u)); }")
			if err != nil {
				t.Fatal(err)
			}
			gl.UseProgram(uint32(program))
			location := gl.GetUniformLocation(uint32(program), gl.Str("u\x00"))
			set(location)
			got, size := make([]float32, 16), c.GetUniform(program, int(location)).Len()
			gl.GetUniformfv(uint32(program), location, &got[0])
			if err := c.Err(); err != nil || !slices.Equal(got[:size], floats[:size]) {
				t.Errorf("the %s is %v (%v)", typ, got, err)
			}
		}
	}
}
