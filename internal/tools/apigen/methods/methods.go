// Package methods reads a Go package's declarations by parsing alone, so that generators work
// while the package lacks the very files that they write.
package methods

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Func is a declared function or method.
type Func struct {
	Receiver string // The receiver's type, such as "*Context"; empty for a function.
	Name     string
	Doc      []string // The lines of the doc comment, with their slashes.
	Params   []Var
	Results  []Var
	Imports  []string // The paths of the packages that the signature names.
	File     string   // The base name of the file that declares it.
}

// Var is a parameter or a result.
type Var struct{ Name, Type string }

// IsVariadic reports whether the parameter takes the remaining arguments.
func (v Var) IsVariadic() bool { return strings.HasPrefix(v.Type, "...") }

// Declare returns the variables as a signature lists them, neighbours of one type grouped.
func Declare(vars []Var) string {
	parts := make([]string, len(vars))
	for i, v := range vars {
		if v.Name != "" && i+1 < len(vars) && vars[i+1].Type == v.Type {
			parts[i] = v.Name
		} else {
			parts[i] = strings.TrimSpace(v.Name + " " + v.Type)
		}
	}
	return strings.Join(parts, ", ")
}

// Forward returns the argument list that passes the parameters on.
func Forward(params []Var) string {
	args := make([]string, len(params))
	for i, p := range params {
		args[i] = p.Name
		if p.IsVariadic() {
			args[i] += "..."
		}
	}
	return strings.Join(args, ", ")
}

// Signature returns the parameters and results, as they follow the name in a declaration.
func (f Func) Signature() string {
	return "(" + Declare(f.Params) + ") (" + Declare(f.Results) + ")"
}

// ParseFiles parses the Go files in dir, apart from tests and those whose names end in one of skip.
func ParseFiles(dir string, skip ...string) (map[string]*ast.File, error) {
	paths, err := filepath.Glob(filepath.Join(dir, "*.go"))
	if err != nil {
		return nil, err
	}
	files := map[string]*ast.File{}
next:
	for _, path := range paths {
		for _, suffix := range append(skip, "_test.go") {
			if strings.HasSuffix(path, suffix) {
				continue next
			}
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files[filepath.Base(path)] = file
	}
	return files, nil
}

// Parse returns the functions and methods of the files that ParseFiles reads, sorted by name.
func Parse(dir string, skip ...string) ([]Func, error) {
	files, err := ParseFiles(dir, skip...)
	if err != nil {
		return nil, err
	}
	var funcs []Func
	for name, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok {
				funcs = append(funcs, describe(name, file, decl))
			}
		}
	}
	slices.SortFunc(funcs, func(a, b Func) int {
		return cmp.Or(cmp.Compare(a.Receiver, b.Receiver), cmp.Compare(a.Name, b.Name), cmp.Compare(a.File, b.File))
	})
	return funcs, nil
}

func describe(fileName string, file *ast.File, decl *ast.FuncDecl) Func {
	f := Func{
		Name:    decl.Name.Name,
		Params:  Vars(decl.Type.Params),
		Results: Vars(decl.Type.Results),
		Imports: importsOf(file, decl.Type),
		File:    fileName,
	}
	if decl.Recv != nil {
		f.Receiver = Vars(decl.Recv)[0].Type
	}
	if decl.Doc != nil {
		for _, comment := range decl.Doc.List {
			f.Doc = append(f.Doc, comment.Text)
		}
	}
	return f
}

// Vars flattens a list of parameters or results.
func Vars(list *ast.FieldList) []Var {
	if list == nil {
		return nil
	}
	var vars []Var
	for _, field := range list.List {
		typ := types.ExprString(field.Type)
		if len(field.Names) == 0 {
			vars = append(vars, Var{Type: typ})
		}
		for _, name := range field.Names {
			vars = append(vars, Var{name.Name, typ})
		}
	}
	return vars
}

func importsOf(file *ast.File, signature *ast.FuncType) (paths []string) {
	ast.Inspect(signature, func(n ast.Node) bool {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value)
				if path.Base(imported) == types.ExprString(selector.X) {
					paths = append(paths, imported)
				}
			}
		}
		return true
	})
	return paths
}
