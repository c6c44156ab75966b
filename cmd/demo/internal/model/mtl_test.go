package model

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func TestHighlightsFollowNsAndIllum(t *testing.T) {
	type look struct {
		specular, shininess float32
		unlit               bool
	}
	looks := map[string]look{
		"Ns 0\nillum 2": {0, 1, false}, "Ns 0": {0, 1, false}, "Ns 0.5": {0.5, 1, false}, "Ns 900": {1, 128, false},
		"Ns 20\nillum 0": {0, 20, true}, "Ns 20\nillum 1": {0, 20, false}, "illum 1.0": {0, 40, false}, "illum\nNs 20": {1, 20, false},
	}
	for model := 2; model <= 10; model++ {
		looks[fmt.Sprintf("illum %d", model)] = look{1, 40, false}
	}
	for statements, want := range looks {
		for _, library := range []string{"newmtl a\nKs 1\n%s\n", "newmtl b\nillum 0\nnewmtl a\n%s\nKs 1\nnewmtl c\nillum 1\n"} {
			folder := writeFiles(t, map[string]string{"a.mtl": fmt.Sprintf(library, statements)})
			m := mustParse(t, filepath.Join(folder, "a.obj"), "usemtl a\nmtllib a.mtl\n"+tentOBJ)
			material := m.Parts[0].Material
			got := look{material.Specular[2], material.Shininess, material.Unlit}
			if wantWarning := strings.HasPrefix(statements, "illum\n"); got != want || (m.Warnings != nil) != wantWarning {
				t.Errorf("%q gives %+v and %q, want %+v", statements, got, m.Warnings, want)
			}
		}
	}
}
