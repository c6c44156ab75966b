package legacygl_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

const (
	paintsRed   = "void main() { gl_FragColor = vec4(1, 0, 0, 1); }"
	paintsGreen = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }"
	paintsTint  = "uniform vec4 tint; void main() { gl_FragColor = tint; }"
)

// useSources builds a program and puts it in use.
func useSources(t *testing.T, c *gl.Context, vertex, fragment string, attributes ...string) gl.Name {
	t.Helper()
	program, err := c.BuildProgram(vertex, fragment, attributes...)
	if err != nil {
		t.Fatal(err)
	}
	c.UseProgram(program)
	return program
}

// relinkWith gives a program's only shader a new text.
func relinkWith(c *gl.Context, program gl.Name, source string) {
	shader := c.GetAttachedShaders(program)[0]
	c.ShaderSource(shader, source)
	c.CompileShader(shader)
	c.LinkProgram(program)
}

// wantPainting fills the view, and checks its colour.
func wantPainting(t *testing.T, c *gl.Context, want rgba) {
	t.Helper()
	c.Clear(gl.ColorBufferBit)
	c.Rect(-1, -1, 1, 1)
	wantCentre(t, c, want)
}

func TestADeletedShaderLastsWhileItIsAttached(t *testing.T) {
	c := newContext(t)
	shader, first, second := c.CreateShader(gl.VertexShader), c.CreateProgram(), c.CreateProgram()
	c.AttachShader(first, shader)
	c.AttachShader(second, shader)
	c.DeleteShader(shader)
	c.DeleteShader(shader)
	c.DetachShader(first, shader)
	if !c.GetShader(shader, gl.DeleteStatus).Bool(0) {
		t.Errorf("the shader is not marked: %v", c.Err())
	}
	c.DeleteProgram(second)
	if c.IsShader(shader) || c.IsProgram(second) || !c.IsProgram(first) {
		t.Error("the wrong objects are left")
	}
	wantErrorCode(t, c, "deleting", gl.NoError)
}

func TestADeletedProgramLastsWhileAnyContextUsesIt(t *testing.T) {
	for way, leave := range map[string]func(*gl.Context){
		"UseProgram": func(c *gl.Context) { c.UseProgram(0) },
		"Close":      func(c *gl.Context) { _ = c.Close() },
	} {
		c := newContext(t)
		other := sharingWith(t, c)
		program := useSources(t, c, "", paintsGreen)
		shader := c.GetAttachedShaders(program)[0]
		other.UseProgram(program)
		c.DeleteProgram(program)
		c.UseProgram(program)
		wantQuery(t, c, gl.CurrentProgram, int(program))
		c.UseProgram(0)
		wantPainting(t, other, green)
		if !c.GetProgram(program, gl.DeleteStatus).Bool(0) || !c.IsShader(shader) {
			t.Errorf("the program went too soon: %v", c.Err())
		}
		leave(other)
		if c.IsProgram(program) || c.IsShader(shader) {
			t.Errorf("the objects outlast %s", way)
		}
	}
}

func TestOnlyASuccessfulLinkReplacesTheProgramInUse(t *testing.T) {
	c := newContext(t)
	program := useSources(t, c, "", paintsTint)
	tint := c.GetUniformLocation(program, "tint")
	relinkWith(c, program, "void main() { missing(); }")
	if c.GetProgram(program, gl.LinkStatus).Bool(0) || c.GetProgram(program, gl.ActiveUniforms).Int(0) != 0 {
		t.Error("the program still counts as linked")
	}
	c.ValidateProgram(program)
	if log := c.GetProgramInfoLog(program); c.GetProgram(program, gl.ValidateStatus).Bool(0) || !strings.Contains(log, "compile failed") {
		t.Errorf("validation passes, or hides why the link failed: %q", log)
	}
	c.Uniform(tint, gl.FloatVec4, 0, 1, 0, 1)
	wantErrorCode(t, c, "setting the old link's uniform", gl.NoError)
	c.UseProgram(program)
	wantErrorCode(t, c, "using the failed link", gl.InvalidOperation)
	wantPainting(t, c, green)

	relinkWith(c, program, paintsTint)
	wantPainting(t, c, rgba{})
	relinkWith(c, program, paintsRed)
	wantPainting(t, c, red)
	c.UseProgram(0)
	relinkWith(c, program, paintsGreen)
	wantPainting(t, c, rgba{255, 255, 255, 255})
}

