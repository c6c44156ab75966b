package port

import (
	"errors"
	"fmt"
	"go/ast"
	"path/filepath"
	"runtime"
	"runtime/debug"
)

const (
	layerModule = "github.com/fixedfunc/glvk"
	glImport    = layerModule + "/legacygl/gl"
	glfwImport  = layerModule + "/legacygl/glfw"
)

// layer is the copy of legacygl that a module is pointed at.
type layer struct {
	dir     string
	version string // empty for a clone, which a replace directive names
	sum     string // of that version
	kept    bool   // the module already names it
	mod     *goMod
	// names holds the exported names of packages gl and glfw, by import path.
	names map[string]map[string]bool
}

func findLayer(dir string, mod *goMod, root string) (l *layer, err error) {
	l = &layer{dir: dir, names: map[string]map[string]bool{}}
	if dir == "" {
		if l.dir, l.kept = mod.dirOf(layerModule, root), true; l.dir == "" {
			l.kept = false
			l.findOwnSource()
		}
	}
	if l.dir == "" {
		return nil, errors.New("the source that this program was built from is gone; name a clone of legacygl with -layer DIR")
	}
	if l.dir, err = filepath.Abs(l.dir); err != nil {
		return nil, err
	}
	if l.mod, err = readGoMod(filepath.Join(l.dir, "go.mod")); err != nil || l.mod.Module.Path != layerModule {
		return nil, fmt.Errorf("%s is not a clone of legacygl", l.dir)
	}
	for _, path := range []string{glImport, glfwImport} {
		pkg, err := readPackage(filepath.Join(l.dir, "legacygl", filepath.Base(path)), false)
		if err != nil {
			return nil, err
		}
		l.names[path] = declaredNames(pkg)
	}
	return l, nil
}

func (l *layer) findOwnSource() {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == layerModule && info.Main.Sum != "" {
		l.version, l.sum, l.dir = info.Main.Version, info.Main.Sum, cachedDir(layerModule, info.Main.Version)
	} else if _, file, _, ok := runtime.Caller(0); ok && filepath.IsAbs(file) && exists(file) {
		l.dir = filepath.Join(file, "..", "..", "..")
	}
}

func declaredNames(pkg *sourcePackage) map[string]bool {
	names := map[string]bool{}
	for _, f := range pkg.files {
		ast.Inspect(f.syntax, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				names[n.Name.Name] = names[n.Name.Name] || n.Recv == nil
				return false
			case *ast.TypeSpec:
				names[n.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range n.Names {
					names[name.Name] = true
				}
			}
			return true
		})
	}
	return names
}
