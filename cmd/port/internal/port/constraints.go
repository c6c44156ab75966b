package port

import (
	"go/ast"
	"go/build/constraint"
)

// constraintComments returns a file's //go:build and // +build lines. The older kind counts only
// if a blank line parts it from the package clause.
func (f *sourceFile) constraintComments() (comments []*ast.Comment) {
	for _, group := range f.syntax.Comments {
		if group.Pos() > f.syntax.Package {
			break
		}
		for _, c := range group.List {
			if constraint.IsGoBuild(c.Text) || constraint.IsPlusBuild(c.Text) && group != f.syntax.Doc {
				comments = append(comments, c)
			}
		}
	}
	return comments
}

// constraint returns the condition under which a file is built, or nil if it has none.
func (f *sourceFile) constraint() (all constraint.Expr) {
	for _, c := range f.constraintComments() {
		expr, err := constraint.Parse(c.Text)
		switch {
		case err != nil: // The go command reports it.
		case constraint.IsGoBuild(c.Text):
			return expr
		case all == nil:
			all = expr
		default:
			all = &constraint.AndExpr{X: all, Y: expr}
		}
	}
	return all
}

// isScript reports whether a file is kept out of every build, to be run by its name.
func (f *sourceFile) isScript() bool { return requiresTag(f.constraint(), "ignore") }

func requiresTag(expr constraint.Expr, tag string) bool {
	switch expr := expr.(type) {
	case *constraint.TagExpr:
		return expr.Tag == tag
	case *constraint.AndExpr:
		return requiresTag(expr.X, tag) || requiresTag(expr.Y, tag)
	}
	return false
}
