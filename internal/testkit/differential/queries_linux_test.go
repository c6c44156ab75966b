package differential

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/testkit/oracle"
	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

// askAll gives every enum of our version and extensions to every kind of query, and returns the answers.
func askAll(p *profile.Profile, r renderer) map[string][]float32 {
	answers := map[string][]float32{}
	r(do(gl.BindBuffer, gl.ARRAY_BUFFER, 1))
	r(do(gl.BindRenderbuffer, gl.RENDERBUFFER, 1))
	for _, query := range []call{
		do(gl.GetFloatv), do(gl.GetLightfv, gl.LIGHT1), do(gl.GetMaterialfv, gl.BACK), do(gl.GetTexEnvfv, gl.TEXTURE_ENV), do(gl.GetTexGenfv, gl.T),
		do(gl.GetTexParameterfv, gl.TEXTURE_2D), do(gl.GetTexParameterfv, gl.TEXTURE_RECTANGLE_ARB), do(gl.GetTexLevelParameterfv, gl.TEXTURE_2D, 0),
		do(gl.GetMapfv, gl.MAP2_NORMAL), do(gl.GetBufferParameteriv, gl.ARRAY_BUFFER), do(gl.GetRenderbufferParameteriv, gl.RENDERBUFFER), do(gl.GetQueryiv, gl.SAMPLES_PASSED),
	} {
		for _, e := range p.EnumsOf(p.Implemented()) {
			floats, integers := make([]float32, 256), make([]int32, 256)
			var out any = floats
			if strings.HasSuffix(query.name(), "iv") {
				out = integers
			}
			r(do(query.function, slices.Concat(query.args, []any{enum(e.Value()), out})...))
			if floats[0] += float32(integers[0]); r(do(gl.GetError)) == gl.NO_ERROR {
				answers[query.String()+" "+e.Name] = floats[:16]
			}
		}
	}
	return answers
}

// dependsOnImplementation reports whether the specification leaves an initial value open, or Mesa has another.
func dependsOnImplementation(question string) bool {
	return slices.ContainsFunc([]string{
		"_MAX_", "_BITS", "_RANGE", "GRANULARITY", "SIZE_MAX", "COMPRESSED_TEXTURE_FORMATS",
		"DOUBLEBUFFER", "READ_BUFFER", "INDEX_WRITEMASK", "_VALUE_MASK", "STENCIL_WRITEMASK", "STENCIL_BACK_WRITEMASK", "SRGB_CAPABLE",
		"TEXTURE_COMPONENTS", "TEXTURE_INTERNAL_FORMAT", // GL 3.0 changed it from 1 to RGBA.
	}, func(part string) bool { return strings.Contains(question, part) })
}

func TestEveryQueryThatMesaAnswersHasTheSameInitialValue(t *testing.T) {
	p, err := profile.Load()
	if err != nil {
		t.Fatal(err)
	}
	release := oracle.New(t, side, side)
	want := askAll(p, mesa)
	release()
	headless.New(t, side, side)
	got := askAll(p, ours)
	if !strings.Contains(gl.GoStr(gl.GetString(gl.EXTENSIONS)), "GL_ARB_depth_clamp") { // It depends on the device.
		maps.DeleteFunc(want, func(question string, _ []float32) bool { return strings.HasSuffix(question, "GL_DEPTH_CLAMP") })
	}
	for question, answer := range want {
		if got[question] == nil || !slices.Equal(got[question], answer) && !dependsOnImplementation(question) {
			t.Errorf("%s is %v, and Mesa's %v", question, got[question], answer)
		}
	}
	if len(want) < 500 {
		t.Errorf("Mesa answered only %d questions", len(want))
	}
}
