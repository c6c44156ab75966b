// Package gogl states go-gl's conventions: which names its v2.1 package has, and with which Go types.
package gogl

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/fixedfunc/glvk/internal/tools/apigen/methods"
	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
	"github.com/fixedfunc/glvk/internal/tools/apigen/registry"
)

// Function is a command as the gl package declares it.
type Function struct {
	Name    string // Such as "Vertex3f".
	Command *registry.Command
	Params  []methods.Var
	Result  string // Empty if there is none.
}

// Signature returns the parameters and the result, as they follow the name in a declaration.
func (f Function) Signature() string { return "(" + methods.Declare(f.Params) + ") " + f.Result }

// offsetVariants are go-gl's additions whose last pointer is an integer.
var offsetVariants = []struct{ name, command, last string }{
	{"DrawElementsWithOffset", "glDrawElements", "uintptr"},
	{"DrawElementsBaseVertexWithOffset", "glDrawElementsBaseVertex", "uintptr"},
	{"GetVertexAttribPointerWithOffsetv", "glGetVertexAttribPointerv", "**uintptr"},
	{"VertexAttribLPointerWithOffset", "glVertexAttribLPointer", "uintptr"},
	{"VertexAttribPointerWithOffset", "glVertexAttribPointer", "uintptr"},
}

// features are those of go-gl's v2.1: it has every desktop extension, with the names for ES too.
func features(p *profile.Profile) []registry.Feature {
	all := slices.Concat(p.VersionsUpTo(profile.LinkedVersion), p.Extensions)
	for i, f := range all {
		all[i].Commands = slices.Concat(f.Commands, f.ESCommands)
		all[i].Enums = slices.Concat(f.Enums, f.ESEnums)
	}
	return all
}

// Constants returns the package's constants, sorted by name.
func Constants(p *profile.Profile) []registry.Enum {
	enums := p.ConstantsOf(features(p))
	slices.SortFunc(enums, func(a, b registry.Enum) int { return strings.Compare(a.Name, b.Name) })
	return enums
}

// ConstantName drops an enum's "GL_", unless that would leave no identifier.
func ConstantName(enum string) string {
	bare := strings.TrimPrefix(enum, "GL_")
	if !token.IsIdentifier(bare) {
		return enum
	}
	return bare
}

// Functions returns the package's functions, sorted by name.
func Functions(p *profile.Profile) []Function {
	var functions []Function
	for _, feature := range features(p) {
		for _, name := range feature.Commands {
			functions = append(functions, Describe(p.Commands[name]))
		}
	}
	for _, variant := range offsetVariants {
		f := Describe(p.Commands[variant.command])
		f.Name = variant.name
		at := slices.IndexFunc(f.Params, func(v methods.Var) bool { return strings.HasSuffix(v.Type, "unsafe.Pointer") })
		f.Params[at].Type = variant.last
		functions = append(functions, f)
	}
	slices.SortFunc(functions, func(a, b Function) int { return strings.Compare(a.Name, b.Name) })
	return slices.CompactFunc(functions, func(a, b Function) bool { return a.Name == b.Name })
}

// Describe returns a command's declaration in Go.
func Describe(c *registry.Command) Function {
	f := Function{Name: strings.TrimPrefix(c.Name, "gl"), Command: c, Result: GoType(c.Result)}
	for _, p := range c.Params {
		name := p.Name
		if token.IsKeyword(name) || name == "string" {
			name = "x" + name
		}
		f.Params = append(f.Params, methods.Var{Name: name, Type: GoType(p.Type)})
	}
	return f
}

var cTypes = map[string][]string{
	"bool":      {"GLboolean"},
	"int8":      {"GLbyte"},
	"uint8":     {"GLubyte", "GLchar", "GLcharARB"},
	"int16":     {"GLshort"},
	"uint16":    {"GLushort", "GLhalfNV"},
	"int32":     {"GLint", "GLsizei", "GLfixed", "GLclampx"},
	"uint32":    {"GLuint", "GLenum", "GLbitfield"},
	"int64":     {"GLint64", "GLint64EXT"},
	"uint64":    {"GLuint64", "GLuint64EXT"},
	"int":       {"GLintptr", "GLintptrARB", "GLsizeiptr", "GLsizeiptrARB"},
	"uintptr":   {"GLhandleARB", "GLsync", "GLvdpauSurfaceNV"},
	"float32":   {"GLfloat", "GLclampf"},
	"float64":   {"GLdouble", "GLclampd"},
	"DebugProc": {"GLDEBUGPROC", "GLDEBUGPROCARB", "GLDEBUGPROCKHR"},

	"unsafe.Pointer": {"GLDEBUGPROCAMD", "GLVULKANPROCNV", "GLeglClientBufferEXT", "GLeglImageOES"},
}

// GoType returns the Go type that stands for a C type; for void it is empty.
func GoType(t registry.Type) string {
	if t.IsVoid() {
		return ""
	}
	if t.Base == "void" || strings.HasPrefix(t.Base, "struct ") {
		return strings.Repeat("*", t.Pointers-1) + "unsafe.Pointer"
	}
	for goType, bases := range cTypes {
		if slices.Contains(bases, t.Base) {
			return strings.Repeat("*", t.Pointers) + goType
		}
	}
	panic(fmt.Sprintf("no Go type for %q", t.C))
}
