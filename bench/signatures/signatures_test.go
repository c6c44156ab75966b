// Package signatures checks our packages against the source of those that they stand in for.
// It is in this module so that users do not depend on go-gl.
package signatures

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os/exec"
	"strings"
	"testing"
)

// declarations returns the type of each exported function, and the value of each exported constant.
func declarations(t *testing.T, pkg string) map[string]string {
	const files = `{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}{{range .CgoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}`
	list, err := exec.Command("go", "list", "-f", files, pkg).Output()
	if err != nil {
		t.Fatal(err)
	}
	found := map[string]string{}
	for path := range strings.Lines(string(list)) {
		file, err := parser.ParseFile(token.NewFileSet(), strings.TrimSpace(path), nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		ast.FileExports(file)
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				if n.Recv == nil {
					found[n.Name.Name] = typesOf(n.Type.Params) + " -> " + typesOf(n.Type.Results)
				}
				return false
			case *ast.ValueSpec:
				for i, value := range n.Values {
					found[n.Names[i].Name] = strings.ToLower(types.ExprString(value))
				}
			}
			return true
		})
	}
	return found
}

func typesOf(fields *ast.FieldList) (list string) {
	if fields != nil {
		for _, field := range fields.List {
			list += strings.Repeat(strings.ReplaceAll(types.ExprString(field.Type), "interface{}", "any")+", ", max(len(field.Names), 1))
		}
	}
	return list
}

func TestGLHasEachFunctionAndConstantOfGoGL(t *testing.T) {
	theirs, ours := declarations(t, "github.com/go-gl/gl/v2.1/gl"), declarations(t, "github.com/fixedfunc/glvk/legacygl/gl")
	if theirs["Vertex2f"] != "float32, float32,  -> " || theirs["QUADS"] != "0x0007" {
		t.Fatalf("go-gl was misread: Vertex2f is %q and QUADS is %q", theirs["Vertex2f"], theirs["QUADS"])
	}
	for name, want := range theirs {
		if ours[name] != want {
			t.Errorf("%s is %q, and %q in go-gl", name, ours[name], want)
		}
	}
}

func TestGLFWHasEachFunctionAndConstantOfGoGL(t *testing.T) {
	theirs, ours := declarations(t, "github.com/go-gl/glfw/v3.3/glfw"), declarations(t, "github.com/fixedfunc/glvk/legacygl/glfw")
	if theirs["SwapInterval"] != "int,  -> " {
		t.Fatalf("glfw was misread: SwapInterval is %q", theirs["SwapInterval"])
	}
	for name, want := range theirs {
		// Constants are glfw's own, and so is a function whose result is a C type.
		if got, ok := ours[name]; !ok || strings.Contains(got, "->") && got != want {
			t.Errorf("%s is %q, and %q in go-gl", name, got, want)
		}
	}
}
