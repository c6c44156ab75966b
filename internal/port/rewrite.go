package port

import (
	"cmp"
	"go/ast"
	"go/token"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/fixedfunc/glvk/internal/glsupport"
)

var (
	// Some programs carry their own copy of the bindings, under the same last elements.
	fixedFunctionGL = regexp.MustCompile(`/gl/(v2\.1|v\d\.\d-compatibility)/gl$`)
	otherGL         = regexp.MustCompile(`/gl/(v\d\.\d-core/gl|all-core/gl|v3\.\d/gles2)$|^github\.com/go-gl/glfw/v3\.0/`)
	anyGLFW         = regexp.MustCompile(`^github\.com/go-gl/glfw/v3\.[1-4]/glfw$`)
	oldGLFW         = regexp.MustCompile(`^github\.com/go-gl/glfw/v3\.[12]/glfw$`)
)

// portedImport returns the path that takes an import's place, which may be the same.
func portedImport(path string) string {
	switch {
	case fixedFunctionGL.MatchString(path):
		return glImport
	case anyGLFW.MatchString(path):
		return glfwImport
	}
	return path
}

// edit replaces a range of a file's text, which keeps all the rest as it is.
type edit struct {
	from, to token.Pos
	text     string
}

type rewriter struct {
	plan  *Plan
	pkg   *sourcePackage
	path  string            // where the file will be
	names map[string]string // the import path of each name that stands for gl or glfw
	edits []edit
}

// portPackage plans the changes to a package's files, which are or will be in dir.
func (p *Plan) portPackage(pkg *sourcePackage, dir string) {
	hasOldGLFW := slices.ContainsFunc(pkg.imports(), oldGLFW.MatchString)
	for _, f := range pkg.files {
		r := &rewriter{plan: p, pkg: pkg, path: filepath.Join(dir, filepath.Base(f.path)), names: map[string]string{}}
		r.rewriteImports(f.syntax)
		ast.PreorderStack(f.syntax, nil, func(n ast.Node, stack []ast.Node) bool {
			if selector, ok := n.(*ast.SelectorExpr); ok && (!hasOldGLFW || !r.adaptOldGLFW(selector, stack)) {
				r.checkName(selector, stack)
			}
			return true
		})
		if len(r.edits) > 0 {
			p.write(r.path, r.apply(f))
		}
	}
}

func (r *rewriter) note(at token.Pos, message string) {
	r.plan.note("%s:%d: %s", r.plan.relative(r.path), r.pkg.fset.PositionFor(at, false).Line, message)
}

func (r *rewriter) rewriteImports(f *ast.File) {
	for _, spec := range f.Imports {
		old := importPath(spec)
		ported := portedImport(old)
		if ported != old {
			r.edits = append(r.edits, edit{spec.Path.Pos(), spec.Path.End(), strconv.Quote(ported)})
		}
		switch {
		case otherGL.MatchString(old):
			r.note(spec.Pos(), old+" is not ported: legacygl has only the fixed pipeline, and glfw from v3.1 on")
		case path.Base(old) == "sdl":
			r.note(spec.Pos(), "SDL's contexts are not legacygl's: open the window with glfw, or run the unported program on the drop-in libGL")
		case ported != glImport && ported != glfwImport:
		case spec.Name == nil:
			r.names[path.Base(ported)] = ported
		case spec.Name.Name == ".":
			r.note(spec.Pos(), "the names of a dot import are not checked")
		default:
			r.names[spec.Name.Name] = ported
		}
	}
}

// packageOf returns the import path that a selector's left side stands for, unless a local name hides that.
func (r *rewriter) packageOf(selector *ast.SelectorExpr) string {
	if name, ok := selector.X.(*ast.Ident); ok && name.Obj == nil {
		return r.names[name.Name]
	}
	return ""
}

func (r *rewriter) checkName(selector *ast.SelectorExpr, stack []ast.Node) {
	from, name := r.packageOf(selector), selector.Sel.Name
	qualified := path.Base(from) + "." + name
	call, isCall := stack[len(stack)-1].(*ast.CallExpr)
	switch {
	case from == "":
	case !r.plan.layer.names[from][name]:
		r.note(selector.Pos(), qualified+" does not exist in legacygl, so this will not compile")
	case from == glImport && isCall && call.Fun == selector && !glsupport.Function(name):
		r.note(selector.Pos(), qualified+" is not supported: legacygl is OpenGL 1.5, with no GLSL")
	}
}

func (r *rewriter) apply(f *sourceFile) (text []byte) {
	slices.SortStableFunc(r.edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	file, done := r.pkg.fset.File(f.syntax.Pos()), 0
	for _, e := range r.edits {
		text = append(append(text, f.text[done:file.Offset(e.from)]...), e.text...)
		done = file.Offset(e.to)
	}
	return append(text, f.text[done:]...)
}
