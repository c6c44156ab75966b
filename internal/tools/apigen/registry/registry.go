// Package registry reads gl.xml, Khronos's description of OpenGL.
package registry

import (
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Path is where Debian's khronos-api package puts the registry.
const Path = "/usr/share/khronos-api/gl.xml"

// Registry is the part of gl.xml that describes desktop OpenGL's compatibility profile.
type Registry struct {
	Commands   map[string]*Command // By C name, such as "glBegin".
	Enums      map[string]Enum     // By C name, such as "GL_TRIANGLES".
	Versions   []Feature           // Oldest first; named "1.0", "1.1" and so on.
	Extensions []Feature
}

// Feature lists the names that a version or an extension adds.
type Feature struct {
	Name            string
	Commands, Enums []string

	// ESCommands and ESEnums are the names that an extension has only in OpenGL ES.
	ESCommands, ESEnums []string
}

// Enum is a named constant.
type Enum struct {
	Name    string
	Literal string // As the registry writes it, such as "0x0004" or "-2".
	Bitmask bool
}

// Value returns the constant's number, wrapped to 64 bits if it is negative.
func (e Enum) Value() uint64 {
	if v, err := strconv.ParseUint(e.Literal, 0, 64); err == nil {
		return v
	}
	v, _ := strconv.ParseInt(e.Literal, 0, 64)
	return uint64(v)
}

// Command is a GL function.
type Command struct {
	Name   string
	Alias  string // The command that this one is another name of, if any.
	Result Type
	Params []Param
}

// Param is a parameter of a command.
type Param struct {
	Name string
	Type Type
	Len  string // How many elements a pointer addresses: a number, a parameter's name or a formula.
}

// Type is a C type.
type Type struct {
	C        string // The whole type, such as "const GLfloat *".
	Base     string // Without qualifiers and stars, such as "GLfloat" or "void".
	Pointers int
	Const    bool
}

// IsVoid reports whether the type is plain void.
func (t Type) IsVoid() bool { return t.Base == "void" && t.Pointers == 0 }

// Extension returns the extension of that name.
func (r *Registry) Extension(name string) (Feature, bool) {
	i := slices.IndexFunc(r.Extensions, func(f Feature) bool { return f.Name == name })
	if i < 0 {
		return Feature{}, false
	}
	return r.Extensions[i], true
}

// VersionsUpTo returns the versions from 1.0 to last.
func (r *Registry) VersionsUpTo(last string) []Feature {
	return slices.DeleteFunc(slices.Clone(r.Versions), func(f Feature) bool { return f.Name > last })
}

// Load reads the registry at Path.
func Load() (*Registry, error) { return load(Path) }

// GLXCommands returns the names of the commands in glx.xml, which lies beside gl.xml.
func GLXCommands() ([]string, error) {
	r, err := load(filepath.Join(filepath.Dir(Path), "glx.xml"))
	if err != nil {
		return nil, err
	}
	return slices.Collect(maps.Keys(r.Commands)), nil
}

func load(path string) (*Registry, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("reading the OpenGL registry (install the package khronos-api): %w", err)
	}
	var doc document
	if err := xml.Unmarshal(text, &doc); err != nil {
		return nil, fmt.Errorf("parsing %s: %w", path, err)
	}
	return doc.registry(), nil
}

// CutVendor returns an enum's name without its vendor's tag, and whether it had one.
func CutVendor(enum string) (bare string, ok bool) {
	for _, tag := range []string{"_ARB", "_EXT", "_SGIS", "_NV"} {
		if bare, ok := strings.CutSuffix(enum, tag); ok {
			return bare, true
		}
	}
	return enum, false
}

// Canonical returns the command that name is an alias of, or the command itself.
func (r *Registry) Canonical(name string) *Command {
	c := r.Commands[name]
	for c.Alias != "" {
		c = r.Commands[c.Alias]
	}
	return c
}
