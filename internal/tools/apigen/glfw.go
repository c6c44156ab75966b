package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fixedfunc/glvk/internal/tools/apigen/methods"
)

const glfwModule = "github.com/go-gl/glfw/v3.3/glfw"

// glfwPlatformFiles hold the functions that exist on one platform only; those are forwarded by hand.
var glfwPlatformFiles = []string{"_darwin.go", "_windows.go", "_x11.go", "_wayland.go"}

// glfwPackage is the mechanical part of package glfw. It leaves out whatever is written by hand.
type glfwPackage struct {
	forwards, callbacks *source
	byHand              map[string]bool
	callbackFields      []string
}

func glfwDir(root string) (string, error) {
	list := exec.Command("go", "list", "-f", "{{.Dir}}", glfwModule)
	list.Dir = root
	dir, err := list.Output()
	if err != nil {
		return "", fmt.Errorf("finding %s: %w", glfwModule, err)
	}
	return strings.TrimSpace(string(dir)), nil
}

func glfwSources(root string) ([]*source, error) {
	dir, err := glfwDir(root)
	if err != nil {
		return nil, err
	}
	files, err := methods.ParseFiles(dir, glfwPlatformFiles...)
	if err != nil {
		return nil, err
	}
	funcs, err := methods.Parse(dir, glfwPlatformFiles...)
	if err != nil {
		return nil, err
	}
	ours, err := methods.Parse(filepath.Join(root, "legacygl", "glfw"), "_gen.go")
	if err != nil {
		return nil, err
	}
	g := &glfwPackage{
		forwards:  newSource("legacygl/glfw/forwards_gen.go"),
		callbacks: newSource("legacygl/glfw/callbacks_gen.go"),
		byHand:    map[string]bool{"Window": true},
	}
	for _, f := range ours {
		g.byHand[f.Receiver+f.Name] = true
	}
	g.forwards.line("import (\n\"image\"\n\"unsafe\"\n\nnative %q\n)\n", glfwModule)
	g.callbacks.line("import native %q\n", glfwModule)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		for _, decl := range files[name].Decls {
			if decl, ok := decl.(*ast.GenDecl); ok {
				g.writeDeclaration(decl)
			}
		}
	}
	for _, f := range funcs {
		if f.Receiver == "" && token.IsExported(f.Name) && !g.byHand[f.Name] {
			g.writeFunction(f)
		}
	}
	g.callbacks.line("type callbacks struct {\n%s\n}", strings.Join(g.callbackFields, "\n"))
	return []*source{g.forwards, g.callbacks}, nil
}

func (g *glfwPackage) writeDeclaration(decl *ast.GenDecl) {
	var constants []string
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			if name := spec.Names[0]; decl.Tok == token.CONST && name.IsExported() {
				constants = append(constants, name.Name+" = native."+name.Name)
			}
		case *ast.TypeSpec:
			if spec.Name.IsExported() && !g.byHand[spec.Name.Name] {
				g.writeType(spec)
			}
		}
	}
	if len(constants) > 0 {
		g.forwards.line("// These constants are GLFW's own.\nconst (\n%s\n)\n", strings.Join(constants, "\n"))
	}
}

func (g *glfwPackage) writeType(spec *ast.TypeSpec) {
	if signature, ok := spec.Type.(*ast.FuncType); ok {
		if params := methods.Vars(signature.Params); params[0].Type == "*Window" {
			g.writeCallback(spec.Name.Name, params)
			return
		}
	}
	g.forwards.line("// %s is [native.%[1]s].\ntype %[1]s = native.%[1]s\n", spec.Name.Name)
}

func (g *glfwPackage) writeCallback(name string, params []methods.Var) {
	s, field := g.callbacks, "on"+strings.TrimSuffix(name, "Callback")
	g.callbackFields = append(g.callbackFields, field+" "+name)
	s.line("// %s is [native.%[1]s] for this package's Window.\ntype %[1]s func(%s)\n", name, methods.Declare(params))
	if g.byHand["*WindowSet"+name] {
		return
	}
	nativeParams := append([]methods.Var{{Name: "_", Type: "*native.Window"}}, params[1:]...)
	s.line(`// Set%[1]s sets or, with nil, removes the window's %[1]s, and returns the previous one.
func (w *Window) Set%[1]s(callback %[1]s) (previous %[1]s) {
	previous, w.callbacks.%[2]s = w.callbacks.%[2]s, callback
	var relay native.%[1]s
	if callback != nil {
		relay = func(%[3]s) { callback(%[4]s) }
	}
	w.nativeWindow.Set%[1]s(relay)
	return previous
}
`, name, field, methods.Declare(nativeParams), methods.Forward(params))
}

func (g *glfwPackage) writeFunction(f methods.Func) {
	call := fmt.Sprintf("native.%s(%s)", f.Name, methods.Forward(f.Params))
	if len(f.Results) > 0 {
		call = "return " + call
	}
	g.forwards.line("// %s calls [native.%[1]s].\nfunc %[1]s%s {\n%s\n}\n", f.Name, f.Signature(), call)
}
