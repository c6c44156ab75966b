package main

import (
	"maps"
	"slices"

	"github.com/fixedfunc/glvk/internal/tools/apigen/gogl"
	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
)

func glenumSource(p *profile.Profile) *source {
	s := newSource("internal/glenum/enums_gen.go")
	// Zero and one have many names; these mislead least.
	names := map[uint64]string{0: "GL_NONE", 1: "GL_ONE"}
	s.line("// The enums of OpenGL 1.0 to %s and of the advertised extensions.\nconst (", profile.LinkedVersion)
	for _, e := range p.EnumsOf(p.Linked()) {
		s.line("%s Enum = %s", gogl.ConstantName(e.Name), e.Literal)
		if names[e.Value()] == "" && !e.Bitmask {
			names[e.Value()] = e.Name
		}
	}
	s.line(")\n")

	s.line("// Extensions are the advertised extensions, sorted.\nvar Extensions = []string{")
	for _, name := range profile.Extensions {
		s.line("%q,", name)
	}
	s.line("}\n")

	s.line("var names = map[Enum]string{")
	for _, value := range slices.Sorted(maps.Keys(names)) {
		s.line("0x%04X: %q,", value, names[value])
	}
	s.line("}")
	return s
}