func TestAContextSeesAnothersChangesWhenItUsesTheProgramAgain(t *testing.T) {
	c := newContext(t)
	other := sharingWith(t, c)
	program := useSources(t, c, "", paintsTint)
	other.UseProgram(program)
	wantPainting(t, other, rgba{})
	c.Uniform(c.GetUniformLocation(program, "tint"), gl.FloatVec4, 0, 1, 0, 1)
	other.UseProgram(program)
	wantPainting(t, other, green)
	relinkWith(c, program, paintsRed)
	other.UseProgram(program)
	wantPainting(t, other, red)
}

func TestContextsBuildAndUseOneProgramAtOnce(t *testing.T) {
	owner := newContext(t)
	program := useSources(t, owner, "", paintsGreen)
	var workers sync.WaitGroup
	for range 3 {
		c := sharingWith(t, owner)
		workers.Go(func() {
			for range 5 {
				extra := c.CreateShader(gl.FragmentShader)
				c.ShaderSource(extra, fmt.Sprintf("void unused%d() {}", extra))
				c.CompileShader(extra)
				c.AttachShader(program, extra)
				c.DeleteShader(extra)
				relinkWith(c, program, paintsGreen)
				c.UseProgram(program)
				c.DetachShader(program, extra)
				wantPainting(t, c, green)
			}
			wantErrorCode(t, c, "building", gl.NoError)
		})
	}
	workers.Wait()
}

func TestAttributesAreBoundAtTheNextLink(t *testing.T) {
	c := newContext(t)
	program := useSources(t, c, "attribute vec2 place; attribute mat2 turn; void main() { gl_Position = vec4(turn * place, gl_Normal.xy); }", "", "place", "", "turn")
	c.BindAttribLocation(program, 7, "turn")
	before := c.GetAttribLocation(program, "turn")
	c.LinkProgram(program)
	got := []int{before, c.GetAttribLocation(program, "turn"), c.GetAttribLocation(program, "place"), c.GetAttribLocation(program, "gl_Normal")}
	if want := []int{2, 7, 0, -1}; !slices.Equal(got, want) {
		t.Errorf("the locations are %v, want %v", got, want)
	}
	active := map[string]gl.Enum{}
	for i := range c.GetProgram(program, gl.ActiveAttributes).Int(0) {
		v := c.GetActiveAttrib(program, i)
		active[v.Name] = v.Type
	}
	if len(active) != 3 || active["turn"] != gl.FloatMat2 || active["gl_Normal"] != gl.FloatVec3 {
		t.Errorf("the active attributes are %v", active)
	}
}

func TestSamplersOfDifferentTypesCannotShareAUnit(t *testing.T) {
	c := newContext(t)
	solidTexture(c, green)
	program := useSources(t, c, "", `uniform sampler2D flat2D; uniform samplerCube sky;
		void main() { gl_FragColor = texture2D(flat2D, vec2(0)) + textureCube(sky, vec3(1)); }`)
	for _, unit := range []int32{0, 15, 0} {
		c.UniformInt(c.GetUniformLocation(program, "sky"), gl.Int, unit)
		c.ValidateProgram(program)
		valid, log := c.GetProgram(program, gl.ValidateStatus).Bool(0), c.GetProgramInfoLog(program)
		if valid != (unit != 0) || valid == strings.Contains(log, "unit 0") {
			t.Errorf("unit %d: validation gives %v, with %q", unit, valid, log)
		}
		if valid {
			wantPainting(t, c, green)
			wantErrorCode(t, c, "a valid draw", gl.NoError)
		} else {
			wantPainting(t, c, rgba{})
			wantErrorCode(t, c, "a conflict", gl.InvalidOperation)
		}
	}
}

