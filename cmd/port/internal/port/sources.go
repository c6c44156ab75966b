package port

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

type sourceFile struct {
	path   string
	text   []byte
	syntax *ast.File
}

// sourcePackage is the Go files of a folder, whatever their build constraints.
type sourcePackage struct {
	dir        string
	path       string // that it is imported by
	fset       *token.FileSet
	files      []*sourceFile
	dependency *dependency // nil for the project's own packages
}

func isIgnored(name string) bool { return name[0] == '.' || name[0] == '_' }

func readPackage(dir, path string, withTests bool) (*sourcePackage, error) {
	pkg := &sourcePackage{dir: dir, path: path, fset: token.NewFileSet()}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || filepath.Ext(name) != ".go" || isIgnored(name) || !withTests && strings.HasSuffix(name, "_test.go") {
			continue
		}
		f := &sourceFile{path: filepath.Join(dir, name)}
		if f.text, err = os.ReadFile(f.path); err != nil {
			return nil, err
		}
		// A file that does not parse matters only if it may need a change.
		f.syntax, err = parser.ParseFile(pkg.fset, f.path, f.text, parser.ParseComments)
		if err == nil {
			pkg.files = append(pkg.files, f)
		} else if slices.ContainsFunc(f.imports(), needsPort) {
			return nil, err
		}
	}
	return pkg, nil
}

// walkModule visits the folders of a module that may hold its packages. Those such as _examples
// count: "./..." leaves them out, but they build when named.
func walkModule(root string, visit func(dir string) error) error {
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if name := entry.Name(); path != root && name[0] == '.' || isForeign(path, root) {
			return filepath.SkipDir
		}
		return visit(path)
	})
}

// readSources passes over a module's own copy of the bindings, which the ported module will not use.
func readSources(root, module string) (packages []*sourcePackage, err error) {
	err = walkModule(root, func(dir string) error {
		importedAs := path.Join(module, relativePath(root, dir))
		if isBinding(importedAs) {
			return filepath.SkipDir
		}
		pkg, err := readPackage(dir, importedAs, true)
		packages = append(packages, pkg)
		return err
	})
	return packages, err
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value)
	return path
}

func (f *sourceFile) imports() (paths []string) {
	for _, spec := range f.syntax.Imports {
		paths = append(paths, importPath(spec))
	}
	return paths
}

func (pkg *sourcePackage) imports() (paths []string) {
	for _, f := range pkg.files {
		paths = append(paths, f.imports()...)
	}
	return paths
}

func (pkg *sourcePackage) declaresMethod(name string) bool {
	return slices.ContainsFunc(pkg.files, func(f *sourceFile) bool {
		return slices.ContainsFunc(f.syntax.Decls, func(d ast.Decl) bool {
			method, ok := d.(*ast.FuncDecl)
			return ok && method.Recv != nil && method.Name.Name == name
		})
	})
}
