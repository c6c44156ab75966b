package legacygl_test

import (
	"regexp"
	"strings"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

func TestAnOldVersionHidesShaders(t *testing.T) {
	c := newContext(t)
	ofShaders := regexp.MustCompile(`shader|shading|program|instanced`)
	for _, want := range []struct{ variable, version, language string }{
		{"", "2.1 legacygl", "1.20"}, {"1.5", "1.5 legacygl", ""}, {"3.0", "3.0 legacygl", "1.20"},
	} {
		t.Setenv("LEGACYGL_VERSION", want.variable)
		version, language, extensions := c.GetString(gl.Version), c.GetString(gl.ShadingLanguageVersion), c.GetString(gl.Extensions)
		hasShaders := want.language != ""
		if version != want.version || language != want.language || (c.Err() == nil) != hasShaders {
			t.Errorf("under %q the versions are %q and %q", want.variable, version, language)
		}
		if ofShaders.MatchString(extensions) != hasShaders || !strings.Contains(extensions, "GL_ARB_sync ") {
			t.Errorf("under %q the extensions are %s", want.variable, extensions)
		}
	}
}

func TestTheDerivativeHintIsInItsAttributeGroup(t *testing.T) {
	c := newContext(t)
	c.PushAttrib(gl.HintBit)
	c.Hint(gl.FragmentShaderDerivativeHint, gl.Nicest)
	wantQuery(t, c, gl.FragmentShaderDerivativeHint, int(gl.Nicest))
	c.PopAttrib()
	wantQuery(t, c, gl.FragmentShaderDerivativeHint, int(gl.DontCare))
}