func TestAVertexSamplerMustAgreeWithTheFixedFragmentStage(t *testing.T) {
	c := newContext(t)
	solidTexture(c, green)
	useSources(t, c, "uniform sampler2D map; void main() { gl_Position = gl_Vertex; gl_FrontColor = texture2D(map, vec2(0)); }", "")
	wantPainting(t, c, green)
	c.Enable(gl.Texture1D)
	wantPainting(t, c, rgba{})
	wantErrorCode(t, c, "a conflict", gl.InvalidOperation)
}

func TestBuildProgramReturnsTheLogAndLeavesNothing(t *testing.T) {
	c := newContext(t)
	for _, bad := range []struct{ vertex, fragment, attribute, stage, cause string }{
		{"void main() { gl_Position = gl_Vertex; }", "void main() { gl_FragColor = missing; }", "", "fragment shader does not compile", "missing"},
		{"void other() {}", paintsRed, "", "does not link", "main"},
		{"", paintsRed, "gl_Vertex", "built-in", "gl_Vertex"},
	} {
		program, err := c.BuildProgram(bad.vertex, bad.fragment, bad.attribute)
		if program != 0 || err == nil || !strings.Contains(err.Error(), bad.stage) || !strings.Contains(err.Error(), bad.cause) {
			t.Errorf("%+v: got %d, %v", bad, program, err)
		}
	}
	for name := range gl.Name(20) {
		if c.IsShader(name) || c.IsProgram(name) {
			t.Errorf("object %d is left", name)
		}
	}
	wantErrorCode(t, c, "the failures", gl.NoError)
}

func TestAFailedCompileOrLinkIsLogged(t *testing.T) {
	log := logged(t, func(c *gl.Context) {
		relinkWith(c, useSources(t, c, "", paintsRed), "void main() { gl_FragColor = missing; }")
	})
	for _, part := range []string{"missing", "call=CompileShader", "has not been compiled", "call=LinkProgram", "programs_test.go"} {
		if !strings.Contains(log, part) {
			t.Errorf("%q is not in the log:\n%s", part, log)
		}
	}
}

func TestCommandsOnObjectsRefuseBadArguments(t *testing.T) {
	c := newContext(t)
	shader, loose, program := c.CreateShader(gl.FragmentShader), c.CreateShader(gl.VertexShader), c.CreateProgram()
	c.AttachShader(program, shader)
	for code, calls := range map[gl.Enum][]func(){
		gl.NoError: {
			func() { c.DeleteShader(0) },
			func() { c.DeleteProgram(0) },
			func() { c.ValidateProgram(program) },
		},
		gl.InvalidEnum: {
			func() { c.CreateShader(gl.VertexProgram) },
			func() { c.GetShader(shader, gl.LinkStatus) },
			func() { c.GetProgram(program, gl.CompileStatus) },
		},
		gl.InvalidValue: {
			func() { c.CompileShader(99) },
			func() { c.UseProgram(99) },
			func() { c.DetachShader(program, 99) },
			func() { c.BindAttribLocation(program, 16, "a") },
			func() { c.GetActiveUniform(program, 0) },
			func() { c.GetActiveAttrib(program, -1) },
		},
		gl.InvalidOperation: {
			func() { c.ShaderSource(program, "") },
			func() { c.DeleteProgram(shader) },
			func() { c.AttachShader(program, shader) },
			func() { c.DetachShader(program, loose) },
			func() { c.UseProgram(program) },
			func() { c.BindAttribLocation(program, 1, "gl_Color") },
			func() { c.GetUniformLocation(program, "a") },
			func() { c.Uniform(-1, gl.Float, 1) },
		},
	} {
		for i, call := range calls {
			call()
			wantErrorCode(t, c, fmt.Sprint("call ", i), code)
		}
	}
}
